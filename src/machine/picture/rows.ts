/** Turns a value into the rows of a block, and notes each pointer in it for an arrow. */
import type { Layout } from "../state/layout";
import { isUserStruct, targetOf } from "../state/layouts";
import { isDangling } from "../state/slots";
import { isScalar } from "../natives/values";
import type { EntryState } from "../view/cell";
import { Printer } from "../view/values";
import type { Row, Tile } from "./graph";
import {
  allocationsOf,
  describeWrapper,
  fieldsOf,
  type Held,
  libraryName,
  pointersIn,
  summarise,
  wrappedBy,
} from "./library";
import type { Ownership } from "./ownership";
import { characterTiles, elementAt, gapTile, runsOf } from "./sequences";
import type { Filled, Sketch, Spot } from "./sketch";

const LONGEST_TEXT = 30;
const DEEPEST = 3;
const MOST_FIELDS = 12;
const MOST_ACROSS = 8;
const MOST_DOWN = 4;
const MOST_SPARE = 3;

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

export class RowWriter {
  readonly rows: Row[] = [];

  /** With the checks off, what a move leaves behind can still be used, and so its pointers are drawn too. */
  constructor(
    private readonly sketch: Sketch,
    private readonly isUnchecked: boolean,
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
    if (wrapped) return this.value(wrapped, this.within(spot, heading, describeWrapper(spot, name ?? "")));
    if (name || layout.kind === "pointer") return this.pointers(spot, heading, ownership);
    if (this.fitsOneTile(spot, heading, ownership)) return this.leaf(spot, heading, new Printer().show(spot));
    this.compound(spot, heading, ownership);
  }

  /** `first` is element 0, and `capacity` counts the elements that there is room for. */
  sequence(first: Spot, filled: Filled, heading: Heading, ownership?: Ownership, capacity = filled.to): void {
    const { sketch } = this;
    const { from, to } = filled;
    if (filled.holds === "text") return this.add(heading, characterTiles(sketch, first, to));
    if (!isScalar(first.layout)) return this.elementsDown(first, filled, heading, ownership);
    const runs = runsOf(sketch, first, from, to, MOST_ACROSS);
    const isCut = runs.length < to - from;
    const tiles = runs.map((run): Tile => {
      if (run.count > 1) return gapTile(sketch, first, run, "…");
      const element = elementAt(first, run.index);
      return {
        ...sketch.tile(shorten(new Printer().show(element), 12), element),
        index: isCut ? run.index - from : undefined,
      };
    });
    for (let spare = 0; spare < Math.min(capacity - to, MOST_SPARE); spare++) {
      const isLast = spare === MOST_SPARE - 1 && capacity - to > MOST_SPARE;
      tiles.push({ ...sketch.tile(isLast ? "…" : ""), look: "spare" });
    }
    this.add(heading, tiles);
  }

  private elementsDown(first: Spot, { from, to, holds }: Filled, heading: Heading, ownership?: Ownership): void {
    const hasHeading = heading.label !== "" || heading.around !== undefined;
    if (hasHeading)
      this.add(heading, [{ ...this.sketch.tile("array", first, to * first.layout.size), look: "heading" }]);
    const depth = heading.depth + Number(hasHeading);
    for (const run of runsOf(this.sketch, first, from, to, MOST_DOWN)) {
      const label = `[${run.index - from}]`;
      const element = elementAt(first, run.index);
      if (run.count > 1) this.add({ label: "", depth }, [gapTile(this.sketch, first, run, `… ${run.count} more`)]);
      else if (holds === "entries") this.entry(element, depth);
      else this.value(element, { label, depth }, ownership?.part(label));
    }
  }

  private entry(pair: Spot, depth: number): void {
    const [key, value] = fieldsOf(pair);
    this.value(key, { label: "key", depth });
    this.value(value, { label: "value", depth: depth + 1 });
  }

  private fitsOneTile(spot: Spot, { depth }: Heading, ownership?: Ownership): boolean {
    if (fieldsOf(spot).length === 0 || depth >= DEEPEST) return true;
    if (ownership?.isDivided || pointersIn(spot).some(isWorthAnArrow)) return false;
    const isPointedInto = this.sketch
      .offsetsPointedAt(spot.allocation)
      .some((offset) => offset > spot.offset && offset < spot.offset + spot.layout.size);
    if (isPointedInto || (isUserStruct(spot.layout) && depth === 0 && spot.allocation?.count === 1)) return false;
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
    fields
      .slice(0, MOST_FIELDS)
      .forEach((field, index) => this.value(field, { label: field.name, depth }, partOf(index)));
    if (fields.length <= MOST_FIELDS) return;
    this.add({ label: "", depth }, [{ ...this.sketch.tile(`… ${fields.length - MOST_FIELDS} more`), look: "gap" }]);
  }

  /** A reference, or a value of the library, whose own fields would mean nothing to the user. */
  private pointers(spot: Spot, heading: Heading, ownership?: Ownership): void {
    const held = pointersIn(spot).filter(isWorthAnArrow);
    for (const allocation of allocationsOf(spot)) this.sketch.internal.add(allocation);
    if (held.length === 0) return this.leaf(spot, heading, new Printer().show(spot).replace(" { .. }", ""));
    const name = libraryName(spot.layout);
    const tile = this.sketch.tile(name ? summarise(spot, name, held) : describeReference(spot.layout, held[0]), spot);
    if (spot.layout.kind === "pointer" && ownership?.isSpent) tile.state = "unused";
    this.add(heading, [tile]);
    if (name === "Box" && ownership?.part("*").state === "moved") {
      tile.state = "moved";
      return this.link(tile, held, "stale");
    }
    // A reference that nothing will use again may dangle, and no harm is done.
    const isHarmless = tile.state === "unused" && !this.isUnchecked && isDangling(held[0].pointer);
    if (!isHarmless) this.link(tile, held);
  }

  /** A place that has no value yet, or has none any more. */
  private vacated(spot: Spot, heading: Heading, state: EntryState): void {
    const held = state === "uninitialised" ? [] : pointersIn(spot).filter(isWorthAnArrow);
    const text = held.length > 0 ? (libraryName(spot.layout) ?? spot.layout.name) : new Printer().show(spot);
    const tile = { ...this.sketch.tile(state === "uninitialised" ? "" : shorten(text), spot), state };
    this.add(heading, [tile]);
    const isOwned = ({ kind, pointer }: Held): boolean => kind === "owning" && !pointer.allocation?.alive;
    if (state === "freed") this.link(tile, held.filter(isOwned), "stale");
    else if (this.isUnchecked) this.link(tile, held, "stale");
  }

  private link(from: Tile, held: Held[], kind?: Held["kind"]): void {
    for (const each of held) this.sketch.links.push({ ...each, kind: kind ?? each.kind, from });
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
    this.rows.push({ label: shorten(label, 16), depth, tiles: around ? [around, ...tiles] : tiles });
  }
}

function describeReference(layout: Layout, { kind, pointer }: Held): string {
  const sign = kind === "mutable" ? "&mut" : "&";
  const isSlice = typeof pointer.meta === "number";
  return isSlice ? `${layout.name.length <= 12 ? layout.name : sign} len ${pointer.meta}` : sign;
}
