/** A table of a manifest, whose values are checked as they are read. */
import { parse, TomlError } from "smol-toml";
import type { SourceFile, SourceMap } from "../syntax/source-map";
import { LineMap, type Span } from "../syntax/span";
import { refuse } from "./problems";

type Values = Record<string, unknown>;

function isTable(value: unknown): value is Values {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export class Table {
  constructor(
    private readonly values: Values,
    /** The manifest's text, and its offset in the package's. */
    private readonly text = "",
    private readonly start = 0,
    private readonly keysAbove: string[] = [],
  ) {}

  static read({ source }: SourceMap, { from, to }: SourceFile): Table {
    const text = source.slice(from, to).replace(/^\uFEFF/, " ");
    try {
      return new Table(parse(text), text, from);
    } catch (error) {
      if (!(error instanceof TomlError)) throw error;
      const at = Math.min(to, from + new LineMap(text).startOf(error.line) + error.column - 1);
      const reason = error.message.split("\n")[0].replace(/^Invalid TOML document: /, "");
      return refuse("not-toml", { from: at, to: Math.min(to, at + 1) }, reason);
    }
  }

  get keys(): string[] {
    return Object.keys(this.values);
  }

  has(key: string): boolean {
    return Object.hasOwn(this.values, key);
  }

  holdsTable(key: string): boolean {
    return this.has(key) && isTable(this.values[key]);
  }

  /** The parser keeps no positions, so each key is sought after the one above it. */
  spanOf(key?: string): Span {
    let [from, to] = [0, 0];
    for (const name of key === undefined ? this.keysAbove : [...this.keysAbove, key]) {
      const pattern = new RegExp(`(?<=^|[\\s[{,."])${name.replace(/\W/g, ".")}(?="?\\s*[\\]=.])`, "g");
      pattern.lastIndex = to;
      const found = pattern.exec(this.text);
      if (found) [from, to] = [found.index, found.index + name.length];
    }
    return { from: this.start + from, to: this.start + to };
  }

  wrong(key: string, expected: string): never {
    return refuse("wrong-value", this.spanOf(key), [...this.keysAbove, key].join("."), expected);
  }

  missing(key: string): never {
    return refuse("missing-key", this.spanOf(), [...this.keysAbove, key].join("."));
  }

  private checked<Value>(key: string, expected: string, fits: (value: unknown) => boolean): Value | undefined {
    if (!this.has(key)) return undefined;
    return fits(this.values[key]) ? (this.values[key] as Value) : this.wrong(key, expected);
  }

  string(key: string): string | undefined {
    return this.checked(key, "a string in quotes", (value) => typeof value === "string");
  }

  /** Whether the key has this very value. For a key that may hold values of several types. */
  is(key: string, value: unknown): boolean {
    return this.values[key] === value;
  }

  flag(key: string): boolean | undefined {
    return this.checked(key, "`true` or `false`", (value) => typeof value === "boolean");
  }

  strings(key: string): string[] {
    const fits = (value: unknown) => Array.isArray(value) && value.every((each) => typeof each === "string");
    return this.checked<string[]>(key, "a list of strings", fits) ?? [];
  }

  /** An empty one if there is none. */
  table(key: string): Table {
    return this.below(key, this.checked<Values>(key, "a table", isTable) ?? {});
  }

  tables(key: string): Table[] {
    const fits = (value: unknown) => Array.isArray(value) && value.every(isTable);
    const tables = this.checked<Values[]>(key, `a list of tables, each under \`[[${key}]]\``, fits) ?? [];
    return tables.map((values) => this.below(key, values));
  }

  private below(key: string, values: Values): Table {
    return new Table(values, this.text, this.start, [...this.keysAbove, key]);
  }
}
