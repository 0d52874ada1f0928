/** Pairs brackets that do not balance, by the indentation of their lines. */
import { MAX_BRACKET_DEPTH } from "../limits";
import { pastLimit } from "../problem";
import type { Span } from "../span";
import { CLOSERS, is, isGroup, makeGroup, type Token, type TokenTree } from "../tokens";
import { hasLineBreak, indentationAt } from "./layout";

const OPENERS: Record<string, string | undefined> = { ")": "(", "]": "[", "}": "{" };

/** A bracket that lacks its partner, and the end of the last token that belongs inside it. */
export interface Unclosed {
  bracket: string;
  openedAt: Span;
  endsAt: number;
}

export interface Pairing {
  trees: TokenTree[];
  unclosed: Unclosed[];
  /** Closing brackets that were left out. */
  surplus: Span[];
}

interface OpenGroup {
  opener: Token;
  trees: TokenTree[];
  /** The indentation of the opener's line, and of the line on which its statement starts if that is less. */
  indentation: number;
  floor: number;
  /** Whether a line inside it is indented further, without which indentation says nothing. */
  isIndented: boolean;
}

export function pairByIndentation(source: string, tokens: Token[]): Pairing {
  return new Pairer(source, tokens).pairAll();
}

class Pairer {
  private readonly result: Pairing = { trees: [], unclosed: [], surplus: [] };
  private readonly open: OpenGroup[] = [];
  /** For each kind of bracket, how many more are opened than closed. Indentation is trusted only that often. */
  private readonly excess: Record<string, number> = { "(": 0, "[": 0, "{": 0 };
  private end = 0;
  private indentation = 0;

  constructor(
    private readonly source: string,
    private readonly tokens: Token[],
  ) {
    for (const { text } of tokens) {
      const opener = OPENERS[text];
      if (Object.hasOwn(CLOSERS, text)) this.excess[text]++;
      else if (typeof opener === "string") this.excess[opener]--;
    }
  }

  pairAll(): Pairing {
    for (const token of this.tokens) {
      const startsLine = token === this.tokens[0] || hasLineBreak(this.source, this.end, token.span.from);
      if (startsLine) this.startLine(token);
      if (token.kind !== "punctuation") this.trees.push(token);
      else if (CLOSERS[token.text]) this.openGroup(token);
      else if (OPENERS[token.text]) this.closeGroup(token, startsLine);
      else this.addPunctuation(token);
      this.end = token.span.to;
    }
    while (this.open.length > 0) this.abandonGroup();
    return this.result;
  }

  private get trees(): TokenTree[] {
    return (this.open.at(-1) ?? this.result).trees;
  }

  private startLine(first: Token): void {
    this.indentation = indentationAt(this.source, first.span.from);
    for (let group = this.open.at(-1); group; group = this.open.at(-1)) {
      const { opener, floor } = group;
      group.isIndented ||= this.indentation > floor;
      const isLeft = is(first, CLOSERS[opener.text]) ? this.indentation < floor : this.indentation <= floor;
      const isTelling = group.isIndented || opener.text !== "{" || this.indentation < floor || is(first, "fn");
      if (!isLeft || !isTelling || this.excess[opener.text] <= 0) return;
      this.abandonGroup();
    }
  }

  private addPunctuation(token: Token): void {
    while (is(token, ";") && this.open.at(-1)?.opener.text === "(" && this.excess["("] > 0) this.abandonGroup();
    this.trees.push(token);
  }

  private openGroup(opener: Token): void {
    if (this.open.length >= MAX_BRACKET_DEPTH)
      pastLimit(`nesting deeper than ${MAX_BRACKET_DEPTH} levels`, opener.span);
    const { trees, indentation } = this;
    const before = trees.findLastIndex((tree) => is(tree, ";") || is(tree, ",") || isGroup(tree, "{"));
    const head = opener.text === "{" ? trees.at(before + 1) : undefined;
    const floor = head ? Math.min(indentation, indentationAt(this.source, head.span.from)) : indentation;
    this.open.push({ opener, trees: [], indentation, floor, isIndented: false });
  }

  private closeGroup(closer: Token, startsLine: boolean): void {
    const bracket = OPENERS[closer.text] as string;
    const partner = this.open.findLast(({ opener }) => opener.text === bracket);
    const isAstray = partner !== this.open.at(-1) || (startsLine && this.indentation > (partner?.indentation ?? 0));
    if (!partner || (isAstray && this.excess[bracket] < 0)) {
      this.excess[bracket]++;
      this.result.surplus.push(closer.span);
      return;
    }
    while (this.open.at(-1) !== partner) this.abandonGroup();
    this.finishGroup(closer.span.to);
  }

  private abandonGroup(): void {
    const { text, span } = this.finishGroup(this.end).opener;
    this.excess[text]--;
    this.result.unclosed.push({ bracket: text, openedAt: span, endsAt: this.end });
  }

  private finishGroup(to: number): OpenGroup {
    const group = this.open.pop() as OpenGroup;
    this.trees.push(makeGroup(group.opener.text, group.trees, { from: group.opener.span.from, to }));
    return group;
  }
}
