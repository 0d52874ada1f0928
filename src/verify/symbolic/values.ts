/** Rust values whose numbers are terms. None is ever changed, so the same object means the same value. */
import { BOOL, integerRange, type Type, UNIT, USIZE } from "../../types/type";
import { and, choose, equal, FALSE, integer, not, type Range, type Term, TRUE } from "../logic/term";

/** The code uses something that the verifier has no meaning for. */
export class OutsideSubset extends Error {
  constructor(feature: string) {
    super(`the verifier's subset does not include ${feature}`);
  }
}

export function outside(feature: string): never {
  throw new OutsideSubset(feature);
}

export type Step =
  | { kind: "field"; variant: number; index: number }
  | { kind: "element"; index: Term }
  | { kind: "part"; start: Term; length: Term };

/** A place in memory. After paths have joined it may be one of several, and the `guard` that holds says which. */
export type Target = { guard: Term; cell: number; steps: Step[] }[];

export interface Scalar {
  kind: "scalar";
  type: Type;
  term: Term;
}

/** A tuple, struct, enum, closure or box. A variant that the value cannot be has no fields here. */
export interface Compound {
  kind: "compound";
  type: Type;
  tag: Term;
  variants: (Value[] | undefined)[];
}

/** An array, slice or vector. What `at` gives for an index out of bounds means nothing. */
export interface Sequence {
  kind: "sequence";
  element: Type;
  length: Term;
  at: (index: Term) => Value | undefined;
  /** The elements, when they are known one by one. */
  items?: Value[];
}

/** What a shared reference points to cannot change while it lives, so it is simply a copy. */
export interface Shared {
  kind: "shared";
  value: Value;
  /** The library writes `get_mut` and the like by turning a shared reference back into its place. */
  origin?: Target;
}

export type Reference = Shared | { kind: "mutable"; target: Target };

/** A text or a float, which can be passed around but not looked into. */
export interface Opaque {
  kind: "opaque";
  /** A float that is written out. The library starts every sum at `-0.0 as T`. */
  literal?: number;
}

export type Value = Scalar | Compound | Sequence | Reference | Opaque;

export const OPAQUE: Value = { kind: "opaque" };

export function scalar(type: Type, term: Term): Scalar {
  return { kind: "scalar", type, term };
}

export function boolean(term: Term): Scalar {
  return scalar(BOOL, term);
}

export function size(term: Term): Scalar {
  return scalar(USIZE, term);
}

export function compound(type: Type, fields: Value[], variant = 0): Compound {
  const variants = Array.from({ length: variant + 1 }, (_, index) => (index === variant ? fields : undefined));
  return { kind: "compound", type, tag: integer(variant), variants };
}

export function unit(): Value {
  return compound(UNIT, []);
}

export function variantIndex(type: Type, name: string): number {
  return type.kind === "adt" ? type.def.variants.findIndex((variant) => variant.name === name) : -1;
}

/** An `Option` of this type, which is `Some(content)` when the condition holds. */
export function optional(type: Type, condition: Term, content: Value | undefined): Value {
  const none = compound(type, [], variantIndex(type, "None"));
  return content ? merge(condition, compound(type, [content], variantIndex(type, "Some")), none) : none;
}

export function termOf(value: Value): Term {
  return value.kind === "scalar" ? value.term : outside("working with floats or text");
}

export function fieldsOf(value: Value, variant = 0): Value[] {
  return (value.kind === "compound" && value.variants[variant]) || outside("the insides of this library type");
}

export function asSequence(value: Value): Sequence {
  return value.kind === "sequence" ? value : outside("working with text");
}

export function isVariant({ tag, variants }: Compound, variant: number): Term {
  return variants[variant] ? equal(tag, integer(variant)) : FALSE;
}

export function rangeOfType(type: Type): Range {
  if (type.kind === "char") return { min: 0n, max: 0x10ffffn };
  return type.kind === "int" ? integerRange(type.def) : outside("working with floats");
}

/** Without this, reading after many writes would take time that doubles with each. */
export function remembering(at: Sequence["at"]): Sequence["at"] {
  const known = new Map<Term, Value | undefined>();
  return (index) => {
    if (!known.has(index)) known.set(index, at(index));
    return known.get(index);
  };
}

export function listOf(element: Type, items: Value[]): Sequence {
  const at = (index: Term): Value | undefined => {
    if (index.value !== undefined) return items[Number(index.value)];
    return items.reduce<Value | undefined>(
      (others, item, position) => mergeKnown(equal(index, integer(position)), item, others),
      undefined,
    );
  };
  return { kind: "sequence", element, length: integer(items.length), at: remembering(at), items };
}

function sameStep(a: Step, b: Step): boolean {
  if (a.kind === "field") return b.kind === "field" && a.variant === b.variant && a.index === b.index;
  if (a.kind === "element") return b.kind === "element" && a.index === b.index;
  return b.kind === "part" && a.start === b.start && a.length === b.length;
}

export function sameTarget(a: Target | undefined, b: Target | undefined): boolean {
  if (!a || !b || a.length !== b.length) return a === b;
  return a.every(({ guard, cell, steps }, index) => {
    const other = b[index];
    const isAlike = guard === other.guard && cell === other.cell && steps.length === other.steps.length;
    return isAlike && steps.every((step, depth) => sameStep(step, other.steps[depth]));
  });
}

function guarded(condition: Term, target: Target): Target {
  return target.map((place) => ({ ...place, guard: and(condition, place.guard) }));
}

/** A side that has no value is one where the value is never used. */
export function mergeKnown(condition: Term, then: Value | undefined, otherwise: Value | undefined): Value | undefined {
  return then && otherwise ? merge(condition, then, otherwise) : (then ?? otherwise);
}

function mergeCompounds(condition: Term, then: Compound, otherwise: Compound): Compound {
  const variants = Array.from({ length: Math.max(then.variants.length, otherwise.variants.length) }, (_, variant) => {
    const [first, second] = [then.variants[variant], otherwise.variants[variant]];
    return first && second ? first.map((field, index) => merge(condition, field, second[index])) : (first ?? second);
  });
  return { ...then, tag: choose(condition, then.tag, otherwise.tag), variants };
}

function mergeSequences(condition: Term, then: Sequence, otherwise: Sequence): Sequence {
  const { element, items, at } = then;
  const others = otherwise.items;
  const length = choose(condition, then.length, otherwise.length);
  if (at === otherwise.at) return length === then.length ? then : { kind: "sequence", element, length, at };
  if (items && items.length === others?.length) {
    return listOf(
      element,
      items.map((item, index) => merge(condition, item, others[index])),
    );
  }
  const either = remembering((index) => mergeKnown(condition, at(index), otherwise.at(index)));
  return { kind: "sequence", element, length, at: either };
}

/** `then` where the condition holds, and `otherwise` elsewhere. Both have the same type. */
export function merge(condition: Term, then: Value, otherwise: Value): Value {
  if (condition === TRUE || then === otherwise) return then;
  if (condition === FALSE) return otherwise;
  if (then.kind === "scalar" && otherwise.kind === "scalar") {
    return scalar(then.type, choose(condition, then.term, otherwise.term));
  }
  if (then.kind === "compound" && otherwise.kind === "compound") return mergeCompounds(condition, then, otherwise);
  if (then.kind === "sequence" && otherwise.kind === "sequence") return mergeSequences(condition, then, otherwise);
  if (then.kind === "shared" && otherwise.kind === "shared") {
    const origin = sameTarget(then.origin, otherwise.origin) ? then.origin : undefined;
    return { kind: "shared", value: merge(condition, then.value, otherwise.value), origin };
  }
  if (then.kind === "mutable" && otherwise.kind === "mutable") {
    if (sameTarget(then.target, otherwise.target)) return then;
    return {
      kind: "mutable",
      target: [...guarded(condition, then.target), ...guarded(not(condition), otherwise.target)],
    };
  }
  return OPAQUE;
}
