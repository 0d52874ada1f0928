/** Finds what `value.name()` and `Type::name` mean. */
import { type ConstDef, type FnDef, type ImplDef, isVisible, type TraitDef } from "../../resolve/defs";
import { traitsInScope } from "../../resolve/traits-in-scope";
import type { Ident } from "../../syntax/ast";
import { substitute, substitutePredicate } from "../fold";
import { ownerOf } from "../generics";
import { implHeader, ownPredicates, signatureOf } from "../signatures";
import { boundsOf } from "../traits/environment";
import { familyOfImpl, mayMatch } from "../traits/select-impl";
import { shallow } from "../traits/table";
import { implementing, isLang, pointerTo, type Predicate, refTo, sameHead, sliceOf, type Type } from "../type";
import type { TypedExpr } from "../typed-tree";
import { autoderef, builtInDeref, confirmDerefs } from "./autoderef";
import { borrowOf, type Inference } from "./context";
import { refuseIfRealInherent } from "./failed-lookup";
import { isPlace } from "./places";

export type Member = FnDef | ConstDef;

/** A member, with the arguments of its trait where a bound has fixed them. */
export interface Candidate {
  def: Member;
  boundArgs?: Type[];
}

export type Lookup =
  | { kind: "found"; candidate: Candidate; receiver?: TypedExpr }
  | { kind: "ambiguous" | "private" | "missing" | "unknown" };

function ownTrait(cx: Inference): TraitDef | undefined {
  const owner = ownerOf(cx.owner);
  return owner?.kind === "impl" ? implHeader(owner).trait?.trait : (owner as TraitDef | undefined);
}

/** The members of inherent impls, of a parameter's bounds and of a `dyn`: these need no import, and come first. */
export function inherentCandidates(cx: Inference, members: Member[], type: Type): Candidate[] {
  const bounds = type.kind === "param" ? cx.solver.environment : type.kind === "dyn" ? boundsOf(type) : [];
  const candidates: Candidate[] = [];
  for (const def of members) {
    const isOnType = (bound: Predicate) =>
      bound.kind === "trait" && bound.trait === def.owner && sameHead(bound.args[0], type);
    if (def.owner?.kind === "impl" && isInherentTo(cx, def.owner, type)) candidates.push({ def });
    // With several bounds of one trait, inference picks among them later.
    else if (bounds.some(isOnType)) candidates.push({ def, boundArgs: [type] });
  }
  return candidates;
}

function isInherentTo(cx: Inference, impl: ImplDef, type: Type): boolean {
  const isForFamily = familyOfImpl(impl) && type.kind !== "infer" && (type.kind !== "param" || cx.inLibrary);
  const { selfType } = implHeader(impl);
  const isSameObject = selfType.kind === "dyn" && type.kind === "dyn" && selfType.def.principal === type.def.principal;
  return (isForFamily && type.args.length === 0) || sameHead(selfType, type) || isSameObject;
}

function traitCandidates(cx: Inference, members: Member[]): Candidate[] {
  const inScope = traitsInScope(cx.lowering.scope);
  const isUsable = (trait: TraitDef) => inScope.has(trait) || trait === ownTrait(cx);
  return members.filter(({ owner }) => owner?.kind === "trait" && isUsable(owner)).map((def) => ({ def }));
}

/** Fresh arguments for the candidate's impl or trait, and the goals for it to apply. */
export function instantiateOwner(
  cx: Inference,
  { def, boundArgs }: Candidate,
): { args: Type[]; self: Type; goals: Predicate[] } {
  const owner = def.owner as NonNullable<Member["owner"]>;
  const args = cx.solver.freshArgs(owner, boundArgs);
  if (owner.kind === "trait") return { args, self: args[0], goals: [implementing(owner, ...args)] };
  const goals = ownPredicates(owner).map((bound) => substitutePredicate(bound, args));
  return { args, self: cx.solver.normalize(substitute(implHeader(owner).selfType, args), goals), goals };
}

function applies(cx: Inference, candidate: Candidate, type: Type, asReceiver: boolean): boolean {
  const { def } = candidate;
  if (asReceiver && !mayMatch(signatureOf(def as FnDef).params[0], type)) return false;
  return cx.table.probe(() => {
    const { args, self, goals } = instantiateOwner(cx, candidate);
    const wanted = asReceiver
      ? cx.solver.normalize(substitute(signatureOf(def as FnDef).params[0], args), goals)
      : self;
    if (!cx.table.unify(wanted, type)) return false;
    const result = def.kind === "fn" && def.owner?.kind === "impl" ? signatureOf(def).result : undefined;
    // `join` is no method of a list of numbers, because its result's type does not exist for them.
    if (result?.kind === "projection") cx.solver.normalize(substitute(result, cx.solver.freshArgs(def, args)), goals);
    return cx.solver.solveAll(goals) !== "no";
  });
}

interface Search {
  groups: Candidate[][];
  sawPrivate: boolean;
}

function pick(cx: Inference, search: Search, type: Type, asReceiver: boolean): Candidate | "ambiguous" | undefined {
  for (const group of search.groups) {
    const fitting = group.filter((candidate) => applies(cx, candidate, type, asReceiver));
    if (fitting.length === 0) continue;
    const visible = fitting.filter(({ def }) => isVisible(def.visibleIn, cx.lowering.scope));
    search.sawPrivate ||= fitting.some(({ def }) => !def.crate.library) && visible.length === 0;
    if (visible.length > 0) return visible.every(({ def }) => def === visible[0].def) ? visible[0] : "ambiguous";
  }
  return undefined;
}

/** The ways to pass a place as `self`, in the order in which Rust tries them. */
function receiversFrom(place: TypedExpr): TypedExpr[] {
  const type = shallow(place.type);
  const isReborrowed = type.kind === "ref" && (type.def.mutable || isPlace(place));
  const byValue = isReborrowed ? borrowOf(builtInDeref(place), type.def.mutable, true) : place;
  const receivers = [byValue, borrowOf(place, false), borrowOf(place, true, true)];
  if (type.kind !== "pointer" || !type.def.mutable) return receivers;
  return [
    ...receivers,
    { kind: "cast", how: "pointer", operand: place, type: pointerTo(type.args[0], false), span: place.span },
  ];
}

function unsizedReceivers(place: TypedExpr): TypedExpr[] {
  const [element] = shallow(place.type).args;
  return [false, true].map((mutable) => {
    const operand = borrowOf(place, mutable, true);
    return { kind: "cast", how: "unsize", operand, type: refTo(sliceOf(element), mutable), span: place.span };
  });
}

/** `into_iter` lends out the elements of an array before edition 2021, and of a boxed slice before 2024. */
function isSkippedInEdition({ program: { edition } }: Inference, { name }: Ident, receiver: Type): boolean {
  if (name !== "into_iter") return false;
  const type = shallow(receiver);
  if (type.kind === "array") return edition < 2021;
  return edition < 2024 && isLang(type, "box") && shallow(type.args[0]).kind === "slice";
}

export function findMethod(cx: Inference, expr: TypedExpr, name: Ident): Lookup {
  cx.settled(expr.type);
  const places = [...autoderef(cx, expr)];
  const types = places.map((place) => shallow(place.type));
  const last = cx.known(types[types.length - 1], expr.span);
  if (last.kind === "error") return { kind: "unknown" };
  if (last.kind === "pointer" && cx.known(last.args[0], expr.span).kind === "error") return { kind: "unknown" };
  if (last.kind === "array") types.push(sliceOf(last.args[0]));

  if (last.kind === "pointer" && last.def.mutable) types.push(pointerTo(last.args[0], false));
  const members = cx.program.membersNamed(name.name, types).filter((def) => def.kind === "fn" && def.item.hasSelf);
  const inherent = types.flatMap((type) => inherentCandidates(cx, members, type));
  const search: Search = { groups: [inherent, traitCandidates(cx, members)], sawPrivate: false };
  for (const [index, type] of types.entries()) {
    if (!places[index] && type.kind === "pointer") break;
    refuseIfRealInherent(cx, type, name, members);
    for (const receiver of places[index] ? receiversFrom(places[index]) : unsizedReceivers(places[index - 1])) {
      const candidate = isSkippedInEdition(cx, name, receiver.type) ? undefined : pick(cx, search, receiver.type, true);
      if (!candidate) continue;
      confirmDerefs(cx, places[index] ?? places[index - 1], expr);
      return candidate === "ambiguous" ? { kind: candidate } : { kind: "found", candidate, receiver };
    }
  }
  return { kind: search.sawPrivate ? "private" : "missing" };
}

export function findMember(cx: Inference, self: Type, name: Ident): Lookup {
  const type = cx.current(self);
  if (type.kind === "error") return { kind: "unknown" };
  const members = cx.program.membersNamed(name.name, [type]);
  const search: Search = {
    groups: [inherentCandidates(cx, members, type), traitCandidates(cx, members)],
    sawPrivate: false,
  };
  const candidate = pick(cx, search, type, false);
  if (candidate) return candidate === "ambiguous" ? { kind: candidate } : { kind: "found", candidate };
  refuseIfRealInherent(cx, type, name, members);
  return { kind: search.sawPrivate ? "private" : "missing" };
}
