/** Finds the statement or item around a token that the parser cannot take. */
import { fitsAt } from "../diagnose";
import { Outline } from "../outline";
import { is, isGroup, type Group, type TokenTree } from "../tokens";
import { tryParse } from "../tree";
import { hasLineBreak, indentationAt } from "./layout";

/** A line that starts with one of these goes on with the statement before it. */
const CONTINUATIONS = new Set(["else", "where", ".", "?", "{"]);

/** A place in a list of trees. Its index is the list's length at a closing bracket, or at the end of the file. */
export interface Cursor {
  trees: TokenTree[];
  index: number;
  group?: Group;
}

export interface FaultSite {
  /** What the list around the statement or item holds. */
  goal: "statements" | "items";
  /** From that list down to the one that holds the token. */
  path: Cursor[];
  /** The extent of the statement or item in the first of those lists. */
  start: number;
  end: number;
}

export function faultSite(source: string, trees: TokenTree[], outline: Outline, offset: number): FaultSite {
  const found = outline.tokenFrom(offset);
  const path = (found && pathTo(found.tree, trees)) ?? [{ trees, index: trees.length }];
  if (found?.tree.kind === "group" && found.text !== found.tree.text) {
    path.push({ trees: found.tree.trees, index: found.tree.trees.length, group: found.tree });
  }
  const opensWith = ({ group }: Cursor, tokens: string) =>
    group?.text === "{" && fitsAt(outline, outline.owners.indexOf(group) + 1, tokens);
  const depth = Math.max(
    0,
    path.findLastIndex((cursor) => opensWith(cursor, "fn x ( ) ;")),
  );
  const goal = opensWith(path[depth], "let x ;") ? "statements" : "items";
  const start = startOf(path[depth], goal);
  const isInside = depth < path.length - 1;
  return { goal, path: path.slice(depth), start, end: endOf(source, path[depth], start, goal, isInside) };
}

function pathTo(target: TokenTree, trees: TokenTree[], group?: Group): Cursor[] | undefined {
  for (const [index, tree] of trees.entries()) {
    const below = tree === target ? [] : tree.kind === "group" ? pathTo(target, tree.trees, tree) : undefined;
    if (below) return [{ trees, index, group }, ...below];
  }
  return undefined;
}

/** Whether the trees are whole statements or items, whatever is in their braces. `kept` are looked into. */
export function isComplete(trees: TokenTree[], goal: FaultSite["goal"], kept = new Set<TokenTree>()): boolean {
  return typeof tryParse(`${new Outline(hollowed(trees, kept)).text}fn x ( ) ;`, goal) !== "number";
}

function hollowed(trees: TokenTree[], kept: Set<TokenTree>): TokenTree[] {
  return trees.map((tree) => {
    if (tree.kind !== "group") return tree;
    return { ...tree, trees: tree.text === "{" && !kept.has(tree) ? [] : hollowed(tree.trees, kept) };
  });
}

function startOf({ trees, index }: Cursor, goal: FaultSite["goal"]): number {
  const afterSemicolon = trees.slice(0, index).findLastIndex((tree) => is(tree, ";")) + 1;
  for (let start = index; start > afterSemicolon; start--) {
    const mayEnd = isGroup(trees[start - 1], "{") && !is(trees[start], "else");
    if (mayEnd && isComplete(trees.slice(afterSemicolon, start), goal)) return start;
  }
  return afterSemicolon;
}

/** It ends at a `;`, after an item's braces, or before a line that is indented no further than its own first. */
function endOf(source: string, cursor: Cursor, start: number, goal: FaultSite["goal"], isInside: boolean): number {
  const { trees, index } = cursor;
  if (start === trees.length) return start;
  const indentation = indentationAt(source, trees[start].span.from);
  for (let at = index; at < trees.length; at++) {
    const { text, span } = trees[at];
    const mayStartNext = at > start && !(at === index && isInside) && !CONTINUATIONS.has(text);
    const startsLine = mayStartNext && hasLineBreak(source, trees[at - 1].span.to, span.from);
    if (startsLine && indentationAt(source, span.from) <= indentation) return at;
    if (is(trees[at], ";")) return at + 1;
    if (goal === "items" && isGroup(trees[at], "{") && !is(trees[at + 1], ";")) return at + 1;
  }
  return trees.length;
}
