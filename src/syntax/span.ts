/** A stretch of source text, in UTF-16 offsets. */
export interface Span {
  from: number;
  to: number;
  /** Set on code that a built-in macro or derive wrote, such as "println". The offsets are then the whole call's. */
  macro?: string;
  /** On such code within a user's macro: where the outermost call is, which is the place that a panic names. */
  calledAt?: number;
}

export interface Position {
  line: number;
  column: number;
  /** In a package: the path from its root. */
  file?: string;
}

export const NO_SPAN: Span = { from: 0, to: 0 };

/** The same stretch, as code that a macro or a desugaring wrote. */
export function writtenBy(macro: string, { from, to }: Span): Span {
  return { from, to, macro };
}

export function sameSpan(a: Span, b: Span): boolean {
  return a.from === b.from && a.to === b.to;
}

export function spanContains(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

export function spansOverlap(a: Span, b: Span): boolean {
  return a.from < b.to && b.from < a.to;
}

/** The last character of a span: a block's closing brace, or a statement's semicolon. */
export function endOf(span: Span): Span {
  const from = Math.max(span.from, span.to - 1);
  return span.macro === undefined ? { from, to: span.to } : { from, to: span.to, macro: span.macro };
}

function countBelow(sorted: number[], bound: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Turns offsets into lines and columns. Both count from 1, and columns count characters, as rustc's do. */
export class LineMap {
  private readonly starts = [0];
  /** The offsets that take no column: a byte-order mark, and the second half of each surrogate pair. */
  private readonly uncounted: number[];

  constructor(readonly source: string) {
    for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) this.starts.push(at + 1);
    this.uncounted = Array.from(source.matchAll(/^\uFEFF|[\uDC00-\uDFFF]/g), (match) => match.index);
  }

  lineOf(offset: number): number {
    return this.indexOfLine(offset) + 1;
  }

  private indexOfLine(offset: number): number {
    return Math.max(0, countBelow(this.starts, offset + 1) - 1);
  }

  positionOf(offset: number): Position {
    const start = this.starts[this.indexOfLine(offset)];
    const uncounted = countBelow(this.uncounted, offset) - countBelow(this.uncounted, start);
    return { line: this.lineOf(offset), column: offset - start - uncounted + 1 };
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.source.length;
  }

  textOf(line: number): string {
    return this.source.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n$/, "");
  }
}
