/** Putting statements in an order in which the uses no longer cross. */
import type { BorrowError } from "../../../borrowck";
import type { Span } from "../../../syntax/span";
import { isUnit } from "../../../types/type";
import type { Variable } from "../../../types/typed-tree";
import { type Edit, insert } from "../edits";
import { type Effects, effectsOf } from "../effects";
import type { Node, Outline } from "../outline";
import { ancestorsOf, isDropped } from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, lastHolderOf, laterUseOf, type LoanError, nodeOf, variableAt } from "../site";
import { freshName, quote } from "../spelling";
import { codeOf, commonSteps, insertAfter, removeStep, separatorAt, type Step, stepsAround, stepsOf } from "../steps";

/** How many places after the last plain use are tried, for the sake of the borrows that were taken from it. */
const FURTHER_PLACES = 6;

export function reorder(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "moved" && error.kind !== "conflict") return [];
  const variable = variableAt(outline, error.body, error.access.place);
  if (error.kind === "moved") {
    const [move, ...others] = error.moves;
    const node = nodeOf(outline, move);
    if (!node || !variable || others.length > 0) return [];
    return delay(outline, { node, use: error.access.span, waitsFor: [variable], moved: variable });
  }
  const node = nodeOf(outline, error.access) ?? outline.around(error.access.span);
  const use = laterUseOf(error);
  const holder = lastHolderOf(outline, error) ?? firstHolderOf(outline, error)?.variable;
  if (!node || !use) return borrowLater(outline, error, variable);
  const moved = error.access.kind === "move" ? variable : undefined;
  const waitsFor = [holder, moved].filter((each) => each !== undefined);
  const readsEarly = error.loan.mode !== "shared" && !moved;
  return [...delay(outline, { node, use, waitsFor, moved, readsEarly }), ...borrowLater(outline, error, variable)];
}

interface Delay {
  /** What comes too early. */
  node: Node;
  /** The use that it must follow, and the variables whose uses it had best follow too. */
  use: Span;
  waitsFor: Variable[];
  moved?: Variable;
  /** It passes changes that are made through a mutable borrow, and so may find another value. */
  readsEarly?: boolean;
}

function delay(outline: Outline, { node, use, waitsFor, moved, readsEarly }: Delay): Repair[] {
  const pair = commonSteps(outline, node.span, use);
  if (!pair) return [];
  const [outer, user] = pair;
  const isDrop = isDropped(node);
  const step = detachable(outline, node, outer);
  if (user.index <= outer.index) return [];

  const later = stepsOf(outer.block).slice(user.index);
  const mentionsOne = ({ span }: Step) => effectsOf(outline, span).mentions.some((each) => waitsFor.includes(each));
  const last = Math.max(0, later.findLastIndex(mentionsOne));
  const targets = new Set([...later.slice(last, last + FURTHER_PLACES), user]);
  const plans = [...targets].flatMap((target) => {
    const plan = planMove(outline, step, outer, target, { ignored: moved, mayPassJumps: isDrop });
    return plan && !plan.group.some(({ span }) => span === user.span) ? [plan] : [];
  });

  const after = waitsFor.length > 0 ? `the last use of \`${waitsFor[0].name}\`` : "the end of the borrow";
  const title = `Move ${quote(outline.textOf(step.span))} to after ${after}`;
  const waysOf = (swapsOutput: boolean) =>
    plans.filter((plan) => plan.swapsOutput === swapsOutput).map(({ edits }) => edits);
  let cost = "The lines that it passes now run first, and see the value as it was before.";
  if (moved) cost = isDrop ? "The value is freed a little later." : "None, unless the order of these lines matters.";
  if (readsEarly) cost = "It now runs after the changes that are made through the borrow, and sees them.";
  return [
    { kind: readsEarly ? "borrow-later" : "reorder", title, cost, ways: waysOf(false) },
    { kind: "reorder-effects", title, cost: "The output comes in another order.", ways: waysOf(true) },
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
  const isAlone = plan?.group.every(({ span }) => effectsOf(outline, span).declares.length > 0) && !plan.swapsOutput;
  const isPlainBorrow = holder.source?.expr.kind === "borrow" && !effectsOf(outline, step.span).prints;
  const again = isPlainBorrow && !access.isTail ? [insertAfter(outline, access, outline.textOf(step.span))] : undefined;
  const where = quote(outline.textOf(access.span));
  return [
    {
      kind: "borrow-later",
      title: isAlone ? `Declare \`${name}\` after ${where}` : `Borrow \`${name}\` again after ${where}`,
      cost: `\`${name}\` sees the value as it is after that line, and not as it was before.`,
      ways: [isAlone ? plan?.edits : again],
    },
  ];
}

interface Plan {
  /** The step, and those after it that depend on it. */
  group: Step[];
  swapsOutput: boolean;
  edits: Edit[];
}

/** Moves `step`, which is `outer` or lies in it, to after `target`. The order of the uses of `ignored` may change. */
function planMove(
  outline: Outline,
  step: Step,
  outer: Step,
  target: Step,
  { ignored, mayPassJumps }: { ignored?: Variable; mayPassJumps?: boolean },
): Plan | undefined {
  const group = [step];
  const carried = [effectsOf(outline, step.span)];
  const restOfOuter = { from: step.span.to, to: outer.span.to };
  let swapsOutput = false;
  for (const next of [
    { ...outer, span: restOfOuter },
    ...stepsOf(outer.block).slice(outer.index + 1, target.index + 1),
  ]) {
    const effects = effectsOf(outline, next.span);
    if (carried.some((earlier) => dependsOn(effects, earlier, ignored))) {
      if (next.span === restOfOuter || next.index === target.index) return undefined;
      group.push(next);
      carried.push(effects);
    } else if (
      carried.some((earlier) => earlier.jumps || shadows(effects, earlier)) ||
      (effects.jumps && !mayPassJumps)
    ) {
      return undefined;
    } else {
      swapsOutput ||= effects.prints && carried.some(({ prints }) => prints);
    }
  }
  const code = group.map((each) => codeOf(outline, each, target)).join(separatorAt(outline, target));
  const edits = [...group.map((each) => removeStep(outline, each)), ...append(outline, target, code)];
  return { group, swapsOutput, edits };
}

function dependsOn(later: Effects, earlier: Effects, ignored: Variable | undefined): boolean {
  const overlap = (some: Variable[], others: Variable[]) =>
    some.some((each) => each !== ignored && others.includes(each));
  return overlap(later.mentions, [...earlier.declares, ...earlier.changes]) || overlap(later.changes, earlier.mentions);
}

function shadows(later: Effects, earlier: Effects): boolean {
  const names = [...earlier.mentions, ...earlier.declares].map(({ name }) => name);
  return later.declares.some(({ name }) => names.includes(name));
}

/** Code that follows the expression that ends a block must leave the block its value. */
function append(outline: Outline, target: Step, code: string): Edit[] {
  const tail = target.isTail ? target.block.children.at(-1) : undefined;
  if (!tail) return [insertAfter(outline, target, code)];
  if (isUnit(tail.expr.type)) {
    const semicolon = tail.text.endsWith("}") ? [] : [insert(tail.span.to, ";")];
    return [...semicolon, insertAfter(outline, target, code)];
  }
  const name = freshName(outline, tail, "result");
  const rest = code + separatorAt(outline, target) + name;
  return [insert(tail.span.from, `let ${name} = `), insert(tail.span.to, ";"), insertAfter(outline, target, rest)];
}
