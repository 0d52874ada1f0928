/** The commonest of rustc's warnings. They matter only where `#[deny(..)]` makes them errors. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import type { Span } from "../../syntax/span";
import { typedBodyOf } from "../infer/body";
import type { Program } from "../program";
import type { TypedExpr, TypedPattern, Variable } from "../typed-tree";
import { patternsOf, visitExpr, visitPattern } from "../visit";

function isDenied(program: Program, lint: string, span: Span): boolean {
  return (program.lintLevelAt(span, lint, "unused") ?? program.lintLevelAt(span, "warnings")) === "deny";
}

function contentsOf(def: FnDef | ConstDef): { expressions: TypedExpr[]; patterns: TypedPattern[] } {
  const { params, value, closures } = typedBodyOf(def);
  const expressions: TypedExpr[] = [];
  for (const root of [value, ...closures.map(({ body }) => body)]) visitExpr(root, (expr) => expressions.push(expr));
  const allParams = [...params, ...closures.flatMap((closure) => closure.params)];
  return { expressions, patterns: [...allParams.map(({ pattern }) => pattern), ...expressions.flatMap(patternsOf)] };
}

function unusedVariables(expressions: TypedExpr[], patterns: TypedPattern[]): Variable[] {
  const unused = new Set<Variable>();
  for (const root of patterns) visitPattern(root, (part) => part.kind === "binding" && unused.add(part.variable));
  for (const expr of expressions) if (expr.kind === "variable") unused.delete(expr.variable);
  return [...unused].filter(({ name, span }) => !name.startsWith("_") && name !== "self" && !span.macro);
}

function discardedResults(expressions: TypedExpr[]): TypedExpr[] {
  const statements = expressions.flatMap((expr) => (expr.kind === "block" ? expr.block.statements : []));
  const discarded = statements.flatMap((statement) => (statement.kind === "expr" ? [statement.expr] : []));
  return discarded.filter(({ type }) => type.kind === "adt" && type.def.crate.library && type.def.name === "Result");
}

/** A `const fn` may be called from a type, and an attribute may export a function. */
function mayBeDead(def: FnDef | ConstDef): boolean {
  if (def.kind !== "fn" || def.owner || def.item.isConst || def.item.attributes.some(({ name }) => name !== "deny"))
    return false;
  return def.item.visibility === "private" && def.name !== "main" && !def.name.startsWith("_");
}

export function reportDeniedWarnings(program: Program, defs: (FnDef | ConstDef)[]): void {
  if (!program.lintLevels.some(({ level }) => level === "deny")) return;
  const warn = (lint: string, span: Span, what: string) => {
    if (isDenied(program, lint, span)) program.reportLate("denied-warning", span, lint, what);
  };
  const mentioned = new Set<unknown>();
  for (const def of defs) {
    const { expressions, patterns } = contentsOf(def);
    for (const { name, span } of unusedVariables(expressions, patterns)) warn("unused_variables", span, name);
    for (const { span } of discardedResults(expressions)) warn("unused_must_use", span, "Result");
    for (const { type } of expressions) mentioned.add(type.def);
  }
  for (const def of defs) if (mayBeDead(def) && !mentioned.has(def)) warn("dead_code", def.span, def.name);
}
