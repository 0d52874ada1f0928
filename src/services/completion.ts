/** What can be written at the cursor. A made-up name is put there, and the check says where that name has landed. */
import { orNothing } from "../driver/declare";
import { importsOf } from "../lints/exports";
import { type Def, isVisible, type ItemDef, type Namespace, type Scope } from "../resolve/defs";
import { importTarget, lookupMember, lookupName, preludeOf } from "../resolve/lookup";
import { defsAlong, type PathUse, pathUsesOf } from "../resolve/path-uses";
import { walkSyntax } from "../resolve/walk";
import { isRealStdPath } from "../std";
import type { Expr, Path, Pattern } from "../syntax/ast";
import { BUILTIN_MACROS } from "../syntax/macros/builtins";
import type { Span } from "../syntax/span";
import { KEYWORDS } from "../syntax/tokens";
import { wordAt } from "../syntax/word-at";
import { genericsNodeOf, ownerOf } from "../types/generics";
import type { Declared } from "../types/infer/variables";
import { lowerTypePath } from "../types/lower-path";
import { programOf } from "../types/program";
import { resolved } from "../types/traits/table";
import { PRIMITIVES } from "../types/type";
import { EVERYDAY_MEMBERS } from "./everyday";
import { spellInferred } from "./hover";
import { associatedItemsOf, fieldsOn, methodsOn } from "./members";
import { variantNamedIn } from "./occurrences";
import { type Receiver, receiverOf, spellCall, spellFields, spellType } from "./signatures";
import { inferenceOf, scopeAt, type Workspace } from "./workspace";

export interface Completion {
  label: string;
  kind:
    | "variable"
    | "field"
    | "method"
    | "function"
    | "constant"
    | "variant"
    | "type"
    | "trait"
    | "module"
    | "macro"
    | "keyword";
  /** A type, or a function's parameters and result. */
  detail?: string;
  receiver?: Receiver;
  /** The lower, the likelier: 0 for the user's own, 1 for the library's everyday names, 2 for the rest. */
  rank: number;
}

/** The span is that of the word at the cursor, which a choice replaces. */
export interface Completions extends Span {
  options: Completion[];
}

const CURSOR = "name_at_the_cursor";
const KINDS = { const: "constant", static: "constant", variant: "variant", trait: "trait", mod: "module" } as const;

export function completionsAt(source: string, offset: number, open: (source: string) => Workspace): Completions {
  const { from, to } = wordAt(source, offset);
  const workspace = open(source.slice(0, from) + CURSOR + source.slice(to));
  const found = orNothing(() => inImport(workspace) ?? inItem(workspace, from)) ?? [];
  const distinct = new Map(found.toReversed().map((option) => [option.label, option]));
  distinct.delete(CURSOR);
  return { from, to, options: [...distinct.values()].sort((a, b) => a.rank - b.rank || (a.label < b.label ? -1 : 1)) };
}

function completionOf(def: Def, label = def.name): Completion {
  const item = def.kind === "variant" ? def.adt : def;
  const isObscure = "owner" in def && def.owner !== undefined && !EVERYDAY_MEMBERS.has(label);
  const rank = "crate" in item && !item.crate.library ? 0 : isObscure ? 2 : 1;
  if (def.kind === "fn") {
    const receiver = receiverOf(def);
    return {
      label,
      kind: receiver ? "method" : "function",
      detail: spellCall(def),
      ...(receiver && { receiver }),
      rank,
    };
  }
  if (def.kind === "variant")
    return { label, kind: def.adt.kind === "enum" ? "variant" : "type", detail: spellFields(def), rank };
  const kind = def.kind in KINDS ? KINDS[def.kind as keyof typeof KINDS] : "type";
  return {
    label,
    kind,
    ...((def.kind === "const" || def.kind === "static") && { detail: spellType(def.item.type) }),
    rank,
  };
}

function cursorIndexIn({ segments }: Path): number {
  return segments.findIndex(({ ident }) => ident.name === CURSOR);
}

function inImport(workspace: Workspace): Completion[] | undefined {
  for (const scope of workspace.scopes) {
    const path = importsOf(scope).find(({ leaf }) => cursorIndexIn(leaf.path) >= 0)?.leaf.path;
    if (path)
      return cursorIndexIn(path) > 0 ? membersOfPrefix({ path, scope, role: "type" }) : namesIn(scope, ["types"]);
  }
  return undefined;
}

function inItem(workspace: Workspace, offset: number): Completion[] {
  const def = workspace.itemAt(offset);
  if (!def) return [];
  const scope = scopeAt(def, offset);
  const afterDot = afterDotIn(def, scope);
  if (afterDot) return afterDot;
  const use = pathUsesOf(def).find(({ path }) => cursorIndexIn(path) >= 0);
  const fields = missingFieldsIn(def);
  if (fields || !use) return fields ?? [];
  if (cursorIndexIn(use.path) > 0) return [...membersOfPrefix(use), ...associatedWithPrefix(def, use)];
  // A name that is being declared is new, unless it starts the path of a variant.
  if (use.role === "name")
    return namesIn(scope, ["types", "values"]).filter(({ kind }) => kind === "variant" || kind === "type");
  const parameters = [def, ownerOf(def) ?? def]
    .flatMap((each) => genericsNodeOf(each).params)
    .filter(({ kind }) => kind !== "lifetime");
  const generics = parameters.map(({ ident }): Completion => ({ label: ident.name, kind: "type", rank: 0 }));
  if (use.role === "type")
    return [...generics, ...namesIn(scope, ["types"]), ...words("keyword", ["mut", "dyn", "impl", "Self"])];
  const macros = [...programOf(def).macroNames, ...BUILTIN_MACROS.keys()].map((name) => `${name}!`);
  return [
    ...variablesIn(def),
    ...generics,
    ...namesIn(scope, ["values", "types"]),
    ...words("macro", macros),
    ...words("keyword", [...KEYWORDS]),
  ];
}

function words(kind: Completion["kind"], labels: string[]): Completion[] {
  return labels.map((label) => ({ label, kind, rank: 1 }));
}

function afterDotIn(def: ItemDef, scope: Scope): Completion[] | undefined {
  const cx = inferenceOf(def)?.cx;
  const receiverIn = (expr: Expr) => {
    if (expr.kind === "field" && expr.field.name === CURSOR) return expr.base;
    return expr.kind === "methodCall" && expr.method.ident.name === CURSOR ? expr.receiver : undefined;
  };
  const receiver = cx?.findings.map(({ expr }) => receiverIn(expr)).find(Boolean);
  const type = cx?.findings.find(({ expr }) => expr === receiver)?.type;
  return cx && type && [...fieldsOn(cx, type, scope), ...methodsOn(cx, type, scope).map((each) => completionOf(each))];
}

/** In the braces of a struct's expression or pattern, where a field's name belongs. */
function missingFieldsIn(def: ItemDef): Completion[] | undefined {
  let found: Completion[] | undefined;
  walkSyntax([def.item, def.kind === "fn" && def.item.body?.()], (node) => {
    const struct = node as (Expr | Pattern) & { kind: "struct" };
    const given = node.kind === "struct" && "hasRest" in node ? struct.fields.map(({ ident }) => ident.name) : [];
    if (!given.includes(CURSOR)) return;
    const missing = variantNamedIn(def, struct)?.fields.filter(({ name }) => !given.includes(name)) ?? [];
    found = missing.map(({ name, node }) => ({ label: name, kind: "field", detail: spellType(node.type), rank: 0 }));
  });
  return found;
}

/** The innermost first, so that it hides those that it shadows. */
function variablesIn(def: ItemDef): Completion[] {
  const finding = inferenceOf(def)?.cx.findings.find(
    ({ expr }) => expr.kind === "path" && cursorIndexIn(expr.path) === 0,
  );
  const found: Completion[] = [];
  for (let declared: Declared | undefined = finding?.innermost; declared; declared = declared.previous) {
    const { name, type } = declared.variable;
    if (!declared.hygiene)
      found.push({ label: name, kind: "variable", detail: spellInferred(resolved(type)), rank: 0 });
  }
  return found;
}

/** Every name that a module or block declares or imports. */
function namesOffered(scope: Scope, seen = new Set<Scope>()): string[] {
  if (seen.has(scope)) return [];
  seen.add(scope);
  const globbed = scope.globs.flatMap((glob) => {
    const source = importTarget(scope, glob, "types");
    return source?.kind === "enum"
      ? source.variants.map(({ name }) => name)
      : source?.kind === "mod"
        ? namesOffered(source, seen)
        : [];
  });
  const names = [...scope.types.keys(), ...scope.values.keys(), ...scope.imports.keys(), ...globbed];
  return names.filter((name) => name !== "_" && !name.startsWith("__"));
}

function namesIn(scope: Scope, namespaces: Namespace[]): Completion[] {
  const names = [
    "std",
    ...scope.crate.info.externs.keys(),
    ...Object.keys(PRIMITIVES),
    ...namesOffered(preludeOf(scope)),
  ];
  for (let around: Scope | undefined = scope; around; around = around.parent) names.push(...namesOffered(around));
  return names.flatMap((name) => {
    const def = namespaces.map((namespace) => lookupName(scope, name, namespace)?.def).find(Boolean);
    return def ? [completionOf(def, name)] : [];
  });
}

function prefixOf(path: Path): Path {
  return { ...path, segments: path.segments.slice(0, cursorIndexIn(path)) };
}

function membersOfPrefix({ path, scope }: Pick<PathUse, "path" | "scope" | "role">): Completion[] {
  const owner = defsAlong({ path, scope, role: "type" }).at(cursorIndexIn(path) - 1);
  if (owner?.kind === "enum") return owner.variants.map((variant) => completionOf(variant));
  if (owner?.kind === "trait") return owner.items.map((member) => completionOf(member));
  if (owner?.kind !== "mod") return [];
  return namesOffered(owner).flatMap((name) => {
    const found = lookupMember(owner, name, "types") ?? lookupMember(owner, name, "values");
    return found && isVisible(found.visibleIn, scope) && isReal(found.def) ? [completionOf(found.def, name)] : [];
  });
}

/** Our library has a few modules for its own use. */
function isReal(def: Def): boolean {
  return def.kind !== "mod" || !def.crate.library || def.parent !== def.crate.root || isRealStdPath([def.name]);
}

function associatedWithPrefix(def: ItemDef, { path, scope, role }: PathUse): Completion[] {
  const cx = inferenceOf(def)?.cx;
  const owner = defsAlong({ path, scope, role: "type" }).at(cursorIndexIn(path) - 1);
  if (!cx || role === "type" || owner?.kind === "mod" || owner?.kind === "trait") return [];
  cx.lowering.scope = scope;
  const type = lowerTypePath(cx.lowering, prefixOf(path), true);
  const variants = type.kind === "adt" && type.def.kind === "enum" ? type.def.variants : [];
  const members = associatedItemsOf(cx, type, scope).filter(({ kind }) => role === "value" || kind === "const");
  return [...variants, ...members].map((each) => completionOf(each));
}
