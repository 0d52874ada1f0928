import type {
  AdtItem,
  AssocItem,
  ConstItem,
  Crate,
  FieldNode,
  ImplItem,
  Item,
  ItemBase,
  TraitItem,
  TypeAliasItem,
  VariantNode,
  Visibility,
} from "../ast";
import type { Context } from "../context";
import { deriveAll } from "../macros/derive";
import { defineMacro, expandItems } from "../macros/expand";
import { unsupported } from "../problem";
import { child, has, lastChild, need, type Node } from "../tree";
import { checkAttributePlaces } from "./attribute-rules";
import { attributed, elementsOf, hasAttribute, innerAttributes, type Attributed, type Attributes } from "./attributes";
import { lowerExpression } from "./expressions";
import { lowerFunction } from "./functions";
import { lowerBounds, lowerGenerics } from "./generics";
import { checkMacroImports, lowerExternCrate, lowerUse, withoutArguments } from "./imports";
import { lowerModule } from "./modules";
import { lowerPath } from "./paths";
import { checkTest } from "./tests";
import { lowerType } from "./types";

/** What holds an item. A block counts as a module. */
export type Container = "module" | "trait" | "impl" | "trait impl";

/** The qualifiers that each kind of item may have, in their order. */
const QUALIFIERS: Record<string, string[] | undefined> = {
  Function: ["const", "async", "unsafe", "Abi"],
  Trait: ["unsafe"],
  Impl: ["unsafe"],
  ExternBlock: ["unsafe", "Abi"],
};

export function lowerCrate(context: Context, nodes: Node[]): Crate {
  const { root, lintLevels, testConditions } = context.crate;
  const attributes = innerAttributes(context, nodes, { from: root.from, to: root.to });
  const items = attributes ? lowerItems(context, nodes, "module") : [];
  checkMacroImports(context);
  return {
    items,
    attributes: attributes?.list ?? [],
    lintLevels,
    macroNames: context.crate.definitions.size > 0 ? [...context.crate.survey().definitions.keys()] : [],
    hasTestCode: testConditions.length > 0,
    testConditions,
    readsOwnText: context.crate.readsOwnText,
  };
}

export function lowerItems(context: Context, nodes: Node[], container: Container): Item[] {
  return attributed(context, nodes, container).flatMap((element) => {
    const { node } = element;
    if (node.type === "Item") return context.recover(() => lowerItem(context, element, container), []);
    if (!has(node, "Identifier")) return expandItems(context, node, container);
    if (container === "module") defineMacro(context, node);
    else context.report("misplaced-item", node.span, container);
    return [];
  });
}

/** One item, followed by the impls that it derives. */
export function lowerItem(context: Context, { node, attributes }: Attributed, container: Container = "module"): Item[] {
  const declaration = lastChild(node);
  const base: ItemBase = { visibility: lowerVisibility(context, node), attributes: attributes.list, span: node.span };
  checkQualifiers(context, declaration);
  context.descend(node.span);
  const items = lowerDeclaration(context, declaration, base, attributes);
  context.ascend();
  if (items.length > 0 && !context.crate.library) checkPlacement(context, items[0], container);
  return items;
}

function lowerDeclaration(context: Context, node: Node, base: ItemBase, attributes: Attributes): Item[] {
  if (node.type === "Struct" || node.type === "Enum" || node.type === "Union")
    return lowerAdt(context, node, base, attributes);
  const derive = attributes.list.find((attribute) => attribute.name === "derive");
  if (derive) context.report("misplaced-derive", derive.span);
  switch (node.type) {
    case "Function":
      return [lowerFunction(context, node, base)];
    case "Constant":
    case "Static":
      return [lowerConstant(context, node, base)];
    case "TypeAlias":
      return [lowerTypeAlias(context, node, base)];
    case "Trait":
      return [lowerTrait(context, node, base)];
    case "Impl":
      return [lowerImpl(context, node, base)];
    case "Module":
      return lowerModule(context, node, base, attributes);
    case "Use":
      return [{ kind: "use", ...base, imports: lowerUse(context, need(node, "UseTree")) }];
    case "ExternCrate":
      return [{ kind: "use", ...base, imports: lowerExternCrate(context, node) }];
    default:
      return unsupported("`extern` blocks", base.span);
  }
}

function checkQualifiers(context: Context, declaration: Node): void {
  let allowed = QUALIFIERS[declaration.type] ?? [];
  for (const { type, span, token } of child(declaration, "Qualifiers")?.children ?? []) {
    if (!allowed.includes(type)) context.report("misplaced-qualifier", span, token.text);
    allowed = allowed.slice(allowed.indexOf(type) + 1);
  }
}

function isAssociated(item: Item): item is AssocItem {
  return item.kind === "fn" || item.kind === "const" || item.kind === "type";
}

/** The grammar lets any item stand anywhere, with or without its body. */
function checkPlacement(context: Context, item: Item, container: Container): void {
  const { kind, span } = item;
  if (container !== "module" && !isAssociated(item)) return context.report("misplaced-item", span, container);
  const inheritsVisibility = container === "trait" || container === "trait impl" || kind === "impl";
  if (inheritsVisibility && item.visibility !== "private") context.report("needless-visibility", span);
  checkTest(context, item);
  checkAttributePlaces(context, item);
  if (item.kind === "fn" && item.hasSelf && container === "module")
    context.report("misplaced-self", item.params[0].span);
  if (container !== "trait" && lacksBody(item)) context.report("missing-body", span, kind);
}

function lacksBody(item: Item): boolean {
  if (item.kind === "fn") return item.body === undefined;
  if (item.kind === "type") return item.type === undefined;
  return (item.kind === "const" || item.kind === "static") && item.value === undefined;
}

function lowerVisibility(context: Context, owner: Node): Visibility {
  const node = child(owner, "Visibility");
  if (!node) return "private";
  if (node.children.length === 1) return "public";
  const scope = lastChild(node);
  if (scope.type === "Path") return withoutArguments(context, lowerPath(context, scope));
  return { segments: [{ ident: context.ident(scope) }], global: false, span: scope.span };
}

function lowerAdt(context: Context, node: Node, base: ItemBase, attributes: Attributes): Item[] {
  const isEnum = node.type === "Enum";
  const written = isEnum ? attributed(context, lastChild(node).children) : [{ node, attributes }];
  const generics = lowerGenerics(context, node);
  const variants = written.map((variant) => lowerVariant(context, variant.node));
  const ident = context.ident(need(node, "TypeName"));
  const item: AdtItem = { kind: isEnum ? "enum" : "struct", ...base, ident, generics, variants };
  if (node.type === "Union") item.isUnion = true;
  const defaults = variants.filter((_, index) => hasAttribute(written[index].attributes, "default"));
  return [item, ...deriveAll(context, item, attributes.derives, defaults)];
}

/** Lowers a variant, or a struct as its own only variant. */
function lowerVariant(context: Context, node: Node): VariantNode {
  const named = child(node, "NamedFields");
  const list = named ?? child(node, "TupleFields");
  const fields = (list ? elementsOf(context, list) : []).map((field, index) => lowerField(context, field, index));
  if (node.type === "Variant") {
    const visible = [node, ...(list?.children ?? [])].find((part) => has(part, "Visibility"));
    if (visible) context.report("needless-visibility", visible.span);
  }
  const discriminant = child(node, "Expression");
  return {
    ident: context.ident(need(node, "TypeName")),
    shape: named ? "named" : list ? "tuple" : "unit",
    fields,
    discriminant: discriminant && lowerExpression(context, discriminant),
    span: node.span,
  };
}

function lowerField(context: Context, node: Node, index: number): FieldNode {
  const { span } = node;
  const name = child(node, "FieldName");
  const ident = name ? context.ident(name) : { name: String(index), span };
  return { ident, type: lowerType(context, lastChild(node)), visibility: lowerVisibility(context, node), span };
}

function lowerConstant(context: Context, node: Node, base: ItemBase): ConstItem {
  const kind = node.type === "Static" ? "static" : "const";
  const ident = context.ident(child(node, "Identifier") ?? need(node, "_"));
  const type = child(node, "Type");
  const value = child(node, "Expression");
  if (!type) context.report("missing-type", ident.span, kind);
  return {
    kind,
    ...base,
    ident,
    mutable: has(node, "mut"),
    type: type ? lowerType(context, type) : { kind: "infer", span: ident.span },
    value: value && lowerExpression(context, value),
  };
}

function lowerTypeAlias(context: Context, node: Node, base: ItemBase): TypeAliasItem {
  const type = child(node, "Type");
  return {
    kind: "type",
    ...base,
    ident: context.ident(need(node, "TypeName")),
    generics: lowerGenerics(context, node),
    bounds: lowerBounds(context, node),
    type: type && lowerType(context, type),
  };
}

function lowerMembers(context: Context, owner: Node, container: Container): AssocItem[] {
  const { children } = lastChild(owner);
  if (!innerAttributes(context, children, owner.span)) unsupported("`#![cfg]` inside a trait or impl", owner.span);
  return lowerItems(context, children, container).filter(isAssociated);
}

function lowerTrait(context: Context, node: Node, base: ItemBase): TraitItem {
  return {
    kind: "trait",
    ...base,
    ident: context.ident(need(node, "TypeName")),
    generics: lowerGenerics(context, node),
    supertraits: lowerBounds(context, node),
    isUnsafe: has(node, "Qualifiers"),
    items: lowerMembers(context, node, "trait"),
  };
}

function lowerImpl(context: Context, node: Node, base: ItemBase): ImplItem {
  const trait = child(node, "ImplementedTrait");
  const negative = trait !== undefined && has(trait, "!");
  if (negative && !context.crate.library) unsupported("negative impls", trait.span);
  return {
    kind: "impl",
    ...base,
    generics: lowerGenerics(context, node),
    trait: trait && lowerPath(context, need(trait, "TypePath")),
    selfType: lowerType(context, need(node, "Type")),
    negative,
    isUnsafe: has(node, "Qualifiers"),
    derived: false,
    items: lowerMembers(context, node, trait ? "trait impl" : "impl"),
  };
}
