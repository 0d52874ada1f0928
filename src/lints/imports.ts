/** Imports that no path and no method call goes through. */
import { type Def, type ItemDef, type Namespace, type PendingImport, type Scope, isVisible } from "../resolve/defs";
import { importTarget, lookupMember } from "../resolve/lookup";
import { defsAlong, type PathUse } from "../resolve/path-uses";
import { walkSyntax } from "../resolve/walk";
import type { Import, PathSegment } from "../syntax/ast";
import { spanContains } from "../syntax/span";
import { hasBody } from "../types/check-program";
import { exportsOf, importsOf } from "./exports";
import type { Note } from "./findings";
import { allItems, contentsOf, itemPathsOf, type Subject, syntaxOf } from "./subject";

const NAMESPACES: Namespace[] = ["types", "values"];

export function lintImports(subject: Subject, note: Note): void {
  const { crate } = subject.program;
  const tracer = new Tracer();
  for (const def of crate.items) tracer.traceItem(def);
  const exported = exportsOf(crate).imports;
  const unused = new Set<Import>();
  const pendings = crate.scopes.flatMap((scope) => importsOf(scope).map((pending) => ({ scope, pending })));
  for (const { scope, pending } of pendings) {
    const { path, binds } = pending.leaf;
    for (const role of binds ? (["type", "value"] as const) : (["type"] as const))
      tracer.tracePath({ path, scope, role }, pending);
  }
  for (const { scope, pending } of pendings) {
    const isNeeded = tracer.used.has(pending) || exported.has(pending) || mayImportMacro(subject, scope, pending);
    if (!isNeeded) unused.add(pending.leaf);
  }
  for (const item of allItems(subject)) {
    if (item.kind !== "use" || subject.source.startsWith("extern", item.span.from)) continue;
    const leaves = item.imports.filter((leaf) => unused.has(leaf)).map(({ path }) => path.span);
    if (leaves.length > 0)
      note("unused-imports", leaves[0], leaves, leaves.length === item.imports.length ? item.span : undefined);
  }
}

/** Macros and derives are gone by now, so the text must tell whether an import may have been for one. */
function mayImportMacro({ source, crate }: Subject, scope: Scope, pending: PendingImport): boolean {
  const { binds } = pending.leaf;
  const [type, value] = NAMESPACES.map((namespace) => importTarget(scope, pending, namespace));
  if (!type && !value) return true;
  if (!binds) {
    const isOfUser = type?.kind === "mod" && !type.crate.library;
    const mayHaveMacros = crate.macroNames.length > 0 && /\bmacro_export\b|\bpub(\(\w+\))? use\b/.test(source);
    return isOfUser && (type.crate !== scope.crate || mayHaveMacros);
  }
  return new RegExp(String.raw`\b${binds.name}\s*!|derive\([^)]*\b${binds.name}\b`).test(source);
}

class Tracer {
  readonly used = new Set<PendingImport>();

  traceItem(def: ItemDef): void {
    const uses = itemPathsOf(def);
    for (const use of uses) this.tracePath(use);
    if (!hasBody(def) || def.span.macro) return;
    // An operator needs no import of its trait, so only a member that is written by name counts.
    const written = new Set(uses.map(({ path }) => path.segments[path.segments.length - 1].ident.name));
    walkSyntax(syntaxOf(def), (node) => {
      if (node.kind === "methodCall") written.add((node.method as PathSegment).ident.name);
    });
    const blocks = def.crate.scopes.filter((scope) => def.crate.enclosingItem.get(scope) === def);
    for (const expr of contentsOf(def).expressions) {
      const member = expr.kind === "constant" ? expr.def : expr.type.kind === "fnItem" ? expr.type.def : undefined;
      if (!member || member.kind === "variant" || member.owner?.kind !== "trait" || !written.has(member.name)) continue;
      // Code from a macro's body lies outside the block that it was expanded in.
      const around = blocks.filter(({ span }) => spanContains(span, expr.span) || !spanContains(def.span, expr.span));
      for (const scope of [def.scope, ...around]) this.traceTrait(scope, member.owner);
    }
  }

  /** `own` is the import whose path this is, which cannot be used by itself. */
  tracePath(use: Pick<PathUse, "path" | "scope" | "role">, own?: PendingImport): void {
    const defs = defsAlong(use);
    for (const [index, def] of defs.entries()) {
      const { name } = use.path.segments[index].ident;
      const owners = index > 0 ? [defs[index - 1]] : use.path.global ? [] : scopesSeenFrom(use.scope);
      owners.some((owner) => this.traceMember(owner, name, def, own, new Set()));
    }
  }

  /** Marks the imports by which `owner` has `def` under a name, and says whether it has. */
  private traceMember(owner: Def, name: string, def: Def, own: PendingImport | undefined, seen: Set<Def>): boolean {
    if (seen.has(owner) || !NAMESPACES.some((each) => lookupMember(owner, name, each)?.def === def)) return false;
    seen.add(owner);
    if (owner.kind !== "mod" && owner.kind !== "block") return true;
    if (NAMESPACES.some((each) => owner[each].get(name)?.def === def)) return true;
    const named = owner.imports
      .get(name)
      ?.find((each) => NAMESPACES.some((space) => importTarget(owner, each, space) === def));
    if (named === own && own) return false;
    if (named) this.used.add(named);
    for (const glob of named ? [] : owner.globs) {
      const source = importTarget(owner, glob, "types");
      if (source && this.traceMember(source, name, def, own, seen)) this.used.add(glob);
    }
    return true;
  }

  private traceTrait(from: Scope, trait: Def): void {
    for (const scope of scopesSeenFrom(from)) this.traceTraitIn(scope, trait, scope, new Set());
  }

  private traceTraitIn(scope: Scope, trait: Def, viewer: Scope, seen: Set<Scope>): boolean {
    if (seen.has(scope)) return false;
    seen.add(scope);
    const bringing = importsOf(scope).filter((pending) => {
      const target = isVisible(pending.visibleIn, viewer) ? importTarget(scope, pending, "types") : undefined;
      if (pending.leaf.binds) return target === trait;
      return target?.kind === "mod" && this.traceTraitIn(target, trait, viewer, seen);
    });
    for (const pending of bringing) this.used.add(pending);
    return bringing.length > 0 || scope.types.get(trait.name)?.def === trait;
  }
}

/** The blocks around a place, innermost first, and then its module. */
function scopesSeenFrom(scope: Scope): Scope[] {
  return scope.kind === "block" && scope.parent ? [scope, ...scopesSeenFrom(scope.parent)] : [scope];
}
