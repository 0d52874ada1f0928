/** The traits whose methods may be called from a scope. */
import { type Scope, type TraitDef, isVisible } from "./defs";
import { importTarget, isInLaterPrelude, preludeOf } from "./lookup";

function collect(source: Scope, viewer: Scope, traits: Set<TraitDef>, seen: Set<Scope>): void {
  if (seen.has(source)) return;
  seen.add(source);
  for (const { def, visibleIn } of source.types.values()) {
    if (def.kind === "trait" && isVisible(visibleIn, viewer)) traits.add(def);
  }
  for (const pending of [...source.imports.values(), source.globs].flat()) {
    const def = isVisible(pending.visibleIn, viewer) ? importTarget(source, pending, "types") : undefined;
    if (def?.kind === "trait") traits.add(def);
    else if (def?.kind === "mod" && !pending.leaf.binds) collect(def, viewer, traits, seen);
  }
}

export function traitsInScope(scope: Scope): Set<TraitDef> {
  if (scope.traits) return scope.traits;
  const prelude = preludeOf(scope);
  const outer = scope.kind === "block" ? scope.parent : prelude;
  const traits = new Set(outer && scope !== prelude ? traitsInScope(outer) : []);
  if (outer === prelude) for (const trait of traits) if (isInLaterPrelude(scope, trait.name)) traits.delete(trait);
  collect(scope, scope, traits, new Set());
  return (scope.traits = traits);
}
