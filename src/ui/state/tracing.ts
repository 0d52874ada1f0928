/** Where the code of one text is in another, whatever edits led there: typing, undo, a moved line or a whole paste. */
import { diffArrays } from "diff";
import type { Span } from "../../syntax/span";

/** Past this many differences a comparison is slow, and the texts have little to do with each other. */
const MOST_DIFFERENCES = 600;

interface Token extends Span {
  text: string;
  line: number;
}

interface Line {
  text: string;
  tokens: Token[];
}

function linesOf(source: string): Line[] {
  let start = 0;
  return source.split("\n").map((text, index) => {
    const tokens = Array.from(text.matchAll(/[\p{L}\p{N}_]+|\S/gu), (match) => {
      const from = start + match.index;
      return { text: match[0], from, to: from + match[0].length, line: index + 1 };
    });
    start += text.length + 1;
    return { text, tokens };
  });
}

/** The pairs of equal items, and the stretches between them that differ. */
function align<T extends { text: string }>(before: T[], after: T[]): { pairs: [T, T][]; gaps: [T[], T[]][] } {
  const texts = (items: T[]): string[] => items.map(({ text }) => text);
  const changes = diffArrays(texts(before), texts(after), { maxEditLength: MOST_DIFFERENCES });
  if (!changes) return { pairs: [], gaps: [[before, after]] };
  const pairs: [T, T][] = [];
  const gaps: [T[], T[]][] = [[[], []]];
  let [old, fresh] = [0, 0];
  for (const { count, added, removed } of changes) {
    const [gone, come] = gaps[gaps.length - 1];
    for (let index = 0; index < count; index++) {
      if (removed) gone.push(before[old++]);
      else if (added) come.push(after[fresh++]);
      else pairs.push([before[old++], after[fresh++]]);
    }
    if (!added && !removed) gaps.push([[], []]);
  }
  return { pairs, gaps };
}

const isWord = ({ text }: Token): boolean => /[\p{L}\p{N}_]/u.test(text);
const spelling = ({ tokens }: Line): string => tokens.map(({ text }) => text).join(" ");

export class Trace {
  private readonly lines: Line[];
  private readonly newLines: Line[];
  /** The tokens that are still there. */
  private readonly kept = new Map<Token, Token>();
  /** For a token that is gone, the code that stands in its place. */
  private readonly replaced = new Map<Token, Span>();
  private readonly keptLines = new Map<Line, Line>();

  constructor(before: string, after: string) {
    this.lines = linesOf(before);
    this.newLines = linesOf(after);
    const { pairs, gaps } = align(this.lines, this.newLines);
    for (const [old, fresh] of pairs) this.keepLine(old, fresh);

    // A line that went from one place and came in another has been moved, or indented.
    const arrivals = new Set(gaps.flatMap(([, come]) => come));
    const bySpelling = new Map<string, Line[]>();
    for (const line of arrivals) bySpelling.set(spelling(line), [...(bySpelling.get(spelling(line)) ?? []), line]);
    for (const old of gaps.flatMap(([gone]) => gone)) {
      const fresh = bySpelling.get(spelling(old))?.shift();
      if (!fresh) continue;
      arrivals.delete(fresh);
      this.keepLine(old, fresh);
    }

    for (const [gone, come] of gaps) {
      const old = gone.filter((line) => !this.keptLines.has(line)).flatMap(({ tokens }) => tokens);
      this.alignTokens(
        old,
        come.filter((line) => arrivals.has(line)).flatMap(({ tokens }) => tokens),
      );
    }
  }

  /** `isFirm` says that both ends are the very tokens that they were. Undefined when the code is gone. */
  span({ from, to }: Span): (Span & { isFirm: boolean }) | undefined {
    const tokens = this.lines.flatMap((line) => line.tokens).filter((token) => token.to > from && token.from < to);
    if (tokens.length === 0) return this.point(from, to);
    const [first, last] = [tokens[0], tokens[tokens.length - 1]];
    if (this.line(first.line) === undefined) return undefined;

    const places = tokens.flatMap((token) => this.kept.get(token) ?? this.replaced.get(token) ?? []);
    const [start, end] = [this.kept.get(first), this.kept.get(last)];
    if (places.length === 0) return undefined;
    const span = {
      from: start ? start.from + from - first.from : places[0].from,
      to: end ? end.to + to - last.to : places[places.length - 1].to,
    };
    return span.from <= span.to ? { ...span, isFirm: start !== undefined && end !== undefined } : undefined;
  }

  /** A line is still there while half of its words are. */
  line(number: number): number | undefined {
    const line = this.lines[number - 1];
    if (!line) return undefined;
    const whole = this.keptLines.get(line);
    if (whole) return this.newLines.indexOf(whole) + 1;
    const telling = line.tokens.some(isWord) ? line.tokens.filter(isWord) : line.tokens;
    const left = telling.flatMap((token) => this.kept.get(token) ?? []);
    return left.length * 2 >= telling.length ? left[0]?.line : undefined;
  }

  /** A place between tokens goes with the token before it. */
  private point(from: number, to: number): (Span & { isFirm: boolean }) | undefined {
    const before = this.lines.flatMap((line) => line.tokens).findLast((token) => token.to <= from);
    const now = before ? this.kept.get(before) : { to: 0 };
    const shift = now && now.to - (before?.to ?? 0);
    return shift === undefined ? undefined : { from: from + shift, to: to + shift, isFirm: true };
  }

  private keepLine(old: Line, fresh: Line): void {
    this.keptLines.set(old, fresh);
    old.tokens.forEach((token, index) => this.kept.set(token, fresh.tokens[index]));
  }

  private alignTokens(before: Token[], after: Token[]): void {
    const { pairs, gaps } = align(before, after);
    for (const [old, fresh] of pairs) this.kept.set(old, fresh);
    for (const [gone, come] of gaps.filter(([, come]) => come.length > 0)) {
      for (const token of gone) this.replaced.set(token, { from: come[0].from, to: come[come.length - 1].to });
    }
  }
}
