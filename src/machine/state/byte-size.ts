/** The sizes that rustc gives to types on a 64-bit target, for `size_of` and `align_of`. */
import { attributeOf } from "../../resolve/defs";
import { discriminantsOf } from "../../types";
import type { FieldLayout, Layout } from "./layout";
import { isSized, langOf, targetOf } from "./layouts";
import { stopUnsupported } from "./signals";

export interface ByteSize {
  size: number;
  align: number;
  /** How many bit patterns of one field are no value of the type, so that an enum may keep its variant there. */
  niches: number;
}

export const WORD = 8;
const MANY = 2 ** 31;

/** Library types that are built as Rust's are, so that their fields give their size. */
const FAITHFUL = new Set([
  "Option",
  "Result",
  "Ordering",
  "PhantomData",
  "ManuallyDrop",
  "Range",
  "Wrapping",
  "Reverse",
  "Saturating",
  "RefCell",
  "Bound",
  "ControlFlow",
  "RangeInclusive",
  "RangeFrom",
  "RangeTo",
]);

/** Library types whose size in words depends on nothing that they hold. */
const WORDS: Record<string, number | undefined> = {
  Vec: 3,
  String: 3,
  HashMap: 6,
  HashSet: 6,
  BinaryHeap: 3,
  VecDeque: 4,
  Duration: 2,
};

function scalar(size: number, niches = 0): ByteSize {
  return { size, align: Math.max(size, 1), niches };
}

function roundUp(size: number, align: number): number {
  return Math.ceil(size / align) * align;
}

function pointerTo(target: Layout, niches: number): ByteSize {
  return { size: isSized(target) ? WORD : 2 * WORD, align: WORD, niches };
}

function unknown(layout: Layout): never {
  return stopUnsupported(`the size in bytes of \`${layout.name}\``);
}

/** rustc reorders fields so that only the end needs padding. */
function packed(parts: ByteSize[]): ByteSize {
  const align = Math.max(1, ...parts.map((part) => part.align));
  const size = parts.reduce((sum, part) => sum + part.size, 0);
  return { size: roundUp(size, align), align, niches: Math.max(0, ...parts.map((part) => part.niches)) };
}

function inOrder(parts: ByteSize[]): ByteSize {
  const whole = packed(parts);
  const end = parts.reduce((offset, part) => roundUp(offset, part.align) + part.size, 0);
  return { ...whole, size: roundUp(end, whole.align) };
}

function isEmpty(layout: Layout): boolean {
  return layout.type.kind === "never" || (layout.kind === "enum" && layout.variants.length === 0);
}

function sizesOf(fields: FieldLayout[]): ByteSize[] {
  return fields.map((field) => byteSizeOf(field.layout));
}

function enumSize(layout: Layout, discriminants: bigint[]): ByteSize {
  if (layout.variants.flat().some((field) => isEmpty(field.layout))) unknown(layout);
  const variants = layout.variants.map(sizesOf);
  if (variants.length <= 1) return packed(variants[0] ?? []);
  if (variants.length > 256 || discriminants.some((value, index) => value !== BigInt(index))) {
    const fitsByte = discriminants.every((value) => value >= 0n && value < 128n);
    if (!fitsByte || variants.flat().length > 0) unknown(layout);
    return scalar(1, 128);
  }

  const align = packed(variants.flat()).align;
  const ascending = (fields: ByteSize[]): ByteSize[] => fields.toSorted((a, b) => a.align - b.align);
  const longest = Math.max(...variants.map((fields) => inOrder([scalar(1), ...ascending(fields)]).size));
  const tagged = { size: roundUp(longest, align), align, niches: 256 - variants.length };

  const [largest, second] = variants.map(packed).sort((a, b) => b.size - a.size);
  const niches = largest.niches - (variants.length - 1);
  if (niches < 0 || roundUp(largest.size, align) >= tagged.size) return tagged;
  // The other variants must fit beside the field that holds the niche, which is at most a word at one end.
  if (second.size === 0 || (align <= WORD && second.size <= largest.size - largest.align)) {
    return { size: roundUp(largest.size, align), align, niches };
  }
  return second.size === largest.size ? tagged : unknown(layout);
}

function librarySize(layout: Layout, name: string): ByteSize {
  const lang = langOf(layout);
  if (name === "NonZero") return { ...byteSizeOf(layout.variants[0][0].layout), niches: 1 };
  const words = WORDS[name];
  if (words) return { size: words * WORD, align: WORD, niches: name.startsWith("Hash") ? 1 : MANY };
  if (["BTreeMap", "BTreeSet", "LinkedList"].includes(name)) return { size: 3 * WORD, align: WORD, niches: 0 };
  if (name === "Cell" || name === "UnsafeCell" || name.startsWith("Atomic")) {
    return { ...packed(sizesOf(layout.variants[0])), niches: 0 };
  }
  if (lang === "box" || lang === "rc" || lang === "arc" || name === "Weak") return pointerTo(targetOf(layout), 1);
  return unknown(layout);
}

export function byteSizeOf(layout: Layout): ByteSize {
  const { type } = layout;
  switch (type.kind) {
    case "int":
    case "float":
      return scalar(type.def.bits / 8);
    case "bool":
      return scalar(1, 254);
    case "char":
      return scalar(4, MANY);
    case "fnItem":
      return scalar(0);
    case "fnPointer":
      return scalar(WORD, 1);
    case "ref":
    case "pointer":
      return pointerTo(targetOf(layout), type.kind === "ref" ? 1 : 0);
    case "array": {
      const element = byteSizeOf(targetOf(layout));
      const length = layout.length ?? 0;
      return { size: element.size * length, align: element.align, niches: length > 0 ? element.niches : 0 };
    }
    case "never":
    case "tuple":
    case "closure":
      return packed(sizesOf(layout.variants[0]));
    case "adt":
      break;
    default:
      return unknown(layout);
  }
  if (type.def.crate.library && !FAITHFUL.has(type.def.name)) return librarySize(layout, type.def.name);
  const repr = attributeOf(type.def, "repr")?.list.join(",") ?? "";
  if (layout.kind === "struct") {
    if (repr === "C") return inOrder(sizesOf(layout.variants[0]));
    return repr === "" || repr === "transparent" ? packed(sizesOf(layout.variants[0])) : unknown(layout);
  }
  if (repr === "") return enumSize(layout, discriminantsOf(type.def));
  const bits = repr === "C" ? 32 : Number(/^[iu](\d+)$/.exec(repr.replace("size", "64"))?.[1]);
  if (!bits || layout.size > 1) return unknown(layout);
  return scalar(bits / 8, 2 ** Math.min(bits, 31) - layout.variants.length);
}
