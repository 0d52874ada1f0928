/** A lone file has no manifest to say which crates it has, so a name that leads nowhere may be one. */
import { isRealStdPath } from "../std";
import { areNear } from "../syntax/near-names";
import type { Scope } from "./defs";
import { standardLibrary } from "./library";

/** A lower-case name that is no module of the program or of std is most likely a crate from a `Cargo.toml`. */
export function looksLikeCrate({ crate }: Scope, name: string): boolean {
  if (crate.info.outside || !/^[a-z]/.test(name) || name === "super" || isRealStdPath([name])) return false;
  return ![...crate.scopes, ...standardLibrary().scopes].some((other) => other.name === name);
}

/** Outside a `use`, a slip of the keys is likelier than a crate. */
export function looksLikeSlip({ crate }: Scope, name: string): boolean {
  const library = standardLibrary();
  const imported = crate.scopes.flatMap((scope) => [...scope.imports.keys()]);
  const declared = [crate.scopes, crate.items, library.scopes, library.items].flat().map((def) => def.name);
  return ["std", "self", "super", "crate", ...imported, ...declared].some((other) => areNear(name, other));
}
