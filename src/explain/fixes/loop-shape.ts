/** The parts of a `for` loop that borrows a collection. */
import type { Loan } from "../../borrowck/facts";
import type { FnDef } from "../../resolve/defs";
import { spanContains } from "../../syntax/span";
import type { Type } from "../../types/type";
import type { TypedPattern, Variable } from "../../types/typed-tree";
import { effectsOf } from "./effects";
import type { Node, Outline } from "./outline";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  isChangingUse,
  isLibraryType,
  receiverOf,
  rootVariableOf,
  userCalleeOf,
  variableOf,
  withoutReferences,
} from "./queries";
import { nodeOf } from "./site";
import { type Step, stepsAround, stepsOf } from "./steps";
import { loopsAround, receiversOf } from "./writes";

/** The methods after which an index may name another element, or none. */
export const SHRINKING = [
  "remove",
  "pop",
  "pop_front",
  "clear",
  "truncate",
  "drain",
  "retain",
  "swap_remove",
  "insert",
  "dedup",
];

/** `for element in &collection`, or with `enumerate` and an `index`. */
export interface Loop {
  node: Node;
  body: Node;
  collection: Node;
  /** The collection's type, behind any references. */
  type: Type;
  element: TypedPattern;
  index?: Variable;
  /** It has `copied`, so the pattern is given values. */
  isCopied: boolean;
  by: "iter" | "iter_mut" | "keys";
  /** The argument of a final `skip`. */
  skipped?: Node;
}

/** The loop whose iterator holds the loan, if it comes to every element. */
export function loopOf(outline: Outline, loan: Loan): Loop | undefined {
  const loop = partialLoopOf(outline, loan);
  return loop?.skipped ? undefined : loop;
}

/** The same, or one that leaves out the first few. */
export function partialLoopOf(outline: Outline, loan: Loan): Loop | undefined {
  const whole = ancestorsOf(nodeOf(outline, loan)).find(({ role }) => role === "iterable");
  const node = whole?.parent;
  if (!whole || node?.expr.kind !== "for") return undefined;
  const [iterable, skipped] = callsLibrary(whole, "skip") ? argumentsOf(whole) : [whole];
  const isCounted = callsLibrary(iterable, "enumerate", "char_indices");
  const uncounted = callsLibrary(iterable, "enumerate") ? argumentsOf(iterable)[0] : iterable;
  const isCopied = callsLibrary(uncounted, "copied");
  const items = isCopied ? argumentsOf(uncounted)[0] : uncounted;
  let collection = items.expr.kind === "borrow" ? items.children[0] : undefined;
  if (callsLibrary(items, "iter", "iter_mut", "keys", "chars", "char_indices")) [collection] = argumentsOf(items);
  if (!collection || !rootVariableOf(collection)) return undefined;
  const borrowing = loan.mode === "shared" ? "iter" : "iter_mut";
  const by = callsLibrary(items, "keys") ? "keys" : borrowing;
  const shape = {
    node,
    body: node.children[1],
    collection,
    type: withoutReferences(collection.expr.type),
    by,
    isCopied,
    skipped,
  } as const;
  const { pattern } = node.expr;
  if (!isCounted) return { ...shape, element: pattern };
  if (pattern.kind !== "fields" || pattern.fields.length !== 2) return undefined;
  const [index, element] = pattern.fields.map((field) => field.pattern);
  return { ...shape, element, index: index.kind === "binding" ? index.variable : undefined };
}

export function isIndexed({ type }: Loop): boolean {
  return isLibraryType(type, "Vec", "VecDeque") || type.kind === "slice" || type.kind === "array";
}

/** The library's methods that the body calls on the collection. */
export function callsOnCollection(outline: Outline, { body, collection }: Loop, ...names: string[]): Node[] {
  const calls = outline.within(body.span).filter((node) => callsLibrary(node, ...names));
  return calls.filter((call) => receiverOf(call)?.text === collection.text);
}

/** The calls that shift elements by the loop's own index, which is stale from then on. */
export function shiftsByIndex(outline: Outline, loop: Loop): Node[] {
  const calls = isIndexed(loop) ? callsOnCollection(outline, loop, "remove", "swap_remove", "insert") : [];
  const { index } = loop;
  const takesIndex = (call: Node) => index && effectsOf(outline, argumentsOf(call)[1].span).mentions.includes(index);
  return [...calls.filter(takesIndex), ...removingHelpers(outline, loop)];
}

/** The calls that give the loop's index to a function of the user's, which removes the element there. */
export function removingHelpers(outline: Outline, { index }: Loop): Node[] {
  const removesAt = (parameter: Variable) =>
    outline.usesOf(parameter).some(({ parent }) => callsLibrary(parent, "remove", "swap_remove"));
  const given = (index ? outline.usesOf(index) : []).filter((use) => userCalleeOf(use.parent));
  return given.filter((use) => receiversOf(outline, use).some(removesAt)).map(({ parent }) => parent as Node);
}

export function continuesOf(outline: Outline, { node }: Loop): Node[] {
  const target = node.expr.kind === "for" ? node.expr.target : undefined;
  return outline.within(node.span).filter(({ expr }) => expr.kind === "continue" && expr.target === target);
}

export function variablesOfPattern(outline: Outline, pattern: TypedPattern): Variable[] {
  return outline.bindings.map(({ variable }) => variable).filter(({ span }) => spanContains(pattern.span, span));
}

/** Whether the round is over once the step has run. */
export function endsRound(outline: Outline, { body }: Loop, step: Step): boolean {
  const around = stepsAround(outline, step.span).filter(({ block }) => spanContains(body.span, block.span));
  const isInInnerLoop = loopsAround(step.block).some(({ span }) => spanContains(body.span, span));
  return !isInInnerLoop && around.every(({ block, index }) => index === stepsOf(block).length - 1);
}

/** Whether a loop over the collection inserts or removes by a count of its rounds, which in a copy would go stale. */
export function isShiftedByPosition(outline: Outline, collection: Node): boolean {
  const iterable = ancestorsOf(collection).find(({ role }) => role === "iterable");
  const loop = iterable?.parent;
  const type = withoutReferences(collection.expr.type);
  if (loop?.expr.kind !== "for" || !iterable || !isLibraryType(type, "Vec", "VecDeque", "String")) return false;
  const chain = outline.within(iterable.span);
  // From the end, a shift touches only the elements that are done.
  if (callsLibrary(iterable, "rev")) return false;
  const isCounted = chain.some((call) => callsLibrary(call, "enumerate", "char_indices"));
  const counters = [...(isCounted ? variablesOfPattern(outline, loop.expr.pattern) : []), ...countersOf(outline, loop)];
  return outline
    .within(loop.children[1].span)
    .filter(
      (call) => callsLibrary(call, "remove", "swap_remove", "insert") && receiverOf(call)?.text === collection.text,
    )
    .some((call) => {
      const { mentions } = effectsOf(outline, argumentsOf(call)[1].span);
      return mentions.length === 1 && counters.includes(mentions[0]);
    });
}

/** The variables that start at 0, and that nothing changes but a `+= 1` at the end of each round. */
export function countersOf(outline: Outline, loop: Node): Variable[] {
  const last = loop.children[1].children.at(-1);
  const counter = last?.expr.kind === "compoundAssign" ? variableOf(last.children[1]) : undefined;
  if (!counter || last?.text !== `${counter.name} += 1` || outline.bindingOf(counter)?.source?.text !== "0") return [];
  return outline.usesOf(counter).filter(isChangingUse).length === 1 ? [counter] : [];
}

/** The calls in the code, and in the user's functions that it calls in turn. */
export function callsWithin(outline: Outline, code: Node, seen = new Set<FnDef>()): Node[] {
  const calls = outline.within(code.span).filter(({ expr }) => expr.kind === "call");
  return calls.flatMap((call) => {
    const callee = userCalleeOf(call);
    const body = callee && !seen.has(callee) ? outline.rootOf(callee) : undefined;
    return callee && body ? [call, ...callsWithin(outline, body, seen.add(callee))] : [call];
  });
}

/** The calls in the loop's body that come to one of the library's methods on the collection, directly or not. */
export function callsReaching(outline: Outline, { body, collection }: Loop, ...names: string[]): Node[] {
  const isOnCollection = (call: Node) =>
    callsLibrary(call, ...names) &&
    receiverOf(call)?.text === collection.text &&
    (call.owner === body.owner || collection.text.startsWith("self."));
  const reaches = (call: Node) => (userCalleeOf(call) ? callsWithin(outline, call) : [call]).some(isOnCollection);
  return outline.within(body.span).filter(reaches);
}
