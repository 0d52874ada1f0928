/** A crate that has no errors, in the forms that the lints read. */
import type { BodyFacts } from "../borrowck/facts";
import type { ConstDef, FnDef, ItemDef } from "../resolve/defs";
import { type PathUse, pathUsesOf } from "../resolve/path-uses";
import { walkSyntax } from "../resolve/walk";
import type { Crate, Item } from "../syntax/ast";
import { hasBody } from "../types/check-program";
import { typedBodyOf } from "../types/infer/body";
import { memoize } from "../types/memo";
import type { Program } from "../types/program";
import type { TypedExpr, TypedPattern } from "../types/typed-tree";
import { patternsOf, visitExpr, visitPattern } from "../types/visit";

export interface Subject {
  source: string;
  crate: Crate;
  program: Program;
  facts: BodyFacts[];
}

export type BodyDef = FnDef | ConstDef;

/** The items that the user or the user's macros wrote. */
export function writtenItems({ program }: Subject): ItemDef[] {
  return program.crate.items.filter(({ span }) => !span.macro);
}

export function writtenBodies(subject: Subject): BodyDef[] {
  return writtenItems(subject).filter(hasBody);
}

/** Every expression, and every part of a pattern, of a body and its closures. */
export const contentsOf = memoize((def: BodyDef) => {
  const { params, value, closures } = typedBodyOf(def);
  const expressions: TypedExpr[] = [];
  for (const root of [value, ...closures.map(({ body }) => body)]) visitExpr(root, (expr) => expressions.push(expr));
  const allParams = [...params, ...closures.flatMap((closure) => closure.params)];
  const patterns: TypedPattern[] = [];
  for (const root of [...allParams.map(({ pattern }) => pattern), ...expressions.flatMap(patternsOf)]) {
    visitPattern(root, (part) => patterns.push(part));
  }
  return { expressions, patterns };
});

/** An item's paths, without those that name variables. */
export const itemPathsOf = memoize((def: ItemDef): PathUse[] => {
  const expressions = hasBody(def) ? contentsOf(def).expressions : [];
  const variables = new Set(expressions.filter(({ kind }) => kind === "variable").map(({ span }) => span));
  return pathUsesOf(def).filter(({ path, span }) => path.segments.length > 1 || !variables.has(span));
});

export function syntaxOf(def: BodyDef): unknown {
  return def.kind === "fn" ? def.item.body?.() : def.item.value;
}

/** Every item as syntax, with the imports and modules, which have no `ItemDef`. */
export function allItems(subject: Subject): Item[] {
  const withInner = (item: Item): Item[] => (item.kind === "mod" ? [item, ...item.items.flatMap(withInner)] : [item]);
  const items = subject.crate.items.flatMap(withInner);
  for (const def of writtenBodies(subject)) {
    walkSyntax(syntaxOf(def), (node) => {
      if (node.kind === "item") items.push(...withInner(node.item as Item));
      return node.kind !== "item";
    });
  }
  return items;
}

/** The function that a call names. */
export function calleeOf(expr: TypedExpr): FnDef | undefined {
  const type = expr.kind === "call" ? expr.callee.type : undefined;
  return type?.kind === "fnItem" && type.def.kind === "fn" ? type.def : undefined;
}

/** An expression without the coercions and borrows that the checker put around it. */
export function asWritten(expr: TypedExpr): TypedExpr {
  const inner = innerOf(expr);
  return inner && inner.span === expr.span ? asWritten(inner) : expr;
}

function innerOf(expr: TypedExpr): TypedExpr | undefined {
  if (expr.kind === "borrow") return expr.implicit ? expr.place : undefined;
  if (expr.kind === "deref" || expr.kind === "overloadedDeref") return expr.base;
  return expr.kind === "cast" || expr.kind === "diverge" ? expr.operand : undefined;
}
