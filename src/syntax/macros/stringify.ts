/** Prints tokens as `stringify!` does: on one line, spaced mostly as they were written. */
import { CLOSERS, is, isGroup, isName, type TokenTree } from "../tokens";
import { lastChild, type Node } from "../tree";

/** The tokens that have a space after them in tidy code, and whether they have one before them too. */
type Spacing = Map<TokenTree, "around" | "after">;

/** With `spacing`, the tokens are spaced as tidy code. */
export function stringify(trees: TokenTree[], spacing?: Spacing): string {
  let text = "";
  trees.forEach((tree, index) => {
    // The arguments of a macro are not parsed, so they stay as written.
    const isMacroInput = is(trees[index - 1], "!") && index > 1 && isName(trees[index - 2]);
    text += stringifyTree(tree, isMacroInput ? undefined : spacing);
    const next = trees[index + 1];
    if (next === undefined) return;
    const isTidied = spacing !== undefined && wantsTidySpace(tree, next, spacing);
    if (isTidied || (!tree.joined && wantsSpace(tree, next))) text += " ";
  });
  return text;
}

/** Prints a parsed expression as the message of `assert!` does. */
export function stringifyExpression(trees: TokenTree[], expression: Node): string {
  const spacing: Spacing = new Map();
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    if (node.type === "Infix" && node.token.text !== "..=") spacing.set(node.token, "around");
    if (node.type === "=" || node.type === "=>") spacing.set(node.token, "around");
    if (node.type === ":") spacing.set(node.token, "after");
    if (node.type === "ClosureHead") spacing.set(lastChild(node).token, "after");
    for (const inner of node.children) pending.push(inner);
  }
  return stringify(trees, spacing);
}

function stringifyTree(tree: TokenTree, spacing: Spacing | undefined): string {
  if (tree.kind !== "group" && tree.kind !== "fragment") return tree.text;
  const inside = stringify(tree.trees, spacing);
  if (tree.kind === "fragment") return inside;
  const isPadded = tree.text === "{" && inside !== "" && (spacing || tree.trees[0].span.from !== tree.span.from + 1);
  return isPadded ? `{ ${inside} }` : tree.text + inside + CLOSERS[tree.text];
}

function wantsTidySpace(left: TokenTree, right: TokenTree, spacing: Spacing): boolean {
  if (spacing.has(left) || spacing.get(right) === "around" || is(left, ",") || is(left, ";")) return true;
  return (isGroup(right, "{") && !is(left, "!")) || (isGroup(left, "{") && right.kind === "word");
}

function wantsSpace(left: TokenTree, right: TokenTree): boolean {
  if (is(left, ".") && right.kind !== "punctuation") return false;
  if (is(left, "$") && right.kind === "word") return false;
  if (left.kind !== "punctuation" && (is(right, ",") || is(right, ";") || is(right, "."))) return false;
  if (isGroup(right, "(")) return !(isName(left) || is(left, "fn") || is(left, "Self") || is(left, "pub"));
  return !(is(left, "#") && isGroup(right, "["));
}
