/** Token trees: what the lexer makes, and what macros take and give. */
import type { Hygiene } from "./ast";
import { MAX_BRACKET_DEPTH } from "./limits";
import { pastLimit } from "./problem";
import type { Span } from "./span";

/** The `$name` in a macro's body that a tree replaced, and the one that it had replaced before. */
export interface Site {
  span: Span;
  earlier?: Site;
}

interface TreeBase {
  /** A group's text is its opening bracket. */
  text: string;
  span: Span;
  /** No space separates it from the next token. */
  joined: boolean;
  site?: Site;
}

export interface Token extends TreeBase {
  kind: "word" | "lifetime" | "number" | "string" | "character" | "punctuation";
  hygiene?: Hygiene;
  /** On the `$crate` of a macro from another crate: that crate's name. */
  home?: string;
}

interface Branch extends TreeBase {
  trees: TokenTree[];
  /** How many tokens it holds, and how deeply. */
  size: number;
  depth: number;
}

export interface Group extends Branch {
  kind: "group";
}

/** What a metavariable matched. Its text is the specifier, such as "expr". Other macros cannot look inside it. */
export interface Fragment extends Branch {
  kind: "fragment";
}

export type TokenTree = Token | Group | Fragment;

export const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

export const KEYWORDS = new Set(
  `_ as async await break const continue crate dyn else enum extern false fn for if impl in let loop match mod move mut
  pub ref return self Self static struct super trait true type unsafe use where while`.split(/\s+/),
);

export const RESERVED_WORDS = new Set(
  "abstract become box do final macro override priv try typeof unsized virtual yield".split(" "),
);

export const PATH_KEYWORDS = new Set(["self", "Self", "super", "crate"]);

export function sizeOf(trees: TokenTree[]): number {
  return trees.reduce((total, tree) => total + ("size" in tree ? tree.size : 1), 0);
}

function depthAround(trees: TokenTree[], span: Span): number {
  const depth = trees.reduce((deepest, tree) => Math.max(deepest, "depth" in tree ? tree.depth : 0), 0) + 1;
  if (depth > MAX_BRACKET_DEPTH) pastLimit(`nesting deeper than ${MAX_BRACKET_DEPTH} levels`, span);
  return depth;
}

export function makeGroup(open: string, trees: TokenTree[], span: Span, joined = false): Group {
  return { kind: "group", text: open, span, joined, trees, size: sizeOf(trees) + 2, depth: depthAround(trees, span) };
}

export function makeFragment(specifier: string, trees: TokenTree[], span: Span): Fragment {
  const depth = depthAround(trees, span);
  return { kind: "fragment", text: specifier, span, joined: false, trees, size: sizeOf(trees) + 1, depth };
}

/** Whether the tree is this word or punctuation. */
export function is(tree: TokenTree | undefined, text: string): boolean {
  return tree !== undefined && tree.text === text && (tree.kind === "word" || tree.kind === "punctuation");
}

export function isGroup(tree: TokenTree | undefined, open: string): tree is Group {
  return tree?.kind === "group" && tree.text === open;
}

/** A word that is not a keyword. */
export function isName(tree: TokenTree | undefined): boolean {
  return tree?.kind === "word" && !KEYWORDS.has(tree.text);
}

export function isLiteral(tree: TokenTree | undefined): boolean {
  const kind = tree?.kind;
  return kind === "number" || kind === "string" || kind === "character" || is(tree, "true") || is(tree, "false");
}

/** A word without its `r#`. */
export function nameOf(tree: TokenTree): string {
  return tree.text.startsWith("r#") ? tree.text.slice(2) : tree.text;
}

/** Looks through fragments that only wrap other trees. */
export function unwrap(trees: TokenTree[]): TokenTree[] {
  const [only] = trees;
  return trees.length === 1 && only.kind === "fragment" ? unwrap(only.trees) : trees;
}

/** The runs between top-level commas. A trailing comma starts no run. */
export function splitAtCommas(trees: TokenTree[]): TokenTree[][] {
  const runs: TokenTree[][] = [[]];
  for (const tree of trees) {
    if (is(tree, ",")) runs.push([]);
    else runs[runs.length - 1].push(tree);
  }
  if (runs[runs.length - 1].length === 0) runs.pop();
  return runs;
}

/** Where some code is, as seen from each macro that it has passed through. */
export interface Located {
  span: Span;
  site?: Site;
}

/**
 * From one piece of code to another. Unless both came from the same macro argument, the result lies in the macro's
 * body: `$a + $b` is not spread between its definition and its call.
 */
export function join(first: Located, last: Located): Located {
  if (first.site === undefined && last.site === undefined) return { span: stretch(first.span, last.span) };
  if (first.site === undefined || last.site === undefined || first.site.span !== last.site.span) {
    return { span: stretch(first.site?.span ?? first.span, last.site?.span ?? last.span) };
  }
  const inner = join({ span: first.span, site: first.site.earlier }, { span: last.span, site: last.site.earlier });
  return { span: inner.span, site: { span: first.site.span, earlier: inner.site } };
}

function stretch(first: Span, last: Span): Span {
  return last.to < first.to ? first : { from: first.from, to: last.to };
}

export function spanOfTrees(trees: TokenTree[], whenEmpty: Span): Span {
  return trees.length === 0 ? whenEmpty : join(trees[0], trees[trees.length - 1]).span;
}

/** For tokens whose own text is nowhere in the program. */
export function placedAt(tree: TokenTree, span: Span): TokenTree {
  return tree.kind === "group"
    ? { ...tree, span: { ...span }, trees: tree.trees.map((inner) => placedAt(inner, span)) }
    : { ...tree, span: { ...span } };
}
