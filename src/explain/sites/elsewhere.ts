/** Declarations of a name that is not in scope. */
import type { CrateDefs } from "../../resolve/crate";
import type { Def, ItemDef, Namespace, Scope } from "../../resolve/defs";
import { moduleOf } from "../../resolve/defs";
import { walkSyntax } from "../../resolve/walk";
import type { Pattern } from "../../syntax/ast";
import type { Site } from "./site";
import type { Matching } from "./syntax-index";

export type Binding = Pattern & { kind: "binding" };

export function bindingsIn(pattern: Pattern): Binding[] {
  const bindings: Binding[] = [];
  walkSyntax(pattern, (node) => void (node.kind === "binding" && bindings.push(node as Binding)));
  return bindings.filter(({ span }) => !span.macro);
}

/** The variables of this name anywhere in the function, in the order of the text. */
export function variablesNamed(site: Site, name: string): (Matching & { binding: Binding })[] {
  const all = site.index.matchings.flatMap((matching) =>
    bindingsIn(matching.pattern).map((binding) => ({ ...matching, binding })),
  );
  return all
    .filter(({ binding }) => binding.ident.name === name)
    .sort((a, b) => a.binding.span.from - b.binding.span.from);
}

/** The path to a module, as the site's crate would write it. */
export function pathOf(module: Scope, site: Site): string {
  const { crate, parent, name } = module;
  if (crate.library && name === "rand") return name;
  if (parent) return `${pathOf(moduleOf(parent), site)}::${name}`;
  if (crate === site.program.crate) return "crate";
  return [...site.program.crate.info.externs].find(([, other]) => other === crate)?.[0] ?? crate.info.name;
}

/** The site's crate, and then the user's crates that it can name. */
function cratesAt({ program: { crate } }: Site): CrateDefs[] {
  return [crate, ...crate.info.externs.values()];
}

export function itemsAt(site: Site): ItemDef[] {
  return cratesAt(site).flatMap(({ items }) => items);
}

/** The user's items and variants of this name, in any module. */
export function itemsNamed(site: Site, name: string, namespaces: Namespace[]): { def: Def; home: Scope }[] {
  const inModules = cratesAt(site)
    .flatMap(({ scopes }) => scopes)
    .flatMap((home) =>
      namespaces.flatMap((namespace) => {
        const def = home.kind === "mod" ? home[namespace].get(name)?.def : undefined;
        return def ? [{ def, home }] : [];
      }),
    );
  const variants = itemsAt(site).flatMap((adt) =>
    adt.kind === "enum" ? adt.variants.filter((def) => def.name === name).map((def) => ({ def, home: adt.scope })) : [],
  );
  return [...inModules, ...variants];
}
