/** What the checker and the machine draw on the code. */
import { StateEffect, StateField, type Line, type Range, type Text } from "@codemirror/state";
import { Decoration, EditorView, WidgetType, type DecorationSet } from "@codemirror/view";
import type { Label, Role } from "../../explain/diagnostic";
import { withoutBackticks } from "../common/words";
import type { Span } from "../state/store";

export interface Marks {
  /** The code that the next rule will rewrite. */
  next?: Span;
  /** The code on which the run went wrong. */
  halted?: Span;
  pointed?: Span;
  /** Each with its number in the story, parts of which may be in other files. */
  labels: (Label & { number: number })[];
}

export const setMarks = StateEffect.define<Marks & { columns: number }>();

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

const ROLE_WORDS: Record<Role, string> = {
  conflict: "conflict",
  origin: "starts here",
  use: "needed here",
  travel: "passed on",
  note: "",
};
const BY_WEIGHT = Object.keys(ROLE_WORDS);
/** How many characters of a caption fit in one column of the code. */
const CAPTION_DENSITY = 1.15;

/** The style sheet draws it from attributes, so it is never selected or copied with the code. */
class Caption extends WidgetType {
  constructor(
    private readonly links: { number: number; role: Role }[],
    private readonly text: string,
  ) {
    super();
  }

  override eq(other: Caption): boolean {
    return other.text === this.text && JSON.stringify(other.links) === JSON.stringify(this.links);
  }

  override toDOM(): HTMLElement {
    const caption = document.createElement("span");
    caption.className = "caption";
    caption.dataset.caption = this.text;
    for (const { number, role } of this.links) {
      const badge = caption.appendChild(document.createElement("span"));
      badge.className = "number";
      Object.assign(badge.dataset, { number, role });
    }
    return caption;
  }
}

/** Each line gets the numbers of its links in the story, and the words of the weightiest if they fit. */
function captions(labels: Marks["labels"], columns: number, doc: Text): Range<Decoration>[] {
  const lineOf = (label: Label): Line => doc.lineAt(clamp(label, doc).from);
  const numbered = labels.map((label) => ({ ...label, line: lineOf(label).number }));
  return [...new Set(numbered.map(({ line }) => line))].map((number) => {
    const line = doc.line(number);
    const here = numbered.filter((label) => label.line === number);
    const [{ message, role }] = here.toSorted((a, b) => BY_WEIGHT.indexOf(a.role) - BY_WEIGHT.indexOf(b.role));
    const room = (columns - line.length - 3 * here.length - 3) * CAPTION_DENSITY;
    const text = [withoutBackticks(message), ROLE_WORDS[role]].find((words) => words.length <= room) ?? "";
    const links = here.map((label) => ({ number: label.number, role: label.role }));
    return Decoration.widget({ widget: new Caption(links, text), side: 2 }).range(line.to);
  });
}

function decorate({ next, halted, pointed, labels }: Marks, columns: number, doc: Text): DecorationSet {
  const ranges = [
    ...mark(next, "mark-next", doc),
    ...mark(halted, "mark-halted", doc),
    ...mark(pointed, "mark-pointed", doc),
    ...labels.flatMap((label) => mark(label, "mark-label", doc)),
    ...captions(labels, columns, doc),
  ];
  return Decoration.set(ranges, true);
}

export const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(decorations, transaction) {
    const effect = transaction.effects.findLast((each) => each.is(setMarks));
    return effect
      ? decorate(effect.value, effect.value.columns, transaction.newDoc)
      : decorations.map(transaction.changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
