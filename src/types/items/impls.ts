/** An impl must give what its trait asks for. */
import type { AliasDef, AssocDef, ConstDef, FnDef, ImplDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { mentionsName } from "../../resolve/walk";
import { isRealStdMember } from "../../std";
import { unsupported } from "../../syntax/problem";
import { substitutePredicate } from "../fold";
import { ownParams } from "../generics";
import { Obligations } from "../infer/obligations";
import { spanOfBound, traitFamily } from "../lower-bounds";
import { dropImplOf } from "../properties";
import { fieldTypesOf, implHeader, ownPredicates } from "../signatures";
import { closureKindOf } from "../traits/built-in";
import { elaborate } from "../traits/environment";
import { Solver } from "../traits/solver";
import { type TraitPredicate, type Type, HAS_ERROR, implementing, sameType } from "../type";
import { checkCoherence } from "./coherence";
import { compareConstant, compareMethod, compareType } from "./conformance";
import { ItemCheck } from "./item-check";
import { objectObstacle } from "./objects";

export function checkImpl(check: ItemCheck, def: ImplDef): void {
  const { selfType, trait } = implHeader(def);
  if (def.item.negative) return check.report("unstable", def.span, "an impl that denies a trait");
  const [constraint] = def.item.trait?.segments.at(-1)?.args?.constraints ?? [];
  if (constraint) check.report("constraint-not-allowed", constraint.ident.span, constraint.ident.name);
  if (selfType.flags & HAS_ERROR || (def.item.trait && !trait)) return;
  check.wellFormed(selfType, def.item.selfType.span);
  for (const arg of trait && !def.item.derived ? trait.args.slice(1) : [])
    check.wellFormed(arg, def.item.trait?.span ?? def.span);
  checkParametersConstrained(check, def, trait?.args ?? [selfType]);
  checkCoherence(check, def);
  if (!trait && def.item.isUnsafe) check.report("unsafe-inherent-impl", def.span);
  if (!trait) return;
  if (closureKindOf(trait.trait) || trait.trait.lang === "try")
    unsupported(`impls of \`${trait.trait.name}\``, def.span);
  if (trait.trait.item.isUnsafe !== def.item.isUnsafe)
    check.report(def.item.isUnsafe ? "needless-unsafe-impl" : "missing-unsafe-impl", def.span);
  const isDenied = selfType.kind === "ref" && trait.trait.lang === (selfType.def.mutable ? "clone" : "deref_mut");
  if (isDenied) check.report("impl-denied-to-reference", def.span, trait.trait.name);
  if (trait.trait.lang === "sized") check.report("impl-of-sized", def.span);
  if (selfType.kind === "dyn" && selfType.def.principal && traitFamily(selfType.def.principal).has(trait.trait)) {
    if (trait.args.length === 1 && !objectObstacle(selfType.def.principal))
      check.report("impl-for-own-object", def.span, trait.trait.name);
  }
  checkSelfReliance(check, def, trait);
  check.obligations.advance();
  if (trait.trait.lang === "copy") checkCopy(check, def, selfType);
  checkTraitImpl(check, def);
  if (trait.trait.lang === "drop") checkDrop(check, def, selfType);
}

export function checkTraitImpl(check: ItemCheck, def: ImplDef): void {
  const trait = implHeader(def).trait as TraitPredicate;
  for (const bound of elaborate(ownPredicates(trait.trait))) {
    // A bound on an associated type is for that type to meet.
    const subject = bound.kind === "trait" && bound.args[0].kind === "projection" ? bound.args[0].def : undefined;
    const given = def.items.find((item) => item.kind === "type" && item.name === subject?.name);
    const { span } = given?.item.kind === "type" && given.item.type ? given.item.type : def.item.selfType;
    check.obligations.add(substitutePredicate(bound, trait.args), span);
  }
  checkItems(check, def, trait);
  check.obligations.advance();
}

/** An impl cannot apply on the condition that it applies, to the same type or to an ever larger one. */
function checkSelfReliance({ report }: ItemCheck, def: ImplDef, { trait, args }: TraitPredicate): void {
  for (const bound of ownPredicates(def)) {
    if (bound.kind !== "trait") continue;
    const [subject, self] = [bound.args[0], args[0]];
    const isOwnType =
      subject.kind === "projection" &&
      subject.def.owner === trait &&
      args.every((arg, index) => sameType(arg, subject.args[index]));
    const grows =
      bound.trait === trait &&
      args.length === 1 &&
      self.kind === "param" &&
      subject.kind === "adt" &&
      subject.args.some((arg) => sameType(arg, self));
    if (isOwnType) report("bound-needs-itself", def.span, trait.name);
    else if (grows) report("bound-needs-itself", spanOfBound.get(bound) ?? def.span, trait.name);
  }
}

function checkParametersConstrained(check: ItemCheck, def: ImplDef, header: Type[]): void {
  const byBounds = ownPredicates(def).flatMap((bound) => (bound.kind === "projection" ? [bound.type] : []));
  for (const param of ownParams(def)) {
    const constrains = (type: Type): boolean =>
      type.def === param || (type.kind !== "projection" && type.args.some(constrains));
    const isConstrained = [...header.map((type) => check.solver.normalizeFully(type)), ...byBounds].some(constrains);
    // A lifetime does no harm unless an associated type depends on it.
    const matters =
      param.kind !== "lifetime" ||
      def.items.some((item) => item.kind === "type" && mentionsName(item.item.type, param.name));
    if (!isConstrained && matters) check.report("unconstrained-parameter", param.span, param.name);
  }
}

export function isRequired(item: AssocDef): boolean {
  if (item.kind === "fn") return !item.item.body && !item.item.attributes.some(({ name }) => name === "native");
  return item.kind === "type" ? !item.item.type : !item.item.value;
}

function checkItems(check: ItemCheck, impl: ImplDef, trait: TraitPredicate): void {
  const { name, items, crate } = trait.trait;
  for (const item of impl.items) {
    const declared = items.find((other) => other.name === item.name && other.kind === item.kind);
    if (item.item.visibility !== "private") check.report("visibility-in-trait-impl", item.span);
    if (impl.items.find((other) => other.name === item.name && other.kind === item.kind) !== item) {
      check.report("duplicate-impl-item", item.span, item.name);
    } else if (!declared) {
      if (crate.library && !impl.item.derived && isRealStdMember(name, item.name))
        unsupported(`\`${name}::${item.name}\``, item.span);
      const sort = item.kind === "static" ? "const" : item.kind;
      if (items.some((other) => other.name === item.name)) check.report(`${sort}-for-other-item`, item.span, item.name);
      else if (!impl.item.derived) check.report(`${sort}-not-in-trait`, item.span, item.name, name);
    } else if (item.kind === "fn") compareMethod(item, declared as FnDef, trait);
    else if (item.kind === "type") compareType(item, declared as AliasDef, trait);
    else compareConstant(check, item, declared as ConstDef, trait);
  }
  const missing = items.filter((item) => isRequired(item) && !impl.items.some((other) => other.name === item.name));
  if (missing.length > 0) check.report("missing-trait-items", impl.span, missing, name);
}

function checkCopy({ solver, report }: ItemCheck, def: ImplDef, type: Type): void {
  if (type.kind !== "adt") return report("copy-for-non-adt", def.item.selfType.span);
  const at = def.item.derived ? type.def.item.ident.span : def.item.selfType.span;
  if (dropImplOf(solver.program, type)) return report("copy-with-destructor", at, type.def.name);
  const fields = type.def.variants.flatMap((variant) => fieldTypesOf(variant, type.args));
  const notCopy = fields.find((field) => solver.evaluate(implementing(langTrait("copy"), field)) === "no");
  if (notCopy) report("copy-with-owning-field", at, type.def.name, notCopy);
}

/** A destructor must exist for every form of its type, under no bounds but the type's own. */
function checkDrop({ solver, report }: ItemCheck, def: ImplDef, type: Type): void {
  if (type.kind !== "adt") return report("drop-for-non-adt", def.item.selfType.span);
  const isGeneric = (arg: Type) => arg.kind === "param" || (arg.kind === "region" && arg.def.kind === "lifetime");
  if (!type.args.every(isGeneric)) return report("specialised-drop", def.span);
  const assumed = elaborate(ownPredicates(type.def).map((bound) => substitutePredicate(bound, type.args)));
  const obligations = new Obligations(new Solver(solver.program, assumed), () =>
    report("drop-bounds-stricter", def.span),
  );
  for (const bound of ownPredicates(def)) obligations.add(bound, def.span);
  obligations.advance();
}
