/** Declarations as Rust writes them, made from the tree, since the library's text is not at hand. */
import type { Def, FnDef, ItemDef, Scope, VariantDef } from "../resolve/defs";
import type { Bound, GenericArgs, GenericsNode, Path, TypeNode } from "../syntax/ast";
import { displayType } from "../types";
import { implHeader } from "../types/signatures";

const MOST_PARTS = 12;

function spellArgs({ args, constraints, parenthesized }: GenericArgs): string {
  const [first] = args;
  if (parenthesized && first?.kind === "type" && first.type.kind === "tuple") {
    return `(${first.type.elements.map(spellType).join(", ")})${returning(constraints[0]?.type)}`;
  }
  const spelled = args.map((arg) =>
    arg.kind === "type" ? spellType(arg.type) : arg.kind === "lifetime" ? arg.lifetime.name : "_",
  );
  const bound = constraints.map(
    ({ ident, type, bounds }) => `${ident.name}${type ? ` = ${spellType(type)}` : `: ${spellBounds(bounds)}`}`,
  );
  return `<${[...spelled, ...bound].join(", ")}>`;
}

function spellPath({ segments, qualifier }: Path): string {
  const parts = segments.map(({ ident, args }) => ident.name + (args ? spellArgs(args) : ""));
  const as = qualifier?.trait ? ` as ${spellPath(qualifier.trait)}` : "";
  return [...(qualifier ? [`<${spellType(qualifier.type)}${as}>`] : []), ...parts].join("::");
}

function spellBounds(bounds: Bound[]): string {
  const spell = (bound: Bound) => {
    if (bound.kind === "trait") return (bound.relaxed ? "?" : "") + spellPath(bound.path);
    return bound.kind === "lifetime"
      ? bound.lifetime.name
      : `use<${bound.captured.map(({ name }) => name).join(", ")}>`;
  };
  return bounds.map(spell).join(" + ");
}

function returning(type: TypeNode | undefined): string {
  return !type || (type.kind === "tuple" && type.elements.length === 0) ? "" : ` -> ${spellType(type)}`;
}

export function spellType(type: TypeNode): string {
  switch (type.kind) {
    case "path":
      return spellPath(type.path);
    case "ref":
      return `&${type.lifetime ? `${type.lifetime.name} ` : ""}${type.mutable ? "mut " : ""}${spellType(type.target)}`;
    case "pointer":
      return `*${type.mutable ? "mut" : "const"} ${spellType(type.target)}`;
    case "tuple":
      return `(${type.elements.map(spellType).join(", ")}${type.elements.length === 1 ? "," : ""})`;
    case "array": {
      const { length } = type;
      const literal = length.kind === "literal" && length.literal.kind === "int" ? length.literal.value : "_";
      return `[${spellType(type.element)}; ${length.kind === "path" ? spellPath(length.path) : literal}]`;
    }
    case "slice":
      return `[${spellType(type.element)}]`;
    case "fn":
      return `fn(${type.params.map(spellType).join(", ")})${returning(type.result)}`;
    case "dyn":
    case "impl":
      return `${type.kind} ${spellBounds(type.bounds)}`;
    case "never":
      return "!";
    case "infer":
      return "_";
  }
}

function spellGenerics({ params }: GenericsNode): string {
  const spelled = params.map((param) => {
    if (param.kind === "const") return `const ${param.ident.name}: ${spellType(param.type)}`;
    return param.ident.name + (param.bounds.length > 0 ? `: ${spellBounds(param.bounds)}` : "");
  });
  return spelled.length > 0 ? `<${spelled.join(", ")}>` : "";
}

function spellWhere({ where }: GenericsNode): string {
  const clauses = where.map(
    (each) => `${each.kind === "type" ? spellType(each.type) : each.lifetime.name}: ${spellBounds(each.bounds)}`,
  );
  return clauses.length > 0 ? `\nwhere ${clauses.join(", ")}` : "";
}

export type Receiver = "self" | "&self" | "&mut self";

export function receiverOf({ item }: FnDef): Receiver | undefined {
  if (!item.hasSelf) return undefined;
  const { type } = item.params[0];
  return type.kind !== "ref" ? "self" : type.mutable ? "&mut self" : "&self";
}

/** The parameters after any `self`, and the result. */
export function spellCall({ item }: FnDef, self: string[] = []): string {
  const params = item.params
    .slice(item.hasSelf ? 1 : 0)
    .map(({ pattern, type }) => `${pattern.kind === "binding" ? pattern.ident.name : "_"}: ${spellType(type)}`);
  return `(${[...self, ...params].join(", ")})${returning(item.result)}`;
}

function spellFunction(def: FnDef): string {
  const { generics, isUnsafe, hasSelf, params } = def.item;
  const self = hasSelf ? spellType(params[0].type) : undefined;
  const receiver =
    self === undefined ? [] : [/^(&('\w+ )?(mut )?)?Self$/.test(self) ? self.replace("Self", "self") : `self: ${self}`];
  return `${isUnsafe ? "unsafe " : ""}fn ${def.name}${spellGenerics(generics)}${spellCall(def, receiver)}${spellWhere(generics)}`;
}

function listed(parts: string[]): string {
  return [...parts.slice(0, MOST_PARTS), ...(parts.length > MOST_PARTS ? ["…"] : [])].join(", ");
}

/** The library's private fields are its own affair. */
export function spellFields({ shape, fields, adt }: VariantDef): string {
  if (shape === "unit" || (adt.crate.library && fields.some(({ visibleIn }) => visibleIn))) return "";
  const parts = fields.map(({ name, node }) => (shape === "named" ? `${name}: ` : "") + spellType(node.type));
  return shape === "named" ? ` { ${listed(parts)} }` : `(${listed(parts)})`;
}

export function spellDeclaration(def: Def): string {
  switch (def.kind) {
    case "fn":
      return spellFunction(def);
    case "struct":
      return `struct ${def.name}${spellGenerics(def.item.generics)}${spellFields(def.variants[0])}`;
    case "enum":
      return `enum ${def.name}${spellGenerics(def.item.generics)} { ${listed(def.variants.map((each) => each.name + spellFields(each)))} }`;
    case "variant":
      return def.adt.kind === "struct" ? spellDeclaration(def.adt) : `${def.adt.name}::${def.name}${spellFields(def)}`;
    case "trait": {
      const { generics, supertraits } = def.item;
      return `trait ${def.name}${spellGenerics(generics)}${supertraits.length > 0 ? `: ${spellBounds(supertraits)}` : ""}`;
    }
    case "type":
      return `type ${def.name}${spellGenerics(def.item.generics)}${def.item.type ? ` = ${spellType(def.item.type)}` : ""}`;
    case "const":
    case "static":
      return `${def.kind} ${def.item.mutable ? "mut " : ""}${def.name}: ${spellType(def.item.type)}`;
    case "primitive":
      return def.name;
    default:
      return `mod ${def.name}`;
  }
}

function pathOfModule(scope: Scope): string {
  if (!scope.parent) return scope.crate.library ? "std" : "";
  return [pathOfModule(scope.parent), scope.name].filter(Boolean).join("::");
}

/** What holds an item: its impl or trait, or else its module. */
export function spellHome(def: ItemDef): string {
  const owner = "owner" in def ? def.owner : undefined;
  if (!owner) return pathOfModule(def.scope);
  if (owner.kind === "trait") return `trait ${owner.name}`;
  const { selfType } = implHeader(owner);
  // One impl of the library serves all the number types.
  if (owner.crate.library && selfType.kind === "param" && !owner.item.trait) return "";
  return `impl ${owner.item.trait ? `${spellPath(owner.item.trait)} for ` : ""}${displayType(selfType)}`;
}
