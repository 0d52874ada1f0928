/** Declarations of a name that is not in scope. */
import type { Def, Namespace, Scope } from "../../resolve/defs";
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

export function pathOf(module: Scope): string {
  if (module.crate.library && module.name === "rand") return module.name;
  return module.parent ? `${pathOf(moduleOf(module.parent))}::${module.name}` : module.crate.library ? "std" : "crate";
}

/** The user's items and variants of this name, in any module. */
export function itemsNamed(
  { program: { crate } }: Site,
  name: string,
  namespaces: Namespace[],
): { def: Def; home: Scope }[] {
  const inModules = crate.scopes.flatMap((home) =>
    namespaces.flatMap((namespace) => {
      const def = home.kind === "mod" ? home[namespace].get(name)?.def : undefined;
      return def ? [{ def, home }] : [];
    }),
  );
  const variants = crate.items.flatMap((adt) =>
    adt.kind === "enum" ? adt.variants.filter((def) => def.name === name).map((def) => ({ def, home: adt.scope })) : [],
  );
  return [...inModules, ...variants];
}
