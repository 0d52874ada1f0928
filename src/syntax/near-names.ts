function withOneLeftOut(word: string): string[] {
  return [word, ...[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1))];
}

/** Whether two names differ by about one letter, whatever their case. */
export function areNear(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 1 || a.length > 40) return false;
  const variants = withOneLeftOut(a.toLowerCase());
  return withOneLeftOut(b.toLowerCase()).some((variant) => variants.includes(variant));
}
