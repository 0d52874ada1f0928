/** Reads the rules of a `macro_rules!` definition. */
import type { Edition } from "../ast";
import { fail } from "../errors";
import type { Span } from "../span";
import { is, isGroup, nameOf, type Group, type TokenTree } from "../tokens";
import { checkFollowers } from "./followers";
import { SPECIFIERS } from "./fragments";

export interface Variable {
  kind: "variable";
  name: string;
  /** Empty in a rule's body. */
  specifier: string;
  span: Span;
}

export interface Repetition {
  kind: "repetition";
  parts: Part[];
  separator?: TokenTree;
  operator: string;
  span: Span;
}

export interface Delimited {
  kind: "delimited";
  group: Group;
  parts: Part[];
}

/** A piece of a rule's matcher or body. */
export type Part = { kind: "token"; token: TokenTree } | Variable | Repetition | Delimited;

export interface Rule {
  matcher: Part[];
  body: Part[];
}

export interface Macro {
  id: number;
  name: string;
  rules: Rule[];
  /** Where it is not the program's. */
  edition?: Edition;
  /** The crate that it comes from, if that is not the one that calls it. */
  home?: string;
}

export function readRules(definition: Group): Rule[] {
  const trees = withoutDocComments(definition.trees);
  const rules: Rule[] = [];
  const malformed = (at: number, expected: string) =>
    fail("malformed-macro", (trees[at] ?? trees.at(-1) ?? definition).span, expected);
  for (let at = 0; at < trees.length || rules.length === 0; at += 4) {
    const [matcher, arrow, body, semicolon] = trees.slice(at, at + 4);
    if (matcher?.kind !== "group") return malformed(at, "a pattern in brackets");
    if (!is(arrow, "=>")) return malformed(at + 1, "`=>`");
    if (body?.kind !== "group") return malformed(at + 2, "a body in brackets");
    if (semicolon !== undefined && !is(semicolon, ";")) return malformed(at + 3, "`;`");
    const rule = { matcher: readParts(matcher.trees, true), body: readParts(body.trees, false) };
    checkDistinct(variablesIn(rule.matcher));
    checkFollowers(rule.matcher);
    rules.push(rule);
  }
  return rules;
}

/** The tokens that stand for one doc comment are the only neighbours that share a span. */
function withoutDocComments(trees: TokenTree[]): TokenTree[] {
  const comments = new Set(
    trees.filter((tree, at) => is(tree, "#") && trees[at + 1]?.span === tree.span).map((tree) => tree.span),
  );
  return trees.filter((tree) => !comments.has(tree.span));
}

function readParts(written: TokenTree[], isMatcher: boolean): Part[] {
  const trees = isMatcher ? withoutDocComments(written) : written;
  const parts: Part[] = [];
  for (let at = 0; at < trees.length;) {
    const tree = trees[at];
    const [part, length] = is(tree, "$") ? readDollar(trees, at, isMatcher) : [readTree(tree, isMatcher), 1];
    parts.push(part);
    at += length;
  }
  return parts;
}

function readTree(tree: TokenTree, isMatcher: boolean): Part {
  if (tree.kind !== "group") return { kind: "token", token: tree };
  return { kind: "delimited", group: tree, parts: readParts(tree.trees, isMatcher) };
}

/** What starts with the `$` at `at`, and how many trees it takes. */
function readDollar(trees: TokenTree[], at: number, isMatcher: boolean): [Part, number] {
  const [dollar, next, third, fourth] = trees.slice(at, at + 4);
  if (next === undefined) return [{ kind: "token", token: dollar }, 1];
  const span = { from: dollar.span.from, to: Math.max(dollar.span.to, next.span.to) };
  if (isGroup(next, "(")) {
    const parts = readParts(next.trees, isMatcher);
    if (isMatcher && isRepeatOperator(third) && parts.every(mayBeEmpty)) fail("empty-repetition", span);
    if (isRepeatOperator(third)) return [{ kind: "repetition", parts, operator: third.text, span }, 3];
    if (!isRepeatOperator(fourth) || third.kind === "group")
      fail("malformed-macro", (third ?? next).span, "`*`, `+` or `?`");
    return [{ kind: "repetition", parts, separator: third, operator: fourth.text, span }, 4];
  }
  if (next.kind !== "word") fail("malformed-macro", next.span, "a name or `(` after `$`");
  // `$crate` is `crate`, with the longer span.
  if (next.text === "crate") return [{ kind: "token", token: { ...next, span } }, 2];
  if (!isMatcher) return [{ kind: "variable", name: nameOf(next), specifier: "", span }, 2];
  if (!is(third, ":") || fourth?.kind !== "word") fail("malformed-macro", span, "a kind of fragment, as in `$x:expr`");
  if (!SPECIFIERS.has(fourth.text)) fail("unknown-fragment", span, fourth.text);
  return [{ kind: "variable", name: nameOf(next), specifier: fourth.text, span }, 4];
}

function isRepeatOperator(tree: TokenTree | undefined): boolean {
  return is(tree, "*") || is(tree, "+") || is(tree, "?");
}

function mayBeEmpty(part: Part): boolean {
  if (part.kind === "variable") return part.specifier === "vis";
  return part.kind === "repetition" && part.operator !== "+";
}

export function variablesIn(parts: Part[]): Variable[] {
  return parts.flatMap((part) => {
    if (part.kind === "token") return [];
    if (part.kind === "variable") return [part];
    return variablesIn(part.parts);
  });
}

function checkDistinct(variables: Variable[]): void {
  const seen = new Set<string>();
  for (const { name, span } of variables) {
    if (seen.has(name)) fail("duplicate-metavariable", span, name);
    seen.add(name);
  }
}
