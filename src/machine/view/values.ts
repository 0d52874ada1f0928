/** Values as a Rust programmer would write them: `Some(3)`, `"hi"`, `[1, 2]`, `&3`. */
import { isUnit } from "../../types/type";
import { formatFloat } from "../natives/float-format";
import { escapeChar } from "../natives/render";
import { floatBits } from "../natives/values";
import { byteLayoutOf } from "../state/bytes/byte-layout";
import type { Layout } from "../state/layout";
import { targetOf } from "../state/layouts";
import { isDangling, Pointer, RawBytes, type Slot } from "../state/slots";
import { decodeText } from "../state/text";
import { type At, behind, fieldAt } from "./at";
import { functionName } from "./function-names";
import { showLibraryValue } from "./library-values";
import { showBytes, showRawPointer } from "./raw-values";

export const UNDEFINED = "⊥";

const MOST_ELEMENTS = 12;
const MOST_BYTES = 80;
const MOST_PARTS = 48;
const DEEPEST = 7;

function startsWithPart(layout: Layout): boolean {
  return ["struct", "array", "slice", "str", "dyn"].includes(layout.kind) && !byteLayoutOf(layout).isOpaque;
}

/** Shows one value, and cuts it short with `…` where it is long or deep. */
export class Printer {
  private parts = 0;
  private depth = 0;

  show(at: At): string {
    if (isUnit(at.layout.type)) return "()";
    if (at.slots[at.offset] === undefined && at.layout.size === 1 && at.meta === undefined) return UNDEFINED;
    const first = at.slots[at.offset];
    if (first instanceof RawBytes && !startsWithPart(at.layout)) return showBytes(first, at.layout);
    if (++this.parts > MOST_PARTS || this.depth >= DEEPEST) return "…";
    this.depth++;
    const text = this.showByKind(at);
    this.depth--;
    return text;
  }

  /** What a pointer leads to, unless that is gone. */
  follow(pointer: Slot, layout: Layout): string {
    if (!(pointer instanceof Pointer)) return UNDEFINED;
    return isDangling(pointer) ? "<freed>" : this.show(behind(pointer, layout));
  }

  list(count: number, showItem: (index: number) => string): string {
    const items: string[] = [];
    while (items.length < Math.min(count, MOST_ELEMENTS) && this.parts <= MOST_PARTS)
      items.push(showItem(items.length));
    if (items.length < count) items.push(`… ${count - items.length} more`);
    return items.join(", ");
  }

  elements({ slots, offset }: At, element: Layout, count: number): string {
    return `[${this.list(count, (index) => this.show({ slots, offset: offset + index * element.size, layout: element }))}]`;
  }

  text({ slots, offset }: At, length: number): string {
    const characters = [...decodeText(slots, offset, Math.min(length, MOST_BYTES))];
    return `"${characters.map((character) => escapeChar(character, '"')).join("")}${length > MOST_BYTES ? "…" : ""}"`;
  }

  private showByKind(at: At): string {
    const { layout } = at;
    const first = at.slots[at.offset];
    switch (layout.kind) {
      case "integer":
        return String(first);
      case "float":
        return formatFloat(first as number, floatBits(layout), true);
      case "bool":
        return first === 1 ? "true" : "false";
      case "char":
        return `'${escapeChar(String.fromCodePoint(first as number), "'")}'`;
      case "str":
        return this.text(at, at.meta as number);
      case "array":
      case "slice":
        return this.elements(at, targetOf(layout), layout.length ?? Number(at.meta));
      case "dyn":
        return typeof at.meta === "object" ? this.show({ ...at, layout: at.meta, meta: undefined }) : "…";
      case "function":
        return functionName(layout.type.kind === "fnItem" ? layout.type : (first as Layout).type);
      case "pointer":
        return this.showPointer(first, layout);
      default:
        return this.showCompound(at);
    }
  }

  private showPointer(pointer: Slot, layout: Layout): string {
    const target = targetOf(layout);
    if (layout.type.kind !== "ref") return pointer instanceof Pointer ? showRawPointer(pointer, target) : UNDEFINED;
    const text = this.follow(pointer, target);
    if (layout.type.def.mutable) return `&mut ${text}`;
    // A string literal is a reference already.
    return target.kind === "str" && text.startsWith('"') ? text : `&${text}`;
  }

  private showCompound(at: At): string {
    const { type, kind, variants } = at.layout;
    const index = kind === "enum" ? (at.slots[at.offset] as number | undefined) : 0;
    const isOpaque = type.kind === "adt" && type.def.crate.library;
    if (index === undefined || (isOpaque && at.slots[at.offset] === undefined)) return UNDEFINED;
    const special = isOpaque ? showLibraryValue(this, at, type.def.name) : undefined;
    if (special !== undefined) return special;

    const fields = variants[index] ?? [];
    const values = (): string => fields.map((field) => this.show(fieldAt(at, field))).join(", ");
    const named = (): string => fields.map((field) => `${field.name}: ${this.show(fieldAt(at, field))}`).join(", ");
    if (type.kind === "closure") return fields.length === 0 ? "closure" : `closure { ${named()} }`;
    if (type.kind !== "adt") return `(${values()}${fields.length === 1 ? "," : ""})`;
    const { name, shape } = type.def.variants[index];
    if (shape === "unit") return name;
    return shape === "tuple" ? `${name}(${values()})` : `${name} { ${named()} }`;
  }
}

export function showValue(slots: Slot[], offset: number, layout: Layout, meta?: Pointer["meta"]): string {
  return new Printer().show({ slots, offset, layout, meta });
}
