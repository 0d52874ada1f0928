/** The traits that the compiler itself implements. */
import type { AdtDef, TraitDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { identityArgs } from "../generics";
import { isAutoTrait } from "../lower-bounds";
import { memoize } from "../memo";
import { fieldTypesOf, signatureOfItem } from "../signatures";
import {
  type Predicate,
  type TraitPredicate,
  type Type,
  type TypeOf,
  closureCaptures,
  closureSignature,
  implementing,
  isLang,
  makeType,
} from "../type";
import type { ClosureKind } from "../typed-tree";
import { shallow } from "./table";

/** The goals that remain, "no", "unknown" for now, or nothing where impls and bounds decide. */
export type BuiltInAnswer = Predicate[] | "no" | "unknown" | undefined;

type Sort = "signed" | "unsigned" | "float" | "other-scalar" | "fn";

/** The library's marker traits, by which one impl serves all numbers. */
const FAMILIES: Record<string, Sort[] | undefined> = {
  signed: ["signed"],
  unsigned: ["unsigned"],
  integer: ["signed", "unsigned"],
  float: ["float"],
  number: ["signed", "unsigned", "float"],
  scalar: ["signed", "unsigned", "float", "other-scalar"],
  fn_ptr: ["fn"],
};

export function isFamily(trait: TraitDef): boolean {
  return trait.lang !== undefined && trait.lang in FAMILIES;
}

function possibleSorts(type: Type): Sort[] {
  if (type.kind === "int") return [type.def.signed ? "signed" : "unsigned"];
  if (type.kind === "infer") return type.def.sort === "int" ? ["signed", "unsigned"] : ["float"];
  if (type.kind === "float") return ["float"];
  if (type.kind === "fnPointer") return ["fn"];
  return type.kind === "bool" || type.kind === "char" ? ["other-scalar"] : [];
}

export function isAbstract(type: Type): boolean {
  return type.kind === "param" || type.kind === "projection" || type.kind === "opaque";
}

export function familyMembership(trait: TraitDef, type: Type): BuiltInAnswer {
  if (isAbstract(type)) return undefined;
  const sorts = possibleSorts(type);
  const members = sorts.filter((sort) => FAMILIES[trait.lang ?? ""]?.includes(sort));
  if (members.length === 0) return "no";
  return members.length === sorts.length ? [] : "unknown";
}

export function isUnsizedKind({ kind }: Type): boolean {
  return kind === "str" || kind === "slice" || kind === "dyn";
}

/** Whether a struct or enum has a size whatever its arguments, as nearly all do. */
const isAlwaysSized = memoize((def: AdtDef): boolean => {
  const tail = structTail(makeType("adt", def, identityArgs(def)));
  return tail.kind === "adt" || isPlainlySized(tail);
});

/** A quick test that settles most `Sized` goals. */
export function isPlainlySized(type: Type): boolean {
  const top = shallow(type);
  if (top.kind === "infer") return top.def.sort !== "any";
  if (top.kind === "adt") return isAlwaysSized(top.def);
  return !isUnsizedKind(top) && !isAbstract(top);
}

/** Most bounds only say that a parameter is `Sized`, and most arguments plainly are. */
export function isPlainlyMet(bound: Predicate, args: Type[]): boolean {
  if (bound.kind !== "trait" || bound.trait.lang !== "sized") return false;
  const subject = bound.args[0];
  return subject.kind === "param" && subject.def.index < args.length && isPlainlySized(args[subject.def.index]);
}

function sizedness(trait: TraitDef, type: Type): BuiltInAnswer {
  if (isUnsizedKind(type)) return "no";
  if (isAbstract(type)) return undefined;
  const tail = type.kind === "adt" && !isAlwaysSized(type.def) && structTail(type);
  return tail && tail !== type ? [implementing(trait, tail)] : [];
}

/** The last field of the last field, and so on: the only part of a struct that may be unsized. */
export function structTail(type: Type): Type {
  let tail = type;
  for (let depth = 0; depth < 32 && tail.kind === "adt" && tail.def.kind === "struct"; depth++) {
    const last: Type | undefined = fieldTypesOf(tail.def.variants[0], tail.args).at(-1);
    if (!last) return type;
    tail = shallow(last);
  }
  return tail.kind === "adt" ? type : tail;
}

function copyOrClone(trait: TraitDef, type: Type): BuiltInAnswer {
  switch (type.kind) {
    case "ref":
      return type.def.mutable ? "no" : [];
    case "tuple":
      return type.args.map((element) => implementing(trait, element));
    case "array":
      return trait.lang === "copy" ? [implementing(trait, type.args[0])] : undefined;
    case "closure":
      return [implementing(trait, closureCaptures(type))];
    case "str":
    case "slice":
      return "no";
    default:
      return isAbstract(type) || type.kind === "adt" || type.kind === "dyn" ? undefined : [];
  }
}

/** Rust has an impl for each length up to 32, where our library has one for all. */
export function isDefaultOfLongArray({ trait, args: [self] }: TraitPredicate): boolean {
  if (self.kind !== "array" || trait.name !== "Default" || !trait.crate.library) return false;
  const length = self.args[1];
  return length.kind === "param" || (length.kind === "constant" && length.def > 32n);
}

export function builtInAnswer({ trait, args }: TraitPredicate): BuiltInAnswer {
  if (trait.lang === "sized") return sizedness(trait, args[0]);
  if (trait.lang === "copy" || trait.lang === "clone") return copyOrClone(trait, args[0]);
  return isFamily(trait) ? familyMembership(trait, args[0]) : undefined;
}

/** The parts whose `Send`, `Sync` or `Unpin` decides a type's, where no impl does. */
export function autoTraitGoals({ trait, args: [type] }: TraitPredicate): BuiltInAnswer {
  if (!isAutoTrait(trait) || isAbstract(type) || type.kind === "dyn") return undefined;
  const each = (types: Type[]) => types.map((part) => implementing(trait, part));
  switch (type.kind) {
    case "pointer":
      return trait.lang === "send" || trait.lang === "sync" ? "no" : [];
    case "ref":
      if (trait.lang === "unpin") return [];
      if (trait.lang === "unwind_safe")
        return type.def.mutable ? "no" : [implementing(langTrait("ref_unwind_safe"), type.args[1])];
      return [implementing(trait.lang === "send" && !type.def.mutable ? langTrait("sync") : trait, type.args[1])];
    case "closure":
      return each([closureCaptures(type)]);
    case "adt":
      if (isLang(type, "phantom_data") || isLang(type, "box")) return each(type.args);
      return each(type.def.variants.flatMap((variant) => fieldTypesOf(variant, type.args)));
    case "tuple":
      return each(type.args);
    case "array":
    case "slice":
      return each([type.args[0]]);
    default:
      return [];
  }
}

export const CLOSURE_KINDS: ClosureKind[] = ["fn", "fn_mut", "fn_once"];

export function closureKindOf(trait: TraitDef): ClosureKind | undefined {
  return CLOSURE_KINDS.find((kind) => kind === trait.lang);
}

/** The signature of something that the `Fn` traits are built in for. */
export function callableSignature(type: Type): TypeOf<"fnPointer"> | undefined {
  if (type.kind === "fnItem") return signatureOfItem(type);
  if (type.kind === "closure") return closureSignature(type) as TypeOf<"fnPointer">;
  return type.kind === "fnPointer" ? type : undefined;
}
