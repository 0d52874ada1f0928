/** The mathematics of `f32` and `f64`. */
import { nearestSingle } from "../../syntax/single-precision";
import type { Layout } from "../state/layout";
import { type Integer, toInteger } from "../state/slots";
import { hasMinusSign } from "./float-format";
import type { Native } from "./native";
import { floatBits, followText, NONE, SOME } from "./values";

function narrow(value: number, layout: Layout): number {
  return floatBits(layout) === 32 ? Math.fround(value) : value;
}

function roundAwayFromZero(value: number): number {
  return Math.sign(value) * Math.round(Math.abs(value));
}

function roundTiesToEven(value: number): number {
  return Math.abs(value % 1) === 0.5 ? 2 * roundAwayFromZero(value / 2) : roundAwayFromZero(value);
}

/** Unlike JavaScript, Rust gives 1 for any power of 1, and for -1 to an infinite power. */
function power(base: number, exponent: number): number {
  return base === 1 || (base === -1 && Math.abs(exponent) === Infinity) ? 1 : base ** exponent;
}

const FUNCTIONS: Record<string, (a: number, b: number) => number> = {
  abs: Math.abs,
  floor: Math.floor,
  ceil: Math.ceil,
  trunc: Math.trunc,
  round: roundAwayFromZero,
  round_ties_even: roundTiesToEven,
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  exp: Math.exp,
  exp_m1: Math.expm1,
  ln: Math.log,
  ln_1p: Math.log1p,
  log2: Math.log2,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  asinh: Math.asinh,
  acosh: Math.acosh,
  atanh: Math.atanh,
  atan2: Math.atan2,
  hypot: (a, b) =>
    Number.isFinite(a * a + b * b) && a * a + b * b > 1e-300 ? Math.sqrt(a * a + b * b) : Math.hypot(a, b),
  powf: power,
};

/** A finite float as `whole / 2^scale`. */
function toFraction(value: number): { whole: bigint; scale: number } {
  let scale = 0;
  let whole = value;
  for (; !Number.isInteger(whole); scale++) whole *= 2;
  return { whole: BigInt(whole), scale };
}

/** `a * b + c`, rounded only once. */
function fusedMultiplyAdd(a: number, b: number, c: number): number {
  if (![a, b, c].every(Number.isFinite) || a === 0 || b === 0) return a * b + c;
  const [x, y, z] = [a, b, c].map(toFraction);
  const scale = x.scale + y.scale + z.scale;
  const whole = ((x.whole * y.whole) << BigInt(z.scale)) + (z.whole << BigInt(x.scale + y.scale));
  // Reading the exact decimal digits back is what rounds.
  return Number(`${whole * 5n ** BigInt(scale)}e-${scale}`);
}

function mathematical(compute: (a: number, b: number) => number): Native {
  return ({ args: [first, second = first], returns, result }) =>
    (slots) => {
      slots[result] = narrow(compute(slots[first] as number, slots[second] as number), returns);
    };
}

function parseFloatText(text: string): number | undefined {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?nan$/i.test(text) ? NaN : undefined;
}

export const FLOAT_NATIVES: Record<string, Native> = {
  ...Object.fromEntries(Object.entries(FUNCTIONS).map(([name, compute]) => [`float_${name}`, mathematical(compute)])),

  float_mul_add:
    ({ args: [a, b, c], returns, result }) =>
    (slots) => {
      slots[result] = narrow(fusedMultiplyAdd(slots[a] as number, slots[b] as number, slots[c] as number), returns);
    },

  float_is_sign_negative:
    ({ args: [self], result }) =>
    (slots) => {
      slots[result] = Number(hasMinusSign(slots[self] as number));
    },

  float_to_bits:
    ({ args: [self], params: [layout], result }) =>
    (slots) => {
      // A NaN's sign and payload differ between processors, so every NaN gives the bits of `NAN`.
      const value = Number.isNaN(slots[self]) ? NaN : (slots[self] as number);
      if (floatBits(layout) === 32) slots[result] = new Uint32Array(Float32Array.of(value).buffer)[0];
      else slots[result] = toInteger(new BigUint64Array(Float64Array.of(value).buffer)[0]);
    },

  float_from_bits:
    ({ args: [source], returns, result }) =>
    (slots) => {
      const bits = slots[source] as Integer;
      if (floatBits(returns) === 32) slots[result] = new Float32Array(Uint32Array.of(Number(bits)).buffer)[0];
      else slots[result] = new Float64Array(BigUint64Array.of(BigInt(bits)).buffer)[0];
    },

  float_parse:
    ({ args: [text], types: [layout], result }) =>
    (slots, host) => {
      const written = followText(slots[text], host);
      const value = parseFloatText(written);
      slots[result] = value === undefined ? NONE : SOME;
      if (value !== undefined) slots[result + 1] = layout.name === "f32" ? nearestSingle(written, value) : value;
    },
};
