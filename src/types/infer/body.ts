/** Infers one body from start to finish. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import { libraryLocation } from "../../resolve/library";
import type { Block, Expr } from "../../syntax/ast";
import { checkPatternsCover } from "../exhaustiveness/check";
import { eraseBoundRegions, eraseRegions, mapPredicate, replaceOpaques, someType } from "../fold";
import { memoize } from "../memo";
import { describeLibraryFault } from "../problems";
import { locatingLimits } from "../program";
import { constType, signatureOf } from "../signatures";
import { isUnknown, resolved, shallow } from "../traits/table";
import { type InferVar, type OpaqueDef, type Type, ERROR, F64, I32, NEVER, UNIT } from "../type";
import type { TypedBody, TypedExpr, TypedParam } from "../typed-tree";
import { reportStalledGoal, reportUnknownType } from "./ambiguity";
import { inferCaptures } from "./captures";
import { Inference, errorAt } from "./context";
import { checkBlock } from "./control";
import { checkExpr } from "./expressions";
import { findingsOf } from "./findings";
import { Joiner } from "./join";
import type { Obligation } from "./obligations";
import { checkParameters } from "./patterns";
import { keepReturnedReferences } from "./returned-references";
import { Writeback } from "./writeback";

export const typedBodyOf = memoize(
  (def: FnDef | ConstDef) => locatingLimits(def, () => inferBody(def)),
  (def): TypedBody => ({
    params: [],
    value: errorAt(def.span),
    closures: [],
    constBlocks: [],
    hasErrors: true,
  }),
);

export function inferBody(def: FnDef | ConstDef, cx = new Inference(def)): TypedBody {
  const hidden = cx.table.hiddenTypes;
  const { params, value } = def.kind === "fn" ? checkFunction(cx, def, hidden) : checkConstant(cx, def);
  const body: TypedBody = { params, value, closures: cx.closures, constBlocks: cx.constBlocks, hasErrors: false };

  applyDefaults(cx);
  for (const check of cx.casts) check();
  cx.obligations.advance();
  for (const rewriteNode of cx.beforeCaptures) rewriteNode();
  keepReturnedReferences(cx, body);
  for (const closure of cx.closures) inferCaptures(cx, closure);
  for (const [opaque, type] of hidden) {
    opaque.hidden = eraseRegions(resolved(type));
    if (isRecursive(opaque, opaque.hidden)) cx.report("recursive-opaque", opaque.node.span);
  }
  cx.obligations.retryAll();
  for (const check of cx.afterInference) check();

  const writer = new Writeback(cx);
  writer.body(body);
  const isSound = () => !cx.isTainted && !writer.metError;
  if (isSound()) reportStalledGoal(cx);
  if (isSound() && writer.unknown) reportUnknownType(cx, writer.unknown.type, writer.unknown.span);
  if (isSound() && !cx.inLibrary) checkPatternsCover(cx.solver, body);
  body.hasErrors = !isSound();
  if (body.hasErrors) body.findings = findingsOf(cx);
  if (body.hasErrors && cx.inLibrary) {
    const problem = cx.isTainted ? cx.program.problems.at(-1) : undefined;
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
  const returned = cx.normalize(eraseBoundRegions(open(signature.result)), resultSpan);
  // No value could have the type `dyn Trait`, which is reported once, below.
  const result = new Joiner(cx, returned.kind === "dyn" ? ERROR : returned, true);
  cx.frame = { result, breakables: [] };
  const types = item.params.map(({ span }, index) => cx.normalize(eraseBoundRegions(signature.params[index]), span));
  const params = checkParameters(
    cx,
    item.params.map(({ pattern }) => pattern),
    types,
  ).map((pattern, index) => ({
    pattern,
    span: item.params[index].span,
  }));
  if (returned.kind === "dyn") cx.report("unsized-result", resultSpan, returned);
  else if (!cx.inLibrary) cx.obligations.require("sized", resultSpan, returned);
  // A function that only ever returns its own result still needs some type.
  cx.diverging.push(...hidden.values());
  const value = checkBlock(cx, item.body?.() as Block, result.type, { result, missingValueAt: resultSpan });
  return { params, value };
}

function checkConstant(cx: Inference, def: ConstDef): { params: TypedParam[]; value: TypedExpr } {
  const result = new Joiner(cx, cx.normalize(constType(def), def.span), true);
  cx.frame = { result, breakables: [] };
  const value = result.add(checkExpr(cx, def.item.value as Expr, result.type));
  result.finish();
  return { params: [], value };
}

/** Edition 2024 falls back to `!`, which differs from `()` only where a goal asks for a trait that `!` lacks. */
function fallbackFor(cx: Inference, variable: InferVar): Type {
  const tellsThemApart = ({ goal }: Obligation) =>
    goal.kind === "trait" &&
    shallow(goal.args[0]).def === variable &&
    (!goal.trait.crate.library || goal.trait.name === "Default");
  return cx.program.edition >= 2024 && cx.obligations.concerning(variable).some(tellsThemApart) ? NEVER : UNIT;
}

/** Literals that nothing decided are `i32` and `f64`, and what only diverged is `()`. After an error, nothing is guessed. */
function applyDefaults(cx: Inference): void {
  cx.obligations.advance();
  for (const literal of cx.openLiterals()) {
    const open = shallow(literal);
    if (open.kind === "infer")
      cx.table.unify(open, cx.isTainted && !cx.servesEditor ? ERROR : open.def.sort === "int" ? I32 : F64);
  }
  cx.obligations.advance();
  for (const type of cx.diverging.map(shallow)) {
    if (type.kind !== "infer" || !isUnknown(shallow(type))) continue;
    cx.table.unify(type, cx.isTainted ? ERROR : fallbackFor(cx, type.def));
  }
  cx.obligations.advance();
}

function isRecursive(opaque: OpaqueDef, hidden: Type): boolean {
  return someType(hidden, (part) => part.def === opaque);
}
