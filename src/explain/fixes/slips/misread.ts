/** Repairs of operators that Rust reads otherwise than was meant, such as `x ^ 2`, `x == 1 || 2` and `0..n.rev()`. */
import type { Expr } from "../../../syntax/ast";
import type { Type } from "../../../types/type";
import type { Site } from "../../sites/site";
import type { Syntax } from "../../sites/syntax-index";
import { isInteger } from "../../sites/types";
import { rangeEndingInCall } from "../../wording/members";
import { insert, replace } from "../edits";
import type { Proposal } from "../repair";
import { quote } from "../spelling";
import { type Offers, costing, offer } from "./offer";
import { castTo, codeOf, loose, plain, postfixed, put, spell } from "./writing";

/** The `r` of `PI * r`. Parentheses widen a span, and what they hold stays whole. */
function lastOperandOf(expr: Expr): Expr {
  const last = expr.kind === "binary" ? expr.right : expr.kind === "unary" ? expr.operand : undefined;
  return last?.span.to === expr.span.to ? lastOperandOf(last) : expr;
}

function firstOperandOf(expr: Expr): Expr {
  return expr.kind === "binary" && expr.left.span.from === expr.span.from ? firstOperandOf(expr.left) : expr;
}

/** `x ** 2` and `x ^ 2`. A power binds tighter than Rust reads either, so it takes only the nearest operands. */
export function raising(site: Site, left: Expr, right: Expr): Offers {
  const [base, exponent] = [lastOperandOf(left), firstOperandOf(right)];
  const [type, power] = [spell(site, site.typeOf(base)), codeOf(site, exponent).text];
  const calls = type.startsWith("f") ? [`powi(${power})`, `powf(${power})`] : [`pow(${power})`, `pow(${power} as u32)`];
  const code = codeOf(site, base);
  // The method is named by its path where the type of `x` is not yet known.
  const texts = calls.flatMap((call) => [
    postfixed(code, `.${call}`).text,
    `${type}::${call.replace("(", () => `(${code.text}, `)}`,
  ]);
  const whole = { from: base.span.from, to: exponent.span.to };
  return [offer("Raise it to the power with a method", ...texts.map((text) => replace(whole, text)))];
}

/** `c - '0'` is meant to give a number, and `c + 1` a character. */
export function onBytes(site: Site, operation: Syntax<"binary">): Offers {
  const { left, operator, right } = operation;
  const byteOf = (side: Expr) =>
    side.kind === "literal" ? plain(`b${site.textOf(side)}`) : castTo(codeOf(site, side), "u8");
  const sides = [left, right].filter((side) => site.typeOf(side).kind === "char");
  const isShift = /^[+-]$/.test(operator) && isInteger(site.typeOf(right));
  const shifted = castTo(plain(`(${byteOf(left).text} ${operator} ${site.textOf(right)})`), "char");
  const calculating = offer(
    "Calculate with the characters' codes",
    isShift ? put(site, operation, shifted) : undefined,
    sides.flatMap((side) => put(site, side, byteOf(side))),
  );
  return [costing("This is right only for ASCII characters.", calculating)];
}

/** `x == 1 || 2` means to compare `x` with each value. */
export function comparingAgain(site: Site, value: Expr): Proposal | undefined {
  const { parent } = site.holderOf(value);
  if (parent?.kind !== "logical" || parent.right !== value) return undefined;
  const values = [value];
  let first = parent.left;
  for (; first.kind === "logical" && first.operator === parent.operator; first = first.left) {
    if (first.right.kind === "binary") break;
    values.push(first.right);
  }
  const test = first.kind === "logical" ? first.right : first;
  const operator = parent.operator === "||" ? "==" : "!=";
  if (test.kind !== "binary" || test.operator !== operator || test.right.kind !== value.kind) return undefined;
  const start = `${site.textOf(test.left)} ${operator} `;
  const edits = values.reverse().map(({ span }) => insert(span.from, start));
  return offer(`Compare again: ${quote(start + site.textOf(value))}`, edits);
}

export function enclosingRange(site: Site): Proposal | undefined {
  const [range, call] = [rangeEndingInCall(site), site.around("methodCall")];
  if (!range || !call) return undefined;
  return offer("Put the range in parentheses", [insert(range.span.from, "("), insert(call.receiver.span.to, ")")]);
}

/** `!n` as a condition means that `n` is zero, but in Rust it flips the bits of `n`. */
export function comparingWithZero(site: Site, expr: Expr, expected: Type): Proposal | undefined {
  if (expected.kind !== "bool" || expr.kind !== "unary" || expr.operator !== "!" || !isInteger(site.typeOf(expr)))
    return undefined;
  const { text } = codeOf(site, expr.operand);
  return offer(`Ask whether ${quote(text)} is 0`, put(site, expr, loose(`${text} == 0`)));
}

/** `found & n > 0`, where the `&` binds more tightly than the comparison. */
export function asLogical(site: Site): Proposal | undefined {
  const operation = site.around("binary");
  if (!operation || !/^[&|]$/.test(operation.operator)) return undefined;
  const hasCondition = [operation.left, operation.right].some((side) => site.typeOf(side).kind === "bool");
  const doubled = operation.operator.repeat(2);
  return hasCondition
    ? offer(`Join the conditions with \`${doubled}\``, replace(operation.operatorSpan, doubled))
    : undefined;
}
