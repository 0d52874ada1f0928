/** Infers one body from start to finish. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import { libraryLocation } from "../../resolve/library";
import type { Block, Expr } from "../../syntax/ast";
import { checkPatternsCover } from "../exhaustiveness/check";
import { boundRegionChooser, eraseRegions, mapPredicate, replaceOpaques, typesOfPredicate } from "../fold";
import { memoize } from "../memo";
import { describeLibraryFault } from "../problems";
import { constType, signatureOf } from "../signatures";
import { isUnknown, resolved, shallow } from "../traits/table";
import { type OpaqueDef, type Type, ERASED, ERROR, F64, HAS_INFER, I32, UNIT } from "../type";
import type { TypedBody, TypedExpr, TypedParam } from "../typed-tree";
import { inferCaptures } from "./captures";
import { Inference, errorAt } from "./context";
import { checkBlock } from "./control";
import { checkExpr } from "./expressions";
import { Joiner } from "./join";
import { checkPattern } from "./patterns";
import { Writeback } from "./writeback";

export const typedBodyOf = memoize(inferBody, (def): TypedBody => ({
  params: [],
  value: errorAt(def.span),
  closures: [],
  hasErrors: true,
}));

function inferBody(def: FnDef | ConstDef): TypedBody {
  const cx = new Inference(def);
  const hidden = cx.table.hiddenTypes;
  const { params, value } = def.kind === "fn" ? checkFunction(cx, def, hidden) : checkConstant(cx, def);
  const body: TypedBody = { params, value, closures: cx.closures, hasErrors: false };

  applyDefaults(cx);
  for (const check of cx.casts) check();
  cx.obligations.advance();
  for (const rewriteNode of cx.beforeCaptures) rewriteNode();
  for (const closure of cx.closures) inferCaptures(cx, closure);
  for (const [opaque, type] of hidden) opaque.hidden = eraseRegions(resolved(type));
  cx.obligations.retryAll();
  for (const check of cx.afterInference) check();

  const isTainted = () => cx.program.reportCount > cx.reportsBefore;
  const writer = new Writeback(cx, isTainted);
  writer.body(body);
  if (!isTainted() && !writer.metError) reportAmbiguity(cx);
  if (!isTainted() && !writer.metError && !cx.inLibrary) checkPatternsCover(cx.solver, body);
  body.hasErrors = isTainted() || writer.metError;
  if (body.hasErrors && cx.inLibrary) {
    const problem = isTainted() ? cx.program.problems.at(-1) : undefined;
    throw new Error(
      problem ? describeLibraryFault(def, problem) : `${libraryLocation(def, def.span)} uses a faulty item`,
    );
  }
  for (const opaque of hidden.keys()) if (body.hasErrors) opaque.hidden = ERROR;
  return body;
}

function checkFunction(
  cx: Inference,
  def: FnDef,
  hidden: Map<OpaqueDef, Type>,
): { params: TypedParam[]; value: TypedExpr } {
  const { item } = def;
  const signature = signatureOf(def);
  const resultSpan = item.result?.span ?? item.ident.span;
  // Inside its own function, an `impl Trait` is a type yet to be inferred.
  const open = (type: Type) => replaceOpaques(type, hidden);
  for (const opaque of signature.opaques) hidden.set(opaque, cx.table.fresh(opaque.node.span));
  for (const opaque of signature.opaques) {
    for (const bound of opaque.bounds) cx.obligations.add(mapPredicate(bound, open), opaque.node.span);
  }
  const forget = boundRegionChooser(() => ERASED);
  const returned = cx.normalize(forget(open(signature.result)), resultSpan);
  const result = new Joiner(cx, returned, true);
  cx.frame = { result, breakables: [] };
  const params = item.params.map(({ pattern, span }, index) => ({
    pattern: checkPattern(cx, pattern, cx.normalize(forget(signature.params[index]), span)),
    span,
  }));
  if (!cx.inLibrary) cx.obligations.require("sized", resultSpan, returned);
  const value = checkBlock(cx, item.body?.() as Block, returned, { result, missingValueAt: resultSpan });
  return { params, value };
}

function checkConstant(cx: Inference, def: ConstDef): { params: TypedParam[]; value: TypedExpr } {
  const result = new Joiner(cx, cx.normalize(constType(def), def.span), true);
  cx.frame = { result, breakables: [] };
  const value = result.add(checkExpr(cx, def.item.value as Expr, result.type));
  result.finish();
  return { params: [], value };
}

/** Literals that nothing decided are `i32` and `f64`, and what only diverged is `()`. */
function applyDefaults(cx: Inference): void {
  cx.obligations.advance();
  for (const literal of cx.openLiterals()) {
    const open = shallow(literal);
    if (open.kind === "infer") cx.table.unify(open, open.def.sort === "int" ? I32 : F64);
  }
  cx.obligations.advance();
  for (const type of cx.diverging) if (isUnknown(shallow(type))) cx.table.unify(type, UNIT);
  cx.obligations.advance();
}

function reportAmbiguity(cx: Inference): void {
  const stalled = cx.obligations.pending.find(({ goal }) =>
    typesOfPredicate(goal).some((type) => resolved(type).flags & HAS_INFER),
  );
  if (stalled) cx.report("type-ambiguous", stalled.span);
}
