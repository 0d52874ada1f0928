/** Reaching a value by one road only, where a mutable reference and its owner were used side by side. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";

import { effectsOf } from "../effects";
import type { Binding, Node, Outline } from "../outline";
import { isProjection, rootVariableOf } from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, type LoanError } from "../site";
import { isLookedThrough, quote, rewrite, spellOut } from "../spelling";
import { removeCode, stepsAround } from "../steps";

export function useOneBorrow(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" || error.access.kind === "move" || error.reason.kind === "in-scope") return [];
  const holder = firstHolderOf(outline, error);
  const borrow = holder?.source;
  if (!holder || borrow?.expr.kind !== "borrow" || !borrow.expr.mutable) return [];
  if (outline.assignedTo(holder.variable).length > 0) return [];
  const [place] = borrow.children;
  return [...throughHolder(outline, error, holder, place), ...withoutHolder(outline, holder, place)];
}

function throughHolder(outline: Outline, { access }: LoanError, { variable }: Binding, place: Node): Repair[] {
  const [step] = stepsAround(outline, access.span);
  const isSamePlace = (node: Node) => node.text === place.text && rootVariableOf(node) === rootVariableOf(place);
  const uses = step ? outline.within(step.span).filter(isSamePlace) : [];
  const { name } = variable;
  const way = uses.flatMap((use) => rewrite(outline, use, isLookedThrough(use) ? name : `*${name}`));
  const title = `Reach ${quote(place.text)} through \`${name}\``;
  const cost = `None: while \`${name}\` is in use, it is the one way to the value.`;
  return isFixed(outline, place) ? [{ kind: "reach-through", title, cost, ways: [way] }] : [];
}

/** Whether the place's text means the same place wherever it is written. */
function isFixed(outline: Outline, place: Node): boolean {
  if (!isProjection(place)) return place.expr.kind === "variable";
  const [base, index] = place.children;
  const { mentions, prints } = index ? effectsOf(outline, index.span) : { mentions: [], prints: false };
  return !prints && mentions.every(({ mutable }) => !mutable) && isFixed(outline, base);
}

function withoutHolder(outline: Outline, { variable, statement }: Binding, place: Node): Repair[] {
  const [step] = statement ? stepsAround(outline, statement.span) : [];
  const uses = outline.usesOf(variable);
  if (!step || uses.length === 0 || !isFixed(outline, place) || isShadowed(outline, place, uses)) return [];
  const direct = uses.flatMap((use) => spellOut(outline, use, place.text));
  return [
    {
      kind: "reach-through",
      title: `Write ${quote(place.text)} at each use, instead of holding it in \`${variable.name}\``,
      cost: "Each use looks the place up anew, and borrows it only for that moment.",
      ways: [[removeCode(outline, step), ...direct]],
    },
  ];
}

function isShadowed(outline: Outline, place: Node, uses: Node[]): boolean {
  const names = effectsOf(outline, place.span).mentions.map(({ name }) => name);
  const between = { from: place.span.to, to: Math.max(...uses.map(({ span }) => span.to)) };
  return outline.bindings.some(({ variable }) => names.includes(variable.name) && spanContains(between, variable.span));
}
