/** Questions about types, as a problem's words and fixes put them. */
import type { AdtDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { rewrite } from "../../types/fold";
import { projectionOf } from "../../types/traits/solver";
import { isUnknown, resolved, shallow } from "../../types/traits/table";
import { type Predicate, type Type, F64, HAS_ERROR, HAS_INFER, I32, lastArg } from "../../types/type";
import type { Site } from "./site";

/** With `i32` and `f64` for the numbers that nothing decided. */
export function defaulted(type: Type): Type {
  return rewrite(resolved(type), HAS_INFER, (part) =>
    part.kind === "infer" ? { int: I32, float: F64, any: undefined }[part.def.sort] : undefined,
  );
}

export function isStd(type: Type, ...names: string[]): boolean {
  return type.kind === "adt" && type.def.crate.library && names.includes(type.def.name);
}

export function ownAdtOf(type: Type): AdtDef | undefined {
  return type.kind === "adt" && !type.def.crate.library ? type.def : undefined;
}

export function isInteger(type: Type): boolean {
  return type.kind === "int" || (type.kind === "infer" && type.def.sort === "int");
}

export function isFloat(type: Type): boolean {
  return type.kind === "float" || (type.kind === "infer" && type.def.sort === "float");
}

export function isNumber(type: Type): boolean {
  return isInteger(type) || isFloat(type);
}

/** What is behind all its references. */
export function peeled(type: Type): Type {
  return type.kind === "ref" ? peeled(lastArg(type)) : type;
}

/** A `String` or `str`, behind any references. */
export function isText(type: Type): boolean {
  return peeled(type).kind === "str" || isStd(peeled(type), "String");
}

export function isStrSlice(type: Type): boolean {
  return type.kind === "ref" && lastArg(type).kind === "str";
}

/** The `T` of an `Option<T>` or `Result<T, E>`. */
export function contentOf(type: Type): Type | undefined {
  return isStd(type, "Option", "Result") ? shallow(type.args[0]) : undefined;
}

export function fits(site: Site, a: Type, b: Type): boolean {
  const { table } = site.solver;
  return table.probe(() => table.unify(a, b));
}

export function hasTrait(site: Site, type: Type, lang: string, ...args: Type[]): boolean {
  return !(resolved(type).flags & HAS_ERROR) && !isUnknown(type) && site.solver.mayImplement(lang, type, ...args);
}

/** What an iterator gives. */
export function itemOf(site: Site, type: Type): Type | undefined {
  if (!hasTrait(site, type, "iterator")) return undefined;
  const { solver } = site;
  return solver.table.probe(() => {
    const goals: Predicate[] = [];
    const item = solver.normalize(projectionOf(langTrait("iterator"), "Item", [type]), goals);
    solver.solveAll(goals);
    return resolved(item);
  });
}

/** The type, then each that `*` leads to. A method or field may be any of theirs. */
export function layersOf(site: Site, type: Type): Type[] {
  const { solver } = site;
  const layers = [type];
  while (layers.length < MOST_LAYERS) {
    const last = layers[layers.length - 1];
    const target = solver.table.probe(() => {
      const found = last.kind === "error" ? undefined : solver.derefTarget(last, []);
      return found && resolved(found);
    });
    if (!target) break;
    layers.push(target);
  }
  return layers;
}

const MOST_LAYERS = 8;
