/** What the user may have meant by a name that is not in scope. */
import { type Namespace, type Scope, moduleOf } from "./defs";
import { lookupMember } from "./lookup";

/** Something to write in the name's place, or a path to import. */
export type NameAdvice = { write: string } | { use: string };

/** The library's modules that learners import from, the likeliest first. */
const COMMON_MODULES = "collections fmt rc cell sync ops cmp error str io time hash borrow iter mem thread num".split(
  " ",
);

function pathOf(module: Scope): string {
  return module.parent ? `${pathOf(moduleOf(module.parent))}::${module.name}` : "crate";
}

export function importFor(scope: Scope, name: string, namespace: Namespace): NameAdvice | undefined {
  const { crate } = scope;
  if (!crate.std) return undefined;
  const home = crate.scopes.find((other) => other.kind === "mod" && other[namespace].has(name));
  if (home) return { use: `${pathOf(home)}::${name}` };
  const owner = crate.items.find((def) => def.kind === "enum" && def.variants.some((variant) => variant.name === name));
  if (owner) return { write: `${owner.name}::${name}` };
  if (namespace === "types" && COMMON_MODULES.includes(name)) return { use: `std::${name}` };
  for (const moduleName of COMMON_MODULES) {
    const module = lookupMember(crate.std.root, moduleName, "types")?.def;
    const found = module && lookupMember(module, name, namespace);
    if (found && !found.visibleIn) return { use: `std::${moduleName}::${name}` };
  }
  return undefined;
}
