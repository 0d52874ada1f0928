/** Packs the standard library. Only the build runs this. */
import { parseCrate } from "..";
import type { Hygiene, Ident, ImplItem, Item, Path, Summary } from "../ast";
import { CannotJudge } from "../problem";
import { LineMap, type Span } from "../span";
import { FIRST_DIGIT, LAST_DIGITS, LEADING_DIGITS, type PackedFiles, SECTION_ENDS, TAG } from "./format";
import { Unpacker } from "./unpack";

/** Symbols and names, among which an array is a section. */
export type Symbols = (string | Symbols)[];

/** Sets a name apart from the symbols until they are numbered. */
const NAME = ":";

/** What it takes to declare an item. The rest of it is unpacked when it is first read. */
const DECLARING_KEYS = new Set([
  "kind",
  "ident",
  "visibility",
  "attributes",
  "span",
  "traitName",
  "memberNames",
  "selfHead",
]);
/** How many symbols are ordered by their frequency. */
const MOST_RANKED = 128;
const LAZY_ITEMS = new Set(["fn", "const", "static", "type", "trait", "impl"]);

/** It goes by spelling alone. A test holds it against each impl's real type. */
function selfHeadOf({ selfType, generics }: ImplItem): string | undefined {
  if (selfType.kind !== "path") return selfType.kind === "fn" ? "fnPointer" : selfType.kind;
  const { name } = selfType.path.segments[selfType.path.segments.length - 1].ident;
  if (generics.params.some(({ ident }) => ident.name === name)) return undefined;
  if (/^[iu](\d+|size)$/.test(name)) return "int";
  return /^f\d+$/.test(name) ? "float" : name;
}

function summaryOf(item: Item): Summary {
  if (item.kind !== "impl" && item.kind !== "trait") return {};
  const selfHead = item.kind === "impl" ? selfHeadOf(item) : undefined;
  if (item.kind === "impl" && item.trait) return { selfHead, traitName: item.trait.segments.at(-1)?.ident.name };
  return { selfHead, memberNames: ` ${item.items.map((member) => member.ident.name).join(" ")} ` };
}

function isIdent(value: object): value is Ident {
  return "name" in value && Object.keys(value).every((key) => ["name", "span", "hygiene"].includes(key));
}

/** The marks that each name has, anywhere in some syntax. */
function collectMarks(value: unknown, marks = new Map<string, Set<Hygiene | undefined>>()) {
  if (typeof value === "function") collectMarks(value(), marks);
  if (typeof value !== "object" || value === null) return marks;
  if (isIdent(value)) marks.set(value.name, (marks.get(value.name) ?? new Set()).add(value.hygiene));
  else for (const part of Object.values(value)) collectMarks(part, marks);
  return marks;
}

/** The symbol of a value that is written as a part of its node's symbol, if it is one. */
function inlineSymbol(key: string, value: unknown): string | undefined {
  if (typeof value === "boolean") return TAG.plain + value;
  if (typeof value === "string") return key === "kind" || key === "visibility" ? TAG.string + value : undefined;
  if (Array.isArray(value)) return value.length === 0 ? `${TAG.array}0` : undefined;
  const isSpan = typeof value === "object" && value !== null && "from" in value;
  return isSpan ? TAG.span + ((value as Span).macro ?? "") : undefined;
}

/** Where one of these begins a field's value, it too is a part of the node's symbol. */
const OPENINGS = new Set<Symbols[number]>([TAG.name, TAG.ident, TAG.path, TAG.body, `${TAG.array}1`, `${TAG.array}2`]);

class Flattener {
  private output: Symbols = [];
  private line = 0;
  private isInBody = false;
  /** Marks matter only within one function, and only for a name that has several. */
  private marksByName = collectMarks(undefined);
  private markNumbers = new Map<Hygiene, number>();

  constructor(private readonly lines?: LineMap) {}

  section(write: () => void): Symbols {
    const { output, line } = this;
    const section = (this.output = []);
    write();
    Object.assign(this, { output, line });
    return section;
  }

  write(value: unknown): void {
    if (typeof value === "string") this.writeString(value);
    else if (typeof value === "bigint") this.output.push(TAG.bigint + value);
    else if (typeof value === "function") this.writeBody(value());
    else if (typeof value !== "object" || value === null) this.output.push(TAG.plain + JSON.stringify(value));
    else if (Array.isArray(value)) this.writeArray(value);
    else if ("macro" in value) this.output.push(TAG.hygiene + this.spell(value as Hygiene));
    else this.writeObject(value);
  }

  private writeString(text: string): void {
    const words = /^( \w+)+ $/.test(text) ? text.trim().split(" ") : undefined;
    if (words) this.output.push(TAG.words + words.length, ...words.map((word) => NAME + word));
    else if (/^['$]?\w+$/.test(text)) this.output.push(TAG.name, NAME + text);
    else this.output.push(TAG.string + text);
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

  private spell(mark: Hygiene): string {
    if (!this.markNumbers.has(mark)) this.markNumbers.set(mark, this.markNumbers.size);
    const own = `${mark.macro}:${this.markNumbers.get(mark)}`;
    return mark.parent ? `${own} ${this.spell(mark.parent)}` : own;
  }

  private markOf({ name, hygiene }: Ident): Hygiene | undefined {
    return (this.marksByName.get(name)?.size ?? 0) > 1 ? hygiene : undefined;
  }

  private isPlain(ident: Ident): boolean {
    return !ident.span.macro && !this.markOf(ident);
  }

  private isPlainPath({ segments, global, qualifier, span }: Path): boolean {
    const isOneName = segments.length === 1 && !segments[0].args && !global && !qualifier;
    return isOneName && !span.macro && this.isPlain(segments[0].ident);
  }

  private writeObject(value: object): void {
    const line = this.lines && "span" in value ? this.lines.lineOf((value.span as Span).from) : this.line;
    if (line !== this.line) this.output.push(TAG.line + (line - this.line));
    this.line = line;
    const path = "segments" in value ? (value as Path) : undefined;
    if (path && this.isPlainPath(path)) this.output.push(TAG.path, NAME + path.segments[0].ident.name);
    else if (!isIdent(value)) this.writeNode({ ...value });
    else if (this.isPlain(value)) this.output.push(TAG.ident, NAME + value.name);
    else this.writeNode({ ...value, hygiene: this.markOf(value) });
  }

  /** Writes what follows a node's symbol for one field, and gives what stands for the field within that symbol. */
  private writeField(key: string, value: unknown): string {
    const inline = inlineSymbol(key, value);
    if (inline) return `${key} ${inline}`;
    const start = this.output.length;
    this.write(value);
    return OPENINGS.has(this.output[start]) ? `${key} ${this.output.splice(start, 1)}` : key;
  }

  private writeNode(node: Record<string, unknown>): void {
    const isLazyItem = "visibility" in node && LAZY_ITEMS.has(node.kind as string);
    if (isLazyItem) Object.assign(node, summaryOf(node as unknown as Item));
    if (isLazyItem && !this.isInBody) {
      this.marksByName = collectMarks("items" in node ? undefined : node);
      this.markNumbers = new Map();
    }
    // The span comes first, before another field can move the current line.
    const keys = Object.keys({ span: undefined, ...node }).filter((key) => node[key] !== undefined);
    const lazyKeys = isLazyItem ? keys.filter((key) => !DECLARING_KEYS.has(key)) : [];
    const eagerKeys = keys.filter((key) => !lazyKeys.includes(key));
    const writeFields = (some: string[]) => some.map((key) => this.writeField(key, node[key])).join();
    const start = this.output.length;
    let symbol = `${TAG.node}${writeFields(eagerKeys)}|`;
    if (isLazyItem) {
      const section = this.section(() => (symbol += writeFields(lazyKeys)));
      this.output.push(section);
    }
    this.output.splice(start, 0, symbol);
  }
}

/**
 * The symbols of one file of the library. Throws if the file has a fault.
 * Lines serve only to report a bug in the library, and add a fifth to its size.
 */
export function flattenFile(name: string, source: string, keepsLines: boolean): Symbols {
  const lines = new LineMap(source);
  const faultAt = (span: Span, what: string) => new Error(`${name}:${lines.lineOf(span.from)}: ${what}`);
  try {
    const { crate, problems } = parseCrate(source, { edition: 2024, library: true });
    const [first] = problems;
    if (first) throw faultAt(first.span, `${first.kind} ${first.facts.join(" ")}`);
    const flattener = new Flattener(keepsLines ? lines : undefined);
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

function inTableOrder(counts: [string, number][]): string[] {
  const commonest = counts.toSorted(([, a], [, b]) => b - a).slice(0, MOST_RANKED);
  return [...new Set([...commonest, ...counts].map(([symbol]) => symbol))];
}

export function packFiles(flattened: Record<string, Symbols>): PackedFiles {
  const counts = new Map<string, number>();
  countSymbols(Object.values(flattened), counts);
  const symbols = inTableOrder([...counts].filter(([symbol]) => !symbol.startsWith(NAME)));
  const names = inTableOrder([...counts].filter(([symbol]) => symbol.startsWith(NAME)));
  const codes = new Map([symbols, names].flatMap((table) => table.map((entry, index) => [entry, writeNumber(index)])));
  const encode = (section: Symbols, depth = 0): string => {
    if (depth > SECTION_ENDS.length) throw new Error("the library's items are nested too deeply to pack");
    const encodePart = (part: Symbols[number]) =>
      typeof part === "string" ? codes.get(part) : encode(part, depth + 1) + SECTION_ENDS[depth];
    return section.map(encodePart).join("");
  };
  const files = Object.entries(flattened).map(([name, section]) => [name, encode(section)]);
  return { symbols, names: names.map((name) => name.slice(NAME.length)).join(" "), files: Object.fromEntries(files) };
}

/** The names that the items of a file bind. */
export function namesIn(packed: PackedFiles, file: string): string[] {
  return new Unpacker(packed).itemsOf(file).flatMap((item) => {
    if (item.kind === "use") return item.imports.flatMap(({ binds }) => binds?.name ?? []);
    return "ident" in item ? item.ident.name : [];
  });
}
