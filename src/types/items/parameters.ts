/** Checks the generic parameters and bounds that an item declares. */
import type { FnDef, ItemDef } from "../../resolve/defs";
import { walkSyntax } from "../../resolve/walk";
import { someType, substitutePredicate } from "../fold";
import { genericsNodeOf, genericsOf, implTraitsIn, ownParams } from "../generics";
import { spanOfBound } from "../lower-bounds";
import { TypeLowering } from "../lower-type";
import { ownPredicates, paramDefault } from "../signatures";
import { type GenericParam, HAS_BOUND, HAS_PARAM, UNIT, flagsOf } from "../type";
import { ItemCheck } from "./item-check";

export function checkGenerics(check: ItemCheck, def: ItemDef): void {
  checkNames(check, def);
  checkDefaults(check, def);
  for (const param of ownParams(def)) {
    if (param.node?.kind !== "const") continue;
    const { span, kind } = param.node.type;
    const type = kind === "path" ? new TypeLowering(def).lower(param.node.type) : UNIT;
    if (!["int", "bool", "char", "error"].includes(type.kind)) check.report("const-parameter-type", span);
  }
  checkBounds(check, def);
}

function checkNames({ report }: ItemCheck, def: ItemDef): void {
  const { params, parentCount } = genericsOf(def);
  const inherited = params.slice(0, parentCount).map(({ name }) => name);
  const own: string[] = [];
  for (const { kind, ident } of genericsNodeOf(def).params) {
    const { name, span } = ident;
    if (name === "'static") report("static-as-parameter", span);
    else if (name === "'_") report("elided-in-bound", span);
    else if (kind === "lifetime" && inherited.includes(name)) report("lifetime-shadowed", span, name);
    else if (own.includes(name) || inherited.includes(name)) report("duplicate-generic", span, name);
    own.push(name);
  }
}

function checkDefaults({ report }: ItemCheck, def: ItemDef): void {
  let earlier: GenericParam | undefined;
  for (const param of ownParams(def)) {
    const value = paramDefault(def, param);
    if (value && (def.kind === "fn" || def.kind === "impl")) report("default-not-allowed", param.span, param.name);
    else if (value && someType(value, (part) => part.kind === "param" && part.def.index >= param.index)) {
      report("default-looks-ahead", param.span, param.name);
    } else if (!value && earlier) report("default-not-last", earlier.span, earlier.name);
    earlier = value && param;
  }
}

/** A bound must itself meet the bounds of its trait, and one that mentions no parameter must hold. */
function checkBounds(check: ItemCheck, def: ItemDef): void {
  for (const bound of ownPredicates(def)) {
    const span = spanOfBound.get(bound);
    if (bound.kind !== "trait" || !span || span.macro || flagsOf(bound.args) & HAS_BOUND) continue;
    if (!(flagsOf(bound.args) & HAS_PARAM)) check.obligations.add(bound, span);
    for (const arg of bound.args) check.wellFormed(arg, span);
    for (const own of ownPredicates(bound.trait)) check.obligations.add(substitutePredicate(own, bound.args), span);
  }
}

/** `impl Trait` cannot stand inside a function type, nor as an argument of another `impl Trait`. */
export function checkImplTraitPlacement({ report }: ItemCheck, def: FnDef): void {
  const refuseWithin = (node: unknown, kind: "nested-impl-trait" | "impl-trait-not-allowed") => {
    for (const { span } of implTraitsIn(node)) report(kind, span);
  };
  const types = def.item.params.map(({ type }) => type);
  for (const { bounds } of implTraitsIn([types, def.item.result])) {
    for (const bound of bounds)
      if (bound.kind === "trait") refuseWithin(bound.path.segments.at(-1)?.args?.args, "nested-impl-trait");
  }
  walkSyntax(types, (node) => {
    if (node.kind === "fn" || node.parenthesized) refuseWithin(node, "impl-trait-not-allowed");
  });
}
