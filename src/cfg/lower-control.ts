/** Conditions, `if`, `match`, `?` and jumps. */
import { unsupported } from "../syntax/problem";
import { type Span, endOf } from "../syntax/span";
import { signatureOf } from "../types/signatures";
import { type Type, BOOL, STATIC, isUnit } from "../types/type";
import type { ExprOf, TypedArm, TypedExpr, TypedPattern } from "../types/typed-tree";
import { bindsMutably } from "../types/visit";
import { type BranchOrigin, type Local, type Place, placeOf } from "./body";
import type { Builder, Jump, Label } from "./builder";
import { lowerScrutinee } from "./lower-block";
import {
  alternativesOf,
  ascribePattern,
  bind,
  bindingsOf,
  declareVariables,
  emitTest,
  lendToGuard,
  matchPattern,
  testPattern,
  testedPlaces,
  tryInTurn,
} from "./lower-pattern";
import { fakeBorrow, fieldOf } from "./lower-place";
import { lowerInto, lowerOperand } from "./lower-value";

/** Where to go when a condition fails, and how many scopes stay open on the way. */
export interface Failure {
  label: Label;
  depth: number;
}

/** Runs `lower` with a label that leaves the scopes and goes to the failure. */
function failingTo(b: Builder, { label, depth }: Failure, span: Span, lower: (failed: Label) => void): void {
  if (b.scopes.slice(depth).every(({ locals }) => locals.length === 0)) return lower(label);
  const [failed, passed] = [b.label(), b.label()];
  lower(failed);
  b.goto(passed, span);
  b.mark(failed);
  b.leaveScopes(depth);
  b.goto(label, span);
  b.mark(passed);
}

function isNegated(condition: TypedExpr): boolean {
  return condition.kind === "unary" && condition.operator === "!" && !isNegated(condition.operand);
}

/** Goes on if the condition holds. The variables of a `let` join the innermost scope. */
export function lowerCondition(b: Builder, condition: TypedExpr, failure: Failure, origin: BranchOrigin): void {
  const { span } = condition;
  if (condition.kind === "logical" && condition.operator === "&&") {
    lowerCondition(b, condition.left, failure, "&&");
    return lowerCondition(b, condition.right, failure, origin);
  }
  if (condition.kind === "logical") {
    const [tryRight, passed] = [b.label(), b.label()];
    lowerCondition(b, condition.left, { label: tryRight, depth: b.scopes.length }, "||");
    b.goto(passed, span);
    b.mark(tryRight);
    lowerCondition(b, condition.right, failure, origin);
    return b.mark(passed);
  }
  if (condition.kind === "let") {
    const { pattern, scrutinee } = condition;
    const place = lowerScrutinee(b, scrutinee, bindsMutably(pattern));
    declareVariables(b, pattern, b.scopes[b.scopes.length - 1]);
    return failingTo(b, failure, span, (failed) => {
      b.emit({ kind: "falseEdge", imaginary: failed }, span);
      matchPattern(b, pattern, place, scrutinee.span, failed);
    });
  }
  const value = b.withTemporaries(span, () => lowerOperand(b, condition));
  failingTo(b, failure, span, (otherwise) => {
    const then = b.label();
    b.emit({ kind: "branch", condition: value, then, otherwise, origin, negated: isNegated(condition) }, span);
    b.mark(then);
  });
}

function lowerBranch(b: Builder, destination: Local | undefined, body: TypedExpr): void {
  b.withTemporaries(body.span, () => lowerInto(b, destination, body));
}

export function lowerIf(
  b: Builder,
  destination: Local | undefined,
  { condition, then, otherwise, span }: ExprOf<"if">,
): void {
  const failure = { label: b.label(), depth: b.scopes.length };
  const done = b.label();
  const lowerThen = () => {
    lowerCondition(b, condition, failure, "if");
    lowerBranch(b, destination, then);
  };
  // Since edition 2024 the temporaries of an `if let` end before the `else`.
  if (b.edition >= 2024) b.withTemporaries(then.span, lowerThen);
  else b.scoped(then.span, lowerThen);
  if (otherwise) b.goto(done, span);
  b.mark(failure.label);
  if (otherwise) lowerBranch(b, destination, otherwise);
  b.mark(done);
}

/** `a && b` and `a || b` as values. */
export function lowerLogical(b: Builder, destination: Local, expr: ExprOf<"logical" | "let">): void {
  const { span } = expr;
  const set = (value: bigint) =>
    b.assign(placeOf(destination), { kind: "use", operand: { kind: "constant", type: BOOL, value, span } }, span);
  if (expr.kind === "let") return unsupported("`let` as a value", span);
  const [failed, done] = [b.label(), b.label()];
  const isAnd = expr.operator === "&&";
  lowerCondition(b, expr.left, { label: failed, depth: b.scopes.length }, expr.operator);
  if (isAnd) lowerBranch(b, destination, expr.right);
  else set(1n);
  b.goto(done, span);
  b.mark(failed);
  if (isAnd) set(0n);
  else lowerBranch(b, destination, expr.right);
  b.mark(done);
}

/**
 * When a later arm gives a shared reference whose type is not the very one that the function returns, rustc borrows
 * the whole `match` anew, and so blames the whole rather than one arm.
 */
function joinsLifetimes(b: Builder, type: Type, arms: TypedArm[]): boolean {
  if (type.kind !== "ref" || type.def.mutable || b.item.kind !== "fn" || b.item.crate.library) return false;
  const { params, result } = signatureOf(b.item);
  const returned = result.args[0]?.def;
  const hasReturnedType = (body: TypedExpr): boolean => {
    if (body.kind === "borrow" && body.implicit && body.place.kind === "deref") return hasReturnedType(body.place.base);
    if (body.kind === "literal") return returned === STATIC.def;
    const parameter = body.kind === "variable" ? b.variables.get(body.variable)?.local.parameter : undefined;
    if (parameter !== undefined) return params[parameter]?.args[0]?.def === returned;
    return ["block", "if", "match", "loop", "diverge"].includes(body.kind);
  };
  return !arms.slice(1).every(({ body }) => hasReturnedType(body));
}

export function lowerMatch(
  b: Builder,
  wanted: Local | undefined,
  { scrutinee, arms, type, span }: ExprOf<"match">,
): void {
  const place = lowerScrutinee(
    b,
    scrutinee,
    arms.some(({ pattern }) => bindsMutably(pattern)),
  );
  if (arms.length === 0) b.emit({ kind: "mention", place, read: true }, scrutinee.span);
  const isReborrowed = wanted !== undefined && wanted === b.returning.destination && joinsLifetimes(b, type, arms);
  const destination = isReborrowed ? b.local("value", type, span) : wanted;
  const tested = arms.some(({ guard }) => guard) ? arms.flatMap(({ pattern }) => testedPlaces(pattern, place)) : [];
  const done = b.label();
  for (const arm of arms) {
    const failure = { label: b.label(), depth: b.scopes.length };
    b.withTemporaries(arm.body.span, (scope) => {
      // Even an arm that always matches leaves the later ones to be checked.
      if (arm !== arms.at(-1)) b.emit({ kind: "falseEdge", imaginary: failure.label }, arm.pattern.span);
      declareVariables(b, arm.pattern, scope);
      if (arm.guard) lowerGuardedArm(b, arm, place, scrutinee.span, failure.label, tested);
      else matchPattern(b, arm.pattern, place, scrutinee.span, failure.label);
      lowerBranch(b, destination, arm.body);
    });
    b.goto(done, span);
    b.mark(failure.label);
  }
  b.emit({ kind: "unreachable" }, span);
  b.mark(done);
  if (isReborrowed && destination)
    b.assign(placeOf(wanted), { kind: "use", operand: { kind: "value", local: destination } }, span);
}

/** The places that a guard must leave alone: those that the match tests, and the pointers on the way to them. */
function guardedPlaces(tested: Place[]): Place[] {
  const pointers = tested.flatMap(({ local, projections }) =>
    projections.flatMap((step, depth) =>
      step.kind === "deref" ? [{ local, projections: projections.slice(0, depth) }] : [],
    ),
  );
  const keyOf = ({ projections }: Place) =>
    projections.map((step) => (step.kind === "field" ? `${step.variant}.${step.index}` : step.kind)).join();
  return [...new Map([...pointers, ...tested].map((place) => [keyOf(place), place])).values()];
}

function lowerGuardedArm(
  b: Builder,
  arm: TypedArm,
  place: Place,
  scrutinee: Span,
  mismatch: Label,
  tested: Place[],
): void {
  const guard = arm.guard as TypedExpr;
  // A binding that cannot disturb the scrutinee is made at once, so that the guard's variables show in `env`.
  const isEarly = ({ byRef, variable }: TypedPattern & { kind: "binding" }) =>
    byRef !== undefined || (b.isCopy(variable.type) && !variable.mutable);
  ascribePattern(b, arm.pattern, place);
  tryInTurn(b, alternativesOf(arm.pattern, true), mismatch, arm.pattern.span, (alternative, next) => {
    testPattern(b, alternative, place, scrutinee, next);
    const bindings = bindingsOf(alternative, place);
    const homes = bindings.map(({ pattern }) => b.variables.get(pattern.variable) as Place);
    bindings.forEach((binding, index) => {
      const { pattern } = binding;
      if (isEarly(pattern)) bind(b, binding, scrutinee);
      if (pattern.byRef === "mutable") b.variables.set(pattern.variable, lendToGuard(b, pattern, homes[index]));
      else if (!isEarly(pattern)) b.variables.set(pattern.variable, lendToGuard(b, pattern, binding.place));
    });
    const fakes = guardedPlaces(tested).flatMap((watched) => fakeBorrow(b, watched, scrutinee));
    const [failed, passed] = [b.label(), b.label()];
    b.withTemporaries(guard.span, () =>
      lowerCondition(b, guard, { label: failed, depth: b.scopes.length - 1 }, "guard"),
    );
    for (const fake of fakes) b.emit({ kind: "mention", place: placeOf(fake), read: false }, guard.span);
    b.goto(passed, guard.span);
    b.mark(failed);
    bindings.forEach(
      ({ pattern }, index) =>
        isEarly(pattern) && b.emit({ kind: "release", local: homes[index].local }, endOf(guard.span)),
    );
    b.goto(next, guard.span);
    b.mark(passed);
    bindings.forEach((binding, index) => {
      b.variables.set(binding.pattern.variable, homes[index]);
      if (!isEarly(binding.pattern)) bind(b, binding, scrutinee);
    });
  });
}

/** The two arms of a `?` take their value straight out of what `branch` returned, with no variable in between. */
export function lowerTry(b: Builder, destination: Local | undefined, { scrutinee, arms, span }: ExprOf<"match">): void {
  const flow = b.local("value", scrutinee.type, scrutinee.span);
  lowerInto(b, flow, scrutinee);
  const [failed, done] = [b.label(), b.label()];
  arms.forEach(({ pattern, body }, index) => {
    if (pattern.kind !== "fields" || !pattern.variant) return;
    const { variant } = pattern;
    const [{ pattern: payload }] = pattern.fields;
    if (index === 0)
      emitTest(b, { place: placeOf(flow), test: { kind: "variant", variant }, otherwise: failed, origin: "try" }, span);
    if (payload.kind === "binding")
      b.variables.set(payload.variable, fieldOf(placeOf(flow), 0, payload.type, variant.index));
    if (destination || index > 0) lowerInto(b, destination, body);
    if (index === 0) b.goto(done, span);
    b.mark(index === 0 ? failed : done);
  });
}

export function lowerJump(b: Builder, expr: ExprOf<"break" | "continue" | "return">): void {
  const jump = expr.kind === "return" ? b.returning : (b.jumps.get(expr.target) as Jump);
  if (expr.kind !== "continue" && expr.value) {
    lowerInto(b, isUnit(expr.value.type) ? undefined : jump.destination, expr.value);
  }
  const leaving = b.label();
  // The jump is a step before the drops that it causes.
  b.goto(leaving, expr.span, expr.kind);
  b.mark(leaving);
  b.jump(jump.depth, expr.kind === "continue" ? (jump.next as Label) : jump.exit, expr.span);
}
