/** What a program is made of, read from its tokens: so comments and layout do not count, and macros are seen into. */
import { lex } from "../../syntax/lexer";
import { filesIn } from "../../syntax/source-map";
import type { Span } from "../../syntax/span";
import { CLOSERS, KEYWORDS, type Group, type TokenTree } from "../../syntax/tokens";

/** Something that a program does, which a repair must go on doing. */
export interface Action {
  kind: "call" | "library-call" | "print" | "assertion" | "update" | "choice";
  /** The function's name, the assertion's tokens or the update's operator. A print is one for each value shown. */
  name: string;
  span: Span;
  /** It is there for its result, as a `format!`, a sum and most calls into the library are. A repair may do without. */
  isForResult?: boolean;
}

export interface Inventory {
  actions: Action[];
  /** Its numbers, characters and strings, but for format strings and the messages of `expect`. */
  literals: string[];
  /** Those of them that are a value by themselves, and not an index, a method's argument or an operand. */
  stated: string[];
  /** Its names, literals and operators, without the marks of borrowing, which any repair may add or take away. */
  words: string[];
  /** The words of its format strings. */
  printedWords: string[];
  /** Each mention of a variable or a field, and each operator that updates one. */
  mentions: string[];
  /** The variables that are given a literal and never another value. */
  constants: { name: string; value: string }[];
  /** Every token, brackets included. */
  tokens: { text: string; from: number }[];
}

const PRINTS = new Set(["print", "println", "eprint", "eprintln", "write", "writeln"]);
const FORMATS = new Set([...PRINTS, "format", "panic"]);
const ASSERTIONS = new Set(["assert", "assert_eq", "assert_ne"]);
/** They only unpack what the call before them gave. */
const UNPACKERS = new Set(["unwrap", "expect", "ok"]);
const INCIDENTAL = new Set(["&", "&&", "*", "mut", "ref", "move", "let", ";", ",", ".", "!", ":", "::", ...PRINTS]);
const CHOICES = new Set(["if", "match"]);
const ENDS_VALUE = /^([;,:]|=>|[-+*/]?=)$/;
const UPDATE = /^([-+*/%^&|]|<<|>>)=$/;
const PLACEHOLDER = /\{\{|\}\}|\{([^{}:]*)[^{}]*\}/g;

const isLiteral = ({ kind }: TokenTree): boolean => ["number", "string", "character"].includes(kind);

function tokensOf(trees: TokenTree[]): Inventory["tokens"] {
  return trees.flatMap((tree) => {
    const token = { text: tree.text, from: tree.span.from };
    if (tree.kind !== "group") return token;
    return [token, ...tokensOf(tree.trees), { text: CLOSERS[tree.text], from: tree.span.to - 1 }];
  });
}

function splitAt(separator: string, trees: TokenTree[]): TokenTree[][] {
  const parts: TokenTree[][] = [[]];
  for (const tree of trees) {
    if (tree.text === separator) parts.push([]);
    else parts[parts.length - 1].push(tree);
  }
  return parts;
}

/** The names that a format string captures, and the words that it prints as they stand. */
function readFormat(literal: string): { captured: string[]; text: string[] } {
  const captured = [...literal.matchAll(PLACEHOLDER)].map((match) => match[1]?.trim() ?? "");
  const text = literal.replace(PLACEHOLDER, " ").replace(/\\./g, " ");
  return { captured: captured.filter((name) => /^\D/.test(name)), text: text.match(/[\p{L}\p{N}_]+/gu) ?? [] };
}

/** The functions and closures that the program defines. */
function ownNames(tokens: Inventory["tokens"]): Set<string> {
  const texts = tokens.map(({ text }) => text);
  const isClosure = (at: number): boolean => texts[at + 1] === "=" && ["|", "||", "move"].includes(texts[at + 2]);
  return new Set(texts.filter((_, at) => texts[at - 1] === "fn" || isClosure(at)));
}

function constantsOf(tokens: Inventory["tokens"]): Inventory["constants"] {
  const texts = tokens.map(({ text }) => text);
  const assignments = texts.flatMap((text, at) => {
    if (text !== "=" && !UPDATE.test(text)) return [];
    const name = texts[at - (texts[at - 2] === ":" ? 3 : 1)];
    return { name, value: text === "=" && texts[at + 2] === ";" ? texts[at + 1] : "" };
  });
  const isOnly = (name: string): boolean => assignments.filter((each) => each.name === name).length === 1;
  return assignments.filter(({ name, value }) => /^[\d"']/.test(value) && isOnly(name));
}

function isMention({ kind, text }: TokenTree, next: TokenTree | undefined): boolean {
  if (kind !== "word") return UPDATE.test(text);
  return /^[a-z]/.test(text) && !KEYWORDS.has(text) && !["(", "!", "::"].includes(next?.text ?? "");
}

/** Whether the call whose arguments are at `at` is made for its effect alone, as in `list.push(1);`. */
function isStatement(trees: TokenTree[], at: number): boolean {
  let end = at + 1;
  while (trees[end]?.text === "." && UNPACKERS.has(trees[end + 1]?.text)) end += 3;
  if (trees[end]?.text === "?") end++;
  if (trees[end]?.text !== ";") return false;
  const start = trees.findLastIndex(({ text }, index) => index < at && (text === ";" || text === "{")) + 1;
  return !trees.slice(start, at).some(({ text }) => ["let", "return"].includes(text) || /^[^\w"']?=$/.test(text));
}

function statedIn(trees: TokenTree[]): string[] {
  const values: TokenTree[][] = [[]];
  for (const tree of trees) {
    if (ENDS_VALUE.test(tree.text)) values.push([]);
    else values[values.length - 1].push(tree);
  }
  return values.flatMap((value) => {
    const isWorkedOut = value.some((tree, at) => isMention(tree, value[at + 1]));
    return value.flatMap((tree, at) => {
      if (tree.kind !== "group") return isLiteral(tree) && !isWorkedOut ? tree.text : [];
      const isLookup = isWorkedOut && (tree.text === "[" || (tree.text === "(" && value[at - 2]?.text === "."));
      return isLookup ? [] : statedIn(tree.trees);
    });
  });
}

/** The update or the choice that a token makes. `x = x + 1` does the work of `x += 1`, and `?` that of a `match`. */
function logicAt(trees: TokenTree[], at: number): Action | undefined {
  const { text, span } = trees[at];
  const next = trees[at + 1];
  if (text === "?") return { kind: "choice", name: "", span, isForResult: true };
  if (!next) return undefined;
  // A step is known by where its code ends, so the span takes in the operands that follow.
  const last = trees.slice(at + 1).find((tree) => [";", ",", "{"].includes(tree.text)) ?? trees[trees.length - 1];
  const whole = { from: span.from, to: last.span.to };
  if (CHOICES.has(text)) return { kind: "choice", name: "", span: whole };
  if (UPDATE.test(text)) return { kind: "update", name: text, span: whole };
  const isOperation = UPDATE.test(`${text}=`) && at > 0 && !(isLiteral(trees[at - 1]) && isLiteral(next));
  return isOperation ? { kind: "update", name: `${text}=`, span: whole, isForResult: true } : undefined;
}

class Survey implements Inventory {
  readonly actions: Action[] = [];
  readonly literals: string[] = [];
  readonly stated: string[];
  readonly words: string[] = [];
  readonly mentions: string[] = [];
  readonly printedWords: string[] = [];
  readonly constants: Inventory["constants"];
  readonly tokens: Inventory["tokens"];
  private readonly own: Set<string>;

  constructor(trees: TokenTree[]) {
    this.tokens = tokensOf(trees);
    this.constants = constantsOf(this.tokens);
    this.stated = statedIn(trees);
    this.own = ownNames(this.tokens);
    this.visit(trees);
  }

  private visit(trees: TokenTree[], format?: TokenTree): void {
    trees.forEach((tree, at) => {
      if (tree.kind === "group") return this.visitGroup(tree, trees, at);
      if (tree === format) return this.visitFormat(tree.text);
      const logic = logicAt(trees, at);
      if (logic) this.actions.push(logic);
      if (isMention(tree, trees[at + 1])) this.mentions.push(tree.text);
      if (isLiteral(tree)) this.literals.push(tree.text);
      if (!INCIDENTAL.has(tree.text) && tree.kind !== "lifetime") this.words.push(tree.text);
    });
  }

  private visitFormat(literal: string): void {
    const { captured, text } = readFormat(literal);
    this.words.push(...captured, ...text);
    this.mentions.push(...captured);
    this.printedWords.push(...text);
  }

  private visitGroup(group: Group, trees: TokenTree[], at: number): void {
    // An attribute, which is also what a doc comment is read as.
    if (trees[at - 1]?.text === "#") return;
    const isMacro = trees[at - 1]?.text === "!";
    const callee = trees[at - (isMacro ? 2 : 1)];
    if (callee?.kind !== "word" || KEYWORDS.has(callee.text)) return this.visit(group.trees);

    const name = callee.text;
    if (name === "expect") return;
    const span = { from: callee.span.from, to: group.span.to };
    const format = isMacro && FORMATS.has(name) ? group.trees.find(({ kind }) => kind === "string") : undefined;
    if (format && name !== "panic") {
      const values = splitAt(",", group.trees.slice(group.trees.indexOf(format) + 1));
      const computed = values.filter((value) => !value.every(isLiteral));
      const shown = [...readFormat(format.text).captured, ...computed];
      const print: Action = { kind: "print", name: "", span, isForResult: !PRINTS.has(name) };
      this.actions.push(...shown.map(() => ({ ...print })));
    } else if (isMacro && ASSERTIONS.has(name)) {
      const words = tokensOf(group.trees).filter(({ text }) => !INCIDENTAL.has(text));
      this.actions.push({ kind: "assertion", name: words.map(({ text }) => text).join(" "), span });
    } else if (!isMacro && group.text === "(" && trees[at - 2]?.text !== "fn" && /^[a-z_]/.test(name)) {
      const isEffect = !UNPACKERS.has(name) && isStatement(trees, at);
      if (this.own.has(name)) this.actions.push({ kind: "call", name, span });
      else this.actions.push({ kind: "library-call", name, span, isForResult: !isEffect });
    }
    this.visit(group.trees, format);
  }
}

/** Undefined for text that cannot be split into tokens. */
export function inventoryOf(source: string): Inventory | undefined {
  const files = filesIn(source).filter(({ path = ".rs" }) => path.endsWith(".rs"));
  let trees: TokenTree[];
  try {
    trees = files.flatMap(({ from, to }) => lex(source.slice(0, to), from));
  } catch {
    return undefined;
  }
  return new Survey(trees);
}

/** The items of `wanted` that `present` lacks, each counted as often as it occurs. */
export function missingFrom<T>(present: T[], wanted: T[], nameOf: (item: T) => string = String): T[] {
  const counts = new Map<string, number>();
  for (const name of present.map(nameOf)) counts.set(name, (counts.get(name) ?? 0) + 1);
  return wanted.filter((item) => {
    const left = counts.get(nameOf(item)) ?? 0;
    counts.set(nameOf(item), left - 1);
    return left <= 0;
  });
}
