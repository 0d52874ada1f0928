/** What the author of a move or a copy meant to become of the value. Names and shape tell, so it is a guess. */
import { sameType } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import type { Binding, Node, Outline } from "./outline";
import {
  ancestorsOf,
  argumentsOf,
  calleeOf,
  callsLibrary,
  callsOf,
  enclosingClosure,
  isChangingUse,
  isMutableReference,
  isProjection,
  resultsOf,
  rootVariableOf,
  variableOf,
  widestPlace,
} from "./queries";
import { isLookedThrough } from "./spelling";
import { type Step, stepOf, stepsAround } from "./steps";
import {
  carrierOf,
  changesOwnValue,
  hasUnreadWrite,
  loopsOver,
  passedThrough,
  receiversOf,
  UNWRAPPING,
  usesIn,
} from "./writes";

/**
 * What the new owner of a moved value does with it. If it changes the value, it was either meant as another name for
 * the original, or as a copy to work on.
 */
export type Handling = "reads" | "changes-original" | "changes-copy";

const NAMES_A_COPY = /copy|clone|draft|scratch|sorted|ranked|reversed|shuffled|preview|trial|custom|variant|modified/;
export const NAMES_A_SUCCESSOR = /^(new|next|updated|te?mp)|(after|with)_/;
const NAMES_AN_ALIAS = /alias|handle|target|current|selected|active|same|chosen|_ref$/;
const NAMES_A_CHANGE = /^(remove|drain|drop|delete|purge|prune|clean|discard|sort|dedup|reverse|trim)(_|$)/;
const REARRANGING = /^(sort|reverse|dedup|retain|rotate|truncate)/;

export function handlingOf(outline: Outline, moved: Node): Handling {
  if (isResultChanged(outline, moved)) return "changes-original";
  const temporary = passedThrough(moved);
  const isIterated = callsLibrary(temporary.parent, "next", "any", "all", "find", "position", "nth");
  if (temporary !== moved && isChangingUse(temporary) && !isIterated) return "changes-original";
  // An iterator changes by being read.
  const isIterator = temporary !== moved && temporary.role === "initialiser" && !callsLibrary(temporary, ...UNWRAPPING);
  const receivers = new Set(isIterator ? [] : receiversOf(outline, moved));
  // A set visits what is added to it meanwhile.
  for (const receiver of receivers) {
    const parts = outline.usesOf(receiver).filter(({ role }) => role === "scrutinee" || role === "iterable");
    for (const part of parts.flatMap((use) => receiversOf(outline, use))) receivers.add(part);
  }
  const isLost = [...receivers].some((each) => hasUnreadWrite(outline, each) || isRebuiltInVain(outline, each));
  if (isLost || discardingStep(outline, moved)) return "changes-original";
  const changed = [...receivers].filter((each) => outline.usesOf(each).some(changesInPlace));
  if (changed.length === 0) return "reads";
  return changed.every((each) => isWorkingCopy(outline, each, moved)) ? "changes-copy" : "changes-original";
}

/** A variable that is given a whole new value leaves the old one as it was. */
function changesInPlace(use: Node): boolean {
  return changesOwnValue(use) && !(use.role === "target" && use.parent?.expr.kind === "assign");
}

/** Whether the value is a part that its function returns, and a caller changes it as if it were still in its place. */
export function isResultChanged(outline: Outline, part: Node): boolean {
  const { owner } = part;
  if (owner.kind !== "fn" || !isProjection(part) || !resultsOf(outline, owner).includes(part)) return false;
  const standsForPart = (variable: Variable) =>
    hasUnreadWrite(outline, variable) ||
    (outline.usesOf(variable).some(changesInPlace) && !isWorkingCopy(outline, variable, part));
  const isChangedInVain = (call: Node) => isChangingUse(call) || receiversOf(outline, call).some(standsForPart);
  return callsOf(outline, owner).some(isChangedInVain);
}

function isWorkingCopy(outline: Outline, variable: Variable, moved: Node): boolean {
  const uses = outline.usesOf(variable);
  const { parameter } = outline.bindingOf(variable) ?? {};
  const isRearranged = uses.some((use) => REARRANGING.test(calleeOf(use.parent)?.name ?? ""));
  const isGivenAway = uses.some((use) => use.adjusted === use.expr && !isLookedThrough(use) && !isChangingUse(use));
  if (parameter) {
    const { item, name } = parameter.of;
    return item.result !== undefined && (isGivenAway || (isRearranged && !NAMES_A_CHANGE.test(name)));
  }
  if (isGivenAway || NAMES_A_COPY.test(variable.name)) return true;
  const root = rootVariableOf(moved);
  if (isRearranged && root && isOnlyConsulted(outline, root)) return true;
  // A field or an element is mostly named to be changed where it is.
  if (NAMES_AN_ALIAS.test(variable.name) || isProjection(moved) || passedThrough(moved).role === "iterable")
    return false;
  return isRearranged || uses.some(({ role }) => role === "formatted");
}

/** A shared reference that a function is given in order to compute a result, and whose name speaks of no change. */
export function isOnlyConsulted(outline: Outline, variable: Variable): boolean {
  const def = outline.bindingOf(variable)?.parameter?.of;
  const isShared = variable.type.kind === "ref" && !isMutableReference(variable.type);
  return isShared && def?.item.result !== undefined && !NAMES_A_CHANGE.test(def.name);
}

/** Then a later use of the old owner was meant to see that change, and must not come first. */
export function isChangedByNewOwner(outline: Outline, moved: Node): boolean {
  const [closure, variable] = [enclosingClosure(moved), rootVariableOf(moved)];
  const isChangedInClosure = closure && variable && usesIn(outline, variable, closure).some(isChangingUse);
  return isChangedInClosure || handlingOf(outline, moved) === "changes-original";
}

/** The last of a chain of calls or operators that begins with the value, if it gives back one of the same type. */
export function rebuildingOf(value: Node): Node | undefined {
  const isFirstOperand = ({ role, parent, span }: Node) => role === "operand" && parent?.span.from === span.from;
  const isTried = ({ parent }: Node) => parent?.expr.kind === "match" && parent.expr.origin === "try";
  const isLink = (node: Node) => node.role === "receiver" || isFirstOperand(node) || isTried(node);
  const last = value.parent?.expr.kind === "call" ? ancestorsOf(value.parent).find((node) => !isLink(node)) : undefined;
  return last && sameType(last.expr.type, value.adjusted.type) ? last : undefined;
}

/** The statement that gives the value to a call, as to a builder's method, and drops what that gives back. */
export function discardingStep(outline: Outline, value: Node): Step | undefined {
  const rebuilt = rebuildingOf(value);
  if (!rebuilt) return undefined;
  const whole = carrierOf(rebuilt);
  const [around] = stepsAround(outline, whole.span);
  const isIgnored = whole.role === "initialiser" && /^let _ =/.test(outline.textOf(around.span));
  const step = isIgnored ? around : stepOf(outline, whole);
  return step?.isTail ? undefined : step;
}

export function isRebuiltInVain(outline: Outline, variable: Variable): boolean {
  return outline.usesOf(variable).some((use) => discardingStep(outline, use));
}

/** The `let` that rebuilds a variable under its own name in vain: only until the round ends, or for nobody to read. */
export function vainShadow(outline: Outline, value: Node): Binding | undefined {
  const [variable, rebuilt] = [variableOf(value), rebuildingOf(value)];
  if (!variable || !rebuilt) return undefined;
  const shadow = outline.bindings.find(
    (each) => each.source === carrierOf(rebuilt) && each.isWhole && each.variable.name === variable.name,
  );
  const isVain = loopsOver(variable, value).length > 0 || (shadow && outline.usesOf(shadow.variable).length === 0);
  return isVain ? shadow : undefined;
}

/** Whether a variable that holds a copy of a place is changed where its author expected the place to change. */
export function standsForPlace(outline: Outline, variable: Variable, place: Node): boolean {
  const root = rootVariableOf(place);
  if (!root || NAMES_A_COPY.test(variable.name) || NAMES_A_SUCCESSOR.test(variable.name)) return false;
  const uses = outline.usesOf(variable);
  const changes = uses.filter(changesInPlace);
  // What is counted down in a loop, stored or made into a result is a number to work with.
  const isWorkedWith =
    changes.some((use) => loopsOver(variable, use).length > 0 || (use.owner.kind === "fn" && use.owner.item.result)) ||
    uses.some(({ role }) => role === "assigned" || role === "field" || role === "argument");
  // The place was made mutable for something, and nothing else changes it.
  const overlaps = ({ text }: Node) => text.startsWith(place.text) || place.text.startsWith(text);
  const isChangedElsewhere = outline.usesOf(root).some((use) => isChangingUse(use) && overlaps(widestPlace(use)));
  return changes.length > 0 && !isWorkedWith && (root.mutable || isMutableReference(root.type)) && !isChangedElsewhere;
}

/** What the variable is given, traced back through the patterns that took it apart. */
export function originsOf(outline: Outline, { parameter, source }: Binding): Node[] {
  if (parameter) return callsOf(outline, parameter.of).map((call) => argumentsOf(call)[parameter.index]);
  const outer = source?.role === "initialiser" ? undefined : outline.bindingOf(variableOf(source));
  const isPart = outer?.source && outer.source.role !== "initialiser" && outer.variable.type.kind !== "ref";
  if (isPart) return originsOf(outline, outer);
  return source ? [source] : [];
}
