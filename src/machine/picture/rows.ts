/** Turns a value into the rows of a block, and notes each pointer in it for an arrow. */
import { displayName } from "../../types";
import { isScalar } from "../natives/values";
import type { Layout } from "../state/layout";
import { isUserStruct, targetOf } from "../state/layouts";
import { isDangling } from "../state/slots";
import type { EntryState } from "../view/cell";
import {
  allocationsOf,
  elementAt,
  fieldsOf,
  type Filled,
  type Held,
  heldBy,
  joinableIn,
  libraryName,
  type Spot,
  wrappedBy,
} from "../view/holdings";
import { isOutside } from "../view/raw-values";
import { Printer } from "../view/values";
import type { Row, Tile } from "./graph";
import { describeWrapper, summarise } from "./library";
import type { Ownership } from "./ownership";
import { characterTiles, gapTile, runsOf } from "./sequences";
import type { Link, Sketch } from "./sketch";

const LONGEST_TEXT = 30;
const LONGEST_LABEL = 16;
const DEEPEST = 3;
const MOST_FIELDS = 12;
const MOST_ACROSS = 8;
const MOST_DOWN = 4;
const MOST_SPARE = 3;
const MOST_ARROWS = 4;

/** Where a value goes in its block. */
export interface Heading {
  label: string;
  depth: number;
  /** The wrappers and variants around it that share its row, such as `Some`. */
  around?: Tile;
}

export function shorten(text: string, longest = LONGEST_TEXT): string {
  const characters = [...text];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : text;
}

function nameOf({ layout: { type, kind }, slots, offset }: Spot): string {
  if (type.kind !== "adt") return type.kind === "closure" ? "closure" : "tuple";
  return type.def.variants[kind === "enum" ? (slots[offset] as number) : 0].name;
}

/** A literal or a constant is shown in place: an arrow to it would only be noise. */
function isWorthAnArrow({ pointer: { allocation } }: Held): boolean {
  return allocation !== undefined && (allocation.kind !== "static" || allocation.name !== undefined);
}

function arrowsOf(spot: Spot): Held[] {
  return heldBy(spot, MOST_ARROWS).filter(isWorthAnArrow);
}

export class RowWriter {
  readonly rows: Row[] = [];
  /** The variable whose rows are being written. */
  holder: string | undefined;

  /** With the checks off, what a move leaves behind can still be used, and so its pointers are drawn too. */
  constructor(
    private readonly sketch: Sketch,
    private readonly isUnchecked: boolean,
    /** The checker has shown that no reference is used once it dangles, not even one inside a collection. */
    private readonly isSafe: boolean,
  ) {}

  value(spot: Spot, heading: Heading, ownership?: Ownership): void {
    const { layout, meta } = spot;
    const state = ownership?.isDivided ? undefined : ownership?.state;
    const name = libraryName(layout);
    const wrapped = wrappedBy(spot);
    if (state) return this.vacated(spot, heading, state);
    if (layout.kind === "dyn" && typeof meta === "object") return this.value({ ...spot, layout: meta }, heading);
    // A struct is filled in field by field.
    const isUnwritten =
      spot.slots[spot.offset] === undefined && meta === undefined && (heading.depth > 0 || !isUserStruct(layout));
    if (isUnwritten && layout.length !== 0) return this.vacated(spot, heading, "uninitialised");
    if (layout.kind === "array" && layout.length) {
      return this.sequence({ ...spot, layout: targetOf(layout) }, { from: 0, to: layout.length }, heading, ownership);
    }
    if (typeof meta === "number" && (layout.kind === "str" || layout.kind === "slice")) {
      const first = { ...spot, layout: layout.element ?? spot.allocation?.layout ?? layout, meta: undefined };
      return this.sequence(first, { from: 0, to: meta, holds: layout.kind === "str" ? "text" : undefined }, heading);
    }
    if (wrapped) return this.value(wrapped, this.within(spot, heading, describeWrapper(this.sketch, spot)));
    if (joinableIn(spot)) return this.handle(spot, heading);
    if (name || layout.kind === "pointer") return this.pointers(spot, heading, ownership);
    if (this.fitsOneTile(spot, heading, ownership)) return this.leaf(spot, heading, new Printer().show(spot));
    this.compound(spot, heading, ownership);
  }

  /** `start` is where the buffer begins. */
  sequence(start: Spot, filled: Filled, heading: Heading, ownership?: Ownership): void {
    const first = filled.arrangement ? { ...start, arrangement: filled.arrangement } : start;
    const { sketch } = this;
    const { from, to } = filled;
    const room = (filled.capacity ?? 0) - (to - from);
    if (filled.holds === "text") return this.add(heading, characterTiles(sketch, first, to));
    if (!isScalar(first.layout) && !isSetOfScalars(first, filled))
      return this.elementsDown(first, filled, heading, ownership);
    const runs = runsOf(sketch, first, from, to, MOST_ACROSS);
    const isCut = runs.length < to - from;
    const tiles = runs.map((run): Tile => {
      if (run.count > 1) return gapTile(sketch, first, run, "…");
      const entry = elementAt(first, run.index);
      const element = filled.holds === "keys" ? fieldsOf(entry)[0] : entry;
      const isUnwritten = element.slots[element.offset] === undefined;
      const tile = sketch.tile(shorten(new Printer().show(element), 12), element);
      if (isUnwritten) tile.look = "spare";
      if (isCut) tile.index = run.index - from;
      return tile;
    });
    for (let spare = 0; spare < Math.min(room, MOST_SPARE); spare++) {
      const isLast = spare === MOST_SPARE - 1 && room > MOST_SPARE;
      // Only a raw pointer can lead to spare capacity, or put a value there.
      const spot = !isLast && first.allocation?.shadow?.hasRawPointer ? elementAt(first, to + spare) : undefined;
      const text = spot && spot.slots[spot.offset] !== undefined ? shorten(new Printer().show(spot), 12) : "";
      tiles.push({ ...sketch.tile(isLast ? "…" : text, spot), look: "spare" });
    }
    this.add(heading, tiles);
  }

  private elementsDown(
    first: Spot,
    { from, to, holds, capacity = 0 }: Filled,
    heading: Heading,
    ownership?: Ownership,
  ): void {
    const hasHeading = heading.label !== "" || heading.around !== undefined;
    if (hasHeading)
      this.add(heading, [{ ...this.sketch.tile("array", first, to * first.layout.size), look: "heading" }]);
    const depth = heading.depth + Number(hasHeading);
    for (const run of runsOf(this.sketch, first, from, to, MOST_DOWN)) {
      const label = `[${run.index - from}]`;
      const element = elementAt(first, run.index);
      if (run.count > 1) this.add({ label: "", depth }, [gapTile(this.sketch, first, run, `… ${run.count} more`)]);
      else if (holds === "entries") this.entry(element, depth);
      else if (holds === "keys") this.value(fieldsOf(element)[0], { label: "", depth });
      else this.value(element, { label, depth }, ownership?.part(label));
    }
    const room = capacity - (to - from);
    if (room > 0 && first.allocation?.shadow?.hasRawPointer) {
      this.add({ label: "", depth }, [{ ...this.sketch.tile(`room for ${room} more`), look: "spare" }]);
    }
  }

  private entry(pair: Spot, depth: number): void {
    const [key, value] = fieldsOf(pair);
    const isPointedAt = this.sketch
      .offsetsPointedAt(key.allocation)
      .some((at) => at >= key.offset && at < value.offset);
    const label = new Printer().show(key);
    if (!isPointedAt && arrowsOf(key).length === 0 && label.length <= LONGEST_LABEL)
      return this.value(value, { label, depth });
    this.value(key, { label: "key", depth });
    this.value(value, { label: "value", depth: depth + 1 });
  }

  private fitsOneTile(spot: Spot, { depth }: Heading, ownership?: Ownership): boolean {
    if (fieldsOf(spot).length === 0) return true;
    if (ownership?.isDivided || this.sketch.isPointedInto(spot) || arrowsOf(spot).length > 0) return false;
    if (depth >= DEEPEST) return true;
    if (isUserStruct(spot.layout) && depth === 0 && spot.allocation?.count === 1) return false;
    return new Printer().show(spot).length <= LONGEST_TEXT;
  }

  private compound(spot: Spot, heading: Heading, ownership?: Ownership): void {
    const fields = fieldsOf(spot);
    const variant = spot.layout.kind === "enum" ? (spot.slots[spot.offset] as number) : 0;
    const partOf = (index: number) => ownership?.part(`${variant}.${index}`);
    if (fields.length === 1 && fields[0].name === "0" && spot.layout.type.kind === "adt") {
      return this.value(fields[0], this.within(spot, heading, nameOf(spot)), partOf(0));
    }
    this.add(heading, [{ ...this.sketch.tile(nameOf(spot), spot), look: "heading" }]);
    const depth = heading.depth + Number(heading.label !== "");
    let leftOut = 0;
    fields.forEach((field, index) => {
      const isPointedAt = this.sketch.offsetsPointedAt(spot.allocation).includes(field.offset);
      if (index >= MOST_FIELDS && !isPointedAt && !this.sketch.isPointedInto(field)) leftOut++;
      else this.value(field, { label: field.name, depth }, partOf(index));
    });
    if (leftOut > 0) this.add({ label: "", depth }, [{ ...this.sketch.tile(`… ${leftOut} more`), look: "gap" }]);
  }

  /** A reference, or a value of the library, whose own fields would mean nothing to the user. */
  private pointers(spot: Spot, heading: Heading, ownership?: Ownership): void {
    const held = arrowsOf(spot);
    for (const allocation of allocationsOf(spot)) {
      if (!held.some(({ pointer }) => pointer.allocation === allocation)) this.sketch.internal.add(allocation);
    }
    if (held.length === 0) return this.leaf(spot, heading, new Printer().show(spot).replace(" { .. }", ""));
    const name = libraryName(spot.layout) && displayName(spot.layout.type);
    const tile = this.sketch.tile(name ? summarise(name, held) : describeReference(spot.layout, held[0]), spot);
    if (spot.layout.type.kind === "ref" && ownership?.isSpent) tile.state = "unused";
    this.add(heading, [tile]);
    if (name === "Box" && ownership?.part("*").state === "moved") {
      tile.state = "moved";
      return this.link(tile, held, "stale");
    }
    if (this.isSafe && spot.layout.kind === "pointer" && isDangling(held[0].pointer)) tile.state = "unused";
    // A reference that nothing will use again may dangle, and no harm is done.
    const isHarmless = tile.state === "unused" && !this.isUnchecked && isDangling(held[0].pointer);
    if (!isHarmless) this.link(tile, held);
  }

  private handle(spot: Spot, heading: Heading): void {
    const { thread, result } = joinableIn(spot) ?? {};
    const inner = this.within(spot, heading, `JoinHandle of thread ${thread}`);
    if (result && nameOf(result) === "Ok") this.value(fieldsOf(result)[0], inner);
    else this.add(inner, [this.sketch.tile(result ? "panicked" : "not finished")]);
  }

  /** A place that has no value yet, or has none any more. */
  private vacated(spot: Spot, heading: Heading, state: EntryState): void {
    const held = state === "uninitialised" ? [] : arrowsOf(spot);
    const text =
      held.length > 0 || (state !== "uninitialised" && joinableIn(spot))
        ? libraryName(spot.layout)
          ? displayName(spot.layout.type)
          : spot.layout.name
        : new Printer().show(spot);
    const tile = this.sketch.tile(state === "uninitialised" ? "" : shorten(text), spot);
    tile.state = state;
    this.add(heading, [tile]);
    const isOwned = ({ kind, pointer }: Held): boolean => kind === "owning" && !pointer.allocation?.alive;
    if (state === "freed") this.link(tile, held.filter(isOwned), "stale");
    else if (this.isUnchecked) this.link(tile, held, "stale");
  }

  private link(from: Tile, held: Held[], kind?: Link["kind"]): void {
    for (const { kind: own, pointer, target, filled, locks } of held)
      this.sketch.links.push({ kind: kind ?? own, pointer, target, filled, locks, from, holder: this.holder });
  }

  private within(spot: Spot, heading: Heading, name: string): Heading {
    const around = heading.around ?? { ...this.sketch.tile("", spot), look: "heading" };
    around.text = `${around.text} ${name}`.trim();
    return { ...heading, around };
  }

  private leaf(spot: Spot, heading: Heading, text: string): void {
    this.add(heading, [this.sketch.tile(shorten(text), spot)]);
  }

  private add({ label, depth, around }: Heading, tiles: Tile[]): void {
    this.rows.push({ label: shorten(label, LONGEST_LABEL), depth, tiles: around ? [around, ...tiles] : tiles });
  }
}

function describeReference(layout: Layout, { kind, pointer, target }: Held): string {
  if (kind === "raw") return layout.name.replace(/ .*/, isOutside(pointer, target) ? ", out of bounds" : "");
  const sign = kind === "mutable" ? "&mut" : "&";
  const isSlice = typeof pointer.meta === "number" && (target.kind === "slice" || target.kind === "str");
  return isSlice ? `${layout.name.length <= 12 ? layout.name : sign} len ${pointer.meta}` : sign;
}

function isSetOfScalars({ layout }: Spot, { holds }: Filled): boolean {
  return holds === "keys" && isScalar(layout.variants[0][0].layout);
}
