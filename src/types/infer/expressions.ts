/** Sends each expression to its check, and checks those that are too small for a file of their own. */
import type { ConstDef, FnDef } from "../../resolve/defs";
import { langAdt, langTrait } from "../../resolve/library";
import type { Expr } from "../../syntax/ast";
import { lowerConstArgument } from "../constants";
import { implHeader } from "../signatures";
import { resolved, shallow } from "../traits/table";
import { type Type, ERASED, HAS_ERROR, USIZE, arrayOf, implementing, lastArg, makeType, refTo, tupleOf } from "../type";
import type { TypedExpr } from "../typed-tree";
import { checkAssign } from "./assignment";
import { checkCall, checkMethodCall } from "./calls";
import { checkCast } from "./casts";
import { checkClosure } from "./closures";
import { coerce, isUnsized } from "./coerce";
import { borrowOf, errorAt, functionAt, type Inference, rawBorrowOf } from "./context";
import { checkBlockExpr, checkIf, checkLet, checkLogical, checkMatch, checkReturn, checkTry } from "./control";
import { noteFinding } from "./findings";
import { Joiner } from "./join";
import { checkLiteral } from "./literals";
import { checkBreak, checkContinue, checkFor, checkLoop } from "./loops";
import { checkBinary, checkCompoundAssign, checkUnary } from "./operators";
import { checkPathExpr } from "./paths";
import { checkDeref, checkField, checkIndex, isPlace } from "./places";
import { checkStruct } from "./structs";

export type Syntax<Kind extends Expr["kind"]> = Expr & { kind: Kind };

/** `expected` is only a hint: the caller decides what to do with the type that comes back. */
export function checkExpr(cx: Inference, expr: Expr, expected?: Type): TypedExpr {
  const divergedBefore = cx.diverges;
  cx.diverges = false;
  const typed = dispatch(cx, expr, expected);
  if (!cx.inLibrary) noteFinding(cx, expr, typed);
  const isNever = shallow(typed.type).kind === "never" && (typed.kind === "variable" || !isPlace(typed));
  cx.diverges ||= divergedBefore || isNever;
  return typed;
}

export function checkCoerced(cx: Inference, expr: Expr, type: Type): TypedExpr {
  return coerce(cx, checkExpr(cx, expr, type), type);
}

function dispatch(cx: Inference, expr: Expr, expected?: Type): TypedExpr {
  switch (expr.kind) {
    case "literal":
      return checkLiteral(cx, expr, expected);
    case "path":
      return checkPathExpr(cx, expr.path, expr.span);
    case "unary":
      return checkUnary(cx, expr, expected);
    case "deref":
      return checkDeref(cx, expr);
    case "borrow":
      return checkBorrow(cx, expr, expected);
    case "binary":
      return checkBinary(cx, expr);
    case "logical":
      return checkLogical(cx, expr);
    case "assign":
      return checkAssign(cx, expr, expected);
    case "compoundAssign":
      return checkCompoundAssign(cx, expr);
    case "cast":
      return checkCast(cx, expr);
    case "call":
      return checkCall(cx, expr, expected);
    case "methodCall":
      return checkMethodCall(cx, expr, expected);
    case "field":
      return checkField(cx, expr);
    case "index":
      return checkIndex(cx, expr);
    case "range":
      return checkRange(cx, expr, expected);
    case "tuple":
      return checkTuple(cx, expr, expected);
    case "array":
      return checkArray(cx, expr, expected);
    case "repeat":
      return checkRepeat(cx, expr, expected);
    case "struct":
      return checkStruct(cx, expr, expected);
    case "block":
      return checkBlockExpr(cx, expr, expected);
    case "if":
      return checkIf(cx, expr, expected);
    case "let":
      return checkLet(cx, expr);
    case "match":
      return checkMatch(cx, expr, expected);
    case "loop":
    case "while":
      return checkLoop(cx, expr, expected);
    case "for":
      return checkFor(cx, expr);
    case "break":
      return checkBreak(cx, expr);
    case "continue":
      return checkContinue(cx, expr);
    case "return":
      return checkReturn(cx, expr);
    case "try":
      return checkTry(cx, expr);
    case "closure":
      return checkClosure(cx, expr, expected);
    case "format":
      return checkFormat(cx, expr);
    case "underscore":
      cx.report("underscore-expression", expr.span);
      return errorAt(expr.span);
  }
}

function checkBorrow(cx: Inference, { operand, mutable, raw, span }: Syntax<"borrow">, expected?: Type): TypedExpr {
  const hint = expected && shallow(expected);
  const place = checkExpr(cx, operand, hint?.kind === "ref" || hint?.kind === "pointer" ? lastArg(hint) : undefined);
  if (raw) {
    if (!isPlace(place) && place.kind !== "error") cx.report("address-of-temporary", place.span);
    return { ...rawBorrowOf(place, mutable), implicit: false, span } as TypedExpr;
  }
  return { kind: "borrow", place, mutable, implicit: false, twoPhase: false, type: refTo(place.type, mutable), span };
}

function checkTuple(cx: Inference, { elements, span }: Syntax<"tuple">, expected?: Type): TypedExpr {
  const hint = expected && shallow(expected);
  const typed = elements.map((element, index) => {
    const wanted = hint?.kind === "tuple" ? hint.args[index] : undefined;
    const value = checkExpr(cx, element, wanted);
    return wanted && !isUnsized(shallow(wanted)) ? coerce(cx, value, wanted) : value;
  });
  for (const element of typed) cx.requireSized(element.type, span);
  return { kind: "tuple", elements: typed, type: tupleOf(typed.map(({ type }) => type)), span };
}

function elementHint(expected: Type | undefined): Type | undefined {
  const hint = expected && shallow(expected);
  return hint?.kind === "array" || hint?.kind === "slice" ? hint.args[0] : undefined;
}

function checkArray(cx: Inference, { elements, span }: Syntax<"array">, expected?: Type): TypedExpr {
  const joiner = Joiner.expecting(cx, elementHint(expected), span);
  const hint = joiner.type;
  const typed = elements.map((element) => joiner.add(checkExpr(cx, element, hint)));
  const element = typed.length > 0 ? joiner.finish() : hint;
  return { kind: "array", elements: typed, type: arrayOf(element, typed.length), span };
}

function checkRepeat(cx: Inference, expr: Syntax<"repeat">, expected?: Type): TypedExpr {
  const type = elementHint(expected) ?? cx.table.fresh(expr.span);
  const element = checkCoerced(cx, expr.element, type);
  const count = lowerConstArgument(cx.lowering, expr.count, USIZE);
  const isCopied = count.kind === "constant" ? count.def > 1n : count.kind !== "error";
  const isConstant =
    element.kind === "constant" || (expr.element.kind === "block" && expr.element.modifier === "const");
  if (isCopied && !isConstant) cx.obligations.require("copy", expr.element.span, type);
  return { kind: "repeat", element, type: arrayOf(type, count), span: expr.span };
}

function checkRange(cx: Inference, { low, high, inclusive, span }: Syntax<"range">, expected?: Type): TypedExpr {
  const open = low ? "range_from" : "range_full";
  const def = langAdt(high ? `range${low ? "" : "_to"}${inclusive ? "_inclusive" : ""}` : open);
  const hint = expected && shallow(expected);
  const bound = hint?.def === def && hint.args[0] ? hint.args[0] : cx.table.fresh(span);
  const ends = [low, high].flatMap((end) => (end ? [checkCoerced(cx, end, bound)] : []));
  const type = makeType("adt", def, ends.length > 0 ? [bound] : []);
  if (def.lang !== "range_inclusive") {
    return {
      kind: "construct",
      variant: def.variants[0],
      fields: ends.map((value, index) => ({ index, value })),
      type,
      span,
    };
  }
  const isOurs = ({ owner }: FnDef | ConstDef) => owner?.kind === "impl" && implHeader(owner).selfType.def === def;
  const constructor = cx.program.membersNamed("new", [type]).find(isOurs) as FnDef;
  return { kind: "call", callee: functionAt(makeType("fnItem", constructor, [bound]), span), args: ends, type, span };
}

function checkFormat(cx: Inference, { pieces, args, span }: Syntax<"format">): TypedExpr {
  const places = args.map((arg) => checkExpr(cx, arg));
  // rustc puts the arguments in one tuple, so an error in one silences the bounds of all.
  const isSpoilt = places.some(({ type }) => resolved(type).flags & HAS_ERROR);
  for (const piece of isSpoilt ? [] : pieces) {
    if (typeof piece === "string") continue;
    const place = places[piece.argument];
    cx.obligations.add(implementing(langTrait(piece.trait), place.type), place.span, { isFormatting: true });
    cx.obligations.require("sized", place.span, place.type);
    for (const count of [piece.width, piece.precision]) {
      if (count && "argument" in count) cx.expect(USIZE, places[count.argument].type, places[count.argument].span);
    }
  }
  const type = makeType("adt", langAdt("arguments"), [ERASED]);
  return { kind: "format", pieces, args: places.map((place) => borrowOf(place, false)), type, span };
}
