/** Works out why a method or other member was not found, and whether real Rust would have found it. */
import type { TraitDef } from "../../resolve/defs";
import { langTrait } from "../../resolve/library";
import { traitsInScope } from "../../resolve/traits-in-scope";
import { isRealStdMember } from "../../std";
import type { Ident } from "../../syntax/ast";
import { unsupported } from "../../syntax/problem";
import { NO_SPAN } from "../../syntax/span";
import { displayType } from "../display";
import { mapPredicate } from "../fold";
import { implHeader } from "../signatures";
import { isUnknown, resolved, shallow } from "../traits/table";
import { type TraitPredicate, type Type, HAS_ERROR, implementing, sameHead, sliceOf } from "../type";
import type { TypedExpr } from "../typed-tree";
import { autoderef } from "./autoderef";
import { Inference } from "./context";
import { type Lookup, type Member, inherentCandidates, instantiateOwner } from "./method-lookup";

/** Why a type lacks a member, where there is something to say. */
export type MemberCause =
  | { kind: "unimported"; trait: TraitDef }
  | { kind: "unmet-bound"; goal: TraitPredicate }
  | { kind: "needs-iterator" | "needs-unwrapping" | "is-field" | "takes-no-self" };

/** Traits of Rust's library that stable code cannot name have these, which changes the error for `0.join()`. */
const UNSTABLE_TRAIT_METHODS = ["join", "concat", "is_empty"];

export function libraryNameOf(type: Type): string | undefined {
  if (type.kind === "adt") return type.def.crate.library ? type.def.name : undefined;
  if (type.kind === "int" || type.kind === "float") return type.def.name;
  return ["slice", "array", "str", "char", "bool"].includes(type.kind) ? type.kind : undefined;
}

/** A member that the real type has, and that our library has neither on the type nor in any trait, is unsupported. */
export function refuseIfRealInherent(cx: Inference, type: Type, name: Ident, members: Member[]): void {
  const owner = libraryNameOf(type);
  if (!owner || cx.inLibrary) return;
  const isKnown =
    members.some((def) => def.owner?.kind === "trait") || inherentCandidates(cx, members, type).length > 0;
  const isKnownBehindDeref = members.length > 0 && (type.kind === "array" || cx.solver.derefTarget(type, []));
  if (!isKnown && !isKnownBehindDeref && isRealStdMember(owner, name.name))
    unsupported(`\`${owner}::${name.name}\``, name.span);
}

/** The same, once no candidate at all has been found. It also covers the members of traits. */
function refuseIfReal(cx: Inference, types: Type[], name: Ident): void {
  const members = cx.program.membersNamed(name.name).filter((def) => def.crate.library);
  for (const type of types) {
    const owner = libraryNameOf(type);
    const isOurs = types.some((other) => inherentCandidates(cx, members, other).length > 0);
    const isOfTrait = members.some(
      ({ owner: trait }) => trait?.kind === "trait" && (!owner || !isRealInherent(cx, trait, type)),
    );
    if (owner && !isOurs && !isOfTrait && isRealStdMember(owner, name.name))
      unsupported(`\`${owner}::${name.name}\``, name.span);
    for (const trait of traitsInScope(cx.lowering.scope)) {
      const isLacking = trait.crate.library && !trait.items.some((item) => item.name === name.name);
      if (!isLacking || !isRealStdMember(trait.name, name.name) || members.some((def) => def.owner?.kind === "trait"))
        continue;
      if (cx.solver.evaluate(implementing(trait, ...cx.solver.freshArgs(trait, [type]))) !== "no") {
        unsupported(`\`${trait.name}::${name.name}\``, name.span);
      }
    }
  }
}

/** Whether a member that the real type has must be its own, because the trait's other members are not the type's. */
function isRealInherent(cx: Inference, trait: TraitDef, type: Type): boolean {
  const owner = libraryNameOf(type) as string;
  const hasImpl = cx.program.implsOf(trait).some((impl) => sameHead(implHeader(impl).selfType, type));
  return !hasImpl && !trait.items.every((item) => item.kind === "type" || isRealStdMember(owner, item.name));
}

export function reportFailedLookup(
  cx: Inference,
  lookup: Lookup,
  receiver: Type,
  name: Ident,
  isMethod: boolean,
): void {
  const type = resolved(receiver);
  if (lookup.kind === "unknown" || type.flags & HAS_ERROR) return;
  if (lookup.kind === "ambiguous") return cx.report("ambiguous-member", name.span, name.name);
  if (lookup.kind === "private") return cx.report("private-member", name.span, name.name);
  const start: TypedExpr = { kind: "error", type, span: name.span };
  const types = isMethod ? [...autoderef(cx, start)].map((place) => shallow(place.type)) : [type];
  const last = types[types.length - 1];
  const isOfSomeTrait = cx.program.membersNamed(name.name).some(({ owner }) => owner?.kind === "trait");
  if (
    last.kind === "infer" &&
    !isUnknown(last) &&
    (isOfSomeTrait ||
      UNSTABLE_TRAIT_METHODS.includes(name.name) ||
      isRealStdMember(last.def.sort === "int" ? "i32" : "f64", name.name))
  ) {
    return cx.report("ambiguous-number", name.span, name.name, displayType(last));
  }
  const owner = isMethod ? libraryNameOf(last) : undefined;
  if (owner === "str" && name.name === "as_str") return cx.report("unstable-method", name.span, name.name, type);
  if (owner === "Option" && name.name === "len") return cx.report("private-library-method", name.span, name.name, type);
  if (!cx.inLibrary)
    refuseIfReal(cx, last.kind === "array" && isMethod ? [...types, sliceOf(last.args[0])] : types, name);
  const unimported = cx.program.membersNamed(name.name).find(({ owner }) => {
    if (owner?.kind !== "trait" || (owner.crate.library && owner.visibleIn)) return false;
    return types.some(
      (self) => cx.solver.evaluate(implementing(owner, ...cx.solver.freshArgs(owner, [self]))) !== "no",
    );
  });
  const trait =
    unimported?.owner && !traitsInScope(cx.lowering.scope).has(unimported.owner as TraitDef)
      ? (unimported.owner as TraitDef)
      : undefined;
  const cause: MemberCause | undefined = trait
    ? { kind: "unimported", trait }
    : causeOfMissingMember(cx, types, name.name, isMethod);
  cx.report(isMethod ? "unknown-method" : "unknown-member", name.span, name.name, type, cause);
}

function unmetBoundOf(cx: Inference, def: Member, type: Type): MemberCause | undefined {
  return cx.table.probe(() => {
    const { self, goals } = instantiateOwner(cx, { def });
    const unmet = cx.table.unify(self, type) && goals.find((goal) => cx.solver.evaluate(goal) === "no");
    if (!unmet || unmet.kind !== "trait" || (unmet.trait.crate.library && unmet.trait.visibleIn)) return undefined;
    const trait = unmet.trait.name === "ToString" ? langTrait("Display") : unmet.trait;
    return { kind: "unmet-bound", goal: mapPredicate({ ...unmet, trait }, resolved) };
  });
}

function causeOfMissingMember(cx: Inference, types: Type[], name: string, isMethod: boolean): MemberCause | undefined {
  const members = cx.program.membersNamed(name);
  const type = types.find(({ kind }) => kind !== "ref") ?? types[0];
  const own = types.flatMap((each) => inherentCandidates(cx, members, each));
  if (isMethod && own.some(({ def }) => def.kind === "fn" && !def.item.hasSelf)) return { kind: "takes-no-self" };
  if (own.length > 0) return unmetBoundOf(cx, own[0].def, type);
  if (type.kind === "adt" && type.def.kind === "struct" && !type.def.crate.library) {
    if (isMethod && type.def.variants[0].fields.some((field) => field.name === name)) return { kind: "is-field" };
  }
  const isWrapper = type.kind === "adt" && type.def.crate.library && ["Option", "Result"].includes(type.def.name);
  if (isMethod && isWrapper && !isUnknown(shallow(type.args[0]))) {
    const inside: TypedExpr = { kind: "error", type: type.args[0], span: NO_SPAN };
    const inner = [...autoderef(cx, inside)].map((place) => shallow(place.type));
    if (inner.some((each) => inherentCandidates(cx, members, each).length > 0)) return { kind: "needs-unwrapping" };
  }
  const ofTraits = members.filter(({ owner }) => owner?.kind === "trait");
  const isOfIterator = ofTraits.some(({ owner }) => owner?.lang === "iterator");
  if (isOfIterator && types.some((each) => cx.solver.mayImplement("into_iterator", each)))
    return { kind: "needs-iterator" };
  const isTelling = ofTraits.length === 1 && (!ofTraits[0].crate.library || libraryNameOf(type) === undefined);
  return isTelling ? unmetBoundOf(cx, ofTraits[0], type) : undefined;
}
