/** Impls must belong to this crate, and no two may apply to one type. */
import type { CrateDefs } from "../../resolve/crate";
import type { ImplDef } from "../../resolve/defs";
import { substitute, substitutePredicate } from "../fold";
import { implHeader, ownPredicates } from "../signatures";
import { isFamily } from "../traits/built-in";
import { Solver } from "../traits/solver";
import { resolved } from "../traits/table";
import { type Predicate, type Type, HAS_ERROR, isLang, lastArg } from "../type";
import type { ItemCheck } from "./item-check";

/** References, boxes and pins count as what they point to. */
function fundamental(type: Type): Type {
  const isPin = type.kind === "adt" && type.def.crate.library && type.def.name === "Pin";
  return type.kind === "ref" || isLang(type, "box") || isPin ? fundamental(lastArg(type)) : type;
}

function isLocal(type: Type, crate: CrateDefs): boolean {
  const inner = fundamental(type);
  if (inner.kind === "dyn") return inner.def.principal?.crate === crate;
  return inner.kind === "adt" && inner.def.crate === crate;
}

function headerTypes(def: ImplDef): Type[] {
  const { selfType, trait } = implHeader(def);
  return trait?.args ?? [selfType];
}

/** Whether a failing bound will always fail: another crate may one day implement its own trait for its own type. */
function isSettled(bound: Predicate, crate: CrateDefs): boolean {
  if (
    bound.kind !== "trait" ||
    isFamily(bound.trait) ||
    bound.trait.lang === "sized" ||
    bound.trait.lang?.startsWith("fn")
  )
    return true;
  if (bound.trait.crate.library && bound.trait.visibleIn !== undefined) return true;
  // A later crate may implement any trait for a `Box` of its own type.
  const self = resolved(bound.args[0]);
  if (self.kind !== "infer" && fundamental(self).kind === "infer") return false;
  return bound.trait.crate === crate || bound.args.some((arg) => isLocal(resolved(arg), crate));
}

function overlap({ solver: { program } }: ItemCheck, a: ImplDef, b: ImplDef): boolean {
  const [left, right] = [headerTypes(a), headerTypes(b)];
  if (left.some((type, index) => type.kind === "adt" && right[index]?.kind === "adt" && type.def !== right[index].def))
    return false;
  const solver = new Solver(program, []);
  const goals: Predicate[] = [];
  const [first, second] = [a, b].map((impl) => {
    const args = solver.freshArgs(impl);
    goals.push(...ownPredicates(impl).map((bound) => substitutePredicate(bound, args)));
    return headerTypes(impl).map((type) => solver.normalize(substitute(type, args), goals));
  });
  if ([...first, ...second].some((type) => type.flags & HAS_ERROR) || !solver.table.unifyAll(first, second))
    return false;
  // The library's families stand for lists of types, which no parameter of the user's can add to.
  return solver.solveAll(goals.filter((goal) => isSettled(goal, program.crate))) !== "no";
}

export function checkCoherence(check: ItemCheck, def: ImplDef): void {
  const { report, solver } = check;
  const { trait } = implHeader(def);
  const types = headerTypes(def).map((type) => solver.normalizeFully(type));
  if (!trait) return checkInherent(check, def, implHeader(def).selfType);
  if (trait.trait.crate !== def.crate) {
    const firstLocal = types.findIndex((type) => isLocal(type, def.crate));
    const uncovered = types
      .slice(0, firstLocal < 0 ? undefined : firstLocal)
      .map(fundamental)
      .find(({ kind }) => kind === "param");
    if (uncovered?.kind === "param") return report("uncovered-parameter", uncovered.def.span, uncovered.def.name);
    if (firstLocal < 0) return report("orphan-impl", def.span, trait.trait.name, types[0]);
  }
  const isEarlier = (other: ImplDef) => other.id < def.id && (other.crate === def.crate || mayCollide(other));
  const mayCollide = (other: ImplDef) =>
    headerTypes(other).length > 0 && (types.length > 1 || fundamental(headerTypes(other)[0]).kind === "param");
  const { program } = solver;
  const rivals = types[0].kind === "param" ? program.implsOf(trait.trait) : program.implsFor(trait.trait, types[0]);
  const rival = rivals.find((other) => isEarlier(other) && overlap(check, other, def));
  if (rival)
    report(
      "overlapping-impls",
      (rival.item.derived && !def.item.derived ? rival : def).span,
      trait.trait.name,
      types[0],
    );
}

function checkInherent(check: ItemCheck, def: ImplDef, type: Type): void {
  if (!isLocal(type, def.crate) || fundamental(type) !== type) {
    const kind = type.kind === "adt" || type.kind === "dyn" ? "foreign-inherent-impl" : "primitive-inherent-impl";
    return check.report(
      type.kind === "param" || type.kind === "projection" ? "parameter-inherent-impl" : kind,
      def.span,
      type,
    );
  }
  for (const item of def.items) {
    const twin = check.solver.program
      .membersNamed(item.name)
      .find(
        ({ id, owner, crate }) =>
          id < item.id &&
          crate === def.crate &&
          owner?.kind === "impl" &&
          (owner === def || overlap(check, owner, def)),
      );
    if (twin) check.report("duplicate-method", (twin.owner === def ? item : twin).span, item.name);
  }
}
