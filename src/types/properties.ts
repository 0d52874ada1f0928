/** Structural questions about types. */
import type { ImplDef } from "../resolve/defs";
import { langTrait } from "../resolve/library";
import { typeKey } from "./fold";
import type { Program } from "./program";
import { fieldTypesOf, implHeader } from "./signatures";
import { isAbstract } from "./traits/built-in";
import type { Solver } from "./traits/solver";
import { closureCaptures, isLang, isUnion, type Type } from "./type";

/** The types of the fields of a struct, variant, tuple or closure, not yet normalised. */
export function componentsOf(type: Type, variant = 0): Type[] {
  if (type.kind === "adt") return fieldTypesOf(type.def.variants[variant], type.args);
  if (type.kind === "closure") return closureCaptures(type).args;
  return type.kind === "tuple" ? type.args : [];
}

/** The types of all that a value holds directly, in any variant. */
export function contentsOf(solver: Solver, type: Type): Type[] {
  if (type.kind === "array" || type.kind === "slice") return [type.args[0]];
  const contents: Type[] = [];
  const variantCount = type.kind === "adt" ? type.def.variants.length : 1;
  for (let variant = 0; variant < variantCount; variant++) {
    for (const field of componentsOf(type, variant)) contents.push(solver.normalizeFully(field));
  }
  return contents;
}

export function dropImplOf(program: Program, type: Type): ImplDef | undefined {
  if (type.kind !== "adt") return undefined;
  return program.implsFor(langTrait("drop"), type).find((impl) => implHeader(impl).selfType.def === type.def);
}

const PLAIN_KINDS = new Set<Type["kind"]>(["int", "float", "bool", "char", "never", "pointer", "fnItem", "fnPointer"]);

export function isCopy(solver: Solver, type: Type): boolean {
  if (type.kind === "ref") return !type.def.mutable;
  return PLAIN_KINDS.has(type.kind) || solver.mayImplement("copy", type);
}

type Property = (solver: Solver, type: Type) => boolean;

/** Remembers each answer, since a type may hold the same part by very many routes. A cycle answers no. */
function structural(name: string, decide: Property): Property {
  return (solver, type) => {
    const answers = solver.keeperOf(type.flags).properties;
    const key = name + typeKey(type);
    let answer = answers.get(key);
    if (answer !== undefined) return answer;
    answers.set(key, false);
    try {
      answers.set(key, (answer = decide(solver, type)));
      return answer;
    } catch (error) {
      answers.delete(key);
      throw error;
    }
  };
}

export function needsDrop(solver: Solver, type: Type): boolean {
  return type.kind !== "ref" && !PLAIN_KINDS.has(type.kind) && ownsSomething(solver, type);
}

const ownsSomething = structural("drop ", (solver, type): boolean => {
  if (type.kind === "dyn" || isLang(type, "box")) return true;
  if (isAbstract(type)) return !isCopy(solver, type);
  if ((type.kind === "array" && type.args[1].def === 0n) || isLang(type, "manually_drop")) return false;
  if (dropImplOf(solver.program, type)) return true;
  return contentsOf(solver, type).some((part) => needsDrop(solver, part));
});

/** Whether a value may change behind a shared reference, as a `Cell` may. */
export const hasInteriorMutability = structural("cell ", (solver, type): boolean => {
  if (isAbstract(type) || isLang(type, "unsafe_cell")) return true;
  return contentsOf(solver, type).some((part) => hasInteriorMutability(solver, part));
});

/** Whether a type plainly has no values. What lies behind a reference or in the library's private fields is not seen. */
export const isUninhabited = structural("empty ", (solver, type): boolean => {
  if (type.kind === "never") return true;
  if (isUnion(type)) return false;
  if (type.kind === "tuple") return type.args.some((element) => isUninhabited(solver, element));
  if (type.kind === "array") {
    const [element, length] = type.args;
    return length.kind === "constant" && length.def > 0n && isUninhabited(solver, element);
  }
  if (type.kind !== "adt" || (type.def.kind === "struct" && type.def.crate.library)) return false;
  return type.def.variants.every((variant) =>
    fieldTypesOf(variant, type.args).some((field) => isUninhabited(solver, solver.normalizeFully(field))),
  );
});
