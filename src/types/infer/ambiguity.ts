/** Reports a type that inference could not decide, where an annotation would help most. */
import type { Span } from "../../syntax/span";
import { typesOfPredicate } from "../fold";
import { isUnknown, resolved, shallow, unsolvedVariables } from "../traits/table";
import type { InferVar, Type } from "../type";
import { Inference } from "./context";
import type { Obligation } from "./obligations";

/** A `let`, a closure's parameter, or a path that could take `::<...>`. */
export interface AnnotationSite {
  kind: "variable" | "function" | "constructor";
  span: Span;
  types: Type[];
}

/** How unwelcome each kind of annotation is. The weights are chosen so that we point where rustc does. */
const SITE_COSTS = { variable: 0, function: 10, constructor: 15 };
const TYPE_COSTS: Partial<Record<Type["kind"], number>> = {
  closure: 1000,
  fnItem: 150,
  fnPointer: 30,
  adt: 5,
  tuple: 5,
  ref: 2,
  infer: 0,
  region: 0,
};

function costOfAll(types: Type[]): number {
  return types.reduce((sum, type) => sum + (TYPE_COSTS[type.kind] ?? 1) + costOfAll(type.args), 0);
}

export function bestSiteFor(cx: Inference, variable: InferVar): Span | undefined {
  const sites = cx.annotationSites.filter(({ types }) => variablesIn(types).includes(variable));
  const costs = sites.map(({ kind, types }, index) => SITE_COSTS[kind] + costOfAll(types.map(resolved)) + index);
  return sites[costs.indexOf(costs.reduce((a, b) => Math.min(a, b), Infinity))]?.span;
}

function variablesIn(types: Type[]): InferVar[] {
  return types.reduce<InferVar[]>((found, type) => unsolvedVariables(type, found), []);
}

/** `Sized` and the formatting traits hold of so many types that they never make a choice among impls. */
function isChoice({ goal, isFormatting }: Obligation): boolean {
  return !(goal.kind === "trait" && goal.trait.lang === "sized") && !isFormatting;
}

/** rustc's code depends on what first needed the unknown type: a value being handed over, or a goal of some kind. */
export function reportStalledGoal(cx: Inference): void {
  const stalled = cx.obligations.pending.filter(({ goal }) => variablesIn(typesOfPredicate(goal)).length > 0);
  const first = stalled.find(isChoice) ?? stalled[0];
  if (!first) return;
  const handover = cx.handovers.find(({ type, order }) => order < first.order && variablesIn([type]).length > 0);
  if (handover) return reportUnknownType(cx, handover.type, handover.span);
  const [variable] = variablesIn(typesOfPredicate(first.goal));
  const at = bestSiteFor(cx, variable) ?? first.span;
  if (!isChoice(first)) return cx.report("type-unknown", at);
  const [subject] = typesOfPredicate(first.goal);
  const call = cx.traitCalls.find(({ self }) => self === subject && isUnknown(shallow(subject)));
  if (call) return cx.report("trait-call-without-type", call.span);
  const isProjected = stalled.some(
    ({ goal, span }) => goal.kind === "projection" && span === first.span && (goal === first.goal || first.isOperator),
  );
  cx.report(isProjected ? "associated-type-unknown" : "type-ambiguous", at);
}

export function reportUnknownType(cx: Inference, type: Type, span: Span): void {
  const [variable] = variablesIn([type]);
  const isConstant = variablesIn(cx.constantVariables).includes(variable);
  cx.report(isConstant ? "associated-type-unknown" : "type-unknown", bestSiteFor(cx, variable) ?? span);
}
