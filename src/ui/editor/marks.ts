/** What the checker and the machine draw on the code. */
import { StateEffect, StateField, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";
import type { Label } from "../../explain/diagnostic";
import { withoutBackticks } from "../common/words";
import type { Span } from "../state/store";

export interface Marks {
  /** The code that the next rule will rewrite. */
  next?: Span;
  /** The code on which the run went wrong. */
  halted?: Span;
  pointed?: Span;
  labels: Label[];
}

export const setMarks = StateEffect.define<Marks>();

export function clamp({ from, to }: Span, doc: Text): Span {
  const start = Math.min(from, doc.length);
  return { from: start, to: Math.max(start, Math.min(to, doc.length)) };
}

/** A whole block is marked by its first line alone, which is calmer than a wall of colour. */
function mark(span: Span | undefined, className: string, doc: Text): Range<Decoration>[] {
  if (!span) return [];
  const { from, to } = clamp(span, doc);
  const line = doc.lineAt(from);
  const ranges = [Decoration.line({ class: `${className}-line` }).range(line.from)];
  const end = Math.min(to, line.to);
  if (from < end) ranges.push(Decoration.mark({ class: className }).range(from, end));
  return ranges;
}

/** Labels are drawn by the style sheet from an attribute, so they are never selected or copied with the code. */
function captions(labels: Label[], doc: Text): Range<Decoration>[] {
  const byLine = new Map<number, string[]>();
  labels.forEach((label, index) => {
    const start = doc.lineAt(clamp(label, doc).from).from;
    byLine.set(start, [...(byLine.get(start) ?? []), `${index + 1} · ${withoutBackticks(label.message)}`]);
  });
  return [...byLine].map(([start, texts]) =>
    Decoration.line({ attributes: { "data-caption": texts.join(";  ") } }).range(start),
  );
}

function decorate({ next, halted, pointed, labels }: Marks, doc: Text): DecorationSet {
  const ranges = [
    ...mark(next, "mark-next", doc),
    ...mark(halted, "mark-halted", doc),
    ...mark(pointed, "mark-pointed", doc),
    ...labels.flatMap((label) => mark(label, "mark-label", doc)),
    ...captions(labels, doc),
  ];
  return Decoration.set(ranges, true);
}

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const effect = transaction.effects.findLast((each) => each.is(setMarks));
    return effect ? decorate(effect.value, transaction.newDoc) : decorations.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
