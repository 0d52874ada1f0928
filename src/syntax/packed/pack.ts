/** Packs the standard library. Only the build runs this. */
import { parseCrate } from "..";
import type { Hygiene, Item, Summary } from "../ast";
import { CannotJudge } from "../problem";
import { LineMap, type Span } from "../span";
import { FIRST_DIGIT, LAST_DIGITS, LEADING_DIGITS, type PackedFiles, TAG } from "./format";

/** Symbols, among which an array is a section. */
export type Symbols = (string | Symbols)[];

/** What it takes to declare an item. The rest of it is unpacked when it is first read. */
const DECLARING_KEYS = new Set(["ident", "visibility", "attributes", "span", "traitName", "memberNames"]);
const LAZY_ITEMS = new Set(["fn", "const", "static", "type", "trait", "impl"]);

function summaryOf(item: Item): Summary {
  if (item.kind === "impl" && item.trait) return { traitName: item.trait.segments.at(-1)?.ident.name };
  if (item.kind !== "impl" && item.kind !== "trait") return {};
  return { memberNames: ` ${item.items.map((member) => member.ident.name).join(" ")} ` };
}

class Flattener {
  private output: Symbols = [];
  private line = 0;
  /** Marks matter only within one function. Numbering them afresh in each makes a macro's expansions alike. */
  private marks = new Map<Hygiene, number>();
  private isInBody = false;

  constructor(private readonly lines: LineMap) {}

  section(write: () => void): Symbols {
    const { output, line } = this;
    const section = (this.output = []);
    write();
    Object.assign(this, { output, line });
    return section;
  }

  write(value: unknown): void {
    if (typeof value === "string") this.output.push(TAG.string + value);
    else if (typeof value === "bigint") this.output.push(TAG.bigint + value);
    else if (typeof value === "function") this.writeBody(value());
    else if (typeof value !== "object") this.output.push(TAG.plain + JSON.stringify(value));
    else if (Array.isArray(value)) this.writeArray(value);
    else if (value && "from" in value) this.writeSpan(value as Span);
    else if (value && "macro" in value) this.output.push(TAG.hygiene + this.spell(value as Hygiene));
    else this.writeNode(value as Record<string, unknown>);
  }

  private writeArray(elements: unknown[]): void {
    this.output.push(TAG.array + elements.length);
    for (const element of elements) this.write(element);
  }

  private writeBody(block: unknown): void {
    const { isInBody } = this;
    this.isInBody = true;
    const section = this.section(() => this.write(block));
    this.output.push(TAG.body, section);
    this.isInBody = isInBody;
  }

  private writeSpan({ from, macro }: Span): void {
    const line = this.lines.lineOf(from);
    this.output.push(`${TAG.span}${line - this.line}${macro ? ` ${macro}` : ""}`);
    this.line = line;
  }

  private spell(mark: Hygiene): string {
    if (!this.marks.has(mark)) this.marks.set(mark, this.marks.size);
    const own = `${mark.macro}:${this.marks.get(mark)}`;
    return mark.parent ? `${own} ${this.spell(mark.parent)}` : own;
  }

  private writeNode(node: Record<string, unknown>): void {
    const kind = typeof node.kind === "string" ? node.kind : "";
    const isLazyItem = "visibility" in node && LAZY_ITEMS.has(kind);
    if (isLazyItem) Object.assign(node, summaryOf(node as unknown as Item));
    if (isLazyItem && !this.isInBody) this.marks = new Map();
    const keys = Object.keys(node).filter((key) => key !== "kind" && node[key] !== undefined);
    const lazyKeys = isLazyItem ? keys.filter((key) => !DECLARING_KEYS.has(key)) : [];
    const eagerKeys = keys.filter((key) => !lazyKeys.includes(key));
    this.output.push(`${TAG.node}${kind}|${eagerKeys}|${lazyKeys}`);
    for (const key of eagerKeys) this.write(node[key]);
    if (!isLazyItem) return;
    const section = this.section(() => lazyKeys.forEach((key) => this.write(node[key])));
    this.output.push(section);
  }
}

/** The symbols of one file of the library. Throws if the file has a fault. */
export function flattenFile(name: string, source: string): Symbols {
  const lines = new LineMap(source);
  const faultAt = (span: Span, what: string) => new Error(`${name}:${lines.lineOf(span.from)}: ${what}`);
  try {
    const { crate, problems } = parseCrate(source, { edition: 2024, library: true });
    const [first] = problems;
    if (first) throw faultAt(first.span, `${first.kind} ${first.facts.join(" ")}`);
    const flattener = new Flattener(lines);
    return flattener.section(() => flattener.write(crate.items));
  } catch (error) {
    throw error instanceof CannotJudge ? faultAt(error.span, error.message) : error;
  }
}

function writeNumber(value: number): string {
  let text = String.fromCharCode(FIRST_DIGIT + (value % LAST_DIGITS));
  for (let rest = Math.floor(value / LAST_DIGITS); rest > 0; rest = Math.floor((rest - 1) / LEADING_DIGITS)) {
    text = String.fromCharCode(FIRST_DIGIT + LAST_DIGITS + ((rest - 1) % LEADING_DIGITS)) + text;
  }
  return text;
}

function countSymbols(symbols: Symbols, counts: Map<string, number>): void {
  for (const symbol of symbols) {
    if (typeof symbol === "string") counts.set(symbol, (counts.get(symbol) ?? 0) + 1);
    else countSymbols(symbol, counts);
  }
}

export function packFiles(flattened: Record<string, Symbols>): PackedFiles {
  const counts = new Map<string, number>();
  countSymbols(Object.values(flattened), counts);
  const symbols = [...counts].sort(([, a], [, b]) => b - a).map(([symbol]) => symbol);
  const codes = new Map(symbols.map((symbol, index) => [symbol, writeNumber(index)]));
  const withLength = (text: string) => writeNumber(text.length) + text;
  const encode = (section: Symbols): string =>
    section.map((part) => (typeof part === "string" ? codes.get(part) : withLength(encode(part)))).join("");
  const files = Object.entries(flattened).map(([name, section]) => [name, encode(section)]);
  return { symbols, files: Object.fromEntries(files) };
}
