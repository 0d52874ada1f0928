/** Checks each item's declaration, apart from any body. */
import {
  type AdtDef,
  type AliasDef,
  attributeOf,
  type ConstDef,
  type FnDef,
  type ItemDef,
  type TraitDef,
} from "../../resolve/defs";
import { mentionsName } from "../../resolve/walk";
import { discriminantsOf, discriminantType } from "../constants";
import { someType } from "../fold";
import { identityArgs, isTraitMember, ownParams } from "../generics";
import { directSupertraits, traitFamily } from "../lower-bounds";
import { selfTypeOf } from "../lower-path";
import { isReceiverWrapper } from "../lower-type";
import { programOf } from "../program";
import {
  aliasType,
  assocTypeBounds,
  constType,
  fieldType,
  ownPredicates,
  signatureOf,
  superPredicates,
} from "../signatures";
import { HAS_ERROR, integerRange, sameType, tupleOf, type Type } from "../type";
import { checkImpl } from "./impls";
import { ItemCheck } from "./item-check";
import { checkGenerics, checkImplTraitPlacement } from "./parameters";
import { checkRepresentation, checkUnion } from "./representation";

export function checkDeclaration(def: ItemDef): void {
  const check = new ItemCheck(def);
  checkGenerics(check, def);
  if (def.kind === "fn") checkFunction(check, def);
  else if (def.kind === "struct" || def.kind === "enum") checkAdt(check, def);
  else if (def.kind === "const" || def.kind === "static") checkConstant(check, def);
  else if (def.kind === "trait") checkTrait(check, def);
  else if (def.kind === "impl") checkImpl(check, def);
  else if (def.kind === "type") checkAlias(check, def);
  check.obligations.advance();
}

function checkFunction(check: ItemCheck, def: FnDef): void {
  const { params, result } = signatureOf(def);
  const { item } = def;
  item.params.forEach(({ type }, index) => check.wellFormed(params[index], type.span));
  if (item.result) check.wellFormed(result, item.result.span);
  checkImplTraitPlacement(check, def);
  if (item.isConst && isTraitMember(def)) check.report("const-fn-in-trait", def.span);
  if (item.hasSelf && !def.owner) check.report("self-outside-impl", item.params[0].span);
  else if (item.hasSelf) checkReceiver(check, def, params[0]);
  if (item.body) return;
  if (def.owner?.kind !== "trait") return check.report("missing-body", def.span, def.name);
  for (const { pattern } of item.params) {
    const isName = pattern.kind === "binding" && !pattern.byRef && !pattern.subpattern;
    if (!isName && pattern.kind !== "wild") check.report("pattern-without-body", pattern.span);
    else if (isName && pattern.mutable)
      programOf(def).lint("patterns_in_fns_without_body", "mut-without-body", pattern.span);
  }
}

function checkReceiver({ solver, report }: ItemCheck, def: FnDef, written: Type): void {
  const self = solver.normalizeFully(selfTypeOf(def) ?? identityArgs(def)[0]);
  const receiver = solver.normalizeFully(written);
  if ((self.flags | receiver.flags) & HAS_ERROR) return;
  const leadsToSelf = (type: Type): boolean => {
    if (sameType(type, self)) return true;
    return (type.kind === "ref" || isReceiverWrapper(type)) && leadsToSelf(type.args[type.kind === "ref" ? 1 : 0]);
  };
  if (!leadsToSelf(receiver)) report("invalid-receiver", def.item.params[0].type.span, receiver);
}

function checkAlias(check: ItemCheck, def: AliasDef): void {
  const { type } = def.item;
  if (def.owner?.kind === "trait") {
    assocTypeBounds(def);
    checkLendingBound(check, def, def.owner);
    if (type) check.report("unstable", def.span, "a default for an associated type");
    return;
  }
  const value = aliasType(def);
  if (!type) check.report("missing-body", def.span, def.name);
  else if (def.owner && !isTraitMember(def)) check.report("unstable", def.span, "a `type` in an impl without a trait");
  for (const param of def.owner || value.flags & HAS_ERROR ? [] : ownParams(def)) {
    if (param.kind === "type" && !mentionsName(type, param.name))
      check.report("unused-alias-parameter", param.span, param.name);
  }
}

/** `type Item<'a>` must say `where Self: 'a` if each method that mentions it does so for the lifetime of `&self`. */
function checkLendingBound({ report }: ItemCheck, def: AliasDef, trait: TraitDef): void {
  for (const param of ownParams(def).filter(({ kind }) => kind === "lifetime")) {
    const uses: boolean[] = [];
    for (const method of trait.items.filter((item) => item.kind === "fn")) {
      const { params, result } = signatureOf(method);
      const receiver = method.item.hasSelf && params[0].kind === "ref" ? params[0].args[0].def : undefined;
      someType(tupleOf([...params, result]), (part) => {
        if (part.def === def) uses.push(part.args[param.index].def === receiver);
        return false;
      });
    }
    const isBounded = ownPredicates(def).some((bound) => bound.kind === "outlives" && bound.shorter.def === param);
    const isStatic = superPredicates(trait).some((bound) => bound.kind === "outlives");
    if (uses.length > 0 && uses.every(Boolean) && !isBounded && !isStatic)
      report("associated-type-needs-bound", def.span, def.name, param.name);
  }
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
    const mayBeUnsized = def.kind === "struct" && !def.item.isUnion && field === fields.at(-1);
    if (!mayBeUnsized) check.obligations.require("sized", field.node.type.span, fieldType(field));
  }
  const types = fields.map(fieldType);
  const constrained = ownPredicates(def).flatMap((bound) => (bound.kind === "projection" ? [bound.type] : []));
  for (const param of types.some((type) => type.flags & HAS_ERROR) ? [] : ownParams(def)) {
    const isUsed = [...types, ...constrained].some((type) => someType(type, (part) => part.def === param));
    if (!isUsed && param.kind !== "const") check.report("unused-parameter", param.span, param.name);
  }
  if (def.kind === "enum") checkDiscriminants(check, def);
  if (def.item.isUnion) checkUnion(check, def);
  checkRepresentation(check, def);
}

function checkDiscriminants({ report }: ItemCheck, def: AdtDef): void {
  const values = discriminantsOf(def);
  const type = discriminantType(def);
  const seen = new Set<bigint>();
  values.forEach((value, index) => {
    if (seen.has(value)) report("duplicate-discriminant", def.span, String(value));
    if (type.kind === "int" && value > integerRange(type.def).max)
      report("discriminant-overflows", def.variants[index].span, type.def.name);
    seen.add(value);
  });
  const isMixed =
    def.variants.some(({ node }) => node.discriminant) && def.variants.some(({ shape }) => shape !== "unit");
  if (isMixed && !attributeOf(def, "repr")) report("discriminants-need-repr", def.span);
}

export function checkMain(def: FnDef): void {
  const check = new ItemCheck(def);
  const { item } = def;
  if (item.generics.params.length > 0) programOf(def).report("generic-main", item.ident.span);
  else if (item.generics.where.length > 0) programOf(def).report("main-with-where", def.span);
  else if (item.params.length > 0) programOf(def).report("main-with-parameters", def.span);
  else if (item.isUnsafe) programOf(def).report("unsafe-main", def.span);
  else if (item.result) check.obligations.require("termination", item.result.span, signatureOf(def).result);
  check.obligations.advance();
}
