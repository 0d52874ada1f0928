/** Finds what names and paths mean. Imports are followed on demand, so their order never matters. */
import { isRealStdPath } from "../std";
import { MACRO_HOME, type Path, STD_ROOT } from "../syntax/ast";
import { unsupported } from "../syntax/problem";
import { NO_SPAN } from "../syntax/span";
import { ANNEX } from "./annex/part";
import {
  type Binding,
  type Def,
  type Namespace,
  type PendingImport,
  type PrimitiveDef,
  type Scope,
  isVisible,
  moduleOf,
} from "./defs";

const PRIMITIVE_NAMES = "bool char str f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize".split(" ");
const PRIMITIVE_DEFS = new Map(
  PRIMITIVE_NAMES.map((name): [string, PrimitiveDef] => [name, { kind: "primitive", name }]),
);
const MISSING_FROM_PRELUDE = /^(Future|IntoFuture|AsyncFn(Mut|Once)?|align_of_val)$/;
const STD_NAMES = new Set([STD_ROOT, "std", "core", "alloc"]);
/** The one outside crate that we have. It is a module of our library, but not one that `std::` leads to. */
const RAND = "rand";

export type Found = Binding & { ambiguous?: boolean };

/** How far a path leads. `next` is the first segment left over, which names something that belongs to a type. */
export type Resolution =
  | { def: Def; next: number; privateAt?: number; ambiguous?: boolean; visibleIn?: Scope }
  | { def?: undefined; failedAt: number; within?: Def };

function stdRoot(scope: Scope): Scope {
  return (scope.crate.std ?? scope.crate).root;
}

function crateNamed(scope: Scope, name: string): Scope | undefined {
  // Only `extern crate alloc` brings that name in.
  if (name === "alloc" && !scope.crate.library && !scope.crate.root.imports.has(name)) return undefined;
  if (STD_NAMES.has(name)) return stdRoot(scope);
  const { externs, outside } = scope.crate.info;
  const isOurs = name === RAND && (outside?.has(name) ?? true);
  return externs.get(name)?.root ?? (isOurs ? (lookupMember(stdRoot(scope), RAND, "types")?.def as Scope) : undefined);
}

export function preludeOf(scope: Scope): Scope {
  return stdRoot(scope).types.get("prelude")?.def as Scope;
}

export function isInLaterPrelude({ crate }: Scope, name: string): boolean {
  return (crate.info.edition ?? 2024) < 2021 && ["TryFrom", "TryInto", "FromIterator"].includes(name);
}

/** Each glob searches all the others, so one that fails is not tried again until the outermost import is settled. */
const failedGlobs = new Set<PendingImport>();
let importsUnderway = 0;

/** What an import names in one namespace. A glob names its module or enum. */
export function importTarget(scope: Scope, pending: PendingImport, namespace: Namespace): Def | undefined {
  const known = pending.targets[namespace];
  if (known || pending.resolving.has(namespace)) return known;
  if (pending.leaf.typeOnly && namespace === "values") return undefined;
  if (failedGlobs.has(pending)) return undefined;
  pending.resolving.add(namespace);
  importsUnderway++;
  try {
    const found = resolvePath(scope, pending.leaf.path, namespace, true);
    if (!found.def && !pending.leaf.binds) failedGlobs.add(pending);
    if (!found.def || found.next < pending.leaf.path.segments.length) return undefined;
    if (found.privateAt === found.next - 1 && namespace === "values" && found.def.kind === "variant") return undefined;
    pending.targets[namespace] = found.def;
    return found.def;
  } finally {
    pending.resolving.delete(namespace);
    if (--importsUnderway === 0) failedGlobs.clear();
  }
}

/** A member of a module or block, or a variant of an enum. */
export function lookupMember(owner: Def, name: string, namespace: Namespace, seen?: Set<Def>): Found | undefined {
  if (owner.kind === "enum") {
    const variant = owner.variants.find((candidate) => candidate.name === name);
    return variant && { def: variant, visibleIn: owner.visibleIn, span: variant.span };
  }
  if ((owner.kind !== "mod" && owner.kind !== "block") || seen?.has(owner)) return undefined;
  const declared = owner[namespace].get(name);
  if (declared) return declared;
  if (owner.awaited?.includes(name)) ANNEX.get();
  for (const pending of owner.imports.get(name) ?? []) {
    const def = importTarget(owner, pending, namespace);
    if (def) return { def, visibleIn: pending.visibleIn, span: pending.leaf.path.span };
  }
  if (owner.globs.length === 0) return undefined;
  const searched = (seen ?? new Set()).add(owner);
  let found: Found | undefined;
  for (const glob of owner.globs) {
    const source = importTarget(owner, glob, "types");
    const member = source && lookupMember(source, name, namespace, searched);
    if (!member || !isVisible(member.visibleIn, owner)) continue;
    const visibleIn = glob.visibleIn ?? member.visibleIn;
    if (found && found.def !== member.def) found.ambiguous = true;
    else if (!found || !visibleIn)
      found = { def: member.def, visibleIn, span: member.span, ambiguous: member.ambiguous };
  }
  return found;
}

/** A name on its own: in the enclosing blocks, the module, the prelude, then the primitive types. */
export function lookupName(scope: Scope, name: string, namespace: Namespace): Found | undefined {
  for (let current: Scope | undefined = scope; current; current = current.parent) {
    const found = lookupMember(current, name, namespace);
    if (found) return found;
    if (current.kind === "mod") break;
  }
  const builtIn = namespace === "types" && (crateNamed(scope, name) ?? PRIMITIVE_DEFS.get(name));
  if (builtIn) return { def: builtIn, span: NO_SPAN };
  return isInLaterPrelude(scope, name) ? undefined : lookupMember(preludeOf(scope), name, namespace);
}

function keywordTarget(name: string, from: Scope): Scope | undefined {
  const module = moduleOf(from);
  if (name === "self") return module;
  if (name === "crate") return from.crate.root;
  if (name.startsWith(MACRO_HOME)) return from.crate.upstream.find(({ info }) => MACRO_HOME + info.name === name)?.root;
  return name === "super" && module.parent ? moduleOf(module.parent) : undefined;
}

function libraryPath(module: Scope): string[] {
  return module.parent ? [...libraryPath(module.parent), module.name] : [];
}

function refuseIfOutside(scope: Scope, path: Path): void {
  const { name, span } = path.segments[0].ident;
  if (scope.crate.info.outside?.has(name)) unsupported(`outside crates, such as \`${name}\``, span);
}

/** A name that real Rust has and our library lacks is no error of the user's. */
function refuseIfReal(within: Def | undefined, path: Path, index: number, scope: Scope): void {
  if (scope.crate.library) return;
  const { name, span } = path.segments[index].ident;
  if (!within) {
    refuseIfOutside(scope, path);
    if (MISSING_FROM_PRELUDE.test(name)) unsupported(`\`${name}\` of the standard library`, span);
  } else if (within.kind === "mod" && within.crate.library) {
    const segments = [...libraryPath(within), name];
    if (segments[0] === RAND && within.parent) unsupported(`\`${segments.join("::")}\``, span);
    if (isRealStdPath(segments)) unsupported(`\`std::${segments.join("::")}\``, span);
  }
}

/** That `Box` is a tuple struct is our library's own affair, however it is re-exported. */
function isHiddenConstructor(def: Def, from: Scope): boolean {
  if (def.kind !== "variant" || !def.adt.crate.library || from.crate.library) return false;
  return def.fields.some(({ visibleIn }) => visibleIn !== undefined);
}

function isHiddenModule(within: Def | undefined, name: string, from: Scope): boolean {
  return name === RAND && within === stdRoot(from) && !from.crate.library;
}

/** In edition 2015 an import, or a path with a leading `::`, starts at the crate's root, where `extern crate` binds. */
function startsAtRoot(scope: Scope, { segments, global }: Path, isImport: boolean): boolean {
  if (scope.crate.info.edition !== 2015 || !(isImport || global)) return false;
  const { name } = segments[0].ident;
  const isExternCrate = isImport && global && segments.length === 1 && crateNamed(scope, name) !== undefined;
  return !isExternCrate && !STD_NAMES.has(name) && !keywordTarget(name, scope);
}

/** Follows a path through modules and enums. `namespace` is that of its last segment. */
export function resolvePath(scope: Scope, path: Path, namespace: Namespace, isImport = false): Resolution {
  const { segments } = path;
  let def: Def | undefined;
  let privateAt: number | undefined;
  let ambiguous = false;
  let visibleIn: Scope | undefined;
  for (let index = 0; index < segments.length; index++) {
    const { ident } = segments[index];
    const wanted = index === segments.length - 1 ? namespace : "types";
    const inModule = def === undefined || def.kind === "mod";
    const mayBeKeyword = index === 0 || (inModule && ident.name !== "crate");
    if (index === 0 && startsAtRoot(scope, path, isImport)) {
      def = scope.crate.root;
    } else if (index === 0 && path.global) {
      def = crateNamed(scope, ident.name);
      if (!def) refuseIfOutside(scope, path);
      if (!def || wanted !== "types") return { failedAt: 0 };
      continue;
    }
    const keyword: Scope | undefined = mayBeKeyword ? keywordTarget(ident.name, (def as Scope) ?? scope) : undefined;
    if (keyword && wanted === "types") {
      def = keyword;
      continue;
    }
    const named: Found | undefined = def
      ? lookupMember(def, ident.name, wanted)
      : lookupName(scope, ident.name, wanted);
    const found: Found | undefined =
      named && (isHiddenConstructor(named.def, scope) || isHiddenModule(def, ident.name, scope)) ? undefined : named;
    if (!found && def && !inModule) return { def, next: index, privateAt, ambiguous };
    if (!found) {
      // `use std::str;` hides no `str::len`: a module named like a primitive type falls back to that type.
      const primitive = def && index === 1 && !isImport && PRIMITIVE_DEFS.get(segments[0].ident.name);
      if (primitive) return { def: primitive, next: 1 };
      const other = wanted === "types" ? "values" : "types";
      const exists = def ? lookupMember(def, ident.name, other) : lookupName(scope, ident.name, other);
      if (!exists) refuseIfReal(def, path, index, scope);
      return { failedAt: index, within: def };
    }
    if (def && !isVisible(found.visibleIn, scope) && segments[0].ident.name !== STD_ROOT) privateAt ??= index;
    ambiguous ||= found.ambiguous === true;
    ({ def, visibleIn } = found);
  }
  if (def?.kind === "mod" && segments.length === 1 && !isImport)
    def = PRIMITIVE_DEFS.get(segments[0].ident.name) ?? def;
  return def ? { def, next: segments.length, privateAt, ambiguous, visibleIn } : { failedAt: 0 };
}

export function spellPath(path: Path): string {
  return path.segments.map((segment) => segment.ident.name).join("::");
}
