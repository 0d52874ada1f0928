/** Works out what to say about a token that the parser cannot take, by trying small repairs on the outline. */
import { fail } from "./errors";
import { MAX_TREE_DEPTH } from "./limits";
import type { Outline } from "./outline";
import { pastLimit } from "./problem";
import type { Span } from "./span";
import { isName, KEYWORDS, type TokenTree } from "./tokens";
import { tryParse, type Goal } from "./tree";

/** How much outline after a repair must parse for the repair to count as the best one. */
const LOOKAHEAD = 200;
/** A repair after which less outline than this parses is not worth suggesting. */
const CONVINCING = 8;
/** Lezer gives up on a stack that is thousands of states deep, which takes a run of at least this many tokens. */
const TOO_LONG_A_RUN = 1400;

/** The likeliest first, for when several fit equally well. */
const PUNCTUATION_REPAIRS = [".", "=", ",", "=>", ":", ";", "in", ">", "->", "::"];
/** A sample of each construct that no later construct in the list starts with. */
const CONSTRUCTS = [
  ["an expression", "loop"],
  ["a type", "dyn"],
  ["a pattern", "ref"],
  ["an item such as `fn` or `struct`", "struct"],
  ["a name", "x"],
];
/** Tokens that are easily typed for one another. */
const MIX_UPS = new Map([
  [":", ["::", ";", "->", "="]],
  ["::", [":"]],
  [";", [","]],
  [",", [";"]],
  [".", [",", "::"]],
  ["=", [":", "=>"]],
  ["==", ["="]],
  ["->", ["=>"]],
  ["=>", ["->", ">="]],
]);

/** Habits from other languages, with Rust's way. */
const FOREIGN_WORDS = new Map([
  ["var", "let"],
  ["auto", "let"],
  ["def", "fn"],
  ["fun", "fn"],
  ["func", "fn"],
  ["function", "fn"],
  ["class", "struct"],
  ["public", "pub"],
  ["import", "use"],
  ["elif", "else if"],
  ["and", "&&"],
  ["or", "||"],
  ["not", "!"],
]);

/** The outline around the token at fault. */
class Gap {
  constructor(
    private readonly goal: Goal,
    private readonly before: string,
    private readonly after: string,
  ) {}

  /** Whether these tokens can come next. */
  fits(tokens: string): boolean {
    return this.reach(tokens, "") >= 0;
  }

  /** How much more of the outline parses with `repair` put in before the token. */
  afterInserting(repair: string): number {
    return this.reach(repair, this.after);
  }

  /** How much more of the outline parses with `repair` in place of the token. */
  afterReplacing(repair: string): number {
    return this.reach(repair, this.after.slice(this.after.indexOf(" ") + 1));
  }

  private reach(repair: string, rest: string): number {
    const repaired = `${this.before} ${repair} `;
    const result = tryParse(repaired + rest, this.goal);
    return typeof result === "number" ? result - repaired.trimEnd().length : Infinity;
  }
}

export function explainFailure(source: string, outline: Outline, goal: Goal, offset: number, whole: Span): never {
  const found = outline.tokenFrom(offset);
  const at = found?.offset ?? outline.text.length;
  const previous = at > 0 ? outline.tokenFrom(outline.text.slice(0, at).trimEnd().lastIndexOf(" ") + 1) : undefined;
  const before = withoutFinishedCode(outline.text.slice(0, at));
  const span = found?.span ?? previous?.span ?? whole;
  const text = found?.text ?? "";
  if (openRunLength(before) > TOO_LONG_A_RUN)
    pastLimit(`code nested or chained deeper than ${MAX_TREE_DEPTH} levels`, span);

  const gap = new Gap(goal, before, outline.text.slice(at, at + LOOKAHEAD));
  if (previous && found) {
    const isOnLaterLine = source.slice(previous.span.to, span.from).includes("\n");
    if (isOnLaterLine) checkMissingSemicolon(gap, previous, found);
    checkForeignSyntax(previous, found);
    checkForeignConstruct(source, gap, before, previous, found);
    checkMissingKeyword(gap, previous, found);
    checkParameterType(before, previous, found);
  }
  if (previous && /\. x :: <.*>$/.test(before) && gap.fits("( )") && !gap.fits(";")) {
    fail("method-not-called", previous.span);
  }
  if (["let", "for", "if", "while"].includes(text) && gap.fits("struct") && !gap.fits("let")) {
    fail("statement-outside-function", span, text);
  }
  if (text === "fn" && /\bstruct x [^{};]*\{[^{}]*$/.test(before) && gap.fits("x :")) fail("function-in-struct", span);
  if (/ as x <[^<>;{}]*$/.test(before) && gap.fits(">") && !/^[^;{}]*>/.test(outline.text.slice(at, at + LOOKAHEAD)))
    fail("comparison-after-cast", span);
  if (KEYWORDS.has(text) && text !== "_" && gap.afterReplacing("x") >= CONVINCING) fail("keyword-as-name", span, text);
  const endsLine = /^[ \t]*(?:\/\/|\r?\n|\}|$)/.test(source.slice(span.to, span.to + LOOKAHEAD));
  const mixUps = MIX_UPS.get(text)?.filter((other) =>
    other === ";" ? endsLine : other !== "::" || isName(previous?.tree),
  );
  const intended = mixUps?.find((other) => gap.afterReplacing(other) >= CONVINCING);
  if (intended) fail("wrong-token", span, text, intended);
  const construct = CONSTRUCTS.find(([, sample]) => gap.fits(sample));
  if (construct) fail("expected-construct", span, construct[0], text);

  // Nearly any two operands parse with `=` or `.` between them, which is seldom what was meant.
  const unlikely = [gap.fits("/ 0") ? "=" : "", previous?.span.to === span.from ? "" : "."];
  const repairs = PUNCTUATION_REPAIRS.filter((repair) => !unlikely.includes(repair)).map((repair) => ({
    repair,
    reach: gap.afterInserting(repair),
  }));
  const best = repairs.reduce((leader, next) => (next.reach > leader.reach ? next : leader));
  // rustc points at the gap after a field or a match arm, and at the next token in other lists.
  if (best.repair === "," && best.reach > 1 && previous && (gap.fits(", pub x :") || gap.fits(", _ =>"))) {
    fail("missing-token", afterEnd(previous.span), ",");
  }
  const needsBlock = gap.fits("{ let") && !gap.fits(";");
  if (needsBlock && best.repair !== ".") fail("expected-construct", span, "a block in `{ }`", text);
  if (best.reach >= CONVINCING) fail("expected-token", span, best.repair, text);
  return fail("unexpected-token", span, text);
}

/** rustc points at the end of the earlier line, except after the head of a struct or function. */
function checkMissingSemicolon(gap: Gap, previous: Written, found: Written): void {
  if (found.text !== "}" && !startsStatement(found.tree, found.text)) return;
  if (!gap.fits(";") || gap.fits("let")) return;
  const isStructHead = gap.fits("{ pub x : x }");
  const isFreeFunctionHead = gap.fits("{ let x ; }") && !gap.fits("{ let x ; } }");
  if (!isStructHead && !isFreeFunctionHead) fail("missing-token", afterEnd(previous.span), ";");
}

function checkMissingKeyword(gap: Gap, previous: Written, found: Written): void {
  if (!isName(previous.tree)) return;
  // Among items, a lone name can only start a macro call.
  const startsItem = gap.fits("! { } struct") && !gap.fits(".");
  if (startsItem && found.text === "(") fail("missing-keyword", found.span, "fn", previous.text);
  const isFirstInStatement = gap.fits("! x { } let");
  if (isFirstInStatement && isName(found.tree) && gap.afterReplacing("") >= CONVINCING) {
    fail("wrong-token", found.span, `${previous.text} ${found.text}`, `let ${found.text}`);
  }
}

function checkParameterType(before: string, previous: Written, found: Written): void {
  const isParameter = /\bfn x (<.*> )?\( ([^()]*, )?(mut )?x$/.test(before) && isName(previous.tree);
  if (isParameter && [",", ")"].includes(found.text))
    fail("expected-construct", found.span, `a \`:\` and the type of \`${previous.text}\``, found.text);
}

function afterEnd(span: Span): Span {
  return { from: span.to, to: span.to };
}

function startsStatement(tree: TokenTree, text: string): boolean {
  if (tree.kind === "word") return !["as", "else", "in", "where", "mut", "ref", "dyn"].includes(text);
  if (tree.kind === "punctuation") return ["!", "-", "*", "&", "|", "||", "&&", "..", "<", "::", "#"].includes(text);
  return text !== ")" && text !== "]";
}

interface Written {
  text: string;
  span: Span;
  tree: TokenTree;
}

function checkForeignSyntax(previous: Written, found: Written): void {
  for (const { text, span, tree } of [previous, found]) {
    const instead = FOREIGN_WORDS.get(text);
    if (instead !== undefined && isName(tree)) fail("foreign-syntax", span, text, instead);
  }
  if (previous.span.to !== found.span.from) return;
  const pair = previous.text + found.text;
  const span = { from: previous.span.from, to: found.span.to };
  if (pair === "++") fail("foreign-syntax", span, pair, "+= 1");
  if (pair === "<>") fail("foreign-syntax", span, pair, "!=");
  if (pair === "===" || pair === "!==") fail("foreign-syntax", span, pair, previous.text);
}

/** `before` is the outline up to the token at fault. */
function checkForeignConstruct(source: string, gap: Gap, before: string, previous: Written, found: Written): void {
  if (/\bfor \([^()]*$/.test(before) && (["let", "=", ";"].includes(found.text) || isName(found.tree))) {
    fail("foreign-construct", found.span, "`for` loop with three parts", "for i in 0..n { … }");
  }
  const isSpacedQuestion = previous.text === "?" && source[previous.span.from - 1] === " ";
  if (isSpacedQuestion) fail("foreign-construct", previous.span, "`? :` operator", "if … { … } else { … }");
  const fraction = /^\.\d+/.exec(source.slice(found.span.from, found.span.from + LOOKAHEAD))?.[0];
  if (fraction && !gap.fits("/ 0")) fail("foreign-construct", found.span, `\`${fraction}\``, `0${fraction}`);
  const { to } = previous.span;
  if (before.endsWith("- -") && source.startsWith("--", to - 2))
    fail("foreign-syntax", { from: to - 2, to }, "--", "-= 1");
}

/** How many tokens the unfinished statements and list elements hold, at all levels of brackets together. */
function openRunLength(outlineText: string): number {
  const runs = [0];
  for (const token of outlineText.split(" ")) {
    if (token === "(" || token === "[" || token === "{") runs.push(0);
    else if (token === ")" || token === "]" || token === "}") runs.pop();
    else if (token === ";" || token === "fn" || token === "impl" || token === "=>") runs[runs.length - 1] = 0;
    else if (token !== "," && token !== "0" && token !== '""') runs[runs.length - 1]++;
  }
  return runs.reduce((total, run) => total + run, 0);
}

/** Drops whole statements and the insides of closed braces, which cannot change what may come next. */
function withoutFinishedCode(outlineText: string): string {
  const kept: string[] = [];
  const openers = [-1];
  for (const token of outlineText.trimEnd().split(" ")) {
    const opener = openers[openers.length - 1];
    const endsStatement = token === ";" && (opener < 0 || kept[opener] === "{");
    if (endsStatement || token === "}") kept.length = opener + 1;
    if (token === "(" || token === "[" || token === "{") openers.push(kept.length);
    else if (token === ")" || token === "]" || token === "}") openers.pop();
    if (!endsStatement) kept.push(token);
  }
  return kept.join(" ");
}

/** Whether these tokens could stand at an offset of a file's outline. */
export function fitsAt(outline: Outline, offset: number, tokens: string): boolean {
  return new Gap("items", withoutFinishedCode(outline.text.slice(0, offset)), "").fits(tokens);
}
