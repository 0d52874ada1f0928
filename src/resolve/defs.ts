/** Everything that a name can mean outside a function body. */
import type * as ast from "../syntax/ast";
import type { Span } from "../syntax/span";
import type { CrateDefs } from "./crate";

export type Namespace = "types" | "values";

/** Later phases keep here what they have worked out about it. */
export interface HasMemos {
  memos?: unknown[];
}

export interface Binding {
  def: Def;
  /** The module within which the name may be used. Absent for a public name. */
  visibleIn?: Scope;
  span: Span;
}

/** One leaf of a `use`, resolved on first need. */
export interface PendingImport {
  leaf: ast.Import;
  visibleIn?: Scope;
  resolving: Set<Namespace>;
  targets: Record<Namespace, Def | undefined>;
}

/** A module, or a block that declares items. */
export interface Scope {
  kind: "mod" | "block";
  name: string;
  span: Span;
  crate: CrateDefs;
  parent?: Scope;
  types: Map<string, Binding>;
  values: Map<string, Binding>;
  imports: Map<string, PendingImport[]>;
  globs: PendingImport[];
  /** The items declared here, in source order. */
  items: ItemDef[];
  /** Where `traitsInScope` keeps its answer. */
  traits?: Set<TraitDef>;
  /** In a module of the library, the names that the annex will add when it arrives. */
  awaited?: string[];
}

interface DefBase extends HasMemos {
  id: number;
  name: string;
  span: Span;
  crate: CrateDefs;
  /** Where the names in its declaration are looked up. */
  scope: Scope;
  visibleIn?: Scope;
  /** The role that the standard library gives it with `#[lang]`. */
  lang?: string;
}

export interface FieldDef extends HasMemos {
  name: string;
  index: number;
  variant: VariantDef;
  node: ast.FieldNode;
  visibleIn?: Scope;
}

export interface VariantDef {
  kind: "variant";
  id: number;
  name: string;
  span: Span;
  adt: AdtDef;
  index: number;
  shape: "named" | "tuple" | "unit";
  fields: FieldDef[];
  node: ast.VariantNode;
}

/** An algebraic data type: a struct or an enum. */
export interface AdtDef extends DefBase {
  kind: "struct" | "enum";
  item: ast.AdtItem;
  variants: VariantDef[];
}

export interface FnDef extends DefBase {
  kind: "fn";
  item: ast.FnItem;
  owner?: TraitDef | ImplDef;
}

export interface ConstDef extends DefBase {
  kind: "const" | "static";
  item: ast.ConstItem;
  owner?: TraitDef | ImplDef;
}

/** A type alias, or an associated type when it has an owner. */
export interface AliasDef extends DefBase {
  kind: "type";
  item: ast.TypeAliasItem;
  owner?: TraitDef | ImplDef;
}

export type AssocDef = FnDef | ConstDef | AliasDef;

export interface TraitDef extends DefBase {
  kind: "trait";
  item: ast.TraitItem;
  items: AssocDef[];
}

export interface ImplDef extends DefBase {
  kind: "impl";
  item: ast.ImplItem;
  items: AssocDef[];
}

export interface PrimitiveDef {
  kind: "primitive";
  name: string;
}

export type ItemDef = AdtDef | AssocDef | TraitDef | ImplDef;
export type Def = Scope | Exclude<ItemDef, ImplDef> | VariantDef | PrimitiveDef;

export function attributeOf(def: ItemDef, name: string): ast.Attribute | undefined {
  return def.item.attributes.find((attribute) => attribute.name === name);
}

export function attributesOf(def: ItemDef, name: string): ast.Attribute[] {
  return def.item.attributes.filter((attribute) => attribute.name === name);
}

/** The nearest enclosing module: blocks have no say in privacy, `self` or `super`. */
export function moduleOf(scope: Scope): Scope {
  let current = scope;
  while (current.kind === "block" && current.parent) current = current.parent;
  return current;
}

export function isVisible(visibleIn: Scope | undefined, from: Scope): boolean {
  if (!visibleIn || from.crate.library) return true;
  for (let scope: Scope | undefined = from; scope; scope = scope.parent) {
    if (scope === visibleIn) return true;
  }
  return false;
}

/** Whether a crate must allow for fields or variants that a later version of the type may add. */
export function isOpenEnded(adt: AdtDef, seenFrom: CrateDefs): boolean {
  return adt.crate !== seenFrom && attributeOf(adt, "non_exhaustive") !== undefined;
}
