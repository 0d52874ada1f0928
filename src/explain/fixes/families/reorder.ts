/** Putting statements in an order in which the uses no longer cross. */
import type { BorrowError } from "../../../borrowck";
import type { Span } from "../../../syntax/span";
import type { Variable } from "../../../types/typed-tree";
import { effectsOf, mayChangeOthers } from "../effects";
import { isChangedByNewOwner } from "../handling";
import { findsSamePlace, lookupOf } from "../lookups";
import { isAlias, namesSameThing, planMove, type Upset, UPSETS } from "../moving";
import type { Node, Outline } from "../outline";
import {
  ancestorsOf,
  callsLibrary,
  holdsReference,
  isChangingUse,
  isDropped,
  isIndexing,
  widestPlace,
} from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, lastHolderOf, laterUseOf, type LoanError, nodeOf, variableAt } from "../site";
import { quote } from "../spelling";
import { commonSteps, insertAfter, type Step, stepsAround, stepsOf } from "../steps";

/** How many places after the last plain use are tried, for the sake of the borrows that were taken from it. */
const FURTHER_PLACES = 6;

export function reorder(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "moved" && error.kind !== "conflict") return [];
  const variable = variableAt(outline, error.body, error.access.place);
  if (error.kind === "moved") {
    const [move, ...others] = error.moves;
    const node = nodeOf(outline, move);
    if (!node || !variable || others.length > 0 || isChangedByNewOwner(outline, node)) return [];
    return delay(outline, { node, use: error.access.span, waitsFor: [variable], moved: variable });
  }
  const node = nodeOf(outline, error.access) ?? outline.around(error.access.span);
  const use = laterUseOf(error);
  const holder = lastHolderOf(outline, error) ?? firstHolderOf(outline, error)?.variable;
  if (!node || !use) return borrowLater(outline, error, variable);
  const moved = error.access.kind === "move" ? variable : undefined;
  const waitsFor = [holder, moved].filter((each) => each !== undefined);
  return [...delay(outline, { node, use, waitsFor, moved }), ...borrowLater(outline, error, variable)];
}

interface Delay {
  /** What comes too early. */
  node: Node;
  /** The use that it must follow, and the variables whose uses it had best follow too. */
  use: Span;
  waitsFor: Variable[];
  moved?: Variable;
}

function delay(outline: Outline, { node, use, waitsFor, moved }: Delay): Repair[] {
  const pair = commonSteps(outline, node.span, use);
  if (!pair) return [];
  const [outer, user] = pair;
  const isDrop = isDropped(node);
  const step = detachable(outline, node, outer);
  if (user.index <= outer.index) return [];

  const later = stepsOf(outer.block).slice(user.index);
  const mentionsOne = ({ span }: Step) => effectsOf(outline, span).mentions.some((each) => waitsFor.includes(each));
  const last = Math.max(0, later.findLastIndex(mentionsOne));
  const plansTo = (targets: Step[]) =>
    targets.flatMap((target) => {
      const plan = planMove(outline, step, outer, target, { ignored: moved, isDrop });
      return plan && !plan.group.some(({ span }) => span === user.span) ? [plan] : [];
    });
  const toEnd = plansTo(later.slice(last, last + FURTHER_PLACES));
  const plans = toEnd.length > 0 ? toEnd : plansTo([user]);

  const isAtEnd = toEnd.length > 0 && waitsFor.length > 0;
  const after = isAtEnd ? `the last use of \`${waitsFor[0].name}\`` : quote(outline.textOf(user.span));
  const title = `Move ${quote(outline.textOf(step.span))} to after ${after}`;
  const waysOf = (upset: Upset | undefined) => plans.filter((plan) => plan.upset === upset).map(({ edits }) => edits);
  let cost = "It happens a little later, and nothing that it passes depends on it.";
  if (plans.some(({ group }) => group.length > 1))
    cost = "It happens a little later, and takes along the lines that depend on it.";
  if (isDrop) cost = "The value is dropped a little later.";
  return [
    { kind: isAlias(outline, step) ? "sink" : "reorder", title, cost, ways: waysOf(undefined) },
    ...(Object.keys(UPSETS) as Upset[]).map((upset): Repair => {
      const [consequence, cost] = UPSETS[upset];
      const ways = waysOf(upset);
      return { kind: "reorder-effects", title: `${title}, ${consequence}`, cost, ways, changesMeaning: true };
    }),
  ];
}

/** The statement alone may leave plain blocks. Under a condition or in a loop, all that is around it must go along. */
function detachable(outline: Outline, node: Node, outer: Step): Step {
  const [inner] = stepsAround(outline, node.span);
  const between = ancestorsOf(inner.block).slice(0, ancestorsOf(inner.block).indexOf(outer.block));
  const isPlain = between.every(({ expr, role }) => expr.kind === "block" && role === "other");
  return isPlain && !inner.isTail && effectsOf(outline, inner.span).declares.length === 0 ? inner : outer;
}

/** Takes the borrow only once the conflicting access is done. */
function borrowLater(outline: Outline, error: LoanError, borrowed: Variable | undefined): Repair[] {
  const holder = firstHolderOf(outline, error);
  const pair = holder?.statement && commonSteps(outline, holder.statement.span, error.access.span);
  if (!pair || pair[0].index >= pair[1].index || pair[0].span !== holder.statement?.span) return [];
  const [step, access] = pair;
  const plan = planMove(outline, step, step, access, { ignored: borrowed });
  const { name } = holder.variable;
  const { source } = holder;
  const isAlone = plan?.group.every(({ span }) => effectsOf(outline, span).declares.length > 0);
  const isMovable = isAlone && plan?.upset !== "output";
  const isClosure = source?.expr.kind === "closure" && !source.expr.def.move;
  const isLookup = source && holdsReference(source.expr.type) && lookupOf(outline, source);
  const isRepeatable = (isClosure || isLookup) && !access.isTail && outline.assignedTo(holder.variable).length === 0;
  const again = isRepeatable ? [insertAfter(outline, access, outline.textOf(step.span))] : undefined;
  const where = quote(outline.textOf(access.span));
  const title = `${isMovable || isClosure ? "Declare" : "Borrow"} \`${name}\` ${isMovable ? "" : "again "}after ${where}`;
  const ways = [isMovable ? plan?.edits : again];
  const passed = { from: step.span.to, to: access.span.to };
  if ((!isMovable || plan?.group.length === 1) && source && isUndisturbed(outline, step, source, passed)) {
    if (!isMovable) return [{ kind: "look-twice", title, cost: "The same code now stands there twice.", ways }];
    const cost = `None: \`${name}\` is not used before then, and reaches the same place.`;
    return [{ kind: error.loan.mode === "shared" ? "reorder" : "sink", title, cost, ways }];
  }
  const cost = `\`${name}\` no longer stands for what was there before that line.`;
  return [
    { kind: "reorder-effects", title: `${title}, so that it sees that change`, cost, ways, changesMeaning: true },
  ];
}

/** A shared reference was meant to keep its value, which only adding other elements is sure to leave alone. */
function isUndisturbed(outline: Outline, step: Step, source: Node, passed: Span): boolean {
  if (mayChangeOthers(source.expr.type)) return namesSameThing(outline, step, passed);
  const lookup = lookupOf(outline, source);
  if (lookup?.by !== "key" || source.text.includes("..")) return false;
  const changes = outline.within(passed).filter((use) => use.text === lookup.root.text && isChangingUse(use));
  const isPush = (use: Node) =>
    callsLibrary(widestPlace(use).parent, "push", "push_back") && !isIndexing(widestPlace(use));
  return changes.every(isPush) && findsSamePlace(outline, source, passed);
}
