/** How a value lies in bytes, as rustc has it on a 64-bit target. */
import { type AdtDef, attributesOf } from "../../../resolve/defs";
import { discriminantsOf, genericsOf } from "../../../types";
import { boundsWrittenOn } from "../../../types/lower-bounds";
import { memoize } from "../../../types/memo";
import type { GenericParam } from "../../../types/type";
import type { Layout } from "../layout";
import { isSized, langOf, targetOf } from "../layouts";
import { stopUnsupported } from "../signals";
import { asDeclared, compactly, type Extent, type Niche, roundUp } from "./fields";
import { arrangeVariants, type VariantTag } from "./variants";

export interface ByteLayout extends Extent {
  /** By variant and field. */
  offsets: number[][];
  tag?: VariantTag;
  /** Our library builds it in more room than Rust's takes, so its bytes stand only for the whole. */
  isOpaque?: boolean;
  /** Its size may not be that of Rust's own type. */
  isApproximate: boolean;
  isUninhabited: boolean;
}

export const WORD = 8;

/** Library types whose fields give them the size that Rust's have. */
const FAITHFUL = new Set(
  `Option Result Ordering PhantomData PhantomPinned ManuallyDrop MaybeUninit Range Wrapping Reverse Saturating Cell RefCell
  UnsafeCell Bound ControlFlow RangeInclusive RangeFrom RangeTo RangeFull Infallible NonZero NonNull Box Rc Arc Weak Pin Vec
  String BinaryHeap HashSet BTreeSet Layout Cow`.split(/\s+/),
);

const NEVER_NULL = new Set(["Box", "Rc", "Arc", "Weak", "NonNull", "NonZero"]);
const HIDES_NICHES = new Set(["UnsafeCell", "MaybeUninit"]);

function valid(size: number, start: bigint, end = BigInt.asUintN(size * 8, -1n)): Niche {
  return { offset: 0, size, start, end };
}

/** A capacity is never more than `isize::MAX`. */
const CAPACITY = valid(WORD, 0n, 2n ** 63n - 1n);

const OPAQUE: Record<string, { words: number; niche?: Niche } | undefined> = {
  HashMap: { words: 6, niche: valid(WORD, 1n) },
  BTreeMap: { words: 3 },
  LinkedList: { words: 3 },
  VecDeque: { words: 4, niche: CAPACITY },
  Duration: { words: 2, niche: { ...valid(4, 0n, 999_999_999n), offset: WORD } },
  Arguments: { words: 2, niche: valid(WORD, 1n) },
};

const PLAIN = { offsets: [], isApproximate: false, isUninhabited: false };

function scalar(size: number, niche?: Niche): ByteLayout {
  return { ...PLAIN, size, align: Math.max(size, 1), niche };
}

interface Repr {
  isC: boolean;
  bytes?: number;
  align: number;
  pack: number;
}

export function reprOf(def: AdtDef): Repr {
  const words = attributesOf(def, "repr").flatMap((attribute) => attribute.list);
  const numbers = (pattern: RegExp): number[] =>
    words.flatMap((word) => {
      const match = pattern.exec(word.replace("size", "64"));
      return match ? Number(match[1] ?? 1) : [];
    });
  return {
    isC: words.includes("C"),
    bytes: numbers(/^[iu](\d+)$/).map((bits) => bits / 8)[0],
    align: Math.max(1, ...numbers(/^align\((\d+)\)$/)),
    pack: Math.min(...numbers(/^packed(?:\((\d+)\))?$/)),
  };
}

const RUST: Repr = { isC: false, align: 1, pack: Infinity };

/** A struct's last field stays last if it may be unsized, so that unsizing moves nothing. */
function mayBeUnsized({ type, variants }: Layout): boolean {
  if (type.kind !== "adt" || variants[0].length === 0) return false;
  const relaxes = (param: GenericParam): boolean => boundsWrittenOn(type.def, param).some((bound) => bound.relaxed);
  return !isSized(variants[0][variants[0].length - 1].layout) || genericsOf(type.def).params.some(relaxes);
}

function ofFields(layout: Layout, repr: Repr): Omit<ByteLayout, "isApproximate"> {
  const packed = (part: ByteLayout): ByteLayout => ({ ...part, align: Math.min(part.align, repr.pack) });
  const variants = layout.variants.map((fields) => fields.map((field) => packed(byteLayoutOf(field.layout))));
  const isEmpty = (fields: ByteLayout[]): boolean => fields.some((field) => field.isUninhabited);
  const isUninhabited = variants.every(isEmpty) && layout.kind !== "union";
  if (layout.kind === "union") {
    const members = (layout.members ?? []).map((member) => packed(byteLayoutOf(member.layout)));
    const most = (what: "size" | "align"): number => Math.max(...members.map((member) => member[what]));
    return { size: most("size"), align: most("align"), offsets: [], isUninhabited };
  }
  if (layout.kind === "struct") {
    const arranged = repr.isC ? asDeclared(variants[0]) : compactly(variants[0], mayBeUnsized(layout));
    return { ...arranged, offsets: [arranged.offsets], isUninhabited };
  }
  const discriminants = discriminantsOf(layout.type.def as AdtDef);
  const described = variants.map((fields, index) => ({
    fields,
    discriminant: discriminants[index],
    isAbsent: isEmpty(fields) && fields.every((field) => field.size === 0),
  }));
  return { ...arrangeVariants(described, repr), isUninhabited };
}

function ofCompound(layout: Layout): ByteLayout {
  const { type } = layout;
  const name = type.kind === "adt" && type.def.crate.library ? type.def.name : "";
  const opaque = OPAQUE[name];
  if (opaque) return { ...PLAIN, size: opaque.words * WORD, align: WORD, niche: opaque.niche, isOpaque: true };

  const repr = type.kind === "adt" ? reprOf(type.def) : RUST;
  const arranged = ofFields(layout, repr);
  const align = Math.max(arranged.align, repr.align);
  const isFaithful = name === "" || FAITHFUL.has(name) || name.startsWith("Atomic");
  const parts = layout.members ?? layout.variants.flat();
  const isApproximate = !isFaithful || parts.some((part) => byteLayoutOf(part.layout).isApproximate);
  const whole = { ...arranged, size: roundUp(arranged.size, align), align, isApproximate };
  if (HIDES_NICHES.has(name))
    return { ...whole, niche: undefined, isUninhabited: name === "UnsafeCell" && whole.isUninhabited };
  if (NEVER_NULL.has(name)) return { ...whole, niche: valid(name === "NonZero" ? whole.size : WORD, 1n) };
  return langOf(layout) === "vec" ? { ...whole, niche: { ...CAPACITY, offset: whole.offsets[0][1] } } : whole;
}

/** For an unsized type, that of its shortest value. `sized` in `shapes.ts` gives the layout of a particular one. */
export const byteLayoutOf: (layout: Layout) => ByteLayout = memoize((layout: Layout): ByteLayout => {
  const { type } = layout;
  switch (layout.kind) {
    case "integer":
    case "float":
      return scalar((type.def as { bits: number }).bits / 8);
    case "bool":
      return scalar(1, valid(1, 0n, 1n));
    case "char":
      return scalar(4, valid(4, 0n, 0x10ffffn));
    case "function":
      return type.kind === "fnItem" ? scalar(0) : scalar(WORD, valid(WORD, 1n));
    case "pointer": {
      const niche = type.kind === "ref" ? valid(WORD, 1n) : undefined;
      return { ...PLAIN, size: isSized(targetOf(layout)) ? WORD : 2 * WORD, align: WORD, niche };
    }
    case "array":
    case "slice": {
      const element = byteLayoutOf(targetOf(layout));
      const { length = 0 } = layout;
      const { align, niche, isUninhabited, isApproximate } = element;
      const whole = { ...PLAIN, size: element.size * length, align, isApproximate };
      return length > 0 ? { ...whole, niche, isUninhabited } : whole;
    }
    case "str":
    case "dyn":
      return scalar(0);
    default:
      return type.kind === "never" ? { ...scalar(0), isUninhabited: true } : ofCompound(layout);
  }
});

/** For `size_of` and `align_of`, whose answers must be rustc's. */
export function byteSizeOf(layout: Layout): Extent {
  const bytes = byteLayoutOf(layout);
  return bytes.isApproximate ? stopUnsupported(`the size in bytes of \`${layout.name}\``) : bytes;
}
