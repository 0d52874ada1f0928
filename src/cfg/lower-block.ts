/** Blocks and their statements. */
import { endOf } from "../syntax/span";
import { isUnit } from "../types/type";
import type { ExprOf, TypedExpr, TypedStatement } from "../types/typed-tree";
import { bindsMutably } from "../types/visit";
import { type Local, type Place, type Rvalue, placeOf } from "./body";
import type { Builder, Scope } from "./builder";
import { lowerPlace } from "./lower-place";
import { declareVariables, matchPattern } from "./lower-pattern";
import { hasOwnRule, lowerInto, lowerOperand, lowerRvalue, lowerToLocal } from "./lower-value";
import { extendForLet } from "./temporaries";

type Let = TypedStatement & { kind: "let" };

export function lowerBlock(b: Builder, destination: Local | undefined, { block, target }: ExprOf<"block">): void {
  const { statements, tail, items, span } = block;
  const exit = target && b.label();
  if (target && exit !== undefined) b.jumps.set(target, { depth: b.scopes.length, exit, destination });
  const spans = [...statements, ...(tail ? [tail] : [])].map((part) => part.span);
  const asStatement = (index: number, lower: () => void) =>
    b.within({ kind: "statement", span: spans[index], siblings: { spans, index, block: span } }, lower);

  b.scoped(span, (scope) => {
    if (items.length > 0) b.emit({ kind: "define", items }, span);
    statements.forEach((statement, index) =>
      asStatement(index, () => {
        if (statement.kind === "let") lowerLet(b, statement, scope);
        else b.withTemporaries(statement.span, () => lowerForEffect(b, statement.expr));
      }),
    );
    if (!tail) return;
    asStatement(statements.length, () => {
      // Since edition 2024 a tail's temporaries end before the block's variables.
      if (b.edition >= 2024) b.withTemporaries(tail.span, () => lowerInto(b, destination, tail));
      else lowerInto(b, destination, tail);
    });
  });
  if (exit !== undefined) b.markExit(exit, endOf(span));
}

/** A value that nothing takes is dropped with the statement's temporaries. */
function lowerForEffect(b: Builder, expr: TypedExpr): void {
  if (isUnit(expr.type) || expr.type.kind === "never") lowerInto(b, undefined, expr);
  else lowerToLocal(b, expr);
}

function lowerLet(b: Builder, statement: Let, scope: Scope): void {
  const { pattern, value, otherwise, span } = statement;
  if (!value) {
    for (const local of declareVariables(b, pattern, scope)) b.emit({ kind: "declare", local }, span);
    if (pattern.kind === "binding") annotate(b, statement, b.variables.get(pattern.variable) as Place, false);
    return;
  }
  extendForLet(b, pattern, value, scope);
  if (pattern.kind === "binding" && !pattern.byRef && !pattern.subpattern && !otherwise) {
    return b.withTemporaries(span, () => lowerSimpleLet(b, statement, value, scope));
  }
  const [failed, done] = [b.label(), b.label()];
  const depth = b.scopes.length;
  b.withTemporaries(span, () => {
    const place = lowerScrutinee(b, value, bindsMutably(pattern));
    annotate(b, statement, place, true);
    declareVariables(b, pattern, scope);
    const mismatch = b.label();
    matchPattern(b, pattern, place, value.span, otherwise && mismatch);
    if (!otherwise) return;
    const matched = b.label();
    b.goto(matched, span);
    b.mark(mismatch);
    b.leaveScopes(depth);
    b.goto(failed, span);
    b.mark(matched);
  });
  if (!otherwise) return;
  b.goto(done, span);
  b.mark(failed);
  b.withTemporaries(otherwise.span, () => lowerInto(b, undefined, otherwise));
  b.emit({ kind: "unreachable" }, otherwise.span);
  b.mark(done);
}

function lowerSimpleLet(b: Builder, statement: Let, value: TypedExpr, scope: Scope): void {
  const { pattern, span } = statement;
  const rvalue: Rvalue = hasOwnRule(b, value)
    ? b.within({ kind: "expression", span: value.span }, () => lowerRvalue(b, value))
    : { kind: "use", operand: lowerOperand(b, value) };
  const [local] = declareVariables(b, pattern, scope);
  const declares = rvalue.kind === "use";
  if (!declares) b.emit({ kind: "declare", local }, span);
  b.emit({ kind: "assign", place: placeOf(local), value: rvalue, declares }, span);
  annotate(b, statement, placeOf(local), false);
}

function annotate(b: Builder, { written }: Let, place: Place, covariant: boolean): void {
  if (written) b.emit({ kind: "ascribe", place, written: written.type, covariant }, written.span);
}

/** The place that patterns are matched against. Naming it reads nothing, but keeps its variable live. */
export function lowerScrutinee(b: Builder, expr: TypedExpr, mutably: boolean): Place {
  const place = lowerPlace(b, expr, mutably ? "mutate" : "read");
  b.emit({ kind: "mention", place, read: false }, expr.span);
  return place;
}
