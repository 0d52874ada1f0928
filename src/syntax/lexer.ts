/** Source text to token trees. Unbalanced brackets and unfinished tokens are reported here, before any parsing. */
import { fail, SyntaxFailure } from "./errors";
import { MAX_BRACKET_DEPTH } from "./limits";
import { pastLimit } from "./problem";
import { SourceMap } from "./source-map";
import type { Span } from "./span";
import { patternsByText } from "./name-patterns";
import { CLOSERS, is, isGroup, isName, makeGroup, type Token, type TokenTree } from "./tokens";

const SPACE = /[\t-\r \u0085\u200e\u200f\u2028\u2029]+/y;
const ASCII_WORD = /[a-zA-Z_]\w*(?![\w\u0080-\uffff])/y;
const PUNCTUATION = /<<=|>>=|\.\.[.=]?|::|->|=>|<-|&&|\|\||<<|>>|[-+*/%^&|=!<>]=?|[.,;:@#$?~]/y;
const RADIX_NUMBER = /0[xob]\w*/y;
const patternsFor = patternsByText((start, rest) => ({
  word: new RegExp(`[${start}][${rest}]*`, "uy"),
  decimalNumber: new RegExp(String.raw`\d[\d_]*(?:\.(?![.${start}])(?:\d[\d_]*)?)?(?:[eE][+-][\d_]*)?[${rest}]*`, "uy"),
}));
const FIELD_NUMBER = /\d\w*/y;
const CHARACTER = /'(?:[^\\]|\\u\{\w*\}|\\x\w\w|\\.)'/suy;
/** Quotes on one line around something that is not one character. */
const MALFORMED_CHARACTER = /'(?:[^'\\\n/]|\\.){0,1000}'/y;
const RAW_STRING_OPENING = /#*"/y;
const SHEBANG = /#!(?!\s*\[).*/y;
const QUOTE_OR_ESCAPE = /["\\]/g;
const CURLY_CLOSED_STRING = /"[^"\n\u201c\u201d]*[\u201c\u201d](?![^"\n]*")/y;
const COMMENT_BRACKET = /\/\*|\*\//g;
const DOC_COMMENT = /\/\/\/(?!\/)|\/\*\*(?![*/])|\/[/*]!/y;

const STRING_LEFT_OPEN = /"(?:[^"\\\n]|\\.)*$/my;
const MAX_SKIPPED_FAULTS = 50;

interface OpenGroup {
  bracket: string;
  from: number;
  trees: TokenTree[];
  /** Inside a macro's arguments or definition. */
  inMacro: boolean;
}

/** Reads from `start` to the end of the text. */
export function lex(source: string, start = 0): TokenTree[] {
  return new Lexer(source, start).readAll();
}

/**
 * All that can be read of a faulty text, with brackets as punctuation. `cutsStrings` ends each string with its line,
 * so that one missing quote does not turn the rest of the text inside out.
 */
export function lexLeniently(source: string, start: number, cutsStrings: boolean): Token[] {
  return new Lexer(source, start).readLeniently(cutsStrings);
}

/** A macro sees a doc comment as the attribute `#[doc = r"..."]`. All its tokens share the comment's span. */
function docAttribute(comment: string, span: Span): TokenTree[] {
  const token = (kind: Token["kind"], text: string): Token => ({ kind, text, span, joined: false });
  const text = comment[1] === "*" ? comment.slice(3, -2) : comment.slice(3).replace(/\r$/, "");
  const longestQuote = (text.match(/"#*/g) ?? []).reduce((longest, quote) => Math.max(longest, quote.length), 0);
  const hashes = "#".repeat(longestQuote);
  const contents = [token("word", "doc"), token("punctuation", "="), token("string", `r${hashes}"${text}"${hashes}`)];
  const opening = comment[2] === "!" ? ["#", "!"] : ["#"];
  return [...opening.map((mark) => token("punctuation", mark)), makeGroup("[", contents, span)];
}

class Lexer {
  private readonly enclosing: OpenGroup[] = [];
  private current: OpenGroup = { bracket: "", from: 0, trees: [], inMacro: false };
  private readonly mismatches: [openedAt: Span, open: string, close: string, closedAt: Span][] = [];
  /** A doc comment that nothing has followed yet. */
  private docComment?: Span;
  /** After such a quote, each straight one closes a string that it was meant to open. */
  private firstCurlyClosing?: Span;

  private readonly patterns;

  constructor(
    private readonly source: string,
    private at: number,
  ) {
    this.patterns = patternsFor(source);
  }

  readAll(): TokenTree[] {
    if (this.source.startsWith("\uFEFF", this.at)) this.at++;
    this.take(SHEBANG);
    for (this.skipTrivia(); this.at < this.source.length; this.skipTrivia()) {
      const character = this.source[this.at];
      if (character === "(" || character === "[" || character === "{") this.open(character);
      else if (character === ")" || character === "]" || character === "}") this.close(character);
      else this.push(this.readToken(character));
    }
    if (this.mismatches.length > 0) fail("mismatched-delimiter", ...this.mismatches[0]);
    if (this.enclosing.length > 0) {
      const last = Math.max(0, this.source.replace(/\r?\n$/, "").length);
      fail("unclosed-delimiter", { from: last, to: last }, this.current.bracket, this.spanAt(this.current.from));
    }
    this.checkDocComment();
    return this.current.trees;
  }

  readLeniently(cutsStrings: boolean): Token[] {
    for (let faults = 0; this.at < this.source.length && faults < MAX_SKIPPED_FAULTS;) {
      try {
        this.skipTrivia();
        if (this.at < this.source.length) this.push(this.readLooseToken(cutsStrings));
      } catch (error) {
        if (!(error instanceof SyntaxFailure)) throw error;
        this.at = Math.max(this.at, error.problem.span.to);
        faults++;
      }
    }
    return this.current.trees as Token[];
  }

  private readLooseToken(cutsStrings: boolean): Token {
    const from = this.at;
    const first = this.source[from];
    if ("()[]{}".includes(first))
      return { kind: "punctuation", text: first, span: this.spanAt(this.at++), joined: false };
    if (!cutsStrings || !this.take(STRING_LEFT_OPEN)) return this.readToken(first);
    return { kind: "string", text: '""', span: { from, to: this.at }, joined: false };
  }

  private take(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    if (!pattern.test(this.source)) return false;
    this.at = pattern.lastIndex;
    return true;
  }

  private find(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source)?.[0];
    if (found !== undefined) this.at = pattern.lastIndex;
    return found;
  }

  private spanAt(from: number): Span {
    return { from, to: from + 1 };
  }

  private isJoined(): boolean {
    return this.source.charCodeAt(this.at) > 32;
  }

  private push(tree: TokenTree): void {
    this.current.trees.push(tree);
    this.docComment = undefined;
  }

  private open(bracket: string): void {
    const from = this.at++;
    if (this.enclosing.length >= MAX_BRACKET_DEPTH) {
      pastLimit(`nesting deeper than ${MAX_BRACKET_DEPTH} levels`, this.spanAt(from));
    }
    const { trees } = this.current;
    const followsBang = (is(trees.at(-1), "!") && isName(trees.at(-2))) || is(trees.at(-3), "macro_rules");
    this.enclosing.push(this.current);
    this.current = { bracket, from, trees: [], inMacro: this.current.inMacro || followsBang };
    this.docComment = undefined;
  }

  private close(closer: string): void {
    const { bracket, from, trees } = this.current;
    const closedAt = this.spanAt(this.at);
    const parent = this.enclosing.pop() ?? this.failAtUnopened(closer, closedAt);
    const isMatch = CLOSERS[bracket] === closer;
    if (isMatch) this.checkDocComment();
    else this.mismatches.push([this.spanAt(from), bracket, closer, closedAt]);
    // As in rustc, a wrong closer ends the group, and is read again if it fits one further out.
    if (isMatch || ![...this.enclosing, parent].some((group) => CLOSERS[group.bracket] === closer)) this.at++;
    this.current = parent;
    this.push(makeGroup(bracket, trees, { from, to: this.at }, this.isJoined()));
  }

  /** A stray `)` or `]` ends a block early, and rustc reports the `}` that is then left over. */
  private failAtUnopened(closer: string, span: Span): never {
    const wrongBrace = this.mismatches.find(([, , found]) => found === "}");
    if (wrongBrace) fail("mismatched-delimiter", ...wrongBrace);
    if (this.mismatches.length === 0) fail("unopened-delimiter", span, closer);
    const [, , stray, strayAt] = this.mismatches[0];
    return fail("stray-delimiter", span, stray, new SourceMap(this.source).lineOf(strayAt.from));
  }

  private checkDocComment(): void {
    if (this.docComment) fail("dangling-doc-comment", this.docComment);
  }

  private skipTrivia(): void {
    for (;;) {
      const code = this.source.charCodeAt(this.at);
      if (code <= 32 || code > 127) this.take(SPACE);
      if (this.source[this.at] !== "/") return;
      const next = this.source[this.at + 1];
      if (next !== "/" && next !== "*") return;
      this.skipComment();
    }
  }

  private skipComment(): void {
    const from = this.at;
    const isDoc = this.take(DOC_COMMENT);
    this.at = from + 2;
    if (this.source[from + 1] === "/") {
      const lineEnd = this.source.indexOf("\n", from);
      this.at = lineEnd < 0 ? this.source.length : lineEnd;
    } else {
      for (let depth = 1; depth > 0;) {
        const bracket = this.find(COMMENT_BRACKET) ?? fail("unterminated-comment", { from, to: from + 2 });
        depth += bracket === "/*" ? 1 : -1;
      }
    }
    if (isDoc) this.noteDocComment({ from, to: this.at });
  }

  private noteDocComment(span: Span): void {
    const { trees, inMacro } = this.current;
    const isInner = this.source[span.from + 2] === "!";
    const isAtTop = trees.length === 0 || (isGroup(trees.at(-1), "[") && is(trees.at(-2), "!"));
    if (inMacro) trees.push(...docAttribute(this.source.slice(span.from, span.to), span));
    else if (!isInner) this.docComment = span;
    else if (!isAtTop) fail("misplaced-inner-doc-comment", span);
  }

  private readToken(first: string): Token {
    const from = this.at;
    const kind = this.scan(first, from);
    let text = this.source.slice(from, this.at);
    if (kind === "word" && /\W/.test(text)) text = text.normalize("NFC");
    return { kind, text, span: { from, to: this.at }, joined: this.isJoined() };
  }

  private scan(first: string, from: number): Token["kind"] {
    if (this.take(ASCII_WORD)) return this.scanAfterWord(from);
    if (this.take(PUNCTUATION)) return "punctuation";
    if (first === '"') return this.scanString(from);
    if (first === "'") return this.scanQuote(from);
    if (first >= "0" && first <= "9") return this.scanNumber();
    if (this.take(this.patterns.word)) return this.scanAfterWord(from);
    const character = String.fromCodePoint(this.source.codePointAt(from) ?? 0);
    return fail("unknown-character", { from, to: from + character.length }, character);
  }

  private scanNumber(): "number" {
    // In `pair.0.1`, the `0.1` is two fields.
    if (is(this.current.trees.at(-1), ".")) this.take(FIELD_NUMBER);
    else if (!this.take(RADIX_NUMBER)) this.take(this.patterns.decimalNumber);
    return "number";
  }

  /** A word that touches a quote or `#` is the prefix of a literal or raw name. */
  private scanAfterWord(from: number): Token["kind"] {
    const next = this.source[this.at];
    if (next !== '"' && next !== "'" && next !== "#") return "word";
    const prefix = this.source.slice(from, this.at);
    const quoteAt = this.at;
    if (/^[bc]?r$/.test(prefix) && this.take(RAW_STRING_OPENING))
      return this.scanRawString(from, this.at - quoteAt - 1);
    if ((prefix === "b" || prefix === "c") && next === '"') return this.scanString(from);
    if (prefix === "b" && next === "'" && this.scanQuote(quoteAt) === "character") return "character";
    if (prefix === "r" && next === "#") {
      this.at++;
      if (this.take(this.patterns.word)) return "word";
    }
    return fail("unknown-prefix", { from, to: quoteAt }, prefix);
  }

  private scanString(from: number): "string" {
    this.firstCurlyClosing ??= this.curlyClosingAfter(from);
    this.at++;
    while ((this.find(QUOTE_OR_ESCAPE) ?? this.failAtEndlessString(from)) !== '"') this.at++;
    this.take(this.patterns.word);
    return "string";
  }

  private failAtEndlessString(from: number): never {
    const span = { from, to: this.source.length };
    if (this.source[from] === "b") fail("unterminated-byte-string", span);
    return fail("unterminated-string", span, this.firstCurlyClosing);
  }

  /** A curly quote that seems meant to end the string that starts here, since nothing else on the line does. */
  private curlyClosingAfter(from: number): Span | undefined {
    CURLY_CLOSED_STRING.lastIndex = from;
    return CURLY_CLOSED_STRING.test(this.source) ? this.spanAt(CURLY_CLOSED_STRING.lastIndex - 1) : undefined;
  }

  private scanRawString(from: number, hashes: number): "string" {
    const closing = this.source.indexOf('"' + "#".repeat(hashes), this.at);
    if (closing < 0) fail("unterminated-raw-string", { from, to: this.at });
    this.at = closing + hashes + 1;
    this.take(this.patterns.word);
    return "string";
  }

  private scanQuote(from: number): "character" | "lifetime" {
    if (this.take(CHARACTER)) return "character";
    this.at = from + (this.source.startsWith("r#", from + 1) ? 3 : 1);
    if (this.take(this.patterns.word) && this.source[this.at] !== "'") return "lifetime";
    this.at = from;
    return this.take(MALFORMED_CHARACTER) ? "character" : fail("unterminated-character", this.spanAt(from));
  }
}
