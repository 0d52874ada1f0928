/**
 * A program with many errors would be checked whole for each repair of each one. Setting aside the items and statements
 * that a repair cannot affect keeps the time for all fixes in step with the number of errors.
 */
import type { ItemDef } from "../../resolve/defs";
import { type Span, spanContains } from "../../syntax/span";
import { typedBodyOf } from "../../types";
import { hasBody } from "../../types/check-program";
import { implHeader } from "../../types/signatures";
import type { Variable } from "../../types/typed-tree";
import { type Checked, type Fault, followed, type Known } from "./checked";
import { applyEdits, type Edit, replace, type Rewritten } from "./edits";
import { effectsOf } from "./effects";
import { type Outline, outlineOf } from "./outline";
import { stepsOf, withAttributes } from "./steps";

/** An item, or a statement in a function's outermost block. */
interface Part {
  span: Span;
  /** The names that it mentions, apart from those in its statements. */
  words: Set<string>;
  variables: Variable[];
  item?: Part;
  statements: Part[];
  /** An impl goes by the name of its type. */
  name?: string;
}

/** With more errors than this, a repair is checked in the part of the program that it can affect. */
export const MANY_FAULTS = 8;

const MARK = /\/\*\uE000(\d+)\*\//g;

function wordsOf(text: string): Set<string> {
  return new Set(text.match(/[\p{L}_][\p{L}\d_]*/gu));
}

function touches(span: Span, other: Span): boolean {
  return span.from <= other.to && other.from <= span.to;
}

function textWithout(source: string, whole: Span, parts: Part[]): string {
  const starts = [whole.from, ...parts.map(({ span }) => span.to)];
  return starts.map((from, index) => source.slice(from, parts[index]?.span.from ?? whole.to)).join(" ");
}

function nameOf(def: ItemDef): string | undefined {
  if (def.kind === "fn") return def.owner ? undefined : def.name;
  if (def.kind === "struct" || def.kind === "enum") return def.name;
  const type = def.kind === "impl" ? implHeader(def).selfType : undefined;
  return type?.kind === "adt" && !type.def.crate.library ? type.def.name : undefined;
}

function partOf(outline: Outline, def: ItemDef, name: string): Part {
  const span = withAttributes(outline.source, def.span);
  const item: Part = { span, name, words: new Set(), variables: [], statements: [] };
  // A body with a type error stays whole, since it is not known which variables its statements use.
  const root = def.kind === "fn" && hasBody(def) && !typedBodyOf(def).hasErrors ? outline.rootOf(def) : undefined;
  item.statements = (root ? stepsOf(root) : []).map(({ span }) => {
    const { declares, mentions } = effectsOf(outline, span);
    return { span, item, words: wordsOf(outline.textOf(span)), variables: [...declares, ...mentions], statements: [] };
  });
  item.words = wordsOf(textWithout(outline.source, span, item.statements));
  return item;
}

interface Narrowed {
  /** They put a mark in the place of each stretch that is set aside. */
  edits: Edit[];
  restore(source: string): string;
}

class Focus {
  private readonly items: Part[] = [];
  private readonly byKey = new Map<string | Variable, Part[]>();
  private readonly alwaysNeeded: Set<string>;

  constructor(private readonly outline: Outline) {
    for (const def of outline.items.toSorted((a, b) => a.span.from - b.span.from)) {
      const name = nameOf(def);
      const isNested = def.span.from < (this.items.at(-1)?.span.to ?? 0);
      if (name && !isNested) this.items.push(partOf(outline, def, name));
    }
    for (const part of this.items.flatMap((item) => [item, ...item.statements])) {
      for (const key of part.name ? [part.name] : part.variables) this.byKey.set(key, [...this.partsWith(key), part]);
    }
    const { source } = outline;
    this.alwaysNeeded = wordsOf(textWithout(source, { from: 0, to: source.length }, this.items));
  }

  private partsWith(key: string | Variable): Part[] {
    return this.byKey.get(key) ?? [];
  }

  /** Sets aside all that has nothing to do with the fault or the edits. */
  narrow(fault: Fault, edits: Edit[]): Narrowed {
    const kept = this.neededFor(fault, edits);
    const { source } = this.outline;
    const stretches: Span[] = [];
    const parts = this.items.flatMap((item) => (kept.has(item) ? item.statements : [item]));
    for (const { span } of parts.filter((part) => !kept.has(part))) {
      const last = stretches.at(-1);
      if (last && source.slice(last.to, span.from).trim() === "") last.to = span.to;
      else stretches.push({ ...span });
    }
    return {
      edits: stretches.map((span, index) => replace(span, `/*\uE000${index}*/`)),
      restore: (text) =>
        text.replace(MARK, (mark, index: string) => {
          const span = stretches.at(Number(index));
          return span ? this.outline.textOf(span) : mark;
        }),
    };
  }

  private neededFor(fault: Fault, edits: Edit[]): Set<Part> {
    const places = [fault.span, ...edits];
    const written = wordsOf(edits.map(({ text }) => text).join(" "));
    const kept = new Set<Part>();
    const keep = (part: Part | undefined): void => void (part && kept.add(part));
    const keepNamed = (words: Iterable<string>) => {
      for (const word of words) this.partsWith(word).forEach(keep);
    };
    keepNamed(["main", ...this.alwaysNeeded, ...written]);
    for (const item of this.items.filter(({ span }) => places.some((place) => touches(span, place)))) {
      const inside = places.filter((place) => touches(item.span, place));
      const touched = item.statements.filter(({ span }) => inside.some((place) => touches(span, place)));
      const isInterface = inside.some((place) => !isInBody(this.outline, place));
      // In a body with a type error, it is not known which variables a statement uses.
      [item, ...(isInterface || !("body" in fault) ? item.statements : touched)].forEach(keep);
      if (isInterface) this.usersOf(item, "body" in fault ? [] : [...written]).forEach(keep);
    }
    // A set visits what is added to it meanwhile.
    for (const part of kept) {
      keep(part.item);
      keep(part.statements.at(-1));
      keepNamed(part.words);
      for (const variable of part.variables) this.partsWith(variable).forEach(keep);
    }
    return kept;
  }

  /** Whatever names the item or one of its functions, or what an edit calls it. */
  private usersOf(item: Part, newNames: string[]): Part[] {
    const inner = this.outline.items.filter(({ span }) => spanContains(item.span, span)).map(({ name }) => name);
    const names = [item.name ?? "", ...inner, ...newNames.filter((name) => !/^(mut|pub|let|fn|use)$/.test(name))];
    const all = this.items.flatMap((each) => [each, ...each.statements]);
    return all.filter(({ words }) => names.some((name) => words.has(name)));
  }
}

const focuses = new WeakMap<Outline, Focus>();

function focusOf(outline: Outline): Focus {
  const focus = focuses.get(outline) ?? new Focus(outline);
  focuses.set(outline, focus);
  return focus;
}

export function isInBody(outline: Outline, span: Span): boolean {
  return outline.around(span) !== undefined;
}

/** A repair's edits, made in the whole program or in the part that matters. */
export interface Applied {
  rewritten: Rewritten;
  /** The other faults that are in that text, and how many were set aside. */
  others: Known[];
  faultsAside: number;
  /** Puts what was set aside back into that text, or into one made from it. */
  restore?: (source: string) => string;
}

/** Nothing if the edits overlap. `others` are the faults besides the one to mend. */
export function applyInFocus(
  checked: Checked,
  fault: Fault,
  edits: Edit[],
  others: Known[],
  mayNarrow = true,
): Applied | undefined {
  const outline = mayNarrow && checked.faults.length > MANY_FAULTS ? outlineOf(checked) : undefined;
  const { edits: marks = [], restore } = outline ? focusOf(outline).narrow(fault, edits) : {};
  const rewritten = applyEdits(checked.source, [...edits, ...marks]);
  if (!rewritten) return undefined;
  const inView = others.filter(({ at = -1 }) => !marks.some(({ from, to }) => from <= at && at < to));
  const faultsAside = others.length - inView.length;
  return {
    rewritten,
    others: followed(inView, rewritten),
    faultsAside,
    restore: marks.length > 0 ? restore : undefined,
  };
}
