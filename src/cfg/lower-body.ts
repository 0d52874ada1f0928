/** Whole functions, constants and closures. */
import type { ConstDef, FnDef } from "../resolve/defs";
import { type Span, endOf, writtenBy } from "../syntax/span";
import { eraseRegions } from "../types/fold";
import { typedBodyOf } from "../types/infer/body";
import { memoize } from "../types/memo";
import { type Type, closureCaptures, closureSignature, isUnit, lastArg, refTo } from "../types/type";
import type { ClosureDef, TypedExpr, TypedParam, Variable } from "../types/typed-tree";
import { type Body, type Local, type Place, placeOf } from "./body";
import { Builder, type Scope } from "./builder";
import { declareVariables, matchPattern } from "./lower-pattern";
import { derefOf, fieldOf, storeTemporary } from "./lower-place";
import { lowerInto, unitOperand } from "./lower-value";
import { extendBorrows } from "./temporaries";

export const bodyOf = memoize((owner: FnDef | ConstDef | ClosureDef): Body => {
  if (owner.kind === "closure") {
    return lowerBody(
      new Builder(owner.owner),
      owner,
      owner.params,
      owner.body,
      eraseRegions(lastArg(closureSignature(owner.type))),
    );
  }
  const { params, value, hasErrors } = typedBodyOf(owner);
  if (hasErrors) throw new BrokenBody(owner.name);
  const b = new Builder(owner);
  if (owner.kind !== "fn") extendBorrows(b, value, "static");
  return lowerBody(b, owner, params, value, value.type);
});

/** A constant needs a function that has errors. Those errors have been reported, so the constant needs no more. */
export class BrokenBody extends Error {}

function lowerBody(
  b: Builder,
  owner: Body["owner"],
  typedParams: TypedParam[],
  value: TypedExpr,
  resultType: Type,
): Body {
  const { span } = value;
  const result = b.local("value", resultType, span);
  const params: Local[] = [];
  let environment: Local | undefined;
  b.returning = { depth: 0, exit: b.label(), destination: result };
  if (isUnit(resultType)) b.assign(placeOf(result), { kind: "use", operand: unitOperand(span) }, writtenBy("fn", span));
  b.withTemporaries(span, (scope) => {
    if (owner.kind === "closure") environment = receiveCaptures(b, owner, params, scope);
    for (const param of typedParams) receiveParam(b, param, params, scope);
    b.withTemporaries(span, () => lowerInto(b, isUnit(resultType) ? undefined : result, value));
  });
  b.markExit(b.returning.exit, endOf(span));
  b.emit({ kind: "return" }, endOf(span));
  return { owner, locals: b.locals, result, params, environment, instructions: b.finish(span), span };
}

function receive(b: Builder, type: Type, span: Span, params: Local[]) {
  const local = b.local("value", type, span);
  params.push(local);
  return { kind: "value", local } as const;
}

function receiveParam(b: Builder, { pattern, span }: TypedParam, params: Local[], scope: Scope): void {
  const operand = receive(b, pattern.type, span, params);
  if (pattern.kind === "binding" && !pattern.byRef && !pattern.subpattern) {
    const [local] = declareVariables(b, pattern, scope);
    local.parameter = params.length - 1;
    b.emit({ kind: "assign", place: placeOf(local), value: { kind: "use", operand }, declares: true }, span);
    return;
  }
  const whole = storeTemporary(b, operand, pattern.type, pattern.span, scope);
  declareVariables(b, pattern, scope);
  matchPattern(b, pattern, placeOf(whole), pattern.span);
}

/** Inside a closure, a captured place is a field of the closure itself, or what that field refers to. */
function receiveCaptures(b: Builder, closure: ClosureDef, params: Local[], scope: Scope): Local {
  const { closureKind, captures, head } = closure;
  const type = closureKind === "fn_once" ? closure.type : refTo(closure.type, closureKind === "fn_mut");
  const environment = storeTemporary(b, receive(b, type, head, params), type, head, scope);
  const self = closureKind === "fn_once" ? placeOf(environment) : derefOf(placeOf(environment));

  // Places are built from stand-ins for the outer variables, and rewritten once they are complete.
  const standIns = new Map<Local, Variable>();
  b.outerVariable = (variable) => {
    const local: Local = {
      index: -1,
      role: "variable",
      type: variable.type,
      mutable: variable.mutable,
      span: variable.span,
    };
    standIns.set(local, variable);
    return placeOf(local);
  };
  b.resolvePlace = (place): Place | undefined => {
    const variable = standIns.get(place.local);
    if (!variable) return place;
    const steps = place.projections.map((step) => (step.kind === "field" ? step.index : step.kind));
    const index = captures.findIndex(
      (capture) => capture.variable === variable && capture.path.every(({ step }, depth) => step === steps[depth]),
    );
    if (index < 0) return undefined;
    const field = fieldOf(self, index, closureCaptures(closure.type).args[index]);
    const start = captures[index].mode === "value" ? field : derefOf(field);
    return {
      local: environment,
      projections: [...start.projections, ...place.projections.slice(captures[index].path.length)],
    };
  };
  return environment;
}
