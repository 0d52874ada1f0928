import type { FnDef } from "../../resolve/defs";
import { displayName, displayType } from "../../types";
import type { Type } from "../../types/type";

/** `push` is `Vec::push`, and a trait's method is named after the type that it is called on. */
export function qualifiedName({ name, owner, crate }: FnDef, self?: Type): string {
  if (!owner) return name;
  if (owner.kind === "trait") return self?.kind === "adt" ? `${displayName(self)}::${name}` : `${owner.name}::${name}`;
  const { selfType } = owner.item;
  if (selfType.kind === "slice") return `slice::${name}`;
  const typeName = selfType.kind === "path" ? selfType.path.segments.at(-1)?.ident.name : undefined;
  // Rust has no generic `Atomic`, as our library does.
  return typeName && !(crate.library && typeName === "Atomic") ? `${typeName}::${name}` : name;
}

export function functionName(type: Type): string {
  if (type.kind === "closure") return "closure";
  if (type.kind !== "fnItem") return displayType(type);
  return type.def.kind === "variant" ? type.def.name : qualifiedName(type.def, type.args[0]);
}
