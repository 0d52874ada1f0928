/** Moves the tests that stand among a file's items from one version of that file to another. */
import { SyntaxFailure } from "../../syntax/errors";
import { lex } from "../../syntax/lexer";
import { CannotJudge } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import { is, isGroup, nameOf, type TokenTree } from "../../syntax/tokens";

interface Module {
  /** Its items that have `#[test]` or `#[cfg(test)]`, with their attributes. */
  tests: Span[];
  /** The names of those that are modules with files of their own. */
  testFiles: string[];
  /** The names of all those that are modules. */
  testModules: string[];
  inner: Map<string, Module & { span: Span }>;
  end: number;
}

function marksTest(tree: TokenTree): boolean {
  if (!isGroup(tree, "[")) return false;
  const [name, condition] = tree.trees;
  return is(name, "test") || (is(name, "cfg") && isGroup(condition, "(") && is(condition.trees[0], "test"));
}

/** An item ends at a `;`, or at braces that no `;` follows. */
function itemsIn(trees: TokenTree[]): TokenTree[][] {
  const items: TokenTree[][] = [[]];
  for (const [at, tree] of trees.entries()) {
    items[items.length - 1].push(tree);
    const endsInnerAttribute = isGroup(tree, "[") && is(trees[at - 1], "!") && is(trees[at - 2], "#");
    if (is(tree, ";") || endsInnerAttribute || (isGroup(tree, "{") && !is(trees[at + 1], ";"))) items.push([]);
  }
  return items.filter((item) => item.length > 0);
}

function moduleOf(trees: TokenTree[], end: number): Module {
  const module: Module = { tests: [], testFiles: [], testModules: [], inner: new Map(), end };
  for (const item of itemsIn(trees)) {
    const last = item[item.length - 1];
    const name = is(item.at(-3), "mod") ? nameOf(item[item.length - 2]) : undefined;
    const span = { from: item[0].span.from, to: last.span.to };
    if (item.some((tree, at) => is(item[at - 1], "#") && marksTest(tree))) {
      module.tests.push(span);
      if (name) module.testModules.push(name);
      if (name && is(last, ";")) module.testFiles.push(name);
    } else if (name && isGroup(last, "{")) {
      module.inner.set(name, { ...moduleOf(last.trees, last.span.to - 1), span });
    }
  }
  return module;
}

/** A text whose brackets do not match has no items to speak of. */
function read(text: string): Module {
  try {
    return moduleOf(lex(text), text.length);
  } catch (error) {
    if (error instanceof SyntaxFailure || error instanceof CannotJudge) return moduleOf([], text.length);
    throw error;
  }
}

export function testModuleFiles(text: string): string[] {
  return read(text).testFiles;
}

/** The student's tests become blank lines and the teacher's go last, so that the student's code keeps its lines. */
export function withTestsOf(teachers: string, students: string): string {
  const edits: (Span & { text: string })[] = [];
  const blank = (span: Span) => edits.push({ ...span, text: students.slice(span.from, span.to).replace(/[^\n]/g, "") });
  function replaceIn(own: Module, given: Module | undefined): void {
    own.tests.forEach(blank);
    for (const [name, inner] of own.inner) {
      // A `mod tests` that lacks its `#[cfg(test)]` would clash with the teacher's.
      if (given?.testModules.includes(name)) blank(inner.span);
      else replaceIn(inner, given?.inner.get(name));
    }
    const text = given?.tests.map(({ from, to }) => `\n${teachers.slice(from, to)}\n`).join("");
    if (text) edits.push({ from: own.end, to: own.end, text });
  }
  replaceIn(read(students), read(teachers));
  edits.sort((a, b) => b.from - a.from);
  return edits.reduce((whole, { from, to, text }) => whole.slice(0, from) + text + whole.slice(to), students);
}
