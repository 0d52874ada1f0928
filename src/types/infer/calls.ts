/** Calls of functions, methods and closures. */
import type { FnDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import type { Expr } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { rewrite } from "../fold";
import { genericsOf } from "../generics";
import { needsSizedSelf } from "../items/objects";
import { lowerArgs } from "../lower-args";
import type { Misfit } from "../problems";
import { traitMethod } from "../program";
import { signatureOf, signatureOfItem } from "../signatures";
import { callableSignature, CLOSURE_KINDS } from "../traits/built-in";
import { append } from "../traits/impls";
import { projectionOf } from "../traits/solver";
import { isUnknown, resolved, shallow } from "../traits/table";
import { ERROR, HAS_ERROR, HAS_INFER, lastArg, makeType, tupleOf, type Type, type TypeOf } from "../type";
import type { ClosureKind, TypedExpr } from "../typed-tree";
import { autoderef } from "./autoderef";
import { isUnsized, tryCoerce, valueSpan } from "./coerce";
import { borrowOf, errorAt, functionAt, type Inference, replaceNode } from "./context";
import { checkExpr, type Syntax } from "./expressions";
import { reportFailedLookup } from "./failed-lookup";
import { findMethod, instantiateOwner } from "./method-lookup";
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
  if (!expected || !(result.flags & HAS_INFER)) return params;
  const wanted = shallow(expected);
  if (isUnknown(wanted) || isUnsized(wanted)) return params;
  // A `_` in the expected type says nothing, and would hide the parameter's bounds from a closure.
  const hintFor = (param: Type): Type => (isUnknown(resolved(param)) ? param : resolved(param));
  const hints = cx.table.probe(() => (cx.table.unify(result, wanted) ? params.map(hintFor) : params));
  if (cx.table.hiddenTypes.size === 0 || cx.inLibrary) return hints;
  // As in rustc, a closure within `Some(..)` learns nothing from the bounds of an `impl Fn`.
  const forget = (part: Type) =>
    part.kind === "infer" && cx.isHiddenType(part) ? cx.table.fresh(part.def.span) : undefined;
  return hints.map((hint) => rewrite(hint, HAS_INFER, forget));
}

/** Checks a value against a parameter or field. Where the two do not fit, `onMismatch` hears the type that was wanted. */
export function checkWithHint(
  cx: Inference,
  syntax: Expr,
  { type, hint, twoPhase }: { type: Type; hint: Type; twoPhase: boolean },
  onMismatch = (wanted: Type, value: TypedExpr) => cx.mismatch(wanted, value.type, valueSpan(value)),
): TypedExpr {
  const value = checkExpr(cx, syntax, hint);
  const wanted = cx.settled(isUnsized(shallow(hint)) ? type : hint);
  const coerced = tryCoerce(cx, value, wanted, twoPhase);
  if (coerced && cx.table.unify(wanted, type)) return coerced;
  onMismatch(coerced ? type : wanted, value);
  return { kind: "error", type, span: value.span };
}

/** `signature` lists the parameters, then the result. */
function checkArguments(cx: Inference, signature: Type[], call: Call): TypedExpr[] {
  const params = signature.slice(0, -1);
  if (params.length !== call.args.length) {
    const kind = call.isClosure ? "closure-argument-count" : "argument-count";
    cx.report(kind, call.nameSpan, params, call.args.length);
    return call.args.map((arg) => checkExpr(cx, arg, arg.kind === "closure" ? ERROR : undefined));
  }
  const hints = hintsFromResult(cx, params, signature[params.length], call.expected);
  const typed: TypedExpr[] = [];
  const misfits: Misfit[] = [];
  const noteMisfit = (wanted: Type, value: TypedExpr) =>
    misfits.push({ expected: resolved(wanted), found: resolved(value.type), span: valueSpan(value) });
  // Closures go last, so that they know as much as possible of their parameters.
  for (const wantClosures of [false, true]) {
    call.args.forEach((arg, index) => {
      if ((arg.kind === "closure") !== wantClosures) return;
      if (wantClosures || index === 0) cx.obligations.advance();
      const target = { type: params[index], hint: hints[index], twoPhase: true };
      typed[index] = checkWithHint(cx, arg, target, noteMisfit);
    });
  }
  reportMisfits(cx, misfits, call);
  return typed;
}

/** One wrong argument is reported where it stands, and several together at the callee. */
function reportMisfits(cx: Inference, all: Misfit[], call: Call): void {
  const misfits = all.filter(
    ({ expected, found }) => !((resolved(expected).flags | resolved(found).flags) & HAS_ERROR),
  );
  if (misfits.length === 1) cx.mismatch(misfits[0].expected, misfits[0].found, misfits[0].span);
  if (misfits.length > 1) cx.report("mismatched-arguments", call.nameSpan, misfits);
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
  cx.report("not-callable", syntax.span, outer.type);
  return failedCall(cx, args, span);
}

function directCall(cx: Inference, callee: TypedExpr, type: Type, call: Call): TypedExpr {
  if (type.kind === "fnItem") {
    const { def } = type;
    cx.obligations.attribute({ def, span: call.nameSpan, args: call.args });
  }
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
    append(cx.pendingCalls, closure.def, (kind: ClosureKind) => replaceNode(cx, node, () => through(kind)));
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
  const declared = signatureOfItem(type);
  cx.expect(cx.normalize(declared.args[0], nameSpan), lookup.receiver.type, outer.span);
  const signature = cx.open(declared, nameSpan).slice(1);
  cx.obligations.addBoundsOf(def, type.args, nameSpan);
  cx.obligations.attribute({ def, span: nameSpan, args: [undefined, ...expr.args], generics: method.args });
  checkReceiverFits(cx, def, lookup.receiver, nameSpan);
  const args = checkArguments(cx, signature, { args: expr.args, expected, span, nameSpan });
  const callee: TypedExpr = { kind: "function", written, type, span: nameSpan };
  cx.mayAnnotate("function", nameSpan, type.args.slice(genericsOf(def).parentCount));
  const result = signature[signature.length - 1];
  return { kind: "call", callee, args: [lookup.receiver, ...args], methodAt: nameSpan.from, type: result, span };
}

/** A `dyn` has no size, so it can neither be passed by value nor meet a method's `where Self: Sized`. */
function checkReceiverFits(cx: Inference, def: FnDef, receiver: TypedExpr, nameSpan: Span): void {
  const type = shallow(receiver.type);
  const object = type.kind === "ref" ? shallow(lastArg(type)) : type;
  if (cx.inLibrary || def.owner?.kind !== "trait" || object.kind !== "dyn") return;
  if (!needsSizedSelf(def)) {
    if (type === object) cx.report("unsized-receiver", receiver.span, object);
  } else if (type === object || signatureOf(def).params[0].kind === "ref") {
    cx.report("method-needs-sized", nameSpan, def.name, object);
  }
}
