/** Writing code into a program that has errors, with the parentheses and layout that its place needs. */
import { type AdtDef, type Def, type Scope, moduleOf } from "../../../resolve/defs";
import { standardLibrary } from "../../../resolve/library";
import { lookupMember, lookupName } from "../../../resolve/lookup";
import type { Block, Expr } from "../../../syntax/ast";
import { type Span, sameSpan } from "../../../syntax/span";
import { displayType } from "../../../types/display";
import { someType } from "../../../types/fold";
import { type Type, makeType } from "../../../types/type";
import { pathOf } from "../../sites/elsewhere";
import type { Site } from "../../sites/site";
import { defaulted } from "../../sites/types";
import { type Edit, insert, remove, replace } from "../edits";
import { indentAt } from "../steps";

/** An expression's text, and how tightly it holds together. */
export interface Code {
  text: string;
  binding: "postfix" | "prefix" | "cast" | "loose";
}

const PREFIXED = ["unary", "deref", "borrow"];
const LOOSE = ["binary", "logical", "closure", "range", "assign", "compoundAssign", "if", "match", "return", "let"];

function isParenthesised(site: Site, expr: Expr): boolean {
  if (expr.kind === "tuple" || !/^\(.*\)$/s.test(site.textOf(expr))) return false;
  return !site.expressions.some((inner) => site.holderOf(inner).parent === expr && inner.span.from === expr.span.from);
}

export function codeOf(site: Site, expr: Expr): Code {
  const written = site.textOf(expr);
  const text = isParenthesised(site, expr) ? written.slice(1, -1).trim() : written;
  if (expr.span.macro) return { text, binding: "postfix" };
  if (PREFIXED.includes(expr.kind)) return { text, binding: "prefix" };
  return { text, binding: expr.kind === "cast" ? "cast" : LOOSE.includes(expr.kind) ? "loose" : "postfix" };
}

/** `rest` is such as `.len()` or `?`. */
export function postfixed({ text, binding }: Code, rest: string): Code {
  return { text: binding === "postfix" ? text + rest : `(${text})${rest}`, binding: "postfix" };
}

export function operand({ text, binding }: Code): string {
  return binding === "postfix" || binding === "prefix" ? text : `(${text})`;
}

export function prefixed(operator: string, code: Code): Code {
  return { text: operator + operand(code), binding: "prefix" };
}

export function castTo(code: Code, type: string): Code {
  return { text: `${operand(code)} as ${type}`, binding: "cast" };
}

export function plain(text: string): Code {
  return { text, binding: "postfix" };
}

export function loose(text: string): Code {
  return { text, binding: "loose" };
}

function needsParentheses(site: Site, expr: Expr, { binding }: Code): boolean {
  const { parent, block } = site.holderOf(expr);
  if (!parent || block || parent.span.macro || binding === "postfix") return false;
  const isBase = ["methodCall", "field", "index", "try", "call"].includes(parent.kind);
  if (isBase) return parent.span.from === expr.span.from;
  if (binding === "prefix") return false;
  if (PREFIXED.includes(parent.kind)) return true;
  // `a as usize < b` would be read as the start of generic arguments.
  if (binding === "cast") return parent.kind === "binary" && parent.left === expr && /^<<?$/.test(parent.operator);
  return parent.kind === "binary" || parent.kind === "cast";
}

/** Puts other code in the place of an expression, even of the `x` in `Point { x }` or in `"{x}"`. */
export function put(site: Site, expr: Expr, code: Code): Edit[] {
  const { parent } = site.holderOf(expr);
  const written = site.textOf(expr);
  const isShorthand = parent?.kind === "struct" && parent.fields.some(({ ident }) => sameSpan(ident.span, expr.span));
  if (isShorthand) return [replace(expr.span, `${written}: ${code.text}`)];
  if (parent?.kind === "format" && site.source[expr.span.from - 1] === "{" && !/^\w+$/.test(code.text)) {
    const end = parent.span.from + site.textOf(parent).replace(/[\s,]*.$/, "").length;
    const isAlone = parent.args.every(({ span }) => site.source[span.from - 1] !== "{" || span === expr.span);
    const isLast = parent.pieces.findLast((piece) => typeof piece !== "string")?.argument === parent.args.indexOf(expr);
    if (isAlone && isLast) return [replace(expr.span, ""), insert(end, `, ${code.text}`)];
    return [insert(end, `, ${written} = ${code.text}`)];
  }
  return [replace(expr.span, needsParentheses(site, expr, code) ? `(${code.text})` : code.text)];
}

export function append(site: Site, expr: Expr, rest: string): Edit[] {
  return put(site, expr, postfixed(codeOf(site, expr), rest));
}

export function prepend(site: Site, expr: Expr, operator: string): Edit[] {
  return put(site, expr, prefixed(operator, codeOf(site, expr)));
}

/** Declares `mut` the variable that a place begins with. */
export function declareMutable(site: Site, place: Expr): Edit[] {
  if (place.kind === "borrow") return declareMutable(site, place.operand);
  if (place.kind === "field" || place.kind === "index") return declareMutable(site, place.base);
  const variable = site.variableOf(place);
  return variable && !variable.mutable && variable.type.kind !== "ref" ? [insert(variable.span.from, "mut ")] : [];
}

export const INDENT = "    ";

/** Adds lines before the `}` that ends a span. `separator` must follow what is there already. */
export function addBeforeBrace({ source }: Site, span: Span, lines: string[], last?: Span, separator = ""): Edit[] {
  const close = span.to - 1;
  const end = span.from + source.slice(span.from, close).trimEnd().length;
  const lacksSeparator = last && separator && !source.slice(last.to, close).trimStart().startsWith(separator);
  const before = lacksSeparator ? [insert(last.to, separator)] : [];
  const isOnOneLine = last && !source.slice(end, close).includes("\n");
  if (isOnOneLine) return [...before, insert(end, ` ${lines.join(" ").replace(/,$/, "")}`)];
  const outer = indentAt(source, close);
  const text = lines.map((line) => (line ? `\n${outer}${INDENT}${line}` : "\n")).join("");
  return [...before, { from: end, to: close, text: `${text}\n${outer}` }];
}

/** Gives a block a last expression. One that it has becomes a statement. */
export function endBlockWith(site: Site, block: Block, code: string): Edit[] {
  const { tail, statements, span } = block;
  const separator = tail && !site.textOf(tail).endsWith("}") ? ";" : "";
  return addBeforeBrace(site, span, [code], (tail ?? statements.at(-1))?.span, separator);
}

/** Takes out one element of a list, with its comma. */
export function removeElement(elements: { span: Span }[], index: number): Edit {
  const { from, to } = elements[index].span;
  return index > 0 ? remove(elements[index - 1].span.to, to) : remove(from, elements[1]?.span.from ?? to);
}

/** The library's modules that learners import from, the likeliest first. */
const COMMON_MODULES = "collections fmt rc cell sync ops cmp error str io time hash borrow iter mem thread num".split(
  " ",
);
const INNER_MODULES = ["sync::mpsc", "sync::atomic", "collections::hash_map", "f64::consts"];

/** Every public path of a name in the library, the likeliest first. */
export function libraryPathsOf(name: string): { path: string; def: Def }[] {
  const { root } = standardLibrary();
  const modules = new Set(["", ...COMMON_MODULES, ...INNER_MODULES, ...root.types.keys(), "rand::seq", "rand::rngs"]);
  return [...modules].flatMap((module) => {
    const segments = module ? module.split("::") : [];
    const follow = (owner: Def | undefined, segment: string) => owner && lookupMember(owner, segment, "types")?.def;
    const home = ["prelude", "rt"].includes(module) ? undefined : segments.reduce(follow, root);
    const found = home && (lookupMember(home, name, "types") ?? lookupMember(home, name, "values"));
    const path = [
      ...(segments[0] === "rand" || (module === "" && name === "rand") ? [] : ["std"]),
      ...segments,
      name,
    ].join("::");
    return found && !found.visibleIn ? [{ path, def: found.def }] : [];
  });
}

export function fullPathOf(site: Site, def: Def & { scope: Scope }): string {
  const inLibrary = def.scope.crate.library ? libraryPathsOf(def.name).find((each) => each.def === def) : undefined;
  return inLibrary?.path ?? `${pathOf(moduleOf(def.scope), site)}::${def.name}`;
}

/** Its name if that is in scope, or else its whole path. */
export function nameFor(site: Site, def: Def & { scope: Scope }): string {
  return lookupName(site.scope, def.name, "types")?.def === def ? def.name : fullPathOf(site, def);
}

/** A type as it can be written here. What is unknown is `_`. */
export function spell(site: Site, type: Type): string {
  const known = defaulted(type);
  const paths = new Map<string, string>();
  someType(known, (part) => {
    const def = part.kind === "adt" ? part.def : part.kind === "dyn" ? part.def.principal : undefined;
    if (def) paths.set(def.name, nameFor(site, def));
    return false;
  });
  return displayType(known).replace(/\w+/g, (word) => paths.get(word) ?? word);
}

export function stringType(): Type {
  return makeType("adt", libraryPathsOf("String")[0].def as AdtDef);
}
