/** A stretch of source text, in UTF-16 offsets. */
export interface Span {
  from: number;
  to: number;
  /** Set on code that a built-in macro or derive wrote, such as "println". The offsets are then the whole call's. */
  macro?: string;
}

export interface Position {
  line: number;
  column: number;
}

export const NO_SPAN: Span = { from: 0, to: 0 };

export function sameSpan(a: Span, b: Span): boolean {
  return a.from === b.from && a.to === b.to;
}

export function spanContains(outer: Span, inner: Span): boolean {
  return outer.from <= inner.from && inner.to <= outer.to;
}

/** The last character of a span: a block's closing brace, or a statement's semicolon. */
export function endOf(span: Span): Span {
  return { ...span, from: Math.max(span.from, span.to - 1) };
}

/** Turns offsets into lines and columns. Both count from 1, and columns count characters, as rustc's do. */
export class LineMap {
  private readonly starts = [0];

  constructor(readonly source: string) {
    for (let at = source.indexOf("\n"); at >= 0; at = source.indexOf("\n", at + 1)) this.starts.push(at + 1);
  }

  lineOf(offset: number): number {
    let low = 0;
    let high = this.starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low + 1;
  }

  positionOf(offset: number): Position {
    const line = this.lineOf(offset);
    const before = this.source.slice(this.starts[line - 1], offset);
    const characters = [...(line === 1 ? before.replace(/^\uFEFF/, "") : before)];
    return { line, column: characters.length + 1 };
  }

  startOf(line: number): number {
    return this.starts[line - 1] ?? this.source.length;
  }

  textOf(line: number): string {
    return this.source.slice(this.startOf(line), this.startOf(line + 1)).replace(/\r?\n$/, "");
  }
}
