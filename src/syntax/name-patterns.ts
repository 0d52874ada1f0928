/** Patterns that mention the characters of names. Unicode's tables take milliseconds to compile, so ASCII does without. */

/** `start` and `rest` each go within a character class. */
type PatternMaker<Patterns> = (start: string, rest: string) => Patterns;

export function patternsByText<Patterns>(make: PatternMaker<Patterns>): (text: string) => Patterns {
  let ascii: Patterns | undefined;
  let unicode: Patterns | undefined;
  return (text) =>
    /[\u0080-\uffff]/.test(text)
      ? (unicode ??= make(String.raw`\p{XID_Start}_`, String.raw`\p{XID_Continue}`))
      : (ascii ??= make("a-zA-Z_", String.raw`\w`));
}
