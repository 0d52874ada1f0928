/** Names that may have been meant. */
import type { Def, FieldDef, FnDef, ConstDef, Namespace, Scope } from "../../resolve/defs";
import { importTarget, lookupMember, preludeOf } from "../../resolve/lookup";
import type { Span } from "../../syntax/span";
import { declaredGenerics } from "../../types/generics";
import { implHeader } from "../../types/signatures";
import { type Type, PRIMITIVES } from "../../types/type";
import type { Site } from "./site";

export interface Named {
  name: string;
  /** Absent for what the library declares. */
  span?: Span;
}

const MOST_SIMILAR = 6;
const LONGEST_NAME = 80;

/** How many letters must be added, dropped, changed or swapped with a neighbour. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const changed = rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, changed, isSwap ? rows[i - 2][j - 2] + 1 : Infinity);
    }
  }
  return rows[a.length][b.length];
}

/** Case and underscores count for less than a letter, so that `isEmpty` finds `is_empty`. */
function distanceBetween(written: string, name: string): number {
  const [a, b] = [written, name].map((each) => each.toLowerCase().replaceAll("_", ""));
  if (a === b) return 0.5;
  const distance = Math.abs(a.length - b.length) > 3 || a.length > LONGEST_NAME ? Infinity : editDistance(a, b);
  if (distance <= Math.max(1, Math.floor(Math.max(a.length, b.length) / 3)) && a.length + b.length > 2) return distance;
  const isShortened = Math.min(a.length, b.length) >= 3 && (a.startsWith(b) || b.startsWith(a));
  const words = (each: string) => each.split("_").sort().join();
  return isShortened || words(written) === words(name) ? 3.5 : Infinity;
}

/** The nearest first. */
export function similarTo<T extends Named>(written: string, candidates: T[]): T[] {
  const distinct = [...new Map(candidates.toReversed().map((each) => [each.name, each])).values()].reverse();
  return distinct
    .filter(({ name }) => name !== written && !name.startsWith("__"))
    .map((each) => ({ each, distance: distanceBetween(written, each.name) }))
    .filter(({ distance }) => distance < Infinity)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, MOST_SIMILAR)
    .map(({ each }) => each);
}

/** The place of its name, if the user declared it. */
export function declarationOf(def: Def | FieldDef): Span | undefined {
  if (!("kind" in def)) return def.variant.adt.crate.library ? undefined : def.node.ident.span;
  if (def.kind === "primitive" || (def.kind === "variant" ? def.adt : def).crate.library || def.span.macro) return;
  return def.kind === "variant" ? def.node.ident.span : "item" in def ? def.item.ident.span : def.span;
}

/** What a module or enum holds, with what it imports. */
export function membersOfModule(owner: Def, namespace: Namespace, seen = new Set<Def>()): Named[] {
  if (owner.kind === "enum") return owner.variants.map((def) => ({ name: def.name, span: declarationOf(def) }));
  if ((owner.kind !== "mod" && owner.kind !== "block") || seen.has(owner)) return [];
  seen.add(owner);
  const own = [...owner[namespace].keys(), ...owner.imports.keys()].flatMap((name) => {
    const def = lookupMember(owner, name, namespace)?.def;
    return def ? [{ name, span: declarationOf(def) }] : [];
  });
  const globbed = owner.globs.flatMap((glob) => importTarget(owner, glob, "types") ?? []);
  return [...own, ...globbed.flatMap((source) => membersOfModule(source, namespace, seen))];
}

/** The nearest first. */
export function namesInScope(site: Site, namespace: Namespace): Named[] {
  const names: Named[] = namespace === "values" ? site.variablesAt(site.around("path")) : [];
  if (namespace === "types" && site.item) names.push(...declaredGenerics(site.item).params);
  for (let scope: Scope | undefined = site.scope; scope; scope = scope.kind === "mod" ? undefined : scope.parent) {
    names.push(...membersOfModule(scope, namespace));
  }
  const builtIn = namespace === "types" ? [...Object.keys(PRIMITIVES), "std"] : ["true", "false"];
  return [...names, ...membersOfModule(preludeOf(site.scope), namespace), ...builtIn.map((name) => ({ name }))];
}

/** The functions and constants that the user's impls give a type, with those of their traits. */
export function ownMembersOf({ program }: Site, type: Type): (FnDef | ConstDef)[] {
  return program.crate.items.flatMap((impl) => {
    if (impl.kind !== "impl" || type.kind !== "adt" || implHeader(impl).selfType.def !== type.def) return [];
    const members = [...impl.items, ...(implHeader(impl).trait?.trait.items ?? [])];
    return members.filter((member) => member.kind !== "type");
  });
}

export function fieldsOf(type: Type): FieldDef[] {
  return type.kind === "adt" && type.def.kind === "struct" && !type.def.crate.library
    ? type.def.variants[0].fields
    : [];
}
