/** The library's iterators by what they have left: their items where those lie in memory, or else their source. */
import { displayName } from "../../types";
import { targetOf } from "../state/layouts";
import { isDangling, Pointer } from "../state/slots";
import { paged } from "./arrangements";
import { type At, behind } from "./at";
import { elementAt, fieldOf, fieldsOf, libraryName, numberIn } from "./holdings";
import type { Printer } from "./values";

/** Elements of one buffer, from `from` up to `to`. */
interface Slice {
  first: At;
  from: number;
  to: number;
  isFreed: boolean;
  /** Set where only this field of each element is given out. */
  field?: number;
}

/** What a pointer or a reference to a slice or text leads to. */
function sliceBehind(field: At | undefined, from: number | undefined, to: number | undefined): Slice | undefined {
  const pointer = field?.slots[field.offset];
  if (!field || !(pointer instanceof Pointer) || from === undefined || to === undefined) return undefined;
  const target = targetOf(field.layout);
  const element = target.kind === "slice" && field.layout.type.kind === "ref" ? targetOf(target) : target;
  return { first: { ...behind(pointer, element), meta: undefined }, from, to, isFreed: isDangling(pointer) };
}

/** The whole pages that lie between the two ends of a walk over a `BTreeMap`. */
function middlePages(walk: At): Slice[] {
  const [pages, count] = [fieldOf(walk, "pages") as At, numberIn(walk, "page_count") ?? 0];
  const pointer = pages.slots[pages.offset];
  if (count === 0 || !(pointer instanceof Pointer)) return [];
  const table = pointer.slots.slice(pointer.offset, pointer.offset + 2 * count);
  const length = table.reduce<number>((sum, slot, index) => sum + (index % 2 === 1 ? Number(slot) : 0), 0);
  const all = sliceBehind(fieldOf(walk, "buffer"), 0, length);
  return all ? [{ ...all, first: { ...all.first, arrangement: paged(table, count) } }] : [];
}

/** The structs that give just the items of the iterators within them, one after another. */
const PASSING_ON = new Set(
  `Iter IterMut IntoIter Keys IntoKeys Values ValuesMut IntoValues Drain PagedMut Selection Bytes Copied Cloned`.split(
    " ",
  ),
);

/** The part of a map's entry that each of these iterators gives. */
const ENTRY_PART: Record<string, number> = { Keys: 0, IntoKeys: 0, Values: 1, ValuesMut: 1, IntoValues: 1 };

/** Nothing where the items are yet to be computed. */
function itemsLeft(at: At): Slice[] | undefined {
  const name = libraryName(at.layout) ?? "";
  if (name === "PhantomData") return [];
  const own = sliceBehind(fieldOf(at, "items"), numberIn(at, "front"), numberIn(at, "back"));
  if (own) return [own];
  if (name === "Paged") {
    const [front, back] = ["front", "back"].map((end) => itemsLeft(fieldOf(at, end) as At) ?? []);
    return [...front, ...middlePages(at), ...back];
  }
  if (!PASSING_ON.has(name)) return undefined;
  const parts = fieldsOf(at).map(itemsLeft);
  if (!parts.every((part) => part !== undefined)) return undefined;
  return parts.flat().map((slice) => ({ ...slice, field: slice.field ?? ENTRY_PART[name] }));
}

function showItems(printer: Printer, slices: Slice[]): string {
  if (slices.some(({ isFreed, from, to }) => isFreed && from < to)) return "<freed>";
  const itemAt = (index: number): At => {
    let rest = index;
    for (const { first, from, to, field } of slices) {
      if (rest < to - from) {
        const element = elementAt(first, from + rest);
        return field === undefined ? element : fieldsOf(element)[field];
      }
      rest -= to - from;
    }
    throw new RangeError(`No item ${index}`);
  };
  const count = slices.reduce((sum, { from, to }) => sum + to - from, 0);
  return `[${printer.list(count, (index) => printer.show(itemAt(index)))}]`;
}

/** Of an iterator over pieces of a text or slice: the part that it has not given out yet. */
function unsplitPart(at: At): Slice | undefined {
  const [from, to] = [numberIn(at, "start"), numberIn(at, "end")];
  switch (libraryName(at.layout)) {
    case "Split":
      return sliceBehind(fieldOf(fieldOf(at, "searcher"), "text"), from, numberIn(at, "limit") === 0 ? from : to);
    case "Chunked":
      return sliceBehind(fieldOf(at, "whole"), from, to);
    case "SplitInclusive": {
      const pieces = unsplitPart(fieldsOf(at)[0]);
      return pieces && pieces.from < pieces.to ? { ...pieces, to: to ?? pieces.to } : pieces;
    }
    case "Lines":
    case "RSplit":
      return unsplitPart(fieldsOf(at)[0]);
    default:
      return undefined;
  }
}

function showUnsplit(printer: Printer, part: Slice): string {
  const { first, from, to, isFreed } = part;
  if (first.layout.kind !== "str") return showItems(printer, [part]);
  return isFreed ? "<freed>" : printer.text({ ...first, offset: first.offset + from }, to - from);
}

/** The fields that say most about what is to come. */
const TELLING_FIELDS = ["iter", "it", "a", "b", "rest", "element", "value"];

function showSources(printer: Printer, at: At, name: string): string[] {
  // These hold an `Option`, which is empty once it has nothing more to give.
  const optional = (field: At | undefined): string[] => (field ? fieldsOf(field).map((it) => printer.show(it)) : []);
  if (name === "Chain" && fieldOf(at, "a")) return ["a", "b"].flatMap((half) => optional(fieldOf(at, half)));
  const sources = TELLING_FIELDS.flatMap((field) => fieldOf(at, field) ?? []).map((field) => printer.show(field));
  const peeked = optional(fieldOf(fieldOf(at, "peeked"), "0"));
  return [...peeked.map((item) => `peeked ${item}`), ...sources];
}

/** Also shows any other struct of the library that has no way of its own. */
export function showIterator(printer: Printer, at: At, name: string): string {
  if (name === "Forward" || name === "Uncounted") return printer.show(fieldsOf(at)[0]);
  const title = displayName(at.layout.type);
  const items = itemsLeft(at);
  if (items) return `${title}(${showItems(printer, items)})`;
  const unsplit = unsplitPart(at);
  if (unsplit) return `${title}(${showUnsplit(printer, unsplit)})`;
  const sources = showSources(printer, at, name);
  return sources.length > 0 ? `${title}(${sources.join(", ")})` : `${title} { .. }`;
}
