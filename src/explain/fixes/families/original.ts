/** A change to a copy that was meant for the original. Declaring the copy `mut` would compile, and lose the change. */
import type { BorrowError } from "../../../borrowck";
import { type Edit, remove } from "../edits";
import { standsForPlace } from "../handling";
import { type Binding, type Node, Outline } from "../outline";
import {
  argumentsOf,
  callsLibrary,
  callsOf,
  implementsTrait,
  isDereference,
  isProjection,
  receiverOf,
  rootVariableOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { variableAt } from "../site";
import { strip } from "../spelling";
import { hasUnreadWrite, mayFollow } from "../writes";
import { asMutableReferences, dereferenceCopies, IN_PLACE, repairsAt } from "./borrow";

export function changeOriginal(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "immutable" && error.kind !== "reassigned") return [];
  const binding = outline.bindingOf(variableAt(outline, error.body, error.access.place));
  if (!binding || binding.variable.type.kind === "ref") return [];
  const { variable } = binding;
  const origins = originsOf(outline, binding);
  const isLost = hasUnreadWrite(outline, variable);
  const original = origins.find((node) => (isLost ? outlasts(outline, node) : standsForPlace(outline, variable, node)));
  const keeping = isLost || original ? keepReference(outline, binding) : [];
  return [...keeping, ...(original && keeping.length === 0 ? repairsAt(outline, original) : [])].map((repair) => ({
    ...repair,
    title: repair.title.replace(/\b(moving|taking) it$/, (words) =>
      isCopied(binding, origins[0]) ? "copying it" : words,
    ),
    kind: isLost ? "pass-on" : "in-place",
    completedBy: ["borrow-mutably"],
    differsFromRunAnyway: true,
  }));
}

function isCopied({ variable }: Binding, near: Node): boolean {
  return implementsTrait(near.owner, variable.type, "copy");
}

/** What the variable is given, traced back through the patterns that took it apart. */
function originsOf(outline: Outline, { parameter, source }: Binding): Node[] {
  if (parameter) return callsOf(outline, parameter.of).map((call) => argumentsOf(call)[parameter.index]);
  const outer = source?.role === "initialiser" ? undefined : outline.bindingOf(variableOf(source));
  const isPart = outer?.source && outer.source.role !== "initialiser" && outer.variable.type.kind !== "ref";
  if (isPart) return originsOf(outline, outer);
  return source ? [source] : [];
}

/** Whether a change of the place could still be seen. */
function outlasts(outline: Outline, place: Node): boolean {
  const root = rootVariableOf(place);
  if (!root) return false;
  return isProjection(place) || outline.usesOf(root).some((use) => use !== place && mayFollow(root, place, use));
}

/** The copy was made from a reference, by the pattern `&name`, by `*`, or by `copied` or `cloned`. */
function keepReference(outline: Outline, binding: Binding): Repair[] {
  const { source, variable } = binding;
  const uncopied = source && withoutCopying(outline, binding, source);
  if (!source || !uncopied) return [];
  const way = [...uncopied, ...asMutableReferences(outline, [binding])];
  return [
    {
      kind: "borrow",
      title: `Let \`${variable.name}\` be a reference to the original, instead of a copy`,
      cost: IN_PLACE,
      ways: [[...way, ...dereferenceCopies(outline, source, [binding])], way],
    },
  ];
}

function withoutCopying(outline: Outline, { pattern: { span } }: Binding, source: Node): Edit[] | undefined {
  if (outline.source[span.from - 1] === "&") return [remove(span.from - 1, span.from)];
  if (isDereference(source) && source.children[0].expr.type.kind === "ref") return strip(source);
  for (let call: Node | undefined = source; call; call = receiverOf(call)) {
    if (callsLibrary(call, "copied", "cloned")) return strip(call, receiverOf(call));
  }
  return undefined;
}
