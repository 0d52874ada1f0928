/** Finds the structs and enums that hold themselves with no pointer in between, and so have no size. */
import type { AdtDef, ItemDef } from "../../resolve/defs";
import { memoize } from "../memo";
import { fieldType } from "../signatures";
import type { Type } from "../type";

function fieldTypesIn(def: AdtDef): Type[] {
  return def.variants.flatMap(({ fields }) => fields.map(fieldType));
}

/** The types and parameters that lie within a type's own bytes, without looking into the fields of any. */
function inlineParts(type: Type): Type[] {
  if (type.kind === "tuple" || type.kind === "array") return type.args.flatMap(inlineParts);
  if (type.kind !== "adt") return [type];
  return [type, ...inlineParams(type.def).flatMap((index) => inlineParts(type.args[index]))];
}

const inlineParams = memoize(
  (def: AdtDef): number[] => {
    const parts = fieldTypesIn(def).flatMap(inlineParts);
    return [...new Set(parts.flatMap((part) => (part.kind === "param" ? [part.def.index] : [])))];
  },
  () => [],
);

/** The first type of each cycle. */
export function infiniteTypes(items: ItemDef[]): AdtDef[] {
  const infinite = new Set<AdtDef>();
  const done = new Set<AdtDef>();
  const path = new Set<AdtDef>();
  const visit = (def: AdtDef): void => {
    if (path.has(def)) infinite.add(def);
    if (path.has(def) || done.has(def) || def.crate.library) return;
    path.add(def);
    for (const part of fieldTypesIn(def).flatMap(inlineParts)) if (part.kind === "adt") visit(part.def);
    path.delete(def);
    done.add(def);
  };
  for (const def of items) if (def.kind === "struct" || def.kind === "enum") visit(def);
  return [...infinite];
}
