/** Reaching a value that has been put in a `RefCell` or a `Mutex`. */
import { filesIn } from "../../syntax/source-map";
import { type Span, spanContains } from "../../syntax/span";
import type { Variable } from "../../types/typed-tree";
import { type Edit, editedText, insert, replace } from "./edits";
import { effectsOf, runsOnceIn } from "./effects";
import type { Node, Outline } from "./outline";
import { ancestorsOf, holdsReference, isChangingUse, isDropped, isGuard, isLibraryType, isPlainValue } from "./queries";
import { callOn, freshName, isLookedThrough, rewrite, surround } from "./spelling";
import { commonSteps, insertAfter, insertBefore, type Step, stepsAround } from "./steps";
import { usesIn } from "./writes";

export interface Cell {
  pointer: string;
  name: string;
  module: string;
  read: string;
  write: string;
  cost: string;
}

export const REF_CELL: Cell = {
  pointer: "Rc",
  name: "RefCell",
  module: "cell",
  read: ".borrow()",
  write: ".borrow_mut()",
  cost: "The borrows are now checked as the program runs, and a conflict is a panic.",
};

export const MUTEX: Cell = {
  pointer: "Arc",
  name: "Mutex",
  module: "sync",
  read: ".lock().unwrap()",
  write: ".lock().unwrap()",
  cost: "Each use takes a lock, and taking it twice at once waits for ever.",
};

/** Imports those of the names that the file of `near` lacks, beside its other imports. */
export function importOf({ source }: Outline, near: Span, module: string, ...names: string[]): Edit[] {
  const file = filesIn(source).findLast(({ from }) => from <= near.from) as Span;
  const text = source.slice(file.from, file.to);
  const missing = names.filter((name) => !new RegExp(String.raw`\buse\b[^;]*\b${name}\b`).test(text));
  if (missing.length === 0) return [];
  const listOf = (all: string[]) => (all.length > 1 ? `{${all.toSorted().join(", ")}}` : all[0]);
  const imports = [
    ...text.slice(0, near.from - file.from).matchAll(/^([ \t]*)use std::(\w+)(?:::(\w+|\{[\w, ]+\}))?.*;\r?\n/gm),
  ];
  const sibling = imports.find((match) => match[2] === module && match[0].includes(`::${match[3]};`));
  if (sibling) {
    const from = file.from + sibling.index + sibling[0].lastIndexOf(sibling[3]);
    return [replace({ from, to: from + sibling[3].length }, listOf([...(sibling[3].match(/\w+/g) ?? []), ...missing]))];
  }
  const [next, last] = [imports.find((match) => match[2] > module), imports.at(-1)];
  const line = `${(next ?? last)?.[1] ?? ""}use std::${module}::${listOf(missing)};\n`;
  if (last) return [insert(file.from + (next?.index ?? last.index + last[0].length), line)];
  const innerAttributes = /^(\s*(#!\[.*\]|\/\/!.*)\r?\n)*/.exec(text)?.[0].length ?? 0;
  return [insert(file.from + innerAttributes, `${line}\n`)];
}

/** Changes the `let` of a variable so that it holds its value in the cell. */
export function wrapInCell(outline: Outline, variable: Variable, { name, module }: Cell): Edit[] | undefined {
  const { source, annotation, statement, isWhole } = outline.bindingOf(variable) ?? {};
  if (!source || !statement || !isWhole) return undefined;
  return [
    ...importOf(outline, source.span, module, name),
    ...surround(outline, source, `${name}::new(`, ")"),
    ...(annotation ? [insert(annotation.from, `${name}<`), insert(annotation.to, ">")] : []),
  ];
}

/** Drops each guard or sender after its last use, where later code might wait for it or find its cell borrowed. */
export function releaseGuards(outline: Outline): Edit[] {
  return outline.bindings.flatMap(({ variable, statement, source }) => {
    const last = outline.usesOf(variable).at(-1);
    if (
      !(isGuard(variable.type) || isLibraryType(variable.type, "Sender", "SyncSender")) ||
      !statement ||
      !source ||
      !last ||
      isDropped(last)
    )
      return [];
    const borrowers = outline.bindings.filter(
      (each) => each.source && holdsReference(each.variable.type) && usesIn(outline, variable, each.source).length > 0,
    );
    const ends = [last, ...borrowers.flatMap((each) => outline.usesOf(each.variable))].map(({ span }) => span);
    const step = commonSteps(
      outline,
      statement.span,
      ends.reduce((a, b) => (b.to > a.to ? b : a)),
    )?.[1];
    const isNeededAgain = step && effectsOf(outline, { from: step.span.to, to: step.block.span.to }).shares;
    return step && isNeededAgain ? [insertAfter(outline, step, `drop(${variable.name});`)] : [];
  });
}

/**
 * Makes each use go through the cell. They are uses of the `value` itself, or of a `handle` that points to it. A guard
 * lasts to the end of its statement, so one that uses the value twice is taken apart.
 */
export function throughCell(outline: Outline, uses: Node[], cell: Cell, usesOf: "value" | "handle"): Edit[] {
  const through = (use: Node) => {
    const access = isChangingUse(use) ? cell.write : cell.read;
    const needsStar = usesOf === "value" && !isLookedThrough(use);
    return needsStar ? surround(outline, use, "*", access) : callOn(outline, use, access);
  };
  const statements = new Map<Span | undefined, Node[]>();
  for (const use of uses) {
    const key = statementOf(outline, use)?.span;
    statements.set(key, [...(statements.get(key) ?? []), use]);
  }
  return [...statements.values()].flatMap((group) => {
    const edits = group.flatMap(through);
    const step = statementOf(outline, group[0]);
    const conflicts = group.length > 1 && (cell === MUTEX || group.some(isChangingUse));
    if (!step || !conflicts || !group.every((use) => runsOnceIn(step.span, use))) return edits;
    const values = group
      .filter((use) => !isChangingUse(use))
      .map((use) => plainValueAround(use, cell === MUTEX ? group : group.filter(isChangingUse), step, cell));
    const distinct = [...new Set(values)].filter((value) => value !== undefined);
    const names = distinct.map(
      (value, index) => `${freshName(outline, value, "value")}${distinct.length > 1 ? index + 1 : ""}`,
    );
    const hoists = distinct.flatMap((value, index) => [
      insertBefore(outline, step, `let ${names[index]} = ${editedText(outline.source, value.span, edits)};`),
      ...rewrite(outline, value, names[index]),
    ]);
    return [...hoists, ...edits.filter((edit) => !distinct.some(({ span }) => spanContains(span, edit)))];
  });
}

function statementOf(outline: Outline, use: Node): Step | undefined {
  return stepsAround(outline, use.span).at(0);
}

/** An expression around a use that gives a value of its own, and has none of its rivals in it. Readers can go together. */
function plainValueAround(use: Node, rivals: Node[], step: Step, cell: Cell): Node | undefined {
  const isAlone = ({ span }: Node) => !rivals.some((other) => other !== use && spanContains(span, other.span));
  const values = ancestorsOf(use).filter(
    (node) => spanContains(step.span, node.span) && isAlone(node) && isPlainValue(node),
  );
  return values.at(cell === MUTEX ? 0 : -1);
}
