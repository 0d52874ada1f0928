/** Where a value's changes go, and whether anything reads them afterwards. */
import { spanContains } from "../../syntax/span";
import { isUnit, sameType } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import { effectsOf } from "./effects";
import type { Binding, Node, Outline } from "./outline";
import {
  ancestorsOf,
  argumentsOf,
  calleeOf,
  callsLibrary,
  callsOf,
  enclosingClosure,
  hasPart,
  implementsTrait,
  isChangingUse,
  isGuard,
  isMutableReference,
  isProjection,
  resultsOf,
  rootVariableOf,
  userCalleeOf,
  variableOf,
  widestPlace,
} from "./queries";
import { isLookedThrough } from "./spelling";
import { type Step, stepOf } from "./steps";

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
  const owners = after.bindings.filter(
    ({ variable }) => variable.type.kind !== "ref" && after.usesOf(variable).some(changesOwnValue),
  );
  return owners.some(({ variable }) => {
    const { name } = variable;
    const earlier = lentIn(before, name).filter((each) => isWrittenThrough(each.variable));
    const isNamesake = ({ variable: other }: Binding) => other.name === name;
    const isSameCount = before.bindings.filter(isNamesake).length === after.bindings.filter(isNamesake).length;
    return isSameCount && earlier.length > lentIn(after, name).length;
  });
}

/** The call, such as `unwrap`, that hands the value on. */
function passedThrough(node: Node): Node {
  const { parent, role } = node;
  const isPassed = callsLibrary(parent, "unwrap", "expect", "into_iter", "enumerate", "rev", "into_values");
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

/**
 * What the new owner of a moved value does with it. If it changes the value, it was either meant as another name for
 * the original, or as a copy to work on.
 */
export type Handling = "reads" | "changes-original" | "changes-copy";

const NAMES_A_COPY = /copy|clone|draft|scratch|sorted|ranked|reversed|shuffled|preview|trial/;
const NAMES_AN_ALIAS = /alias|handle|target|current|selected|active|same|chosen|_ref$/;
const REARRANGING = /^(sort|reverse|dedup|retain|rotate|truncate)/;

export function handlingOf(outline: Outline, moved: Node): Handling {
  if (isResultChanged(outline, moved)) return "changes-original";
  const temporary = passedThrough(moved);
  const isIterated = callsLibrary(temporary.parent, "next", "any", "all", "find", "position", "nth");
  if (temporary !== moved && isChangingUse(temporary) && !isIterated) return "changes-original";
  // An iterator changes by being read.
  const isIterator =
    temporary !== moved && temporary.role === "initialiser" && !callsLibrary(temporary, "unwrap", "expect");
  const receivers = new Set(isIterator ? [] : receiversOf(outline, moved));
  // A set visits what is added to it meanwhile.
  for (const receiver of receivers) {
    const parts = outline.usesOf(receiver).filter(({ role }) => role === "scrutinee" || role === "iterable");
    for (const part of parts.flatMap((use) => receiversOf(outline, use))) receivers.add(part);
  }
  const isLost = [...receivers].some((each) => hasUnreadWrite(outline, each));
  if (isLost || discardingStep(outline, moved)) return "changes-original";
  const isChange = (use: Node) =>
    changesOwnValue(use) && !(use.role === "target" && use.parent?.expr.kind === "assign");
  const changed = [...receivers].filter((each) => outline.usesOf(each).some(isChange));
  if (changed.length === 0) return "reads";
  return changed.every((each) => isWorkingCopy(outline, each, moved)) ? "changes-copy" : "changes-original";
}

/** Whether the value is a part that its function returns, and a caller changes it as if it were still in its place. */
export function isResultChanged(outline: Outline, part: Node): boolean {
  const { owner } = part;
  if (owner.kind !== "fn" || !isProjection(part) || !resultsOf(outline, owner).includes(part)) return false;
  const isChangedInVain = (call: Node) =>
    isChangingUse(call) || receiversOf(outline, call).some((each) => hasUnreadWrite(outline, each));
  return callsOf(outline, owner).some(isChangedInVain);
}

function isWorkingCopy(outline: Outline, variable: Variable, moved: Node): boolean {
  const uses = outline.usesOf(variable);
  const { parameter } = outline.bindingOf(variable) ?? {};
  const isRearranged = uses.some((use) => REARRANGING.test(calleeOf(use.parent)?.name ?? ""));
  const isGivenAway = uses.some((use) => use.adjusted === use.expr && !isLookedThrough(use) && !isChangingUse(use));
  if (parameter) return parameter.of.item.result !== undefined && (isRearranged || isGivenAway);
  if (isGivenAway || NAMES_A_COPY.test(variable.name)) return true;
  // A field or an element is mostly named to be changed where it is.
  if (NAMES_AN_ALIAS.test(variable.name) || isProjection(moved)) return false;
  return isRearranged || uses.some(({ role }) => role === "formatted");
}

/** Then a later use of the old owner was meant to see that change, and must not come first. */
export function isChangedByNewOwner(outline: Outline, moved: Node): boolean {
  const [closure, variable] = [enclosingClosure(moved), rootVariableOf(moved)];
  const isChangedInClosure = closure && variable && usesIn(outline, variable, closure).some(isChangingUse);
  return isChangedInClosure || handlingOf(outline, moved) === "changes-original";
}

/** The statement that gives the value to a call, as to a builder's method, and drops what that gives back. */
export function discardingStep(outline: Outline, value: Node): Step | undefined {
  const call = ancestorsOf(value.parent).find(({ role }) => role !== "receiver");
  const step =
    call?.expr.kind === "call" && sameType(call.expr.type, value.adjusted.type) ? stepOf(outline, call) : undefined;
  return step?.isTail ? undefined : step;
}

/** Whether this use changes a variable that nothing reads afterwards. */
export function isUnreadWrite(outline: Outline, use: Node): boolean {
  const variable = variableOf(use);
  return variable !== undefined && unreadWrites(outline, variable).includes(use);
}
