/** Patterns that can never match, and tests that can never fail. */
import { isUseful } from "../types/exhaustiveness/usefulness";
import { matchesAnything } from "../types/exhaustiveness/witness";
import { programOf } from "../types/program";
import { environmentOf } from "../types/traits/environment";
import { Solver } from "../types/traits/solver";
import type { TypedArm, TypedPattern } from "../types/typed-tree";
import type { Note } from "./findings";
import { type BodyDef, contentsOf } from "./subject";

export function lintPatterns(def: BodyDef, note: Note): void {
  const solver = new Solver(programOf(def), environmentOf(def));
  const checkRefutable = (pattern: TypedPattern) => {
    const anything: TypedPattern = { kind: "wild", type: pattern.type, span: pattern.span };
    if (!isUseful(solver, [pattern], anything)) note("irrefutable-let", pattern.span);
  };
  for (const expr of contentsOf(def).expressions) {
    if (expr.span.macro) continue;
    if (expr.kind === "match" && expr.origin === "match") checkArms(solver, expr.arms, note);
    if ((expr.kind === "if" || expr.kind === "loop") && expr.condition?.kind === "let") {
      if (!expr.condition.span.macro) checkRefutable(expr.condition.pattern);
    }
    for (const statement of expr.kind === "block" ? expr.block.statements : []) {
      if (statement.kind === "let" && statement.otherwise) checkRefutable(statement.pattern);
    }
  }
}

function checkArms(solver: Solver, arms: TypedArm[], note: Note): void {
  const earlier: TypedPattern[] = [];
  for (const { pattern, guard } of arms) {
    const alternatives = pattern.kind === "or" && !guard ? pattern.alternatives : [pattern];
    const useless = alternatives.filter(
      (each, index) => !isUseful(solver, [...earlier, ...alternatives.slice(0, index)], each),
    );
    const catchAll = earlier.find(matchesAnything);
    const name = catchAll?.kind === "binding" ? catchAll.variable.name : undefined;
    for (const { span } of useless.length === alternatives.length ? [pattern] : useless) {
      note("unreachable-pattern", span, catchAll && { span: catchAll.span, name });
    }
    if (!guard) earlier.push(pattern);
  }
}
