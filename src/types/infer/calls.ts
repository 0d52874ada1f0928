/** Calls of functions, methods and closures. */
import type { FnDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import type { Expr } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { displayType } from "../display";
import { typesOfPredicate } from "../fold";
import { lowerArgs } from "../lower-path";
import { traitMethod } from "../program";
import { signatureOfItem } from "../signatures";
import { CLOSURE_KINDS, callableSignature } from "../traits/built-in";
import { append } from "../traits/impls";
import { projectionOf } from "../traits/solver";
import { isUnknown, resolved, shallow, unsolvedVariables } from "../traits/table";
import { type Type, type TypeOf, makeType, tupleOf } from "../type";
import type { ClosureKind, TypedExpr } from "../typed-tree";
import { autoderef } from "./autoderef";
import { coerce, isUnsized, tryCoerce } from "./coerce";
import { type Inference, borrowOf, errorAt, functionAt, replaceNode } from "./context";
import { type Syntax, checkExpr } from "./expressions";
import { findMethod, instantiateOwner, reportFailedLookup } from "./method-lookup";
import { checkCallable } from "./paths";

interface Call {
  args: Expr[];
  expected?: Type;
  span: Span;
  /** The callee's name, where a wrong number of arguments is reported. */
  nameSpan: Span;
  isClosure?: boolean;
}

/** What the expected result says of the parameters. It is a hint only, so nothing is learned from it. */
export function hintsFromResult(cx: Inference, params: Type[], result: Type, expected?: Type): Type[] {
  if (!expected || isUnknown(shallow(expected))) return params;
  return cx.table.probe(() => (cx.table.unify(result, expected) ? params.map(resolved) : params));
}

/** Checks a value against a parameter or field, leaning on the hint where the hint fits. */
export function checkWithHint(cx: Inference, syntax: Expr, type: Type, hint: Type, twoPhase: boolean): TypedExpr {
  const value = checkExpr(cx, syntax, hint);
  const isUsable = hint !== type && !isUnsized(shallow(hint));
  const hinted = isUsable && cx.table.attempt(() => cx.table.unify(hint, type) && tryCoerce(cx, value, hint, twoPhase));
  return hinted || coerce(cx, value, type, twoPhase);
}

/** `signature` lists the parameters, then the result. */
function checkArguments(cx: Inference, signature: Type[], call: Call): TypedExpr[] {
  const params = signature.slice(0, -1);
  if (params.length !== call.args.length) {
    cx.report(
      call.isClosure ? "closure-argument-count" : "argument-count",
      call.nameSpan,
      params.length,
      call.args.length,
    );
    return call.args.map((arg) => checkExpr(cx, arg));
  }
  const hints = hintsFromResult(cx, params, signature[params.length], call.expected);
  blameArguments(cx, params, call);
  const typed: TypedExpr[] = [];
  // Closures go last, so that they know as much as possible of their parameters.
  for (const wantClosures of [false, true]) {
    call.args.forEach((arg, index) => {
      if ((arg.kind === "closure") !== wantClosures) return;
      if (wantClosures || index === 0) cx.obligations.advance();
      typed[index] = checkWithHint(cx, arg, params[index], hints[index], true);
    });
  }
  return typed;
}

/** A bound of the callee is reported at the argument whose type it concerns, as rustc does. */
function blameArguments(cx: Inference, params: Type[], { args, nameSpan }: Call): void {
  const { pending } = cx.obligations;
  for (let index = pending.length - 1; index >= 0 && pending[index].span === nameSpan; index--) {
    const [subject] = unsolvedVariables(typesOfPredicate(pending[index].goal)[0], []);
    const concerned = args.filter((_, position) => unsolvedVariables(params[position], []).includes(subject));
    if (concerned.length === 1) pending[index].span = concerned[0].span;
  }
}

function failedCall(cx: Inference, args: Expr[], span: Span): TypedExpr {
  for (const arg of args) checkExpr(cx, arg, errorAt(span).type);
  return errorAt(span);
}

export function checkCall(cx: Inference, { callee: syntax, args, span }: Syntax<"call">, expected?: Type): TypedExpr {
  const outer = checkExpr(cx, syntax);
  const call: Call = { args, expected, span, nameSpan: outer.span };
  for (const callee of autoderef(cx, outer)) {
    const type = cx.known(callee.type, syntax.span);
    if (type.kind === "error") return failedCall(cx, args, span);
    if (type.kind === "fnItem" || type.kind === "fnPointer") return directCall(cx, callee, type, call);
    if (type.kind === "closure") return closureCall(cx, callee, type, call);
    const overloaded = type.kind !== "ref" && overloadedCall(cx, callee, type, call);
    if (overloaded) return overloaded;
  }
  cx.report("not-callable", syntax.span, displayType(outer.type));
  return failedCall(cx, args, span);
}

function directCall(cx: Inference, callee: TypedExpr, type: Type, call: Call): TypedExpr {
  const signature = cx.open(callableSignature(type) as Type, call.nameSpan);
  const args = checkArguments(cx, signature, call);
  const result = { type: signature[signature.length - 1], span: call.span };
  if (callee.kind !== "function" || type.kind !== "fnItem" || type.def.kind !== "variant") {
    return { kind: "call", callee, args, ...result };
  }
  const written = callee.written && makeType("adt", type.def.adt, callee.written.args);
  return {
    kind: "construct",
    variant: type.def,
    fields: args.map((value, index) => ({ index, value })),
    written,
    ...result,
  };
}

const CALL_METHODS: Record<ClosureKind, string> = { fn: "call", fn_mut: "call_mut", fn_once: "call_once" };

function callThrough(
  kind: ClosureKind,
  callee: TypedExpr,
  args: TypedExpr[],
  signature: Type[],
  span: Span,
): TypedExpr {
  const method = traitMethod(kind, CALL_METHODS[kind], [callee.type, tupleOf(signature.slice(0, -1))]);
  const receiver = kind === "fn_once" ? callee : borrowOf(callee, kind === "fn_mut");
  const type = signature[signature.length - 1];
  return { kind: "call", callee: functionAt(method, callee.span), args: [receiver, ...args], spread: true, type, span };
}

/** How a closure is called depends on its kind, which may be known only after its captures are. */
function closureCall(cx: Inference, callee: TypedExpr, closure: TypeOf<"closure">, call: Call): TypedExpr {
  const signature = cx.open(callableSignature(closure) as Type, call.span);
  const args = checkArguments(cx, signature, { ...call, isClosure: true });
  const through = (kind: ClosureKind) => callThrough(kind, callee, args, signature, call.span);
  const node = through(closure.def.closureKind ?? "fn");
  if (!closure.def.closureKind) {
    append(cx.pendingCalls, closure.def, (kind: ClosureKind) => replaceNode(node, () => through(kind)));
  }
  return node;
}

function overloadedCall(cx: Inference, callee: TypedExpr, type: Type, call: Call): TypedExpr | undefined {
  const inputs = cx.table.fresh(call.span);
  const kind = CLOSURE_KINDS.find((candidate) => cx.solver.mayImplement(candidate, type, inputs));
  if (!kind || type.kind === "infer") return undefined;
  cx.obligations.require(kind, call.span, type, inputs);
  if (isUnknown(cx.current(inputs))) cx.table.unify(inputs, tupleOf(call.args.map((arg) => cx.table.fresh(arg.span))));
  const output = cx.normalize(projectionOf(langTrait("fn_once"), "Output", [type, inputs]), call.span);
  const signature = [...shallow(inputs).args, output];
  return callThrough(kind, callee, checkArguments(cx, signature, { ...call, isClosure: true }), signature, call.span);
}

export function checkMethodCall(cx: Inference, expr: Syntax<"methodCall">, expected?: Type): TypedExpr {
  const { method, span } = expr;
  const nameSpan = method.ident.span;
  const outer = checkExpr(cx, expr.receiver);
  cx.solver.span = nameSpan;
  const lookup = findMethod(cx, outer, method.ident);
  if (lookup.kind !== "found" || !lookup.receiver) {
    reportFailedLookup(cx, lookup, outer.type, method.ident, true);
    return failedCall(cx, expr.args, span);
  }
  const def = lookup.candidate.def as FnDef;
  checkCallable(cx, def, nameSpan);
  const spelled = lowerArgs(cx.lowering, def, method, instantiateOwner(cx, lookup.candidate).args, true);
  const written = method.args && cx.annotation(makeType("fnItem", def, spelled));
  const type = makeType(
    "fnItem",
    def,
    spelled.map((arg) => cx.normalize(arg, nameSpan)),
  );
  const [self] = signatureOfItem(type).args;
  cx.expect(cx.normalize(self, nameSpan), lookup.receiver.type, outer.span);
  const signature = cx.open(signatureOfItem(type), nameSpan).slice(1);
  cx.obligations.addBoundsOf(def, type.args, nameSpan);
  const args = checkArguments(cx, signature, { args: expr.args, expected, span, nameSpan });
  const callee: TypedExpr = { kind: "function", written, type, span: nameSpan };
  return { kind: "call", callee, args: [lookup.receiver, ...args], type: signature[signature.length - 1], span };
}
