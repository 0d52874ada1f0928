/**
 * Writes the JavaScript for reading and writing slots. Besides their variables and arrays, a superblock's text uses
 * `m` for the machine, `r` for its `Run`, and `a`, `b`, `c` and `d` for whatever one operation needs meanwhile.
 * It is made of fixed fragments and numbers: no text of the user's program is in it.
 */
import type { Site } from "../compile/shape";
import { Pointer, type Slot } from "../state/slots";
import {
  FAT,
  type FramePointer,
  type InlineFrame,
  isKnown,
  type Known,
  Knowledge,
  THIN,
  type Variable,
  VARIES,
} from "./variables";

/** A slot of the frame at hand, by its number; one of any frame; or else the text of an array's element. */
export type Cell = number | Variable | string;

/** A place whose slots can be named, once `setup` has run. */
export interface Opened {
  setup: string;
  at(part: number): Cell;
}

/** A pointer's parts. `base` is any pointer into the same array. */
export interface PointerText {
  base: string;
  offset: string;
  length?: string;
}

export class Writer {
  readonly knowledge = new Knowledge();
  /** What the text refers to, with the names that it uses. */
  readonly names = new Map<unknown, string>();
  frame!: InlineFrame;
  /** Gives a statement that leaves the superblock at the operation at hand: before it, or after it has thrown. */
  leave: (how: "before" | "thrown") => string = () => "";

  nameOf(value: unknown): string {
    let name = this.names.get(value);
    if (name === undefined) this.names.set(value, (name = `v${this.names.size}`));
    return name;
  }

  literal(value: Slot): string {
    if (typeof value === "object") return this.nameOf(value);
    if (value === undefined) return "void 0";
    const text = Object.is(value, -0) ? "-0" : `${value}${typeof value === "bigint" ? "n" : ""}`;
    return text.startsWith("-") ? `(${text})` : text;
  }

  /** Ending in an `undefined` and a hole makes the literal the same kind of array as any other of slots. */
  slotArray(values: string[]): string {
    return `[${values},undefined,,]`;
  }

  /** The number that the slot always holds, if there is one. */
  numberIn(slot: number): number | undefined {
    const known = this.knownIn(slot);
    return known?.kind === "constant" && typeof known.value === "number" ? known.value : undefined;
  }

  read(cell: Cell): string {
    const source = this.resolve(cell);
    if (typeof source === "string") return source;
    const { holds, text } = source;
    if (isKnown(holds)) return this.textOf(holds);
    // The slot of a variant that is not there has no pointer.
    if (holds === THIN || holds === FAT) return `(${text}&&${this.joined(this.pointerIn(source))})`;
    return holds ? text : "void 0";
  }

  pointerIn(cell: Cell): PointerText {
    const source = this.resolve(cell);
    if (typeof source !== "string" && (source.holds === THIN || source.holds === FAT)) {
      const [base, offset, length] = source.names;
      return { base, offset, length };
    }
    // On a path that this call never takes, the slot may hold another variant's number.
    const pointer = `(${this.read(source)})`;
    return { base: pointer, offset: `${pointer}.offset`, length: `${pointer}.meta` };
  }

  writePointer(cell: Cell, pointer: PointerText): string {
    const target = this.resolve(cell);
    if (typeof target !== "string") this.knowledge.learn(target, pointer.length === undefined ? THIN : FAT);
    if (typeof target === "string" || target.holds === VARIES) return this.write(target, this.joined(pointer));
    target.isWritten = true;
    const [base, offset, length] = target.names;
    return `${offset}=${pointer.offset};${length ? `${length}=${pointer.length};` : ""}${base}=${pointer.base};`;
  }

  write(cell: Cell, text: string): string {
    const target = this.resolve(cell);
    if (typeof target === "string") return `${target}=${text};`;
    target.isWritten = true;
    this.knowledge.learn(target, VARIES);
    return `${target.text}=${text};`;
  }

  move(from: Cell, to: Cell): string {
    const source = this.resolve(from);
    if (typeof source === "string" || source.holds === VARIES) return this.write(to, this.read(source));
    if (!source.holds) return this.discard(to);
    if (isKnown(source.holds)) return this.assign(to, source.holds);
    const target = this.resolve(to);
    if (typeof target !== "string") this.knowledge.learn(target, source.holds);
    const staysSplit = typeof target !== "string" && target.holds !== VARIES;
    return staysSplit ? this.writePointer(target, this.pointerIn(source)) : this.write(target, this.read(source));
  }

  moveAll(from: Opened, to: Opened, size: number): string {
    let text = from.setup + to.setup;
    for (let part = 0; part < size; part++) text += this.move(from.at(part), to.at(part));
    return text;
  }

  /** For a slot whose value no longer matters. Were the old one left there, the engine would have to keep it. */
  discard(cell: Cell): string {
    const target = this.resolve(cell);
    return typeof target === "string" || target.names.length === 0 ? "" : `${target.names.join("=")}=0;`;
  }

  /** The slots of the frame at hand, from `offset` on. */
  own(offset: number): Opened {
    return { setup: "", at: (part) => offset + part };
  }

  /** `scratch` names the two variables that it may use. */
  open(site: Site, size: number, scratch = "ab"): Opened {
    const base = this.baseOf(site);
    if (base && site.index === undefined) {
      const start = base.offset + site.offset;
      return { setup: "", at: (part) => this.knowledge.variableAt(base.frame, start + part) };
    }
    const { array, offset } = this.locate(site, size);
    if (size === 1) return { setup: "", at: (part) => `${array}[${plus(offset, part)}]` };
    const [slots, start] = scratch;
    return { setup: `${slots}=${array};${start}=${offset};`, at: (part) => `${slots}[${plus(start, part)}]` };
  }

  /** The place as an array and an offset in it. */
  locate(site: Site, size: number): { array: string; offset: string } {
    const { index, stride = 1 } = site;
    const indexed = index === undefined ? "" : `+${this.read(index)}${stride === 1 ? "" : `*${stride}`}`;
    const base = this.baseOf(site);
    if (!base) {
      const pointer = this.pointerIn(site.pointer as number);
      return { array: `${pointer.base}.slots`, offset: plus(pointer.offset, site.offset) + indexed };
    }
    this.knowledge.keepInArray(site.pointer === undefined ? { ...base, ...this.frame.flow.rangeOf(site, size) } : base);
    return { array: base.frame.arrayName, offset: `${base.offset + site.offset}${indexed}` };
  }

  /** Makes `to` point to the place, which is `size` slots long. */
  point(site: Site, size: number, to: Cell): string {
    const base = this.baseOf(site);
    if (base && site.index === undefined) {
      const start = base.offset + site.offset;
      return this.assign(to, { kind: "pointer", frame: base.frame, offset: start, start, end: start + size });
    }
    const { array, offset } = this.locate(site, size);
    if (!base) return this.writePointer(to, { base: this.pointerIn(site.pointer as number).base, offset });
    return this.write(to, `new ${this.nameOf(Pointer)}(${array},${offset})`);
  }

  assign(cell: Cell, value: Known): string {
    const target = this.resolve(cell);
    if (typeof target !== "string") {
      target.isWritten = true;
      this.knowledge.learn(target, value);
      if (target.holds !== VARIES) return "";
    }
    return this.write(target, this.textOf(value));
  }

  private textOf(known: Known): string {
    if (known.kind === "constant") return this.literal(known.value);
    this.knowledge.keepInArray(known);
    return `new ${this.nameOf(Pointer)}(${known.frame.arrayName},${known.offset})`;
  }

  private joined({ base, offset, length = "void 0" }: PointerText): string {
    return `new ${this.nameOf(Pointer)}(${base}.slots,${offset},${length},${base}.allocation)`;
  }

  /** Where in which frame the place's offset counts from, if that is known. */
  private baseOf({ pointer }: Site): FramePointer | undefined {
    if (pointer === undefined) return { kind: "pointer", frame: this.frame, offset: 0, start: 0, end: 0 };
    const known = this.knownIn(pointer);
    return known?.kind === "pointer" ? known : undefined;
  }

  private knownIn(slot: number): Known | undefined {
    const { holds } = this.knowledge.variableAt(this.frame, slot);
    return isKnown(holds) ? holds : undefined;
  }

  private resolve(cell: Cell): Variable | string {
    return typeof cell === "number" ? this.knowledge.variableAt(this.frame, cell) : cell;
  }
}

export function plus(text: string, amount: number): string {
  return amount === 0 ? text : `${text}+${amount}`;
}

export function times(text: string, factor: number): string {
  return factor === 1 ? text : `${text}*${factor}`;
}
