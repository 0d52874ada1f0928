/** Parses tokens, and works out what to say when they do not parse. */
import { fail } from "./errors";
import { MAX_TREE_DEPTH } from "./limits";
import { Outline } from "./outline";
import { pastLimit } from "./problem";
import { endOf, type Span } from "./span";
import { isName, KEYWORDS, type TokenTree } from "./tokens";
import { nodesOf, tryParse, type Goal, type Node } from "./tree";

/** How much outline after a repair must parse for the repair to count as the best one. */
const LOOKAHEAD = 200;
/** Lezer gives up on a stack that is thousands of states deep, which takes a run of at least this many tokens. */
const TOO_LONG_A_RUN = 1400;

const PUNCTUATION_REPAIRS = [";", ",", "=>", ":", "=", "in", ">", "->"];
/** A sample of each construct that no later construct in the list starts with. */
const CONSTRUCTS = [
  ["an expression", "loop"],
  ["a type", "dyn"],
  ["a pattern", "ref"],
  ["an item, such as `fn` or `struct`", "struct"],
  ["a name", "x"],
];
const BRACKET_REPAIRS = ["{", "("];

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

/** `whole` is blamed when there are no tokens at all. */
export function parse(source: string, trees: TokenTree[], goal: Goal, whole: Span): Node[] {
  const outline = new Outline(trees);
  const result = tryParse(outline.text, goal);
  return typeof result === "number" ? explainFailure(source, outline, goal, result, whole) : nodesOf(result, outline);
}

function explainFailure(source: string, outline: Outline, goal: Goal, offset: number, whole: Span): never {
  const found = outline.tokenFrom(offset);
  const at = found?.offset ?? outline.text.length;
  const before = outline.text.slice(0, at);
  const previous = outline.tokenFrom(before.trimEnd().lastIndexOf(" ") + 1);
  const span = found?.span ?? previous?.span ?? whole;
  const text = found?.text ?? "";
  if (openRunLength(before) > TOO_LONG_A_RUN) pastLimit(`code nested deeper than ${MAX_TREE_DEPTH} levels`, span);

  /** How far the parser gets past `repair`, put in before the token. Negative if the repair itself does not fit. */
  const progress = (repair: string, rest = outline.text.slice(at, at + LOOKAHEAD)): number => {
    const result = tryParse(`${before} ${repair} ${rest}`, goal);
    return typeof result === "number" ? result - (at + repair.length + 1) : Infinity;
  };
  const fits = (repair: string) => progress(repair, "") >= 0;

  if (previous && found && previous !== found) {
    const isOnLaterLine = source.slice(previous.span.to, span.from).includes("\n");
    const follows = text === "}" || startsStatement(found.tree, text);
    if (isOnLaterLine && follows && fits(";") && !fits("let")) fail("missing-token", afterEnd(previous.span), ";");
    checkForeignSyntax(previous, found);
  }
  if (goal === "items" && fits("struct") && (text === "let" || text === "for" || text === "if")) {
    fail("statement-outside-function", span, text);
  }
  if (KEYWORDS.has(text) && text !== "_" && progress("x", outline.text.slice(at + text.length, at + LOOKAHEAD)) > 4) {
    fail("keyword-as-name", span, text);
  }
  const construct = CONSTRUCTS.find(([, sample]) => fits(sample));
  if (construct) fail("expected-construct", span, construct[0], text);

  const repairs = [...PUNCTUATION_REPAIRS, ...BRACKET_REPAIRS].map((repair) => ({ repair, reach: progress(repair) }));
  const best = repairs.reduce((leader, next) => (next.reach > leader.reach ? next : leader));
  if (best.reach < 0) fail("unexpected-token", span, text);
  if (best.repair === "," && previous && found && isBetweenFields(before, progress)) {
    fail("missing-token", afterEnd(previous.span), ",");
  }
  return fail("expected-token", span, best.repair, text);
}

/** rustc points at the gap after a struct's field, and at the next token in other lists. */
function isBetweenFields(before: string, progress: (repair: string, rest: string) => number): boolean {
  return before !== "" && progress(", pub x :", "") >= 0;
}

function afterEnd(span: Span): Span {
  return { from: endOf(span).to, to: span.to };
}

function startsStatement(tree: TokenTree, text: string): boolean {
  if (tree.kind === "word") return !["as", "else", "in", "where", "mut", "ref", "dyn"].includes(text);
  if (tree.kind === "punctuation") return ["!", "-", "*", "&", "|", "||", "&&", "..", "<", "::"].includes(text);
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
  if (pair === "===" || pair === "!==") fail("foreign-syntax", span, pair, previous.text);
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
