/** Changes to source text. All the edits of one list speak of offsets in the same, unchanged text. */
import { type Span, spanContains } from "../../syntax/span";

export interface Edit {
  from: number;
  to: number;
  text: string;
}

export function insert(at: number, text: string): Edit {
  return { from: at, to: at, text };
}

export function replace({ from, to }: Span, text: string): Edit {
  return { from, to, text };
}

export function remove(from: number, to: number): Edit {
  return { from, to, text: "" };
}

/** One edit for each match of a global pattern within a span. */
export function replaceMatches(source: string, span: Span, pattern: RegExp, text: string): Edit[] {
  return [...source.slice(span.from, span.to).matchAll(pattern)].map((match) => {
    const from = span.from + match.index;
    return { from, to: from + match[0].length, text };
  });
}

/** All the lists as one, or nothing if one of them is missing. */
export function together(...lists: (Edit[] | undefined)[]): Edit[] | undefined {
  return lists.every((list) => list !== undefined) ? lists.flat() : undefined;
}

/** The text of a span with those of the edits made that lie in it, for code that is moved as well as changed. */
export function editedText(source: string, span: Span, edits: Edit[]): string {
  const inside = edits.filter((edit) => spanContains(span, edit));
  const shifted = inside.map(({ from, to, text }) => ({ from: from - span.from, to: to - span.from, text }));
  const text = source.slice(span.from, span.to);
  return applyEdits(text, shifted)?.source ?? text;
}

export interface Rewritten {
  source: string;
  /** Where the last edit ends, in the new text. */
  end: number;
  /** Where an offset of the old text has gone, unless its character was replaced. */
  follow(offset: number): number | undefined;
}

/** Nothing if two edits overlap. An edit that is listed twice is made once. */
export function applyEdits(source: string, edits: Edit[]): Rewritten | undefined {
  const newline = source.includes("\r\n") ? "\r\n" : "\n";
  const distinct = new Map(edits.map((edit) => [`${edit.from} ${edit.to} ${edit.text}`, edit]));
  const sorted = [...distinct.values()]
    .map((edit) => ({ ...edit, text: edit.text.replace(/\r?\n/g, newline) }))
    .sort((a, b) => a.from - b.from || a.to - b.to);
  let result = "";
  let copied = 0;
  for (const { from, to, text } of sorted) {
    if (from < copied) return undefined;
    result += source.slice(copied, from) + text;
    copied = to;
  }
  const follow = (offset: number) => {
    if (sorted.some(({ from, to }) => from <= offset && offset < to)) return undefined;
    const earlier = sorted.filter(({ to }) => to <= offset);
    return earlier.reduce((moved, { from, to, text }) => moved + text.length - (to - from), offset);
  };
  return { source: result + source.slice(copied), end: result.length, follow };
}
