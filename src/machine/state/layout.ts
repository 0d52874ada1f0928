import type { HasMemos } from "../../resolve/defs";
import type { Type } from "../../types/type";

/** An integer type's range. `min` and `max` follow the rule of `Integer`: bigints only beyond the safe range. */
export interface IntegerShape {
  bits: number;
  signed: boolean;
  min: number | bigint;
  max: number | bigint;
}

export interface FieldLayout {
  name: string;
  offset: number;
  layout: Layout;
}

/**
 * Where the parts of a concrete type lie among its slots. There is one layout object for each type.
 * Fields lie in the order of their declaration, with no padding. An enum's first slot holds the index of its variant,
 * and the fields follow: `Some(5)` is [1, 5]. A struct whose only field is a pointer is thus one slot.
 */
export interface Layout extends HasMemos {
  readonly type: Type;
  /** The type as Rust writes it: "i32", "&str", "Vec<u8>". */
  readonly name: string;
  readonly kind:
    | "integer"
    | "float"
    | "bool"
    | "char"
    | "str"
    | "pointer"
    | "function"
    | "array"
    | "slice"
    | "dyn"
    | "enum"
    | "union"
    | "struct";
  /** In slots, and at least 1. */
  readonly size: number;
  readonly needsDrop: boolean;
  /** Whether it is a struct or enum that derives the trait with this `#[lang]` name. */
  derives?(trait: string): boolean;
  /** Its type names nothing of the user's, so every program has this same layout. */
  readonly isShared?: boolean;
  readonly integer?: IntegerShape;
  /** The element of an array, slice or `str`, or the target of a pointer. */
  readonly element?: Layout;
  /** The length of an array. */
  readonly length?: number;
  /** The fields of each variant. A struct, tuple or closure has one variant. */
  readonly variants: FieldLayout[][];
  /** The fields of a union, which has no variants. Its one slot holds `RawBytes`. */
  readonly members?: FieldLayout[];
  /** It is the layout of one particular value of a type with an unsized tail. */
  readonly isUnsized?: boolean;
}
