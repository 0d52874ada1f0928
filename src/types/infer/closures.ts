/** Closure expressions: their signatures, from annotations and from the bounds that await them. */
import { freshId } from "../../resolve/crate";
import type { Span } from "../../syntax/span";
import { boundRegionChooser, fnPointerOver } from "../fold";
import { identityArgs } from "../generics";
import { signatureOf } from "../signatures";
import { CLOSURE_KINDS, closureKindOf } from "../traits/built-in";
import { boundsOf, elaborate } from "../traits/environment";
import { resolved, shallow } from "../traits/table";
import { type BoundRegion, type Predicate, type Type, ERASED, ERROR, lastArg, makeType } from "../type";
import type { ClosureDef, ClosureKind, TypedExpr } from "../typed-tree";
import { isUnsized } from "./coerce";
import { type Inference, errorAt } from "./context";
import { type Syntax, checkExpr } from "./expressions";
import { Joiner } from "./join";
import { checkParameters } from "./patterns";

interface Expectation {
  /** The parameters, then the result. */
  signature?: Type;
  kind?: ClosureKind;
  calleeSpan?: Span;
}

function boundsAwaiting(cx: Inference, type: Type): Predicate[] {
  if (type.kind === "dyn") return boundsOf(type);
  if (type.kind !== "infer") return [];
  const isOnType = (goal: Predicate) =>
    goal.kind !== "outlives" && shallow((goal.kind === "trait" ? goal : goal.projection).args[0]).def === type.def;
  return elaborate(
    cx.obligations
      .concerning(type.def)
      .map(({ goal }) => goal)
      .filter(isOnType),
  );
}

function expectationFrom(cx: Inference, expr: Syntax<"closure">, expected: Type | undefined): Expectation {
  cx.obligations.advance();
  const type = expected && shallow(expected);
  if (!type) return {};
  if (type.kind === "error") return { signature: fnPointerOver([...expr.params.map(() => ERROR), ERROR]) };
  if (type.kind === "fnPointer") return { signature: type, kind: "fn" };
  const bounds = boundsAwaiting(cx, type);
  const kinds = bounds.map((bound) => bound.kind === "trait" && closureKindOf(bound.trait));
  const kind = CLOSURE_KINDS.find((candidate) => kinds.includes(candidate));
  for (const bound of bounds) {
    if (bound.kind !== "projection" || bound.projection.def.owner?.lang !== "fn_once") continue;
    const inputs = shallow(bound.projection.args[1]);
    const outer = cx.owner.kind === "fn" ? signatureOf(cx.owner).binds : [];
    if (inputs.kind !== "tuple") continue;
    const signature = fnPointerOver([...inputs.args, bound.type].map(resolved), outer);
    const demand = type.kind === "infer" ? cx.obligations.concerning(type.def).find(({ call }) => call) : undefined;
    return { signature, kind, calleeSpan: demand?.call?.span };
  }
  return { kind };
}

/** A parameter's elided lifetimes are chosen anew by each call, as a function's are. A result's are inferred. */
function writtenSignature(cx: Inference, { params, result, span }: Syntax<"closure">): Type {
  const { lowering } = cx;
  const { elision } = lowering;
  const binds: BoundRegion[] = [];
  lowering.elision = (at) => makeType("region", binds[binds.push({ kind: "bound", name: "'_", span: at }) - 1]);
  const inputs = params.map((param) => (param.type ? lowering.lower(param.type) : cx.table.fresh(param.pattern.span)));
  lowering.elision = elision;
  return makeType(
    "fnPointer",
    undefined,
    [...inputs, result ? lowering.lowerResult(result) : cx.table.fresh(span)],
    binds,
  );
}

function signatureFor(cx: Inference, expr: Syntax<"closure">, annotated: Type, expectation: Expectation): Type {
  const { signature: expected, calleeSpan } = expectation;
  const written = cx.normalize(annotated, expr.head);
  if (!expected) return written;
  if (expected.args.length !== written.args.length) {
    cx.report("closure-arity", calleeSpan ?? expr.head, expected.args.length - 1, expr.params.length);
    return makeType(
      "fnPointer",
      undefined,
      written.args.map(() => ERROR),
      [],
    );
  }
  const signature = cx.normalize(expected, expr.head);
  const forgetLifetimes = boundRegionChooser(() => ERASED);
  return cx.table.unifyAll(signature.args, written.args.map(forgetLifetimes)) ? signature : written;
}

export function checkClosure(cx: Inference, expr: Syntax<"closure">, expected?: Type): TypedExpr {
  const { head, span, move } = expr;
  const { frame, diverges } = cx;
  const expectation = expectationFrom(cx, expr, expected);
  const annotated = writtenSignature(cx, expr);
  const signature = signatureFor(cx, expr, annotated, expectation);
  const parts = cx.open(signature, head);
  const def = {
    kind: "closure",
    id: freshId(),
    owner: cx.owner,
    parent: frame.closure,
    head,
    span,
    move,
  } as ClosureDef;
  def.type = makeType("closure", def, [...identityArgs(cx.owner), signature, cx.table.fresh(head)]);
  def.closureKind = expectation.kind;
  def.captures = [];
  const forgetElided = boundRegionChooser((region) =>
    annotated.binds?.includes(region) ? ERASED : makeType("region", region),
  );
  def.written = cx.annotation(makeType("fnPointer", undefined, annotated.args.map(forgetElided), []));

  const returned = parts[parts.length - 1];
  const result = new Joiner(cx, returned, shallow(returned).kind !== "infer");
  cx.frame = { result, breakables: [], closure: def, outer: frame };
  cx.variables.scoped(() => {
    const patterns = checkParameters(
      cx,
      expr.params.map(({ pattern }) => pattern),
      parts,
    );
    def.params = patterns.map((pattern) => ({ pattern, span: pattern.span }));
    expr.params.forEach(({ pattern, type }, index) => type || cx.mayAnnotate("variable", pattern.span, [parts[index]]));
    def.body = result.add(checkExpr(cx, expr.body, returned));
  });
  if (result.finish().kind === "never") result.settleAsDiverging();
  cx.expect(returned, result.type, expr.body.span);
  if (isUnsized(shallow(returned))) cx.requireSized(returned, expr.body.span);
  cx.frame = frame;
  cx.diverges = diverges;
  cx.closures.push(def);
  return resolved(lastArg(signature)).kind === "error" ? errorAt(span) : { kind: "closure", def, type: def.type, span };
}
