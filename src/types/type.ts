/**
 * Types, lifetimes and constant arguments share one shape: a constructor (`kind` and `def`) applied to `args`.
 * So one traversal serves substitution, unification and region inference.
 */
import type { CrateDefs } from "../resolve/crate";
import type { AdtDef, AliasDef, FnDef, HasMemos, TraitDef, VariantDef } from "../resolve/defs";
import type { GenericParamNode, TypeNode } from "../syntax/ast";
import { pastLimit } from "../syntax/problem";
import { type Span, NO_SPAN } from "../syntax/span";
import type { ClosureDef } from "./typed-tree";

export interface IntDef {
  name: string;
  bits: number;
  signed: boolean;
}

export interface FloatDef {
  name: string;
  bits: 32 | 64;
}

export interface GenericParam {
  kind: "type" | "lifetime" | "const";
  name: string;
  /** Its place in the item's arguments, which begin with those of the enclosing impl or trait. */
  index: number;
  span: Span;
  node?: GenericParamNode;
  /** The `impl Trait` in a parameter's type that it stands for. */
  implTrait?: TypeNode & { kind: "impl" };
}

/** A lifetime that each use chooses anew: a `for<'a>`, or one in a function's parameters. Elided ones are named `'_`. */
export interface BoundRegion {
  kind: "bound";
  name: string;
  span: Span;
}

/** Type inference ignores lifetimes and leaves them `erased`; the borrow checker gives each one a variable. */
export type Region = { kind: "static" | "erased" } | GenericParam | BoundRegion | { kind: "variable"; id: number };

export interface InferVar {
  id: number;
  /** An `int` or `float` variable comes from a literal. */
  sort: "any" | "int" | "float";
  value?: Type;
  span: Span;
}

/** The traits of a `dyn`. Its type's arguments are its lifetime, the principal's arguments, then the `assocs`. */
export interface DynShape {
  key: string;
  principal?: TraitDef;
  autos: TraitDef[];
  assocs: AliasDef[];
}

/** An `impl Trait` in a return type. */
export interface OpaqueDef {
  id: number;
  owner: FnDef;
  node: TypeNode & { kind: "impl" };
  /** The parameters and lifetimes that it may mention. Its type's arguments stand for these. */
  captured: Type[];
  /** The lifetimes among `captured` that the hidden type may not hold. */
  excluded: Set<Type>;
  bounds: Predicate[];
  hidden?: Type;
}

export const UNSAFE = "unsafe";

interface Shape<Kind, Def> extends HasMemos {
  readonly kind: Kind;
  readonly def: Def;
  readonly args: Type[];
  readonly flags: number;
  /** How many constructors it has when written out, and how deep they nest. */
  readonly size: number;
  readonly depth: number;
  /** Where `typeKey` keeps its answer. */
  key: string | undefined;
  /** The lifetimes that a function pointer or `dyn` binds. */
  readonly binds: BoundRegion[] | undefined;
}

export type Type =
  | Shape<"int", IntDef>
  | Shape<"float", FloatDef>
  | Shape<"bool" | "char" | "str" | "never" | "error", undefined>
  // args: the elements; the element; the element and the length.
  | Shape<"tuple" | "slice" | "array", undefined>
  // args: the lifetime and the target.
  | Shape<"ref", { mutable: boolean }>
  // args: the target.
  | Shape<"pointer", { mutable: boolean }>
  | Shape<"adt", AdtDef>
  // The zero-sized type of one function or constructor.
  | Shape<"fnItem", FnDef | VariantDef>
  // args: the parameters, then the result. The `def` of a safe one is undefined.
  | Shape<"fnPointer", undefined | typeof UNSAFE>
  // args: those of the enclosing item, then the signature as a function pointer, then a tuple of the captures.
  | Shape<"closure", ClosureDef>
  | Shape<"dyn", DynShape>
  // `<T as Trait<A>>::Name<B>` has the args T, A, B.
  | Shape<"projection", AliasDef>
  | Shape<"opaque", OpaqueDef>
  | Shape<"param", GenericParam>
  | Shape<"infer", InferVar>
  | Shape<"constant", bigint>
  | Shape<"region", Region>;

export type TypeOf<Kind extends Type["kind"]> = Type & { kind: Kind };

/** A `BoundRegion` that nothing inside a predicate binds is bound by the predicate: `for<'a> F: Fn(&'a T)`. */
export type Predicate =
  | TraitPredicate
  | { kind: "projection"; projection: TypeOf<"projection">; type: Type }
  | { kind: "outlives"; longer: Type; shorter: Type };

/** `args[0]` implements `trait` with the remaining arguments. */
export interface TraitPredicate {
  kind: "trait";
  trait: TraitDef;
  args: Type[];
}

export const HAS_INFER = 1;
export const HAS_PARAM = 2;
export const HAS_PROJECTION = 4;
export const HAS_REGION = 8;
export const HAS_BOUND = 16;
export const HAS_ERROR = 32;
export const HAS_OPAQUE = 64;
/** A lifetime that is not erased. */
export const HAS_NAMED_REGION = 128;
/** An item that is not the standard library's. */
export const HAS_USER_ITEM = 256;

/** A type that doubles with each line or each call would otherwise exhaust time or the stack. */
const MOST_SIZE = 30_000;
const MOST_DEPTH = 300;

function flagOfItem(item: { crate: CrateDefs } | undefined): number {
  return item && !item.crate.library ? HAS_USER_ITEM : 0;
}

function ownFlags(kind: Type["kind"], def: unknown): number {
  switch (kind) {
    case "adt":
      return flagOfItem(def as AdtDef);
    case "fnItem":
      return flagOfItem((def as VariantDef).adt ?? def);
    case "closure":
      return flagOfItem((def as ClosureDef).owner);
    case "dyn":
      return flagOfItem((def as DynShape).principal);
    case "infer":
      return HAS_INFER;
    case "param":
      return HAS_PARAM;
    case "projection":
      return HAS_PROJECTION | flagOfItem(def as AliasDef);
    case "opaque":
      return HAS_OPAQUE | flagOfItem((def as OpaqueDef).owner);
    case "error":
      return HAS_ERROR;
    case "region": {
      const region = (def as Region).kind;
      if (region === "erased") return HAS_REGION;
      return HAS_REGION | HAS_NAMED_REGION | (region === "bound" ? HAS_BOUND : region === "lifetime" ? HAS_PARAM : 0);
    }
    default:
      return 0;
  }
}

const NO_ARGS: Type[] = [];

export function makeType<Kind extends Type["kind"]>(
  kind: Kind,
  def: TypeOf<Kind>["def"],
  args: Type[] = NO_ARGS,
  binds?: BoundRegion[],
): TypeOf<Kind> {
  let flags = ownFlags(kind, def);
  let size = 1;
  let depth = 0;
  for (const arg of args) {
    flags |= arg.flags;
    size += arg.size;
    depth = Math.max(depth, arg.depth + 1);
  }
  if (size > MOST_SIZE || depth > MOST_DEPTH) pastLimit("a type that grows too large to write down", NO_SPAN);
  return { kind, def, args, flags, size, depth, key: undefined, binds, memos: undefined } as TypeOf<Kind>;
}

/** The flags of several types together. */
export function flagsOf(types: Type[]): number {
  let flags = 0;
  for (const type of types) flags |= type.flags;
  return flags;
}

export function withArgs<T extends Type>(type: T, args: Type[]): T {
  return makeType(type.kind, type.def, args, type.binds) as T;
}

function int(name: string, bits: number): [string, Type] {
  return [name, makeType("int", { name, bits, signed: name.startsWith("i") })];
}

export const BOOL: Type = makeType("bool", undefined);
export const CHAR: Type = makeType("char", undefined);
export const STR: Type = makeType("str", undefined);
export const NEVER: Type = makeType("never", undefined);
/** Stands in after an error has been reported, and silences the errors that would follow from it. */
export const ERROR: Type = makeType("error", undefined);
export const UNIT: Type = makeType("tuple", undefined);
export const STATIC: Type = makeType("region", { kind: "static" });
export const ERASED: Type = makeType("region", { kind: "erased" });

export const PRIMITIVES: Record<string, Type> = Object.fromEntries([
  ...[8, 16, 32, 64, 128].flatMap((bits) => [int(`i${bits}`, bits), int(`u${bits}`, bits)]),
  int("isize", 64),
  int("usize", 64),
  ["f32", makeType("float", { name: "f32", bits: 32 })],
  ["f64", makeType("float", { name: "f64", bits: 64 })],
  ["bool", BOOL],
  ["char", CHAR],
  ["str", STR],
]);
export const { i32: I32, u8: U8, usize: USIZE, isize: ISIZE, f64: F64 } = PRIMITIVES;

const SHARED = { mutable: false };
const MUTABLE = { mutable: true };

export function refTo(target: Type, mutable = false, region = ERASED): Type {
  return makeType("ref", mutable ? MUTABLE : SHARED, [region, target]);
}

export function pointerTo(target: Type, mutable: boolean): Type {
  return makeType("pointer", mutable ? MUTABLE : SHARED, [target]);
}

export function isUnion(type: Type): boolean {
  return type.kind === "adt" && type.def.item.isUnion === true;
}

export function tupleOf(elements: Type[]): Type {
  return makeType("tuple", undefined, elements);
}

export function sliceOf(element: Type): Type {
  return makeType("slice", undefined, [element]);
}

export function arrayOf(element: Type, length: Type | number): Type {
  const count = typeof length === "number" ? makeType("constant", BigInt(length)) : length;
  return makeType("array", undefined, [element, count]);
}

export function paramType(param: GenericParam): Type {
  return param.kind === "lifetime" ? makeType("region", param) : makeType("param", param);
}

export function implementing(trait: TraitDef, ...args: Type[]): TraitPredicate {
  return { kind: "trait", trait, args };
}

export function lastArg(type: Type): Type {
  return type.args[type.args.length - 1];
}

export function isUnit(type: Type): boolean {
  return type.kind === "tuple" && type.args.length === 0;
}

export function isLang(type: Type, lang: string): boolean {
  return type.kind === "adt" && type.def.lang === lang;
}

/** What the built-in `*` gives on a reference, raw pointer or box. */
export function pointee(type: Type): Type | undefined {
  return type.kind === "ref" || type.kind === "pointer" || isLang(type, "box") ? lastArg(type) : undefined;
}

export function closureSignature(closure: Type): Type {
  return closure.args[closure.args.length - 2];
}

export function closureCaptures(closure: Type): Type {
  return lastArg(closure);
}

export function integerRange({ bits, signed }: IntDef): { min: bigint; max: bigint } {
  const count = 1n << BigInt(bits);
  return signed ? { min: -count / 2n, max: count / 2n - 1n } : { min: 0n, max: count - 1n };
}

/** Whether two types have the same constructor, whatever their arguments. */
export function sameHead(a: Type, b: Type): boolean {
  if (a.kind !== b.kind || a.args.length !== b.args.length) return false;
  return a.kind === "dyn" ? a.def.key === (b.def as DynShape).key : a.def === b.def;
}

/** Equality that ignores lifetimes. */
export function sameType(a: Type, b: Type): boolean {
  if (a === b || (a.kind === "region" && b.kind === "region")) return true;
  return sameHead(a, b) && a.args.every((arg, index) => sameType(arg, b.args[index]));
}
