/** What another crate could reach. rustc counts that as used, even in a program that no other crate can use. */
import type { CrateDefs } from "../resolve/crate";
import type { Def, PendingImport, Scope } from "../resolve/defs";
import { importTarget } from "../resolve/lookup";

export interface Exports {
  defs: Set<Def>;
  imports: Set<PendingImport>;
}

export function importsOf(scope: Scope): PendingImport[] {
  return [...scope.imports.values(), scope.globs].flat();
}

export function exportsOf(crate: CrateDefs): Exports {
  const defs = new Set<Def>([crate.root]);
  const imports = new Set<PendingImport>();
  for (const scope of defs) {
    if (scope.kind === "variant") defs.add(scope.adt);
    if (scope.kind !== "mod" || scope.crate !== crate) continue;
    for (const { def, visibleIn } of [...scope.types.values(), ...scope.values.values()]) if (!visibleIn) defs.add(def);
    for (const pending of importsOf(scope).filter(({ visibleIn }) => !visibleIn)) {
      imports.add(pending);
      const targets = [importTarget(scope, pending, "types"), importTarget(scope, pending, "values")];
      for (const target of targets) if (target) defs.add(target);
    }
  }
  return { defs, imports };
}
