/** Where a value's changes go, and whether anything reads them afterwards. */
import { spanContains } from "../../syntax/span";
import { isUnit } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import { effectsOf } from "./effects";
import type { Binding, Node, Outline } from "./outline";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  hasPart,
  implementsTrait,
  isChangingUse,
  isGuard,
  isMutableReference,
  userCalleeOf,
  variableOf,
  widestPlace,
} from "./queries";

function isWithin(outer: Node, node: Node): boolean {
  return spanContains(outer.span, node.span);
}

export function loopsAround(node: Node): Node[] {
  return ancestorsOf(node.parent).filter(
    ({ expr, children }) => expr.kind === "loop" || (expr.kind === "for" && !isWithin(children[0], node)),
  );
}

/** The loops around the node in which the variable keeps its value from round to round, innermost first. */
export function loopsOver(variable: Variable, node: Node): Node[] {
  return loopsAround(node).filter(({ span }) => !spanContains(span, variable.span));
}

/** Whether `later` may run after `earlier`, while the variable is the same one. */
export function mayFollow(variable: Variable, earlier: Node, later: Node): boolean {
  return later.span.from >= earlier.span.to || loopsOver(variable, earlier).some((loop) => isWithin(loop, later));
}

/** Whether this use changes what the variable itself owns, and not something that it points to. */
export function changesOwnValue(use: Node): boolean {
  const place = widestPlace(use);
  const path = ancestorsOf(use).slice(0, ancestorsOf(use).indexOf(place) + 1);
  const owners = place.role === "target" ? path.slice(0, -1) : path;
  const isPointer = ({ expr: { type } }: Node) => type.kind === "ref" || isGuard(type);
  return isChangingUse(use) && !owners.some(isPointer);
}

/** A change that does nothing else: an assignment, or a call that prints nothing and whose result is not used. */
function isOnlyWrite(outline: Outline, use: Node): boolean {
  if (!changesOwnValue(use) || use.role === "callee") return false;
  const place = widestPlace(use);
  if (place.role === "target") return true;
  const call = place.parent?.expr.kind === "borrow" ? place.parent.parent : place.parent;
  return call?.expr.kind === "call" && isUnit(call.expr.type) && !effectsOf(outline, call.span).prints;
}

export function hasUnreadWrite(outline: Outline, variable: Variable): boolean {
  return unreadWrites(outline, variable).length > 0;
}

/** The changes of the variable after which nothing reads it. */
function unreadWrites(outline: Outline, variable: Variable): Node[] {
  const uses = outline.usesOf(variable);
  const writes = uses.filter((use) => isOnlyWrite(outline, use));
  const isInWrite = (use: Node) => writes.some((write) => isWithin(widestPlace(write).parent as Node, use));
  const reads = uses.filter((use) => !isInWrite(use));
  return writes.filter((write) => !reads.some((read) => mayFollow(variable, write, read) && mayOverlap(write, read)));
}

/** Two uses of one variable do, unless they are of different fields. */
function mayOverlap(first: Node, second: Node): boolean {
  const [one, other] = [first.parent, second.parent];
  if (one?.expr.kind !== "field" || other?.expr.kind !== "field") return true;
  return one.expr.index === other.expr.index && mayOverlap(one, other);
}

export function usesIn(outline: Outline, variable: Variable, node: Node): Node[] {
  return outline.usesOf(variable).filter((use) => isWithin(node, use));
}

/** Whether code outside a closure may use the variable once the closure is made, or the closure is made again. */
export function isUsedAfter(outline: Outline, variable: Variable, closure: Node): boolean {
  if (loopsOver(variable, closure).length > 0) return true;
  return outline.usesOf(variable).some(({ span }) => span.from >= closure.span.to);
}

/** The variables that a `move` closure changes a copy of, while the code around it goes on with the original. */
function changedCopies(outline: Outline, closure: Node): Variable[] {
  if (closure.expr.kind !== "closure" || !closure.expr.def.move) return [];
  const copied = closure.expr.def.captures.filter(({ variable, path }) =>
    implementsTrait(closure.owner, path.at(-1)?.type ?? variable.type, "copy"),
  );
  return copied
    .map(({ variable }) => variable)
    .filter((each) => usesIn(outline, each, closure).some(changesOwnValue) && isUsedAfter(outline, each, closure));
}

/** Whether a repair has sent a change to a copy: one that a closure captured, or one that stands for a reference. */
export function losesWrite(before: Outline, after: Outline): boolean {
  const capturedIn = (outline: Outline) => outline.nodes.flatMap((node) => changedCopies(outline, node));
  const captured = capturedIn(after);
  if (captured.length > 0 && captured.length > capturedIn(before).length) return true;
  const lentIn = (outline: Outline, name: string) =>
    outline.bindings.filter(({ variable }) => variable.name === name && hasPart(variable.type, isMutableReference));
  const isWrittenThrough = (variable: Variable) =>
    isMutableReference(variable.type) &&
    before.usesOf(variable).some((use) => use.role !== "target" && isChangingUse(use));
  // What a function makes and returns has no other owner that a change was meant for.
  const owners = after.bindings.filter(
    ({ variable, source }) =>
      variable.type.kind !== "ref" && !userCalleeOf(source) && after.usesOf(variable).some(changesOwnValue),
  );
  return owners.some(({ variable }) => {
    const { name } = variable;
    const earlier = lentIn(before, name).filter((each) => isWrittenThrough(each.variable));
    const isNamesake = ({ variable: other }: Binding) => other.name === name;
    const isSameCount = before.bindings.filter(isNamesake).length === after.bindings.filter(isNamesake).length;
    return isSameCount && earlier.length > lentIn(after, name).length;
  });
}

export const UNWRAPPING = ["unwrap", "expect", "unwrap_or", "unwrap_or_else", "unwrap_or_default"];

/** The call, such as `unwrap`, that hands the value on. */
export function passedThrough(node: Node): Node {
  const { parent, role } = node;
  const isPassed = callsLibrary(parent, ...UNWRAPPING, "into_iter", "enumerate", "rev", "into_values");
  return parent && role === "receiver" && isPassed ? passedThrough(parent) : node;
}

/** The `if`, `match`, tuple or array that has the value as its result or as one of its parts. */
export function carrierOf(node: Node): Node {
  const { parent } = node;
  if (!parent || node.role !== "other") return node;
  const { expr, children } = parent;
  const isPart = expr.kind === "tuple" || expr.kind === "array";
  const isBranch = (expr.kind === "if" || expr.kind === "match") && children[0] !== node;
  const isTail = expr.kind === "block" && expr.block.tail === node.adjusted && parent.parent?.expr.kind !== "closure";
  return isPart || isBranch || isTail ? carrierOf(parent) : node;
}

/** The variables that are given the value of an expression, or parts of it. */
export function receiversOf(outline: Outline, given: Node): Variable[] {
  const node = passedThrough(carrierOf(given));
  const { parent, role } = node;
  const callee = role === "receiver" || role === "argument" ? userCalleeOf(parent) : undefined;
  const index = parent && argumentsOf(parent).indexOf(node);
  const isLentTo = (closure?: Node) =>
    role === "receiver" && closure?.parent === parent && callsLibrary(parent, "for_each", "map");
  const receives = ({ source, parameter, closure }: Binding) =>
    source === node ||
    isLentTo(closure) ||
    (callee !== undefined && parameter?.of === callee && parameter.index === index);
  return outline.bindings.filter(receives).map(({ variable }) => variable);
}

/** Whether this use changes a variable that nothing reads afterwards. */
export function isUnreadWrite(outline: Outline, use: Node): boolean {
  const variable = variableOf(use);
  return variable !== undefined && unreadWrites(outline, variable).includes(use);
}
