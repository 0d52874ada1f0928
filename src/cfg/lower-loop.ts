/** `loop`, `while` and `for`. */
import { langAdt } from "../resolve/library";
import { endOf, type Span, writtenBy } from "../syntax/span";
import { makeType, refTo } from "../types/type";
import type { ExprOf } from "../types/typed-tree";
import { type Local, placeOf } from "./body";
import type { Builder, Label } from "./builder";
import { lowerCondition } from "./lower-control";
import { declareVariables, emitTest, matchPattern } from "./lower-pattern";
import { fieldOf, storeTemporary } from "./lower-place";
import { consume, lowerInto, lowerOperand } from "./lower-value";
import { bindsByRef } from "./temporaries";

function closeLoop(b: Builder, next: Label, exit: Label, end: Span): void {
  b.emitPathsTo(next, end);
  b.goto(next, end, "repeat");
  b.markExit(exit, end);
}

export function lowerLoop(
  b: Builder,
  destination: Local | undefined,
  { condition, body, target, span }: ExprOf<"loop">,
): void {
  const [next, exit] = [b.label(), b.label()];
  const depth = b.scopes.length;
  b.jumps.set(target, { depth, exit, next, destination });
  b.mark(next);
  b.falseUnwind(span);
  b.withTemporaries(body.span, () => {
    if (condition) lowerCondition(b, condition, { label: exit, depth }, "while");
    b.withTemporaries(body.span, () => lowerInto(b, undefined, body));
  });
  closeLoop(b, next, exit, endOf(body.span));
}

export function lowerFor(b: Builder, { pattern, iterator, next: callee, body, target, span }: ExprOf<"for">): void {
  const at = iterator.span;
  const plumbing = writtenBy("for", at);
  const option = langAdt("option");
  const some = option.variants.find(({ fields }) => fields.length > 0) ?? option.variants[0];
  b.withTemporaries(span, (outer) => {
    const state = storeTemporary(b, lowerOperand(b, iterator), iterator.type, at, outer);
    const [next, exit] = [b.label(), b.label()];
    b.jumps.set(target, { depth: b.scopes.length, exit, next });
    b.mark(next);
    const borrow = { kind: "borrow", place: placeOf(state), mode: "mutable", implicit: true, span: plumbing } as const;
    const args = [b.compute(borrow, refTo(iterator.type, true), plumbing)];
    const item = b.local("value", makeType("adt", option, [pattern.type]), at);
    b.emit({ kind: "call", callee: lowerOperand(b, callee), args, destination: item }, plumbing);
    emitTest(b, { place: placeOf(item), test: { kind: "variant", variant: some }, otherwise: exit, origin: "for" }, at);
    b.withTemporaries(body.span, (scope) => {
      let source = fieldOf(placeOf(item), 0, pattern.type, some.index);
      // Whatever the pattern leaves of the item is dropped at the end of this round.
      const takesAll = pattern.kind === "binding" && !pattern.byRef && !pattern.subpattern;
      if (!takesAll && (b.needsDrop(pattern.type) || bindsByRef(pattern))) {
        const operand = b.compute(consume(b, source, plumbing), pattern.type, plumbing);
        source = placeOf(storeTemporary(b, operand, pattern.type, plumbing, scope));
      }
      declareVariables(b, pattern, scope);
      matchPattern(b, pattern, source, at);
      b.withTemporaries(body.span, () => lowerInto(b, undefined, body));
    });
    closeLoop(b, next, exit, endOf(body.span));
  });
}
