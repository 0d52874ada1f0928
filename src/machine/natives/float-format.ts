/** Floats as Rust prints them. Digits come from exact arithmetic, as JavaScript rounds ties another way. */

/** The number `0.digits × 10^point`. */
interface Decimal {
  digits: string;
  point: number;
}

function fromExponential(text: string): Decimal {
  const [mantissa, exponent] = text.split("e");
  return { digits: mantissa.replace(".", ""), point: Number(exponent) + 1 };
}

/** The fewest digits that read back as the same float. */
function shortestDecimal(magnitude: number, bits: 32 | 64): Decimal {
  if (bits === 32) {
    for (let decimals = 0; decimals < 9; decimals++) {
      const text = magnitude.toExponential(decimals);
      if (Math.fround(Number(text)) === magnitude) return fromExponential(text);
    }
  }
  return fromExponential(magnitude.toExponential());
}

function exactDecimal(magnitude: number): Decimal {
  let doublings = 0;
  let whole = magnitude;
  for (; !Number.isInteger(whole); doublings++) whole *= 2;
  const digits = (BigInt(whole) * 5n ** BigInt(doublings)).toString();
  return { digits, point: digits.length - doublings };
}

/** Keeps the first `count` digits, rounding a tie to even. */
function roundDigits({ digits, point }: Decimal, count: number): Decimal {
  if (count >= digits.length) return { digits: digits.padEnd(count, "0"), point };
  if (count < 0) return { digits: "0", point: 1 };
  const unit = 10n ** BigInt(digits.length - count);
  let kept = BigInt(digits) / unit;
  const twiceDropped = (BigInt(digits) % unit) * 2n;
  if (twiceDropped > unit || (twiceDropped === unit && kept % 2n === 1n)) kept++;
  if (kept === 0n) return { digits: "0", point: 1 };
  const rounded = kept.toString();
  return { digits: rounded, point: point + rounded.length - count };
}

function positional({ digits, point }: Decimal, minimumDecimals: number): string {
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, "0") : "0";
  const fraction = point > 0 ? digits.slice(point) : "0".repeat(-point) + digits;
  const decimals = fraction.padEnd(minimumDecimals, "0");
  return decimals === "" ? whole : `${whole}.${decimals}`;
}

function scientific(decimal: Decimal, precision: number | undefined): string {
  const { digits, point } = precision === undefined ? decimal : roundDigits(decimal, precision + 1);
  const decimals = digits.slice(1, precision === undefined ? undefined : precision + 1);
  return `${digits[0]}${decimals === "" ? "" : "."}${decimals}e${point - 1}`;
}

/** `{:e}` of an integer that is not negative. */
export function formatIntegerExponent(magnitude: bigint, precision: number | undefined): string {
  const digits = magnitude.toString();
  return scientific({ digits: digits.replace(/(?<=.)0+$/, ""), point: digits.length }, precision);
}

/** Whether `toFixed` can show it, and it is not exactly halfway between two results. */
function roundsAsJavaScript(magnitude: number, precision: number): boolean {
  return magnitude < 1e21 && precision <= 100 && (magnitude * 2 ** (precision + 1)) % 2 !== 1;
}

export type FloatStyle = "display" | "debug" | "exponent";

/** A float without its sign. */
export function formatMagnitude(value: number, bits: 32 | 64, style: FloatStyle, precision?: number): string {
  if (Number.isNaN(value)) return "NaN";
  const magnitude = Math.abs(value);
  if (magnitude === Infinity) return "inf";
  if (precision !== undefined && style !== "exponent" && roundsAsJavaScript(magnitude, precision))
    return magnitude.toFixed(precision);
  const decimal = precision === undefined ? shortestDecimal(magnitude, bits) : exactDecimal(magnitude);
  if (style === "exponent") return scientific(decimal, precision);
  if (precision !== undefined) return positional(roundDigits(decimal, decimal.point + precision), precision);
  if (style === "display") return positional(decimal, 0);
  const isExtreme = decimal.point > 16 || decimal.point < -3;
  return isExtreme ? scientific(decimal, undefined) : positional(decimal, 1);
}

export function hasMinusSign(value: number): boolean {
  return value < 0 || Object.is(value, -0);
}

/** A float as `{}` or `{:?}` shows it. */
export function formatFloat(value: number, bits: 32 | 64, debug: boolean): string {
  return (hasMinusSign(value) ? "-" : "") + formatMagnitude(value, bits, debug ? "debug" : "display");
}
