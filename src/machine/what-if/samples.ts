/** Made-up values, for a what-if that supposes a `Some` where the run has `None`, or a call that nothing makes. */
import type { Layout } from "../state/layout";
import { isSized, langOf, targetOf } from "../state/layouts";
import { copySlots, Pointer, type Slot } from "../state/slots";
import type { Host } from "../natives/native";
import { looseText } from "../state/text";
import { elementOfVec, writeString, writeVec } from "../natives/values";

/** Writes the value. */
export type Sample = (slots: Slot[], offset: number, host: Host) => void;

const TEXT = "text";
/** A recursive type must bottom out. */
const DEEPEST = 8;

function constant(value: Slot): Sample {
  return (slots, offset) => copySlots([value], 0, slots, offset, 1);
}

function pointerTo(target: Layout, depth: number): Sample | undefined {
  if (target.kind === "str") return constant(looseText(TEXT));
  if (target.kind !== "slice" && !isSized(target)) return undefined;
  const held = target.kind === "slice" ? targetOf(target) : target;
  const content = sampleOf(held, depth + 1);
  if (!content) return undefined;
  return (slots, offset, host) => {
    const { slots: heap, allocation } = host.memory.allocate(held, 1);
    content(heap, 0, host);
    slots[offset] = new Pointer(heap, 0, target.kind === "slice" ? 1 : undefined, allocation);
  };
}

function vectorOf(element: Layout, depth: number): Sample {
  const content = sampleOf(element, depth + 2);
  return (slots, offset, host) => {
    const buffer = writeVec(slots, offset, element, content ? 1 : 0, host);
    content?.(buffer.slots, 0, host);
  };
}

function arrayOf(element: Layout, length: number, depth: number): Sample | undefined {
  const content = sampleOf(element, depth + 1);
  if (!content) return undefined;
  return (slots, offset, host) => {
    for (let index = 0; index < length; index++) content(slots, offset + index * element.size, host);
  };
}

export function sampleOfVariant(layout: Layout, variant: number, depth = 0): Sample | undefined {
  const fields = layout.variants[variant];
  const samples = fields.map((field) => sampleOf(field.layout, depth + 1));
  if (samples.includes(undefined)) return undefined;
  return (slots, offset, host) => {
    slots[offset] = variant;
    fields.forEach((field, index) => samples[index]?.(slots, offset + field.offset, host));
  };
}

/** Nothing for a type that no value can be made up for, such as a function or most of the library's. */
export function sampleOf(layout: Layout, depth = 0): Sample | undefined {
  const { kind, type } = layout;
  const lang = langOf(layout);
  if (depth > DEEPEST || type.kind === "never") return undefined;
  if (kind === "integer" || kind === "float" || kind === "bool") return constant(1);
  if (kind === "char") return constant("a".codePointAt(0));
  if (type.kind === "ref" || lang === "box") return pointerTo(targetOf(layout), depth);
  if (lang === "string") return (slots, offset, host) => writeString(slots, offset, elementOfVec(layout), TEXT, host);
  if (lang === "vec") return vectorOf(elementOfVec(layout), depth);
  if (kind === "array") return arrayOf(targetOf(layout), layout.length ?? 0, depth);
  if (kind === "enum") {
    const simplestFirst = [...layout.variants.keys()].sort(
      (a, b) => layout.variants[a].length - layout.variants[b].length,
    );
    return simplestFirst.length > 0 ? sampleOfVariant(layout, simplestFirst[0], depth) : undefined;
  }
  const isOpen = type.kind === "tuple" || (type.kind === "adt" && !type.def.crate.library);
  return isOpen ? sampleOfVariant(layout, 0, depth) : undefined;
}
