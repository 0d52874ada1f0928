/** Reaching a value by one road only, where a mutable reference and its owner were used side by side. */
import type { BorrowError } from "../../../borrowck";
import { findsSamePlace } from "../lookups";
import type { Binding, Node, Outline } from "../outline";
import { isMutableReference, rootVariableOf } from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, type LoanError, nodeOf } from "../site";
import { isLookedThrough, quote, rewrite, spellOut } from "../spelling";
import { removeCode, stepsAround } from "../steps";
import { loopsOver, receiversOf } from "../writes";

export function useOneBorrow(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" || error.access.kind === "move" || error.reason.kind === "in-scope") return [];
  const holder = firstHolderOf(outline, error);
  const source = holder?.source;
  if (!holder || !source || outline.assignedTo(holder.variable).length > 0) return [];
  if (!isMutableReference(source.expr.type)) return throughField(outline, error, holder, source);
  const place = source.expr.kind === "borrow" ? source.children[0] : undefined;
  return [
    ...(place ? throughHolder(outline, error, place, holder.variable.name) : []),
    ...withoutHolder(outline, holder, source),
  ];
}

function throughHolder(outline: Outline, { access }: LoanError, place: Node, name: string): Repair[] {
  const [step] = stepsAround(outline, access.span);
  if (!step || !findsSamePlace(outline, place, { from: place.span.to, to: step.span.to })) return [];
  const isSamePlace = (node: Node) => node.text === place.text && rootVariableOf(node) === rootVariableOf(place);
  const uses = outline.within(step.span).filter(isSamePlace);
  const way = uses.flatMap((use) => rewrite(outline, use, isLookedThrough(use) ? name : `*${name}`));
  const title = `Reach ${quote(place.text)} through \`${name}\``;
  const cost = `None: while \`${name}\` is in use, it is the one way to the value.`;
  return [{ kind: "reach-through", title, cost, ways: [way] }];
}

/** A struct that holds the mutable reference can lend it out again. */
function throughField(outline: Outline, error: LoanError, { variable }: Binding, source: Node): Repair[] {
  const borrow = nodeOf(outline, error.loan);
  if (borrow?.expr.kind !== "borrow" || !borrow.expr.mutable || borrow.parent !== source) return [];
  const [parameter] = receiversOf(outline, borrow);
  const stored = [borrow, ...(parameter ? outline.usesOf(parameter) : [])];
  return stored.flatMap(({ parent, adjusted }) => {
    if (parent?.expr.kind !== "construct" || parent.expr.type.def !== variable.type.def) return [];
    const { fields, variant } = parent.expr;
    const index = fields.find(({ value }) => value === adjusted)?.index ?? 0;
    return throughHolder(outline, error, borrow.children[0], `${variable.name}.${variant.fields[index].name}`);
  });
}

function withoutHolder(outline: Outline, { variable, statement }: Binding, source: Node): Repair[] {
  const [step] = statement ? stepsAround(outline, statement.span) : [];
  const uses = outline.usesOf(variable);
  const last = uses.at(-1);
  if (!step || !last || source.text.includes("\n")) return [];
  const end = loopsOver(variable, last).at(-1) ?? last;
  if (!findsSamePlace(outline, source, { from: source.span.to, to: end.span.to })) return [];
  const place = source.expr.kind === "borrow" ? source.children[0] : undefined;
  const direct = uses.flatMap((use) =>
    place ? spellOut(outline, use, place.text) : rewrite(outline, use, source.text),
  );
  return [
    {
      kind: place ? "reach-through" : "look-twice",
      title: `Write ${quote((place ?? source).text)} at each use, instead of holding it in \`${variable.name}\``,
      cost: "Each use looks the place up anew, and borrows it only for that moment.",
      ways: [[removeCode(outline, step), ...direct]],
      completedBy: ["bind"],
    },
  ];
}
