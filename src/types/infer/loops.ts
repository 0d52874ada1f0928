/** Loops, `break` and `continue`. */
import { langTrait } from "../../resolve/library";
import type { Block, Hygiene, Ident } from "../../syntax/ast";
import type { Span } from "../../syntax/span";
import { traitMethod } from "../program";
import { projectionOf } from "../traits/solver";
import { type Type, BOOL, NEVER, UNIT } from "../type";
import type { TypedExpr } from "../typed-tree";
import { coerce } from "./coerce";
import { type Breakable, type Frame, type Inference, errorAt, functionAt } from "./context";
import { checkBlock } from "./control";
import { type Syntax, checkCoerced, checkExpr } from "./expressions";
import { Joiner } from "./join";
import { checkPattern } from "./patterns";

function within<T>(cx: Inference, breakable: Breakable, check: () => T): T {
  cx.frame.breakables.push(breakable);
  const result = cx.variables.scoped(check);
  cx.frame.breakables.pop();
  return result;
}

function checkBody(cx: Inference, body: Block): TypedExpr {
  return coerce(cx, checkBlock(cx, body, UNIT), UNIT);
}

export function checkLoop(cx: Inference, expr: Syntax<"loop" | "while">, expected?: Type): TypedExpr {
  const { kind, label, span } = expr;
  const result = kind === "loop" ? Joiner.ofBreaks(cx, expected, span) : undefined;
  const breakable: Breakable = { kind, label, target: { label: label?.name }, result, isLeft: false };
  const [condition, body] = within(cx, breakable, () => {
    breakable.isInCondition = true;
    const test = expr.kind === "while" ? checkCoerced(cx, expr.condition, BOOL) : undefined;
    breakable.isInCondition = false;
    return [test, checkBody(cx, expr.body)] as const;
  });
  cx.diverges = false;
  return { kind: "loop", condition, body, target: breakable.target, type: result?.finish() ?? UNIT, span };
}

export function checkFor(cx: Inference, expr: Syntax<"for">): TypedExpr {
  const iterable = checkExpr(cx, expr.iterable);
  const at = iterable.span;
  const { diverges } = cx;
  cx.obligations.require("into_iterator", at, iterable.type);
  const type = cx.normalize(projectionOf(langTrait("into_iterator"), "IntoIter", [iterable.type]), at);
  const item = cx.normalize(projectionOf(langTrait("iterator"), "Item", [type]), at);
  const start = functionAt(traitMethod("into_iterator", "into_iter", [iterable.type]), at);
  const iterator: TypedExpr = { kind: "call", callee: start, args: [iterable], type, span: at };
  const next = functionAt(traitMethod("iterator", "next", [type]), at);

  const breakable: Breakable = { kind: "while", label: expr.label, target: { label: expr.label?.name }, isLeft: false };
  const [pattern, body] = within(
    cx,
    breakable,
    () => [checkPattern(cx, expr.pattern, item), checkBody(cx, expr.body)] as const,
  );
  cx.diverges = diverges;
  return { kind: "for", pattern, iterator, next, body, target: breakable.target, type: UNIT, span: expr.span };
}

function findLabel(breakables: Breakable[], name: string, hygiene: Hygiene | undefined): Breakable | undefined {
  const found = breakables.findLast(({ label }) => label?.name === name && label.hygiene === hygiene);
  return found ?? (hygiene && findLabel(breakables, name, hygiene.parent));
}

function findTarget(cx: Inference, keyword: string, label: Ident | undefined, span: Span): Breakable | undefined {
  const { breakables, closure } = cx.frame;
  const found = label ? findLabel(breakables, label.name, label.hygiene) : breakables.at(-1);
  const isOutside = (frame?: Frame): boolean =>
    frame !== undefined &&
    (frame.breakables.some((each) => each.label?.name === label?.name) || isOutside(frame.outer));
  if (!found && label)
    cx.report(isOutside(cx.frame.outer) ? "unreachable-label" : "unknown-label", label.span, label.name);
  else if (found?.isInCondition && !label) cx.report("jump-in-condition", span, keyword);
  else if (!found) cx.report(closure ? "jump-out-of-closure" : "jump-outside-loop", span, keyword);
  else if (found.kind === "block" && !label) cx.report("unlabelled-jump-in-block", span, keyword);
  else if (found.kind === "block" && keyword === "continue") cx.report("continue-to-block", span);
  return found;
}

export function checkBreak(cx: Inference, { label, value: syntax, span }: Syntax<"break">): TypedExpr {
  const breakable = findTarget(cx, "break", label, span);
  const result = breakable?.result;
  const value = syntax && checkExpr(cx, syntax, result?.type);
  if (!breakable) return errorAt(span);
  breakable.isLeft = true;
  if (value && !result) cx.report("break-with-value", span);
  else if (value) result?.add(value);
  else if (result && !result.addUnit()) cx.mismatch(result.type, UNIT, span);
  return { kind: "break", target: breakable.target, value, type: NEVER, span };
}

export function checkContinue(cx: Inference, { label, span }: Syntax<"continue">): TypedExpr {
  const breakable = findTarget(cx, "continue", label, span);
  return breakable ? { kind: "continue", target: breakable.target, type: NEVER, span } : errorAt(span);
}
