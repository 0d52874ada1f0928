/** Turns a goal that cannot hold into a problem. */
import { isRealStdMember } from "../../std";
import { unsupported } from "../../syntax/problem";
import type { Span } from "../../syntax/span";
import { displayBound, displayType } from "../display";
import { mapPredicate, typesOfPredicate } from "../fold";
import type { Report } from "../problems";
import { implHeader } from "../signatures";
import { callableSignature, closureKindOf } from "../traits/built-in";
import { familyOfImpl } from "../traits/select-impl";
import { Solver } from "../traits/solver";
import { resolved } from "../traits/table";
import { type TraitPredicate, ERROR, HAS_ERROR, implementing } from "../type";
import { blamedArgument } from "./blame";
import type { Obligation } from "./obligations";

export function reportFailure(solver: Solver, report: Report, obligation: Obligation): void {
  const span = blamedArgument(obligation)?.span ?? obligation.span;
  const goal = mapPredicate(obligation.goal, resolved);
  if (typesOfPredicate(goal).some((type) => type.flags & HAS_ERROR) || goal.kind === "outlives") return;
  if (goal.kind === "trait") return reportUnmetBound(solver, report, goal, obligation);
  const actual = solver.table.probe(() => {
    const value = solver.project(goal.projection, []);
    return typeof value === "string" ? undefined : displayType(value);
  });
  const { def, args } = goal.projection;
  if (actual !== undefined) {
    report("associated-type-mismatch", span, displayType(goal.projection), displayType(goal.type), actual);
  } else if (def.owner?.kind === "trait") {
    reportUnmetBound(solver, report, implementing(def.owner, ...args), obligation);
  }
  solver.table.unify(goal.type, ERROR);
}

function reportUnmetBound(solver: Solver, report: Report, goal: TraitPredicate, obligation: Obligation): void {
  const [self, inputs] = goal.args;
  const argument = blamedArgument(obligation);
  const span = argument?.span ?? obligation.span;
  const callSpan = argument?.kind === "closure" ? obligation.span : span;
  const signature = closureKindOf(goal.trait) && callableSignature(self);
  if (signature) {
    const [given, wanted] = [signature.args.slice(0, -1), inputs.args];
    if (given.length !== wanted.length) return report("closure-arity", callSpan, wanted.length, given.length);
    if (self.kind === "closure" && solver.mayImplement("fn_once", ...goal.args)) {
      return report("closure-kind", self.def.head, goal.trait.name, self.def.closureKind === "fn_once");
    }
    const [takes, receives] = [given, wanted].map((types) => types.map(displayType).join(", "));
    return report("closure-arguments", callSpan, receives, takes);
  }
  const shown = mapPredicate(mostTelling(obligation) ?? goal, resolved);
  refuseIfRealImpl(shown, span, solver);
  report("unmet-bound", span, displayType(shown.args[0]), displayBound(shown));
}

/** The innermost failed goal that a user could have written: the library's private traits explain nothing. */
function mostTelling(obligation: Obligation | undefined): TraitPredicate | undefined {
  if (!obligation) return undefined;
  const { goal, parent } = obligation;
  const isPublic = goal.kind === "trait" && !(goal.trait.crate.library && goal.trait.visibleIn);
  return isPublic ? goal : mostTelling(parent);
}

/** A library type that really has the trait's methods must really implement it, whatever our library lacks. */
function refuseIfRealImpl({ trait, args }: TraitPredicate, span: Span, solver: Solver): void {
  const [self] = args;
  if (self.kind !== "adt" || !self.def.crate.library || !trait.crate.library || solver.program.crate.library) return;
  const method = trait.items.find((item) => item.kind === "fn" && !item.item.body);
  const hasSomeImpl = solver.program.implsOf(trait).some((impl) => implHeader(impl).selfType.def === self.def);
  if (!method || method.name === "fmt" || hasSomeImpl || trait.lang === "from" || trait.name === "Into") return;
  const isBlanket = solver.program
    .implsOf(trait)
    .some((impl) => implHeader(impl).selfType.kind === "param" && !familyOfImpl(impl));
  if (!isBlanket && isRealStdMember(self.def.name, method.name))
    unsupported(`\`${trait.name}\` for \`${self.def.name}\``, span);
}
