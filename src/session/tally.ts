/** How often each piece of code has been reached, which is what an anchor counts. */
import type { Span } from "../syntax/span";
import type { Anchor } from "./snapshot";

/** Numbers the pieces of code as a run first meets them, so that a tally is a plain array. */
export class Pieces {
  readonly spans: Span[] = [];
  private readonly byIdentity = new Map<Span, number>();
  private readonly byOffsets = new Map<string, number>();

  find({ from, to }: Span): number | undefined {
    return this.byOffsets.get(`${from}-${to}`);
  }

  numberOf(span: Span): number {
    let piece = this.byIdentity.get(span);
    if (piece !== undefined) return piece;
    piece = this.find(span) ?? this.spans.push(span) - 1;
    this.byOffsets.set(`${span.from}-${span.to}`, piece);
    this.byIdentity.set(span, piece);
    return piece;
  }
}

export class Tally {
  private occurrences: number[] = [];
  /** The piece that the last step was on, and how many steps of its rule came just before it there. */
  private piece = -1;
  private repeat = 0;
  /** The rules of this occurrence so far. When one comes round again, so has the code. */
  private rules: string[] = [];

  constructor(private readonly pieces: Pieces) {}

  get size(): number {
    return this.occurrences.length;
  }

  /** The name of the last step's rule. */
  get rule(): string | undefined {
    return this.rules.at(-1);
  }

  /** The anchor of the last step. */
  get last(): Anchor | undefined {
    const { piece, repeat, rule } = this;
    return piece < 0 ? undefined : { ...this.anchorOf(piece), rule, repeat };
  }

  count(span: Span, rule: string): void {
    const { occurrences, rules } = this;
    const piece = this.pieces.numberOf(span);
    if (piece === this.piece && rule === rules[rules.length - 1]) {
      this.repeat++;
      return;
    }
    this.repeat = 0;
    if (piece === this.piece && !rules.includes(rule)) return void rules.push(rule);
    while (occurrences.length <= piece) occurrences.push(0);
    occurrences[piece]++;
    this.piece = piece;
    this.rules = [rule];
  }

  occurrencesOf(span: Span): number {
    return this.occurrences[this.pieces.find(span) ?? -1] ?? 0;
  }

  /** The latest occurrence of each piece of code that has taken a step. */
  latestAnchors(): Anchor[] {
    return this.occurrences.flatMap((count, piece) => (count > 0 ? this.anchorOf(piece) : []));
  }

  copy(): Tally {
    const copy = new Tally(this.pieces);
    copy.occurrences = [...this.occurrences];
    copy.piece = this.piece;
    copy.repeat = this.repeat;
    copy.rules = [...this.rules];
    return copy;
  }

  private anchorOf(piece: number): Anchor {
    const { from, to } = this.pieces.spans[piece];
    return { from, to, occurrence: this.occurrences[piece] };
  }
}
