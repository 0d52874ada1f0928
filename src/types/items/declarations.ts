/** Checks each item's declaration, apart from any body. */
import type { AdtDef, ConstDef, FnDef, ItemDef, TraitDef } from "../../resolve/defs";
import { discriminantsOf } from "../constants";
import { someType } from "../fold";
import { genericsNodeOf, genericsOf, ownParams } from "../generics";
import { directSupertraits, traitFamily } from "../lower-bounds";
import { programOf } from "../program";
import {
  aliasType,
  assocTypeBounds,
  constParamType,
  constType,
  fieldType,
  ownPredicates,
  paramDefault,
  signatureOf,
} from "../signatures";
import { HAS_ERROR } from "../type";
import { checkImpl } from "./impls";
import { ItemCheck } from "./item-check";

export function checkDeclaration(def: ItemDef): void {
  const check = new ItemCheck(def);
  checkGenerics(check, def);
  if (def.kind === "fn") checkFunction(check, def);
  else if (def.kind === "struct" || def.kind === "enum") checkAdt(check, def);
  else if (def.kind === "const" || def.kind === "static") checkConstant(check, def);
  else if (def.kind === "trait") checkTrait(check, def);
  else if (def.kind === "impl") checkImpl(check, def);
  else if (def.kind === "type" && def.owner?.kind === "trait") assocTypeBounds(def);
  else if (def.kind === "type") aliasType(def);
  check.obligations.advance();
}

function checkGenerics(check: ItemCheck, def: ItemDef): void {
  const { params, parentCount } = genericsOf(def);
  const names = params.slice(0, parentCount).map(({ name }) => name);
  for (const { ident } of genericsNodeOf(def).params) {
    if (names.includes(ident.name))
      check.report(ident.name.startsWith("'") ? "lifetime-shadowed" : "duplicate-generic", ident.span, ident.name);
    names.push(ident.name);
  }
  for (const param of ownParams(def)) {
    paramDefault(def, param);
    if (param.kind === "const") constParamType(def, param);
  }
}

function checkFunction(check: ItemCheck, def: FnDef): void {
  const { params, result } = signatureOf(def);
  const { item } = def;
  const names: string[] = [];
  item.params.forEach(({ pattern, type }, index) => {
    check.wellFormed(params[index], type.span);
    if (pattern.kind !== "binding" || pattern.ident.hygiene) return;
    if (names.includes(pattern.ident.name)) check.report("duplicate-parameter", pattern.span, pattern.ident.name);
    names.push(pattern.ident.name);
  });
  if (item.result) check.wellFormed(result, item.result.span);
  if (!item.body && def.owner?.kind !== "trait") check.report("missing-body", def.span, def.name);
  if (item.hasSelf && !def.owner) check.report("self-outside-impl", item.params[0].span);
}

function checkConstant(check: ItemCheck, def: ConstDef): void {
  const type = constType(def);
  const { span } = def.item.type;
  check.wellFormed(type, span);
  if (def.item.value) check.obligations.require("sized", span, type);
  if (def.kind === "static" && !def.item.mutable) check.obligations.require("sync", span, type);
  if (!def.item.value && def.owner?.kind !== "trait") check.report("missing-body", def.span, def.name);
}

function checkTrait(check: ItemCheck, def: TraitDef): void {
  if (directSupertraits(def).some((parent) => traitFamily(parent).has(def))) check.report("cycle", def.span, def.name);
  def.items.forEach((item, index) => {
    const isSame = (other: ItemDef) => other.name === item.name && (other.kind === "type") === (item.kind === "type");
    if (def.items.findIndex(isSame) < index) check.report("duplicate-item", item.span, item.name);
  });
}

function checkAdt(check: ItemCheck, def: AdtDef): void {
  const fields = def.variants.flatMap((variant) => variant.fields);
  for (const field of fields) {
    check.wellFormed(fieldType(field), field.node.type.span);
    const mayBeUnsized = def.kind === "struct" && field === fields.at(-1);
    if (!mayBeUnsized) check.obligations.require("sized", field.node.type.span, fieldType(field));
  }
  const types = fields.map(fieldType);
  const constrained = ownPredicates(def).flatMap((bound) => (bound.kind === "projection" ? [bound.type] : []));
  for (const param of types.some((type) => type.flags & HAS_ERROR) ? [] : ownParams(def)) {
    const isUsed = [...types, ...constrained].some((type) => someType(type, (part) => part.def === param));
    if (!isUsed && param.kind !== "const") check.report("unused-parameter", param.span, param.name);
  }
  const discriminants = def.kind === "enum" ? discriminantsOf(def) : [];
  const repeated = discriminants.find((value, index) => discriminants.indexOf(value) < index);
  if (repeated !== undefined) check.report("duplicate-discriminant", def.span, String(repeated));
}

export function checkMain(def: FnDef): void {
  const check = new ItemCheck(def);
  const { item } = def;
  if (item.generics.params.length > 0) programOf(def).report("generic-main", item.ident.span);
  else if (item.params.length > 0) programOf(def).report("main-with-parameters", def.span);
  else if (item.result) check.obligations.require("termination", item.result.span, signatureOf(def).result);
  check.obligations.advance();
}
