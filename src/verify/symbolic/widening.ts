/** Forgets exactly those parts of a state that a turn of a loop changes. */
import { type Term, uniqueName } from "../logic/term";
import { passTime } from "./contract";
import type { Path } from "./path";
import type { Types } from "./types";
import { type Compound, OPAQUE, outside, sameTarget, type Sequence, type Value } from "./values";

export class Widener {
  /** The parts that already stand for any value at all. */
  private readonly forgotten = new Set<Value | Term | Sequence["at"]>();

  constructor(private readonly types: Types) {}

  /** Makes `head` cover `later` too. Returns whether that changed it. */
  widen(head: Path, later: Path): boolean {
    let hasChanged = false;
    for (const [cell, value] of head.cells) {
      const widened = this.cover(value, later.cells.get(cell));
      head.cells.set(cell, widened);
      hasChanged ||= widened !== value;
    }
    if (later.time === head.time || this.forgotten.has(head.time)) return hasChanged;
    passTime(head, 0);
    this.forgotten.add(head.time);
    return true;
  }

  private forget<Part extends Value | Term | Sequence["at"]>(part: Part): Part {
    this.forgotten.add(part);
    return part;
  }

  private cover(value: Value, later: Value | undefined): Value {
    if (!later || value === later || this.forgotten.has(value)) return value;
    if (value.kind === "opaque") return OPAQUE;
    if (value.kind === "scalar" && later.kind === "scalar") {
      return value.term === later.term ? value : this.forget(this.types.unknown(value.type, uniqueName("turn")));
    }
    if (value.kind === "compound" && later.kind === "compound") return this.coverCompound(value, later);
    if (value.kind === "sequence" && later.kind === "sequence") return this.coverSequence(value, later);
    if (value.kind === "shared" && later.kind === "shared") {
      const content = this.cover(value.value, later.value);
      const origin = sameTarget(value.origin, later.origin) ? value.origin : undefined;
      return content === value.value && origin === value.origin ? value : { kind: "shared", value: content, origin };
    }
    if (value.kind === "mutable" && later.kind === "mutable" && sameTarget(value.target, later.target)) return value;
    return outside("a loop that points a `&mut` somewhere new");
  }

  private coverCompound(value: Compound, later: Compound): Value {
    const gainsVariant = later.variants.some((fields, variant) => fields && !value.variants[variant]);
    if (value.tag !== later.tag || gainsVariant) return this.forget(this.types.unknown(value.type, uniqueName("turn")));
    let hasChanged = false;
    const variants = value.variants.map((fields, variant) =>
      fields?.map((field, index) => {
        const covering = this.cover(field, later.variants[variant]?.[index]);
        hasChanged ||= covering !== field;
        return covering;
      }),
    );
    return hasChanged ? { ...value, variants } : value;
  }

  private coverSequence(value: Sequence, later: Sequence): Value {
    const { element } = value;
    const keepsLength = value.length === later.length || this.forgotten.has(value.length);
    const keepsElements = value.at === later.at || this.forgotten.has(value.at);
    if (keepsLength && keepsElements) return value;
    const name = uniqueName("turn");
    const length = keepsLength ? value.length : this.forget(this.types.unknownLength(element, name));
    const at = keepsElements ? value.at : this.forget(this.types.unknownElements(element, name));
    return { kind: "sequence", element, length, at };
  }
}
