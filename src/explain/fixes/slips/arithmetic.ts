/** Repairs of arithmetic that other languages have and Rust lacks: powers, and sums of characters. */
import type { Expr } from "../../../syntax/ast";
import type { Site } from "../../sites/site";
import type { Syntax } from "../../sites/syntax-index";
import { isInteger } from "../../sites/types";
import { replace } from "../edits";
import { type Offers, costing, offer } from "./offer";
import { castTo, codeOf, plain, postfixed, put, spell } from "./writing";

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
