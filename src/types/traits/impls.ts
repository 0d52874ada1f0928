/** Finds the impls and methods of one crate by trait and by name. */
import type { CrateDefs } from "../../resolve/crate";
import type { ConstDef, FnDef, ImplDef, TraitDef } from "../../resolve/defs";
import { traitOfPath } from "../lower-bounds";
import { memoize } from "../memo";

export interface ImplIndex {
  byTrait: Map<TraitDef, ImplDef[]>;
  /** The functions and constants of traits and of inherent impls. */
  members: Map<string, (FnDef | ConstDef)[]>;
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

/** It reads only names, so that the library's impl headers are lowered no sooner than a goal needs them. */
export const implIndexOf = memoize((crate: CrateDefs): ImplIndex => {
  const index: ImplIndex = { byTrait: new Map(), members: new Map() };
  for (const def of crate.items) {
    if (def.kind === "impl" && def.item.trait) {
      const trait = traitOfPath(def.scope, def.item.trait);
      if (trait) append(index.byTrait, trait, def);
    } else if (def.kind === "impl" || def.kind === "trait") {
      for (const member of def.items) if (member.kind !== "type") append(index.members, member.name, member);
    }
  }
  return index;
});
