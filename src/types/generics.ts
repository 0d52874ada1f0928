/** The generic parameters of items. */
import type { FnDef, ItemDef } from "../resolve/defs";
import { mentionsName, walkSyntax } from "../resolve/walk";
import type { GenericParamNode, GenericsNode, TypeNode } from "../syntax/ast";
import { memoize } from "./memo";
import { implHeader } from "./signatures";
import { type BoundRegion, type GenericParam, type Type, paramType } from "./type";

export interface Generics {
  /** Those of the enclosing impl or trait come first. A trait's first is `Self`. */
  params: GenericParam[];
  parentCount: number;
  /** A function's named lifetimes that each call chooses. They take no argument. */
  lateBound: BoundRegion[];
}

const NO_GENERICS: GenericsNode = { params: [], where: [] };

export function genericsNodeOf(def: ItemDef): GenericsNode {
  return "generics" in def.item ? def.item.generics : NO_GENERICS;
}

export function ownerOf(def: ItemDef): ItemDef | undefined {
  return "owner" in def ? def.owner : undefined;
}

export function implTraitsIn(node: unknown): (TypeNode & { kind: "impl" })[] {
  const found: (TypeNode & { kind: "impl" })[] = [];
  walkSyntax(node, (child) => {
    if (child.kind === "impl" && "bounds" in child) found.push(child as TypeNode & { kind: "impl" });
  });
  return found;
}

function isLateBound(def: FnDef, param: GenericParamNode): boolean {
  if (param.kind !== "lifetime" || param.bounds.length > 0) return false;
  const { generics, params, result } = def.item;
  const types = params.map(({ type }) => type);
  const bounds = [
    generics.where,
    generics.params.map((other) => "bounds" in other && other.bounds),
    implTraitsIn(types),
  ];
  if (mentionsName(bounds, param.ident.name)) return false;
  return mentionsName(types, param.ident.name) || !mentionsName(result, param.ident.name);
}

/** The parameters as written. An impl's elided lifetimes join them while its header is lowered. */
export const declaredGenerics = memoize((def: ItemDef): Generics => {
  const owner = ownerOf(def);
  const params = owner ? [...genericsOf(owner).params] : [];
  const generics: Generics = { params, parentCount: params.length, lateBound: [] };
  if (def.kind === "trait") params.push({ kind: "type", name: "Self", index: 0, span: def.span });
  for (const node of genericsNodeOf(def).params) {
    const { name, span } = node.ident;
    if (def.kind === "fn" && isLateBound(def, node)) generics.lateBound.push({ kind: "bound", name, span });
    else params.push({ kind: node.kind, name, span, index: params.length, node });
  }
  if (def.kind === "fn") {
    for (const implTrait of implTraitsIn(def.item.params.map(({ type }) => type))) {
      const [first] = implTrait.bounds;
      const name = `impl ${first?.kind === "trait" ? first.path.segments.at(-1)?.ident.name : "Trait"}`;
      params.push({ kind: "type", name, span: implTrait.span, index: params.length, implTrait });
    }
  }
  return generics;
});

export function genericsOf(def: ItemDef): Generics {
  if (def.kind === "impl") implHeader(def);
  return declaredGenerics(def);
}

export function ownParams(def: ItemDef): GenericParam[] {
  const { params, parentCount } = genericsOf(def);
  return params.slice(parentCount);
}

/** The item's parameters as its own arguments. */
export const identityArgs = memoize((def: ItemDef): Type[] => genericsOf(def).params.map(paramType));

/** Whether an item is declared by a trait or defined by an impl of one. */
export function isTraitMember(def: ItemDef): boolean {
  const owner = ownerOf(def);
  return owner?.kind === "trait" || (owner?.kind === "impl" && owner.item.trait !== undefined);
}
