/** Reading a decimal as an `f32`. */

/** The sign of `decimal - value`, both taken without their signs. */
function compareExactly(decimal: string, value: number): number {
  const [, whole, fraction, exponent = "0"] = /(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(decimal) as RegExpExecArray;
  const power = Number(exponent) - fraction.length;
  // Whatever lies halfway between two `f32`s is a whole number of 2^-150ths.
  const left = BigInt(whole + fraction) * 10n ** BigInt(Math.max(power, 0)) * 2n ** 150n;
  const right = BigInt(Math.abs(value) * 2 ** 150) * 10n ** BigInt(Math.max(-power, 0));
  return left === right ? 0 : left < right ? -1 : 1;
}

/** `double` is the `f64` nearest to the decimal. Rounding that again errs if it is halfway and the decimal is not. */
export function nearestSingle(decimal: string, double: number): number {
  const rounded = Math.fround(double);
  const other = 2 * double - rounded;
  if (rounded === double || !Number.isFinite(rounded) || Math.fround(other) !== other) return rounded;
  const side = compareExactly(decimal, double);
  return side === Math.sign(Math.abs(other) - Math.abs(rounded)) ? other : rounded;
}
