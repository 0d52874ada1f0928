/** Moving a statement down past others, and what that would change. */
import type { Span } from "../../syntax/span";
import { isUnit } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import { type Edit, insert } from "./edits";
import { type Effects, effectsOf, mayChangeOthers, throughBorrows } from "./effects";
import { findsSamePlace, lookupOf } from "./lookups";
import type { Node, Outline } from "./outline";
import { hasPart, isMutableReference } from "./queries";
import { freshName } from "./spelling";
import { codeOf, insertAfter, removeStep, separatorAt, type Step, stepsOf } from "./steps";

/** What a move may change about the program: the end of its title, and its cost. */
export const UPSETS = {
  reads: ["so that it sees the changes made in between", "It no longer finds the value as it was at its old place."],
  writes: ["so that the lines in between run before its change", "Those lines no longer see what it changes."],
  output: ["so that it prints after the lines in between", "The output comes in another order."],
};

export type Upset = keyof typeof UPSETS;

interface Plan {
  /** The step, and those after it that depend on it. */
  group: Step[];
  upset?: Upset;
  edits: Edit[];
}

/** Moves `step`, which is `outer` or lies in it, to after `target`. The order of the uses of `ignored` may change. */
export function planMove(
  outline: Outline,
  step: Step,
  outer: Step,
  target: Step,
  { ignored, isDrop }: { ignored?: Variable; isDrop?: boolean },
): Plan | undefined {
  const group = [step];
  const isOnlyName = namesSameThing(outline, step, { from: step.span.to, to: target.span.to });
  const own = effectsOf(outline, step.span);
  const carried = [isOnlyName ? { ...own, changes: [], prints: false, shares: false } : own];
  const restOfOuter = { from: step.span.to, to: outer.span.to };
  const upsets = new Set<Upset | undefined>();
  for (const next of [
    { ...outer, span: restOfOuter },
    ...stepsOf(outer.block).slice(outer.index + 1, target.index + 1),
  ]) {
    const effects = effectsOf(outline, next.span);
    if (carried.some((earlier) => dependsOn(effects, earlier, ignored))) {
      if (next.span === restOfOuter || next.index === target.index) return undefined;
      group.push(next);
      carried.push(effects);
    } else if (carried.some((earlier) => earlier.jumps || shadows(effects, earlier)) || (effects.jumps && !isDrop)) {
      return undefined;
    } else {
      for (const earlier of carried.slice(isOnlyName ? 1 : 0)) {
        for (const upset of upsetsOf(outline, earlier, effects)) upsets.add(upset);
      }
    }
  }
  // The value is changed under its new name, which the uses of the old name were to see.
  const isChangedLater =
    ignored && own.declares.some((each) => carried.slice(1).some(({ changes }) => changes.includes(each)));
  if (isChangedLater && !isOnlyName) upsets.add("writes");
  // What a value has become is of no interest to the `drop` that ends it.
  if (isDrop) upsets.delete("reads");
  // A title can own up to other values or to another order of the output, but not to both.
  if (upsets.has("output") && upsets.size > 1) return undefined;
  const code = group.map((each) => codeOf(outline, each, target)).join(separatorAt(outline, target));
  const edits = [...group.map((each) => removeStep(outline, each)), ...appendAfter(outline, target, code)];
  return { group, upset: [...upsets][0], edits };
}

function upsetsOf(outline: Outline, carried: Effects, passed: Effects): Upset[] {
  const [moving, staying] = [carried, passed].map((effects) => throughBorrows(outline, effects));
  const upsets: Upset[] = [];
  if (moving.changes.some((each) => staying.mentions.includes(each))) upsets.push("writes");
  if (staying.changes.some((each) => moving.mentions.includes(each))) upsets.push("reads");
  if (moving.prints && staying.prints) upsets.push("output");
  return upsets;
}

function dependsOn(later: Effects, earlier: Effects, ignored: Variable | undefined): boolean {
  const overlap = (some: Variable[], others: Variable[]) =>
    some.some((each) => each !== ignored && others.includes(each));
  if (later.shares && earlier.shares) return true;
  return overlap(later.mentions, [...earlier.declares, ...earlier.changes]) || overlap(later.changes, earlier.mentions);
}

function shadows(later: Effects, earlier: Effects): boolean {
  const names = [...earlier.mentions, ...earlier.declares].map(({ name }) => name);
  return later.declares.some(({ name }) => names.includes(name));
}

/** Code that follows the expression that ends a block must leave the block its value. */
export function appendAfter(outline: Outline, target: Step, code: string): Edit[] {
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

/** A `let` that only names a way to change something, and so does nothing yet. */
export function isAlias(outline: Outline, step: Step): boolean {
  const source = declaredFrom(outline, step);
  return (
    source !== undefined &&
    mayChangeOthers(source.expr.type) &&
    !effectsOf(outline, step.span).jumps &&
    isInert(outline, source)
  );
}

function declaredFrom(outline: Outline, { span }: Step): Node | undefined {
  return outline.bindingOf(effectsOf(outline, span).declares[0])?.source;
}

function isInert(outline: Outline, node: Node): boolean {
  const { expr, children } = node;
  if (expr.kind === "closure") return !expr.def.move;
  if (expr.kind === "construct") return children.every((child) => isInert(outline, child));
  return expr.kind === "literal" || (hasPart(expr.type, isMutableReference) && lookupOf(outline, node) !== undefined);
}

/** Whether such a `let` names the same thing after the code in the span. */
export function namesSameThing(outline: Outline, step: Step, passed: Span): boolean {
  const source = isAlias(outline, step) ? declaredFrom(outline, step) : undefined;
  return source !== undefined && (!lookupOf(outline, source) || findsSamePlace(outline, source, passed));
}
