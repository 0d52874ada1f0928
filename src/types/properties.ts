/** Structural questions about types. */
import type { AdtDef, ImplDef } from "../resolve/defs";
import { langTrait } from "../resolve/library";
import type { Program } from "./program";
import { fieldTypesOf, implHeader } from "./signatures";
import { isAbstract } from "./traits/built-in";
import type { Solver } from "./traits/solver";
import { type Type, closureCaptures, isLang, sameType } from "./type";

/** The types of the fields of a struct, variant, tuple or closure, not yet normalised. */
export function componentsOf(type: Type, variant = 0): Type[] {
  if (type.kind === "adt") return fieldTypesOf(type.def.variants[variant], type.args);
  if (type.kind === "closure") return closureCaptures(type).args;
  return type.kind === "tuple" ? type.args : [];
}

/** The types of all that a value holds directly, in any variant. */
export function contentsOf(solver: Solver, type: Type): Type[] {
  if (type.kind === "array" || type.kind === "slice") return [type.args[0]];
  const variants = type.kind === "adt" ? type.def.variants.map((_, index) => index) : [0];
  return variants.flatMap((variant) => componentsOf(type, variant)).map((field) => solver.normalizeFully(field));
}

export function dropImplOf(program: Program, type: Type): ImplDef | undefined {
  if (type.kind !== "adt") return undefined;
  return program.implsOf(langTrait("drop")).find((impl) => implHeader(impl).selfType.def === type.def);
}

export function isCopy(solver: Solver, type: Type): boolean {
  return solver.mayImplement("copy", type);
}

export function needsDrop(solver: Solver, type: Type, outer: Type[] = []): boolean {
  if (type.kind === "dyn" || isLang(type, "box")) return true;
  if (isAbstract(type)) return !isCopy(solver, type);
  if (type.kind === "array" && type.args[1].def === 0n) return false;
  if (isLang(type, "manually_drop") || outer.some((other) => sameType(other, type))) return false;
  if (dropImplOf(solver.program, type)) return true;
  return contentsOf(solver, type).some((part) => needsDrop(solver, part, [...outer, type]));
}

/** Whether a value may change behind a shared reference, as a `Cell` may. */
export function hasInteriorMutability(solver: Solver, type: Type): boolean {
  if (isAbstract(type) || isLang(type, "unsafe_cell")) return true;
  return contentsOf(solver, type).some((part) => hasInteriorMutability(solver, part));
}

/** Whether a type plainly has no values. What lies behind a reference or in the library's private fields is not seen. */
export function isUninhabited(solver: Solver, type: Type, outer: AdtDef[] = []): boolean {
  if (type.kind === "never") return true;
  if (type.kind === "tuple") return type.args.some((element) => isUninhabited(solver, element, outer));
  if (type.kind === "array")
    return type.args[1].kind === "constant" && type.args[1].def > 0n && isUninhabited(solver, type.args[0], outer);
  if (type.kind !== "adt" || outer.includes(type.def) || (type.def.kind === "struct" && type.def.crate.library))
    return false;
  return type.def.variants.every((variant) =>
    fieldTypesOf(variant, type.args).some((field) =>
      isUninhabited(solver, solver.normalizeFully(field), [...outer, type.def]),
    ),
  );
}
