/** Finds the impls and methods of one crate by trait and by name. */
import type { CrateDefs } from "../../resolve/crate";
import type { ConstDef, FnDef, HasMemos, ImplDef, TraitDef } from "../../resolve/defs";
import { traitOfPath } from "../lower-bounds";
import { memoize } from "../memo";
import { implHeader } from "../signatures";
import type { Type } from "../type";
import { isUnknown } from "./table";

type Member = FnDef | ConstDef;

export interface ImplIndex {
  byTrait: { get(trait: TraitDef): ImplDef[] | undefined };
  /** The functions and constants of traits and of inherent impls. */
  members: { get(name: string): Member[] | undefined };
}

export function append<Key, Value>(map: Map<Key, Value[]>, key: Key, value: Value): void {
  const values = map.get(key);
  if (values) values.push(value);
  else map.set(key, [value]);
}

function traitOf({ scope, item }: ImplDef): TraitDef | undefined {
  return item.trait && traitOfPath(scope, item.trait);
}

function membersOf({ items }: TraitDef | ImplDef): Member[] {
  return items.filter((member) => member.kind !== "type");
}

function indexProgram(crate: CrateDefs): ImplIndex {
  const byTrait = new Map<TraitDef, ImplDef[]>();
  const members = new Map<string, Member[]>();
  for (const def of crate.items) {
    if (def.kind === "impl" && def.item.trait) {
      const trait = traitOf(def);
      if (trait) append(byTrait, trait, def);
    } else if (def.kind === "impl" || def.kind === "trait") {
      for (const member of membersOf(def)) append(members, member.name, member);
    }
  }
  return { byTrait, members };
}

/** It goes by the names in each item's summary, so that only the items that a program asks about are unpacked. */
function indexLibrary(crate: CrateDefs): ImplIndex {
  const byTraitName = new Map<string, ImplDef[]>();
  const containers: (TraitDef | ImplDef)[] = [];
  for (const def of crate.items) {
    if (def.kind === "impl" && def.item.traitName) append(byTraitName, def.item.traitName, def);
    else if (def.kind === "impl" || def.kind === "trait") containers.push(def);
  }
  const implsOf = memoize((trait: TraitDef) => byTraitName.get(trait.name)?.filter((impl) => traitOf(impl) === trait));
  const members = new Map<string, Member[]>();
  const membersNamed = (name: string): Member[] => {
    const known = members.get(name);
    if (known) return known;
    const word = ` ${name} `;
    const holders = containers.filter(({ item }) => item.memberNames?.includes(word));
    const found = holders.flatMap(membersOf).filter((member) => member.name === name);
    members.set(name, found);
    return found;
  };
  return { byTrait: { get: implsOf }, members: { get: membersNamed } };
}

export const implIndexOf = memoize((crate: CrateDefs) => (crate.library ? indexLibrary(crate) : indexProgram(crate)));

/** What an impl's type and a goal's must share. Nothing for a type that could stand for any. */
function headOf(type: Type): unknown {
  if (type.kind === "infer") return type.def.sort === "any" ? undefined : type.def.sort;
  if (type.kind === "projection" || type.kind === "error" || type.kind === "param") return undefined;
  return type.kind === "adt" ? type.def : type.kind;
}

const groupedByHead = memoize((impls: ImplDef[] & HasMemos) => {
  const groups = new Map<unknown, ImplDef[]>();
  for (const impl of impls) append(groups, headOf(implHeader(impl).selfType), impl);
  return groups;
});

/** The impls of a trait in one crate that might be for a type. */
export function implsFor(crate: CrateDefs, trait: TraitDef, type: Type): ImplDef[] {
  const impls = implIndexOf(crate).byTrait.get(trait);
  if (!impls || type.kind === "error" || isUnknown(type)) return impls ?? [];
  const groups = groupedByHead(impls);
  const head = headOf(type);
  const blankets = groups.get(undefined) ?? [];
  return head === undefined ? blankets : [...(groups.get(head) ?? []), ...blankets];
}
