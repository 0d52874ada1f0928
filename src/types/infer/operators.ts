/** Operators: built in between scalars, and calls of a trait's method otherwise. */
import { langTrait } from "../../resolve/library";
import type { ArithmeticOperator, BinaryOperator, ComparisonOperator, Expr } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { traitMethod } from "../program";
import { implIndexOf } from "../traits/impls";
import { projectionOf } from "../traits/solver";
import { isUnknown, resolved, shallow } from "../traits/table";
import { type Type, BOOL, ERROR, HAS_ERROR, UNIT, implementing, lastArg } from "../type";
import type { TypedExpr } from "../typed-tree";
import { derefOnce } from "./autoderef";
import { coerce } from "./coerce";
import { type Inference, borrowOf, errorAt, functionAt, replaceNode } from "./context";
import { type Syntax, checkExpr } from "./expressions";
import { checkLiteral } from "./literals";
import { isPlace } from "./places";

const ARITHMETIC_TRAITS: Record<ArithmeticOperator, string> = {
  "+": "add",
  "-": "sub",
  "*": "mul",
  "/": "div",
  "%": "rem",
  "&": "bitand",
  "|": "bitor",
  "^": "bitxor",
  "<<": "shl",
  ">>": "shr",
};

const COMPARISON_METHODS: Record<ComparisonOperator, string> = {
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

function isComparison(operator: BinaryOperator): operator is ComparisonOperator {
  return operator in COMPARISON_METHODS;
}

/** The `#[lang]` name of the trait behind an operator. */
export function operatorTraitOf(operator: BinaryOperator): string {
  if (!isComparison(operator)) return ARITHMETIC_TRAITS[operator];
  return operator === "==" || operator === "!=" ? "partial_eq" : "partial_ord";
}

function isShift(operator: BinaryOperator): boolean {
  return operator === "<<" || operator === ">>";
}

/** What kind of scalar a type is. In the library, a parameter bound by a number family is one of "any" kind. */
export function scalarSort(cx: Inference, type: Type): "int" | "float" | "bool" | "char" | "any" | undefined {
  const top = shallow(type);
  if (top.kind === "int" || top.kind === "float" || top.kind === "bool" || top.kind === "char") return top.kind;
  if (top.kind === "infer") return top.def.sort === "any" ? undefined : top.def.sort;
  return cx.inLibrary && top.kind === "param" && cx.solver.mayImplement("scalar", top) ? "any" : undefined;
}

function isBuiltIn(cx: Inference, operator: BinaryOperator, left: Type, right: Type): boolean {
  const [sort, other] = [scalarSort(cx, left), scalarSort(cx, right)];
  if (!sort || !other) return false;
  if (sort === "any" || other === "any") return true;
  if (sort !== other) return false;
  if (isComparison(operator) || sort === "int") return true;
  return sort === "bool" ? "&|^".includes(operator) : sort === "float" && "+-*/%".includes(operator);
}

interface Operation {
  operator: BinaryOperator;
  lang: string;
  left: TypedExpr;
  rightSyntax: Expr;
  /** Where a missing impl is reported. */
  span: Span;
  isAssignment: boolean;
}

function hasOwnImpl(cx: Inference, lang: string, type: Type): boolean {
  return !cx.inLibrary && implIndexOf(cx.owner.crate).implsOf(langTrait(lang)).for(type).length > 0;
}

/** Checks the right side and finds the result's type. */
function checkOperands(cx: Inference, operation: Operation): { right: TypedExpr; type: Type } {
  const { operator, lang, left, rightSyntax, span, isAssignment } = operation;
  const leftType = cx.current(left.type);
  const plainResult = isAssignment ? UNIT : isComparison(operator) ? BOOL : undefined;
  const order = cx.obligations.nextOrder();
  let right: TypedExpr | undefined;
  if (scalarSort(cx, leftType)) {
    // Most operators are between scalars, and need no search among impls.
    right = checkExpr(cx, rightSyntax, isComparison(operator) ? leftType : undefined);
    const rightType = cx.current(right.type);
    const mustMatch = isComparison(operator) && leftType.kind !== "infer" && !hasOwnImpl(cx, lang, leftType);
    if (mustMatch) right = coerce(cx, right, leftType);
    if (mustMatch || isBuiltIn(cx, operator, leftType, rightType)) {
      if (!mustMatch && !isShift(operator) && !cx.table.unify(leftType, rightType)) {
        // rustc reports two types of number both as a mismatch and as a missing impl.
        cx.mismatch(leftType, rightType, rightSyntax.span);
        cx.obligations.require(lang, span, leftType, rightType);
      }
      return { right, type: plainResult ?? leftType };
    }
  }
  // A literal's type could be any of many, so its impls say nothing about the right side.
  const isOpenNumber = right && leftType.kind === "infer" && shallow(right.type).kind !== "never";
  const rightType =
    right && isOpenNumber && !isUnknown(shallow(right.type)) ? right.type : cx.table.fresh(rightSyntax.span);
  const isImplemented = cx.solver.mayImplement(lang, leftType, cx.table.fresh(span));
  if (isImplemented)
    cx.obligations.add(implementing(langTrait(lang), leftType, rightType), span, { isOperator: true, order });
  cx.obligations.advance();
  right = coerce(cx, right ?? checkExpr(cx, rightSyntax, rightType), rightType);
  if (!isImplemented) {
    const kind = isAssignment ? "compound-operator" : "binary-operator";
    if (!(resolved(leftType).flags & HAS_ERROR))
      cx.report(kind, isAssignment ? left.span : span, operator, leftType, right.type);
    return { right, type: isAssignment ? UNIT : ERROR };
  }
  const type = plainResult ?? cx.normalize(projectionOf(langTrait(lang), "Output", [leftType, rightType]), span);
  // rustc also takes a hint from scalars behind one reference: `x + &1` makes the literal the type of `x`.
  const [leftValue, rightValue] = [leftType, cx.current(rightType)].map((side) =>
    side.kind === "ref" && !side.def.mutable ? lastArg(side) : side,
  );
  if (isBuiltIn(cx, operator, leftValue, rightValue)) {
    if (!isShift(operator)) cx.expect(leftValue, rightValue, rightSyntax.span);
    if (!plainResult) cx.table.unify(type, leftValue);
  }
  return { right, type };
}

/** The left side is used as a fresh variable would take it: a function item compares as itself, a `!` as anything. */
function checkLeftSide(cx: Inference, expr: Expr): TypedExpr {
  const left = checkExpr(cx, expr);
  cx.noteHandover(left.type, left.span);
  return shallow(left.type).kind === "never" ? coerce(cx, left, cx.table.fresh(expr.span)) : left;
}

/** Turns an operator into a call of its trait's method, unless its operands prove to be scalars. */
function overloadLater(
  cx: Inference,
  node: TypedExpr,
  sides: TypedExpr[],
  lang: string,
  method: string,
  args: () => TypedExpr[],
) {
  const types = sides.map(({ type }) => type);
  const isScalar = () => types.every((type) => scalarSort(cx, type));
  if (isScalar()) return node;
  cx.beforeCaptures.push(() => {
    if (isScalar()) return;
    const callee = functionAt(traitMethod(lang, method, types), node.span);
    replaceNode(cx, node, ({ type, span }) => ({ kind: "call", callee, args: args(), type, span }));
  });
  return node;
}

export function checkBinary(cx: Inference, expr: Syntax<"binary">): TypedExpr {
  const { operator, span } = expr;
  const compares = isComparison(operator);
  const lang = operatorTraitOf(operator);
  const left = checkLeftSide(cx, expr.left);
  const { right, type } = checkOperands(cx, {
    operator,
    lang,
    left,
    rightSyntax: expr.right,
    span: expr.operatorSpan,
    isAssignment: false,
  });
  const args = () => (compares ? [borrowOf(left, false), borrowOf(right, false)] : [left, right]);
  const node: TypedExpr = { kind: "binary", operator, left, right, type, span };
  return overloadLater(cx, node, [left, right], lang, compares ? COMPARISON_METHODS[operator] : lang, args);
}

export function checkCompoundAssign(cx: Inference, expr: Syntax<"compoundAssign">): TypedExpr {
  const { operator, span } = expr;
  const lang = `${ARITHMETIC_TRAITS[operator]}_assign`;
  const target = checkExpr(cx, expr.target);
  const { right: value } = checkOperands(cx, {
    operator,
    lang,
    left: target,
    rightSyntax: expr.value,
    span,
    isAssignment: true,
  });
  // A missing `*` has been reported as a missing operator.
  const lacksStar = () => derefOnce(cx, target, []) && !cx.solver.mayImplement(lang, target.type, value.type);
  if (!isPlace(target) && target.kind !== "error" && !lacksStar()) cx.report("invalid-compound-target", span);
  const node: TypedExpr = { kind: "compoundAssign", operator, target, value, type: UNIT, span };
  return overloadLater(cx, node, [target, value], lang, lang, () => [borrowOf(target, true, true), value]);
}

export function checkUnary(
  cx: Inference,
  { operator, operand: syntax, span }: Syntax<"unary">,
  expected?: Type,
): TypedExpr {
  if (
    operator === "-" &&
    syntax.kind === "literal" &&
    (syntax.literal.kind === "int" || syntax.literal.kind === "float")
  ) {
    return checkLiteral(cx, { ...syntax, span }, expected, true);
  }
  const operand = checkExpr(cx, syntax, expected);
  const type = cx.known(operand.type, syntax.span);
  const lang = operator === "-" ? "neg" : "not";
  if (type.kind === "error") return errorAt(span);
  if (type.kind === "never") return operand;
  if (scalarSort(cx, type) !== "any") {
    if (!cx.solver.mayImplement(lang, type)) {
      cx.report("unary-operator", span, operator, type);
      return errorAt(span);
    }
    if (type.kind === "infer" || !scalarSort(cx, type)) cx.obligations.require(lang, span, type);
  }
  const result = scalarSort(cx, type) ? type : cx.normalize(projectionOf(langTrait(lang), "Output", [type]), span);
  return overloadLater(cx, { kind: "unary", operator, operand, type: result, span }, [operand], lang, lang, () => [
    operand,
  ]);
}
