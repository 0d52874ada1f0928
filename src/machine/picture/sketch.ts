/** A picture in the making: what each tile covers in memory, and the pointers that still want a tile to point at. */
import type { Layout } from "../layout";
import { targetOf } from "../layouts";
import { isDangling, Pointer, type Storage } from "../memory";
import { locationOf } from "../view/locations";
import type { At } from "../view/values";
import type { ArrowKind, Block, Tile } from "./graph";

/** A value, and the variable or allocation that it lies in. */
export interface Spot extends At {
  storage: Storage | undefined;
}

/** The elements of a buffer that hold values. */
export interface Filled {
  from: number;
  to: number;
  /** Its elements are the bytes of a text, or the entries of a map. */
  holds?: "text" | "entries";
}

export interface Link {
  from: Tile;
  kind: ArrowKind;
  pointer: Pointer;
  target: Layout;
  /** Set by a `Vec` or its like, which knows what its buffer holds. */
  filled?: Filled;
}

interface Cover {
  id: number;
  offset: number;
  size: number;
  layout?: Layout;
}

/** The offsets of the first and the last element that a pointer leads to. Only a slice has a last. */
function endsOf({ pointer: { offset, meta }, target }: Link): number[] {
  if (typeof meta !== "number" || meta === 0) return [offset];
  if (target.kind === "str") return [offset, offset + meta - 1];
  return target.kind === "slice" ? [offset, offset + (meta - 1) * targetOf(target).size] : [offset];
}

export class Sketch {
  readonly links: Link[] = [];
  readonly blocks = new Map<Storage, Block>();
  /** Allocations that are the library's own business, such as the buckets of a hash table. */
  readonly internal = new Set<Storage | undefined>();
  private readonly covers = new Map<Storage, Cover[]>();
  private nextId = 0;

  /** `known` are the links of an earlier sketch: the elements that they point at are never left out. */
  constructor(private readonly known: Link[] = []) {}

  block(kind: Block["kind"], title: string): Block {
    return { id: this.nextId++, kind, title, rows: [] };
  }

  /** A tile for the value at a spot or, with `size`, for that many slots from there. */
  tile(text: string, spot?: Spot, size?: number): Tile {
    const tile: Tile = { id: this.nextId++, text, arrows: [] };
    if (!spot?.storage) return tile;
    const { slots, offset, layout, storage } = spot;
    if (storage.kind !== "heap") tile.location = locationOf(new Pointer(slots, offset, undefined, storage), layout);
    const covers = this.covers.get(storage) ?? [];
    covers.push({ id: tile.id, offset, size: size ?? layout.size, layout: size === undefined ? layout : undefined });
    this.covers.set(storage, covers);
    return tile;
  }

  linksTo(storage: Storage | undefined): Link[] {
    return [...this.links, ...this.known].filter((link) => link.pointer.storage === storage);
  }

  offsetsPointedAt(storage: Storage | undefined): number[] {
    return this.linksTo(storage)
      .filter((link) => !link.filled)
      .flatMap(endsOf);
  }

  /** Gives a link its arrow. Returns false if what it points to is not in the picture. */
  connect(link: Link): boolean {
    const { storage } = link.pointer;
    if (!storage) return false;
    const block = this.blocks.get(storage);
    const isWhole = link.filled !== undefined || (link.kind !== "shared" && link.kind !== "mutable");
    const ends = endsOf(link);
    const element = ends.length > 1 ? link.target.element : link.target;
    const [first, last] = isWhole && block ? [] : ends.map((offset) => this.tileAt(storage, offset, element));
    const to = first ?? block?.id;
    if (to === undefined) return false;
    const dangling = isDangling(link.pointer) && link.from.state !== "freed";
    link.from.arrows.push({ kind: link.kind, to, through: last, dangling });
    if (dangling && link.from.state !== "moved") link.from.state = "dangling";
    return true;
  }

  /** The tile of exactly that value, or else the smallest that it lies in. */
  private tileAt(storage: Storage, offset: number, layout: Layout | undefined): number | undefined {
    const around = (this.covers.get(storage) ?? []).filter(
      (cover) => cover.offset <= offset && offset < cover.offset + cover.size,
    );
    const exact = around.find((cover) => cover.offset === offset && cover.layout === layout);
    return (exact ?? (layout?.kind === "dyn" ? around[0] : around.at(-1)))?.id;
  }
}
