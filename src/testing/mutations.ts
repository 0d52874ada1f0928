/** Half-typed and mistyped programs, made from whole ones by a seeded generator. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const EXAMPLE_FOLDERS = ["public/course", "bench/programs", "tools"];
const TOKEN = /"(?:[^"\\]|\\.)*"|'\w+(?!')|\w+|::|->|=>|\S/g;
const STRAYS = `; , : . :: = => -> & * ! ? < > ( ) [ ] { } | .. ' " # $ _ 'a 'static 0 -1 1.5 256 "" () [] {} &mut
  mut ref let fn move dyn impl self Self return break continue as for in if else match loop const static
  String Vec<_> str u8 None Some drop main é “ \u00a0 \0 \ud800`.split(/[ \n]+/);

/** Our own example programs. */
export function examples(): string[] {
  return EXAMPLE_FOLDERS.flatMap((name) => {
    const folder = join(import.meta.dirname, "../..", name);
    const files = readdirSync(folder).filter((file) => file.endsWith(".rs"));
    return files.sort().map((file) => readFileSync(join(folder, file), "utf8"));
  });
}

export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  /** A whole number below `bound`, from a linear congruential generator. */
  below(bound: number): number {
    this.state = Math.imul(this.state, 1664525) + 1013904223;
    return Math.floor(((this.state >>> 0) / 2 ** 32) * bound);
  }

  pick<Element>(elements: Element[]): Element {
    return elements[this.below(elements.length)];
  }
}

export class Mutator extends Random {
  /** Most edits keep the syntax whole, so that they reach the later phases. */
  mutate(source: string, donor: string): string {
    const tokens = [...source.matchAll(TOKEN)];
    if (tokens.length === 0) return donor;
    const words = tokens.filter(([text]) => /^['\w]/.test(text));
    const [token, word] = [this.pick(tokens), this.pick(words) ?? tokens[0]];
    const replace = (old: RegExpExecArray, text: string) =>
      source.slice(0, old.index) + text + source.slice(old.index + old[0].length);
    const lines = source.split("\n");
    const line = this.below(lines.length);
    const statement = (from: string) => this.pick(from.split("\n").filter((text) => text.endsWith(";"))) ?? "";

    return this.pick([
      () => source.slice(0, this.below(source.length)),
      () => replace(token, ""),
      () => replace(token, `${this.pick(STRAYS)} ${token[0]}`),
      () => replace(word, this.pick(STRAYS)),
      () => replace(word, (this.pick(words) ?? token)[0]),
      () => replace(word, (this.pick(words) ?? token)[0]),
      () => replace(word, this.pick(["&", "&mut ", "*", "mut ", "ref "]) + word[0]),
      () => replace(word, word[0] + this.pick(["()", ".0", "[0]", "?", ".clone()", "<_>", " as u8"])),
      () => source.replace(statement(source), ""),
      () => lines.toSpliced(line, 0, statement(source)).join("\n"),
      () => lines.toSpliced(line, 0, statement(donor)).join("\n"),
    ])();
  }
}
