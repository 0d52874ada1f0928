/** A picture in the making: what each tile covers in memory, and the pointers that still want a tile to point at. */
import type { Layout } from "../state/layout";
import { ownSlotOf, viewOf } from "../state/memory/positions";
import { type Allocation, isDangling, Pointer } from "../state/slots";
import type { Held, Spot } from "../view/holdings";
import { locationOf } from "../view/locations";
import { isOutside } from "../view/raw-values";
import type { ArrowKind, Block, Tile } from "./graph";

export interface Link extends Omit<Held, "kind"> {
  from: Tile;
  kind: ArrowKind;
  /** The variable that the pointer lies in, with its thread where there are several. */
  holder?: string;
}

interface Cover {
  id: number;
  offset: number;
  size: number;
  layout?: Layout;
}

/** The offsets of the first and the last element that a pointer leads to. Only a slice or an array has a last. */
function endsOf({ pointer, target }: Link): number[] {
  const offset = ownSlotOf(pointer, target);
  const length = target.length ?? pointer.meta;
  if (typeof length !== "number" || length === 0 || viewOf(pointer)) return [offset];
  if (target.kind === "str") return [offset, offset + length - 1];
  return target.element && target.kind !== "pointer" ? [offset, offset + (length - 1) * target.element.size] : [offset];
}

/** Any other arrow goes to a whole block. */
function leadsToPart({ kind, filled, pointer, target }: Link): boolean {
  if (kind === "raw") return !isOutside(pointer, target);
  return !filled && (kind === "shared" || kind === "mutable");
}

/** Whether a value of the layout `part` lies at the very start of a `whole`. */
function beginsWith(whole: Layout, part: Layout): boolean {
  const first = whole.kind === "array" ? whole.element : whole.kind === "struct" && whole.variants[0][0]?.layout;
  return first ? first === part || beginsWith(first, part) : false;
}

export class Sketch {
  readonly links: Link[] = [];
  readonly blocks = new Map<Allocation, Block>();
  /** Allocations that are the library's own business, such as the buckets of a hash table. */
  readonly internal = new Set<Allocation | undefined>();
  private readonly covers = new Map<Allocation, Cover[]>();
  /** For each allocation that was asked about: how many links had been found by the first time. */
  private readonly asked = new Map<Allocation | undefined, number>();
  private nextId = 0;

  /** `known` are the links of an earlier sketch: the elements that they point at are never left out. */
  constructor(private readonly known: Link[] = []) {}

  block(kind: Block["kind"], title: string): Block {
    return { id: this.nextId++, kind, title, rows: [] };
  }

  /** A tile for the value at a spot or, with `size`, for that many slots from there. */
  tile(text: string, spot?: Spot, size?: number): Tile {
    const tile: Tile = { id: this.nextId++, text, arrows: [] };
    if (!spot?.allocation) return tile;
    const { slots, offset, layout, allocation } = spot;
    if (allocation.kind !== "heap")
      tile.location = locationOf(new Pointer(slots, offset, undefined, allocation), layout);
    tile.address = { location: allocation.location, offset: offset - allocation.offset };
    if (size === undefined) tile.type = layout.name;
    const covers = this.covers.get(allocation) ?? [];
    covers.push({ id: tile.id, offset, size: size ?? layout.size, layout: size === undefined ? layout : undefined });
    this.covers.set(allocation, covers);
    return tile;
  }

  /** Whether some part was drawn before a link to it had been found, and might be drawn otherwise now. */
  get hasLateLinks(): boolean {
    return this.links.some(({ pointer }, index) => index >= (this.asked.get(pointer.allocation) ?? Infinity));
  }

  /** Forgets the links after the first `count`. */
  keepLinks(count: number): void {
    this.links.length = count;
    for (const [allocation, found] of this.asked) if (found > count) this.asked.set(allocation, count);
  }

  linksTo(allocation: Allocation | undefined): Link[] {
    if (!this.asked.has(allocation)) this.asked.set(allocation, this.links.length);
    return [...this.links, ...this.known].filter((link) => link.pointer.allocation === allocation);
  }

  offsetsPointedAt(allocation: Allocation | undefined): number[] {
    return this.linksTo(allocation)
      .filter((link) => !link.filled)
      .flatMap(endsOf);
  }

  /** Whether a reference leads to some part of the value, which must then have a tile of its own. */
  isPointedInto({ allocation, offset, layout }: Spot): boolean {
    return this.linksTo(allocation).some((link) => {
      if (!leadsToPart(link)) return false;
      return endsOf(link).some((end) => {
        if (end !== offset) return end > offset && end < offset + layout.size;
        return beginsWith(layout, link.target.kind === "slice" ? (link.target.element as Layout) : link.target);
      });
    });
  }

  /** Gives a link its arrow. Returns false if what it points to is not in the picture. */
  connect(link: Link): boolean {
    const { allocation } = link.pointer;
    if (!allocation) return false;
    const block = this.blocks.get(allocation);
    const isWhole = !leadsToPart(link);
    const ends = endsOf(link);
    const element = ends.length > 1 ? link.target.element : link.target;
    const [first, last] = isWhole && block ? [] : ends.map((offset) => this.tileAt(allocation, offset, element));
    // Once nothing will use a reference, its element may be taken out. The buffer is not what it referred to.
    if (first === undefined && block && !isWhole && link.from.state === "unused") return true;
    const to = first ?? block?.id;
    if (to === undefined) return false;
    const dangling = isDangling(link.pointer) && link.from.state !== "freed";
    link.from.arrows.push({ kind: link.kind, to, through: last, dangling });
    if (dangling && link.from.state !== "moved") link.from.state = "dangling";
    return true;
  }

  /** The tile of exactly that value, or else the smallest that it lies in. */
  private tileAt(allocation: Allocation, offset: number, layout: Layout | undefined): number | undefined {
    const around = (this.covers.get(allocation) ?? []).filter(
      (cover) => cover.offset <= offset && offset < cover.offset + cover.size,
    );
    const exact = around.find((cover) => cover.offset === offset && cover.layout === layout);
    return (exact ?? (layout?.kind === "dyn" ? around[0] : around.at(-1)))?.id;
  }
}
