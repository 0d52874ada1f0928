/** Terms as an SMT-LIB script. An `Encoding` says how integers are written; the logic around them is shared. */
import { type Range, subterms, type Term } from "./term";

/** The text that stands for a term. */
export type Namer = (term: Term) => string;

export interface Encoding {
  /** Definitions that every script begins with. */
  prelude: string;
  /** The sort of an integer in this range. */
  sort(range: Range | undefined): string;
  /** The sort of a sequence's index. */
  indexSort: string;
  asIndex(term: Term, name: Namer): string;
  /** Says that a variable of `sort(range)` is in that range. */
  inRange(variable: string, range: Range): string;
  compare(operator: "=" | "<=", left: Term, right: Term, name: Namer): string;
  /** Any integer term that is not a symbol. */
  integer(term: Term, name: Namer): string;
  /** What the solver should know of a term whose meaning is only approximated. */
  hints(term: Term, name: Namer): string[];
  /** The value of a literal that the solver printed. */
  read(literal: string, range: Range | undefined): bigint;
}

export interface Script {
  text: string;
  /** The symbols that the solver can give values for, each after those in its arguments. */
  symbols: { term: Term; name: string }[];
}

class ScriptWriter {
  readonly lines: string[] = [];
  readonly symbols: Script["symbols"] = [];
  private readonly names = new Map<Term, string>();
  private readonly functions = new Map<string, string>();
  /** The quantifiers' variables that a term uses and does not bind. */
  private readonly free = new Map<Term, Term[]>();
  private readonly quantifiedFunctions = new Set<string>();

  constructor(private readonly encoding: Encoding) {}

  readonly name: Namer = (term) => this.names.get(term) as string;

  /** Each closed term is defined once, so that a shared one is not written many times. */
  add(term: Term): void {
    const free = this.freeVariables(term);
    const text = this.textOf(term, free.length > 0);
    const isShort = term.args.length === 0;
    this.names.set(term, isShort || free.length > 0 ? text : `t${term.id}`);
    if (free.length > 0) return;
    if (!isShort) this.lines.push(`(define-fun t${term.id} () ${this.sortOf(term)} ${text})`);
    if (term.operator === "symbol") {
      this.symbols.push({ term, name: this.name(term) });
      if (term.range) this.assert(this.encoding.inRange(this.name(term), term.range));
    }
    for (const hint of this.encoding.hints(term, this.name)) this.assert(hint);
  }

  assert(text: string): void {
    this.lines.push(`(assert ${text})`);
  }

  private freeVariables(term: Term): Term[] {
    const below = term.operator === "bound" ? [term] : term.args.flatMap((arg) => this.free.get(arg) ?? []);
    const free = [...new Set(below)].filter((variable) => term.operator !== "all" || variable !== term.args[0]);
    if (free.length > 0) this.free.set(term, free);
    return free;
  }

  private sortOf(term: Term): string {
    return term.isBoolean ? "Bool" : this.encoding.sort(term.range);
  }

  private textOf(term: Term, isQuantified: boolean): string {
    const { encoding, name } = this;
    const { operator, args } = term;
    switch (operator) {
      case "symbol":
        return this.symbolText(term, isQuantified);
      case "bound":
        return `i${term.id}`;
      case "not":
      case "and":
      case "or":
        return `(${operator} ${args.map(name).join(" ")})`;
      case "=":
      case "<=":
        return encoding.compare(operator, args[0], args[1], name);
      case "all": {
        const [index, start, end, body] = args;
        const isBefore = `(not ${encoding.compare("<=", start, index, name)})`;
        const isAfter = encoding.compare("<=", end, index, name);
        return `(forall ((${name(index)} ${this.sortOf(index)})) (or ${isBefore} ${isAfter} ${name(body)}))`;
      }
      default:
        return term.isBoolean ? String(term.value === 1n) : encoding.integer(term, name);
    }
  }

  private symbolText(term: Term, isQuantified: boolean): string {
    const { encoding } = this;
    const key = `${term.name} ${term.isBoolean} ${term.range?.min} ${term.range?.max}`;
    let symbol = this.functions.get(key);
    if (!symbol) {
      this.functions.set(key, (symbol = `s${term.id}`));
      this.lines.push(
        `(declare-fun ${symbol} (${term.args.map(() => encoding.indexSort).join(" ")}) ${this.sortOf(term)})`,
      );
    }
    if (isQuantified && term.range && !this.quantifiedFunctions.has(symbol)) {
      this.quantifiedFunctions.add(symbol);
      const variables = term.args.map((_, position) => `k${position}`);
      const declared = variables.map((variable) => `(${variable} ${encoding.indexSort})`).join(" ");
      this.assert(`(forall (${declared}) ${encoding.inRange(`(${symbol} ${variables.join(" ")})`, term.range)})`);
    }
    if (term.args.length === 0) return symbol;
    return `(${symbol} ${term.args.map((arg) => encoding.asIndex(arg, this.name)).join(" ")})`;
  }
}

/** A script that asserts `formula`, and also defines the terms in `observed`. */
export function writeScript(encoding: Encoding, formula: Term, observed: Term[]): Script {
  const writer = new ScriptWriter(encoding);
  for (const term of subterms([formula, ...observed])) writer.add(term);
  writer.assert(writer.name(formula));
  return { text: [encoding.prelude, ...writer.lines].join("\n"), symbols: writer.symbols };
}
