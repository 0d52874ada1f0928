/** Variables that are never read, and those that need no `mut`. */
import type { Span } from "../syntax/span";
import { programOf } from "../types/program";
import { HAS_PARAM, isLang, type Type } from "../types/type";
import type { TypedExpr, TypedPattern, Variable } from "../types/typed-tree";
import { subpatternsOf } from "../types/visit";
import type { Note } from "./findings";
import { type BodyDef, contentsOf } from "./subject";

export function isExempt({ name, span }: Pick<Variable, "name" | "span">): boolean {
  return name.startsWith("_") || span.macro !== undefined;
}

export function mayBeGuard(def: BodyDef, type: Type): boolean {
  return (type.flags & HAS_PARAM) !== 0 || programOf(def).needsDrop(type);
}

/** `initialisations` are the assignments that give a variable its first value, which needs no `mut`. */
export function lintVariables(def: BodyDef, initialisations: Set<Span>, note: Note): void {
  const { expressions, patterns } = contentsOf(def);
  const bindings = new Map<Variable, TypedPattern>();
  for (const pattern of patterns) {
    if (pattern.kind === "binding" && !bindings.has(pattern.variable)) bindings.set(pattern.variable, pattern);
  }
  const written = new Set(expressions.map((expr) => writtenWithoutReading(def, expr)));
  const [read, assigned] = [new Set<Variable>(), new Set<Variable>()];
  for (const expr of expressions) {
    if (expr.kind === "variable") (written.has(expr) ? assigned : read).add(expr.variable);
    if (expr.kind === "closure") for (const { variable } of expr.def.captures) read.add(variable);
  }
  const changed = new Set(
    expressions
      .filter((expr) => expr.kind !== "assign" || !initialisations.has(expr.span))
      .flatMap(placesChangedBy)
      .map(ownerOf),
  );
  for (const [variable, { span }] of bindings) {
    if (isExempt(variable)) continue;
    const { name } = variable;
    if (variable.mutable && !changed.has(variable)) note("unused-mut", span, name);
    if (read.has(variable) || name === "self") continue;
    note("unused-variable", span, name, assigned.has(variable));
  }
}

/** The variable that an assignment writes, wholly or in part. A destructor may read a part. */
function writtenWithoutReading(def: BodyDef, expr: TypedExpr): TypedExpr | undefined {
  if (expr.kind !== "assign" && expr.kind !== "compoundAssign") return undefined;
  let place = expr.target;
  while (place.kind === "field") place = place.base;
  return place !== expr.target && mayBeGuard(def, place.type) ? undefined : place;
}

/** The variable that must be `mut` for a place to change. What is behind a pointer asks nothing of it. */
function ownerOf(place: TypedExpr): Variable | undefined {
  if (place.kind === "variable") return place.variable;
  if (place.kind === "ascribe") return ownerOf(place.operand);
  if (place.kind === "deref" && !isLang(place.base.type, "box")) return undefined;
  return "base" in place && place.kind !== "construct" && place.base ? ownerOf(place.base) : undefined;
}

function placesChangedBy(expr: TypedExpr): TypedExpr[] {
  switch (expr.kind) {
    case "assign":
    case "compoundAssign":
      return [expr.target];
    case "borrow":
      return expr.mutable ? [expr.place] : [];
    case "let":
      return borrowsMutably(expr.pattern) ? [expr.scrutinee] : [];
    case "match":
      return expr.arms.some(({ pattern }) => borrowsMutably(pattern)) ? [expr.scrutinee] : [];
    case "block":
      return expr.block.statements.flatMap((each) =>
        each.kind === "let" && each.value && borrowsMutably(each.pattern) ? [each.value] : [],
      );
    default:
      return [];
  }
}

/** Whether it takes a `ref mut` of the matched place itself, and not of what that points to. */
function borrowsMutably(pattern: TypedPattern): boolean {
  if (pattern.kind === "binding" && pattern.byRef === "mutable") return true;
  return pattern.kind !== "deref" && subpatternsOf(pattern).some(borrowsMutably);
}
