/** Each name in the text, with what it names. Hover, go to definition and rename all read these. */
import { orNothing } from "../driver/declare";
import { importsOf } from "../lints/exports";
import type { Def, FieldDef, ItemDef, Scope, VariantDef } from "../resolve/defs";
import { defsAlong, type PathUse, pathUsesOf } from "../resolve/path-uses";
import { walkSyntax } from "../resolve/walk";
import type { Expr, Ident, Pattern } from "../syntax/ast";
import { type Span, spanContains } from "../syntax/span";
import { genericsNodeOf, ownerOf } from "../types/generics";
import { autoderef } from "../types/infer/autoderef";
import type { Inference } from "../types/infer/context";
import { selfTypeOf } from "../types/lower-path";
import { memoize } from "../types/memo";
import { aliasType, implHeader } from "../types/signatures";
import { resolved } from "../types/traits/table";
import type { Type } from "../types/type";
import type { TypedExpr, Variable } from "../types/typed-tree";
import { patternsOf, visitExpr, visitPattern } from "../types/visit";
import { covers, inferenceOf, type Workspace } from "./workspace";

export type Target =
  | { kind: "def"; def: Def }
  | { kind: "field"; field: FieldDef }
  | { kind: "variable"; variable: Variable; declaredAt: Span }
  | { kind: "parameter"; ident: Ident };

export interface Occurrence {
  ident: Ident;
  target: Target;
  /** The type of the value here. A method's is that of the function. */
  type?: Type;
  /** The item in whose text it stands. */
  within?: ItemDef;
}

type Add = (ident: Ident, target: Target, type?: Type) => void;

/** In `Point { x }` the variable comes before the field. */
export function occurrencesAt(workspace: Workspace, offset: number): Occurrence[] {
  const item = workspace.itemAt(offset);
  const all = [
    ...(item ? occurrencesIn(item) : []),
    ...workspace.scopes.flatMap((scope) => outsideItems(workspace, scope)),
  ];
  const here = all.filter((each) => covers(each.ident.span, offset) && isWritten(workspace, each));
  return here.sort((a, b) => Number(b.target.kind === "variable") - Number(a.target.kind === "variable"));
}

export function allOccurrences(workspace: Workspace): Occurrence[] {
  const all = [
    ...workspace.items.flatMap(occurrencesIn),
    ...workspace.scopes.flatMap((scope) => outsideItems(workspace, scope)),
  ];
  return all.filter((each) => isWritten(workspace, each));
}

/** Not the names that macros and desugarings make up. */
function isWritten(workspace: Workspace, { ident }: Occurrence): boolean {
  return workspace.textOf(ident.span).replace(/^r#/, "") === ident.name;
}

/** Where the user's text declares it. */
export function declarationOf(workspace: Workspace, target: Target): Span | undefined {
  if (target.kind === "variable") return target.declaredAt;
  if (target.kind === "parameter") return target.ident.span;
  if (target.kind === "field") return target.field.variant.adt.crate.library ? undefined : target.field.node.ident.span;
  const { def } = target;
  if (def.kind === "primitive" || (def.kind === "variant" ? def.adt : def).crate.library) return undefined;
  if ("item" in def) return def.item.ident.span;
  return def.kind === "variant" ? def.node.ident.span : nameOfModule(workspace, def);
}

function nameOfModule(workspace: Workspace, module: Scope): Span | undefined {
  const head = module.kind === "mod" ? /\bmod\s+/.exec(workspace.textOf(module.span)) : null;
  const from = head ? module.span.from + head.index + head[0].length : undefined;
  return from === undefined ? undefined : { from, to: from + module.name.length };
}

function outsideItems(workspace: Workspace, scope: Scope): Occurrence[] {
  const span = nameOfModule(workspace, scope);
  const found: Occurrence[] = span ? [{ ident: { name: scope.name, span }, target: { kind: "def", def: scope } }] : [];
  for (const { leaf } of importsOf(scope)) {
    const [ofTypes, ofValues] = (["type", "value"] as const).map(
      (role) => orNothing(() => defsAlong({ path: leaf.path, scope, role })) ?? [],
    );
    const defs = ofValues.length > ofTypes.length ? ofValues : ofTypes;
    found.push(
      ...defs.map((def, index): Occurrence => ({
        ident: leaf.path.segments[index].ident,
        target: { kind: "def", def },
      })),
    );
  }
  return found;
}

const occurrencesIn = memoize((def: ItemDef): Occurrence[] => {
  const found: Occurrence[] = [];
  const add: Add = (ident, target, type) => found.push({ ident, target, type: type && resolved(type), within: def });
  orNothing(() => addDeclared(def, add));
  orNothing(() => addInferred(def, add));
  const variables = new Set(found.filter(({ target }) => target.kind === "variable").map(({ ident }) => ident));
  for (const use of pathUsesOf(def)) {
    if (!variables.has(use.path.segments[0].ident)) orNothing(() => addPath(def, use, add));
  }
  return found;
});

function addDeclared(def: ItemDef, add: Add): void {
  if (def.kind !== "impl") add(def.item.ident, { kind: "def", def });
  for (const { ident } of genericsNodeOf(def).params) add(ident, { kind: "parameter", ident });
  for (const variant of "variants" in def ? def.variants : []) {
    if (def.kind === "enum") add(variant.node.ident, { kind: "def", def: variant });
    for (const field of variant.fields) add(field.node.ident, { kind: "field", field });
  }
  walkSyntax([{ ...def.item, items: [] }, def.kind === "fn" && def.item.body?.()], (node) => {
    const lifetime = node.lifetime as Ident | undefined;
    const ident = lifetime && parameterNamed(def, lifetime.name);
    if (ident) add(lifetime, { kind: "parameter", ident });
    if (node.kind === "struct" && "hasRest" in node) addFieldNames(def, node as Pattern & { kind: "struct" }, add);
    return node.kind !== "item";
  });
}

function parameterNamed(def: ItemDef | undefined, name: string): Ident | undefined {
  return (
    def &&
    (genericsNodeOf(def).params.find(({ ident }) => ident.name === name)?.ident ?? parameterNamed(ownerOf(def), name))
  );
}

/** The struct or variant that a struct expression or pattern names. */
export function variantNamedIn(def: ItemDef, { path }: Pick<PathUse, "path">): VariantDef | undefined {
  const use = pathUsesByPath(def).get(path);
  const named = use && defsAlong({ ...use, role: "constructor" }).at(-1);
  if (named?.kind === "variant") return named;
  const type =
    named?.kind === "type" ? aliasType(named) : path.segments[0].ident.name === "Self" ? selfTypeOf(def) : undefined;
  const adt = named?.kind === "struct" ? named : type?.kind === "adt" ? type.def : undefined;
  const { name } = path.segments[path.segments.length - 1].ident;
  return adt?.variants.find((variant) => adt.kind === "struct" || variant.name === name);
}

const pathUsesByPath = memoize((def: ItemDef) => new Map(pathUsesOf(def).map((use) => [use.path, use])));

function addFieldNames(def: ItemDef, node: (Pattern | Expr) & { kind: "struct" }, add: Add): void {
  const variant = variantNamedIn(def, node);
  for (const { ident } of node.fields) {
    const field = variant?.fields.find(({ name }) => name === ident.name);
    if (field) add(ident, { kind: "field", field });
  }
}

function addPath(def: ItemDef, use: PathUse, add: Add): void {
  const idents = use.path.segments.map(({ ident }) => ident);
  const parameter = use.role === "name" ? undefined : parameterNamed(def, idents[0].name);
  if (parameter) return add(idents[0], { kind: "parameter", ident: parameter });
  const holder = idents[0].name === "Self" ? ownerOf(def) : undefined;
  const assoc =
    holder && "items" in holder && holder.items.find(({ kind, name }) => kind === "type" && name === idents[1]?.name);
  if (assoc) return add(idents[1], { kind: "def", def: assoc });
  const self = idents[0].name === "Self" ? selfTypeOf(def) : undefined;
  const defs = self?.kind === "adt" ? [self.def] : defsAlong(use);
  for (const [index, named] of defs.entries()) add(idents[index], { kind: "def", def: named });
  const trait = defs.at(-1);
  for (const { ident } of use.path.segments.at(defs.length - 1)?.args?.constraints ?? []) {
    const bound = trait?.kind === "trait" && trait.items.find(({ name }) => name === ident.name);
    if (bound) add(ident, { kind: "def", def: bound });
  }
  // In an expression, inference has found the member.
  const [owner, ident] = [defs.at(-1), idents.at(defs.length)];
  const member = owner && ident && memberNamed(def, owner, ident.name, use.role === "value");
  if (member) add(ident, { kind: "def", def: member });
}

function memberNamed(def: ItemDef, owner: Def, name: string, isInferred: boolean): Def | undefined {
  const variant = owner.kind === "enum" ? owner.variants.find((each) => each.name === name) : undefined;
  if (variant) return variant;
  const impls = def.crate.items
    .filter((each) => each.kind === "impl")
    .filter((impl) => implHeader(impl).selfType.def === owner);
  const members = (owner.kind === "trait" ? [owner] : impls).flatMap(({ items }) => items);
  return members.find((member) => member.name === name && (!isInferred || member.kind === "const"));
}

function addInferred(def: ItemDef, add: Add): void {
  const inference = inferenceOf(def);
  if (!inference) return;
  const { cx } = inference;
  const declaredAt = addBindings(def, add);
  const types = new Map(cx.findings.map(({ expr, type }) => [expr, type]));
  for (const { expr, type, variable, callee } of cx.findings) {
    const name = expr.kind === "path" ? expr.path.segments[expr.path.segments.length - 1].ident : undefined;
    if (name && variable)
      add(name, { kind: "variable", variable, declaredAt: declaredAt.get(variable) ?? variable.span }, variable.type);
    else if (name && type.kind === "fnItem") add(name, { kind: "def", def: type.def }, type);
    else if (expr.kind === "methodCall" && callee?.kind === "fnItem")
      add(expr.method.ident, { kind: "def", def: callee.def }, callee);
    else if (expr.kind === "field") {
      const field = fieldsBehind(cx, types.get(expr.base)).find((each) => each.name === expr.field.name);
      if (field) add(expr.field, { kind: "field", field }, type);
    }
  }
}

/** Adds the names in patterns, and gives the first of each variable's. The sides of an `|` each have one. */
function addBindings(def: ItemDef, add: Add): Map<Variable, Span> {
  const { cx, body } = inferenceOf(def) ?? {};
  const variables = new Map(cx?.variables.all.map((variable) => [variable.span, variable]));
  for (const root of body ? [body.value, ...body.closures.map((closure) => closure.body)] : []) {
    visitExpr(root, (expr) => {
      for (const pattern of patternsOf(expr))
        visitPattern(pattern, (part) => part.kind === "binding" && variables.set(part.span, part.variable));
    });
  }
  const declaredAt = new Map<Variable, Span>();
  walkSyntax([def.item, def.kind === "fn" && def.item.body?.()], (node) => {
    const pattern = node as Pattern;
    const variable =
      pattern.kind === "binding" ? (variables.get(pattern.span) ?? variables.get(pattern.ident.span)) : undefined;
    if (variable && pattern.kind === "binding" && spanContains(pattern.span, pattern.ident.span)) {
      if (!declaredAt.has(variable)) declaredAt.set(variable, pattern.ident.span);
      add(pattern.ident, { kind: "variable", variable, declaredAt: declaredAt.get(variable) as Span }, variable.type);
    }
    return node.kind !== "item";
  });
  return declaredAt;
}

/** A place of some type, to look things up on. */
export function placeOfType(type: Type): TypedExpr {
  const span = { from: 0, to: 0 };
  return { kind: "variable", variable: { name: "", mutable: true, type, span }, type: resolved(type), span };
}

/** A type, and each that dereferencing leads to. */
export function typesBehind(cx: Inference, type: Type | undefined): Type[] {
  return type ? [...autoderef(cx, placeOfType(type))].map((step) => resolved(step.type)) : [];
}

function fieldsBehind(cx: Inference, type: Type | undefined): FieldDef[] {
  const structs = typesBehind(cx, type).flatMap((each) =>
    each.kind === "adt" && each.def.kind === "struct" ? [each.def] : [],
  );
  return structs.flatMap(({ variants, crate }) =>
    variants[0].fields.filter(({ visibleIn }) => !crate.library || !visibleIn),
  );
}
