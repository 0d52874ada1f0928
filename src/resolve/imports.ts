/** Checks every `use` of a crate, used or not. */
import { unsupported } from "../syntax/problem";
import type { CrateDefs } from "./crate";
import type { Namespace, PendingImport, Scope } from "./defs";
import { importTarget, type Resolution, resolvePath, spellPath } from "./lookup";
import { looksLikeCrate } from "./outside-crates";

const NAMESPACES: Namespace[] = ["types", "values"];
const MACRO_NAMES = /^(assert|assert_eq|assert_ne|dbg|e?print(ln)?|format|matches|panic|todo|vec|write(ln)?)$/;

export function checkImports(crate: CrateDefs, source: string): void {
  for (const scope of crate.scopes) {
    for (const glob of scope.globs) checkImport(scope, glob, source);
    for (const [name, imports] of scope.imports) {
      for (const pending of imports) checkImport(scope, pending, source);
      if (name !== "_") checkClashes(scope, name, imports);
    }
  }
}

function checkImport(scope: Scope, pending: PendingImport, source: string): void {
  const { path } = pending.leaf;
  const { problems } = scope.crate;
  const results = NAMESPACES.map((namespace) => resolvePath(scope, path, namespace, true));
  const complete = results.flatMap((result) => (result.def && result.next === path.segments.length ? [result] : []));
  const last = path.segments[path.segments.length - 1].ident;
  if (complete.length > 0) {
    const { privateAt } = complete.find((result) => result.privateAt === undefined) ?? complete[0];
    if (privateAt !== undefined) {
      const { name, span } = path.segments[privateAt].ident;
      problems.push({ kind: "private-item", span, facts: [name] });
    } else if (complete.some((result) => result.ambiguous)) {
      problems.push({ kind: "ambiguous-name", span: last.span, facts: [last.name] });
    } else if (!pending.visibleIn && pending.leaf.binds && complete.every((result) => result.visibleIn)) {
      const kind = complete.length === 1 && complete[0] === results[0] ? "private-type-reexport" : "private-reexport";
      problems.push({ kind, span: path.span, facts: [last.name] });
    }
    return;
  }
  // Macros are gone by now, so the import of one finds nothing.
  const isOfStd = path.segments.length === 1 || results.some(isInLibrary);
  if ((MACRO_NAMES.test(last.name) && isOfStd) || new RegExp(`macro_rules!\\s*${last.name}\\b`).test(source)) return;
  const [failure] = results;
  const first = path.segments[0].ident;
  if (!failure.def && failure.failedAt === 0 && looksLikeCrate(scope, first.name)) {
    unsupported(`outside crates, such as \`${first.name}\``, first.span);
  }
  const isPrefixAtFault = !failure.def && failure.failedAt < path.segments.length - (pending.leaf.binds ? 2 : 1);
  if (!failure.def && (isPrefixAtFault || path.segments[failure.failedAt].ident.name === "super")) {
    const { name, span } = path.segments[failure.failedAt].ident;
    problems.push({ kind: "unresolved-prefix", span, facts: [name] });
  } else {
    const { span } = path.segments[failure.def ? failure.next - 1 : failure.failedAt].ident;
    if (failure.def?.kind === "trait") problems.push({ kind: "import-of-trait-item", span, facts: [last.name] });
    else problems.push({ kind: "unresolved-import", span, facts: [spellPath(path)] });
  }
}

function isInLibrary(result: Resolution): boolean {
  return !result.def && result.within?.kind === "mod" && result.within.crate.library;
}

function checkClashes(scope: Scope, name: string, imports: PendingImport[]): void {
  for (const namespace of NAMESPACES) {
    const [first, second] = imports.filter((pending) => importTarget(scope, pending, namespace));
    const item = scope[namespace].get(name);
    if (second) {
      scope.crate.problems.push({ kind: "duplicate-import", span: second.leaf.path.span, facts: [name] });
      return;
    }
    if (first && item) {
      const later = item.span.from > first.leaf.path.span.from ? item.span : first.leaf.path.span;
      scope.crate.problems.push({ kind: "import-clashes-with-item", span: later, facts: [name] });
      return;
    }
  }
}
