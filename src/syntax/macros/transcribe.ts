/** Writes out a rule's body with what its metavariables matched. */
import type { Hygiene } from "../ast";
import type { Context } from "../context";
import { fail } from "../errors";
import { makeGroup, type Token, type TokenTree } from "../tokens";
import { variablesIn, type Delimited, type Macro, type Part, type Repetition, type Variable } from "./definition";
import type { Binding, Bindings } from "./match";

export class Transcriber {
  /** This expansion's marks, by the mark that a name had in the definition. */
  private readonly marks = new Map<Hygiene | undefined, Hygiene>();

  constructor(
    private readonly context: Context,
    private readonly macro: Macro,
    private readonly bindings: Bindings,
  ) {}

  /** `rounds` holds the current round of each repetition around the parts. */
  write(parts: Part[], rounds: number[] = [], output: TokenTree[] = []): TokenTree[] {
    for (const part of parts) {
      if (part.kind === "repetition") this.writeRepetition(part, rounds, output);
      else if (part.kind === "delimited") output.push(this.writeGroup(part, rounds));
      else {
        const trees = part.kind === "token" ? [this.mark(part.token)] : this.substitute(part, rounds);
        this.context.spend(trees, trees[0].span);
        output.push(...trees);
      }
    }
    return output;
  }

  private writeGroup({ group, parts }: Delimited, rounds: number[]): TokenTree {
    const written = makeGroup(group.text, this.write(parts, rounds), group.span, group.joined);
    this.context.spend([{ ...written, size: 2 }], group.span);
    return written;
  }

  private mark(tree: TokenTree): TokenTree {
    // A string is marked too, for the names that a format string captures.
    if (tree.kind !== "word" && tree.kind !== "lifetime" && tree.kind !== "string") {
      return { ...tree, joined: false, site: undefined };
    }
    const isHome = tree.text === "crate" && tree.span.to - tree.span.from === "$crate".length;
    if (isHome && this.macro.home) return { ...tree, joined: false, site: undefined, home: this.macro.home };
    let hygiene = this.marks.get(tree.hygiene);
    if (!hygiene) {
      hygiene = tree.hygiene ? { macro: this.macro.id, parent: tree.hygiene } : { macro: this.macro.id };
      this.marks.set(tree.hygiene, hygiene);
    }
    return { kind: tree.kind, text: tree.text, span: tree.span, joined: false, hygiene };
  }

  private lookUp(name: string, rounds: number[]): Binding | undefined {
    let binding = this.bindings.get(name);
    for (const round of rounds) if (Array.isArray(binding)) binding = binding[round];
    return binding;
  }

  private substitute({ name, span }: Variable, rounds: number[]): TokenTree[] {
    const binding = this.lookUp(name, rounds);
    if (Array.isArray(binding)) fail("still-repeating", span, name);
    if (binding) return [{ ...binding, site: { span, earlier: binding.site } }];
    // Not this macro's variable: it may belong to a macro that this one defines.
    const dollar: Token = {
      kind: "punctuation",
      text: "$",
      span: { from: span.from, to: span.from + 1 },
      joined: true,
    };
    return [dollar, this.mark({ kind: "word", text: name, span: { from: span.from + 1, to: span.to }, joined: false })];
  }

  private writeRepetition({ parts, separator, span }: Repetition, rounds: number[], output: TokenTree[]): void {
    let driver: { name: string; count: number } | undefined;
    for (const { name } of variablesIn(parts)) {
      const binding = this.lookUp(name, rounds);
      if (!Array.isArray(binding)) continue;
      driver ??= { name, count: binding.length };
      if (driver.count !== binding.length) fail("repetition-counts-differ", span, driver.name, name);
    }
    if (!driver) fail("nothing-repeats", span);
    for (let round = 0; round < driver.count; round++) {
      if (round > 0 && separator) output.push(this.mark(separator));
      this.write(parts, [...rounds, round], output);
    }
  }
}
