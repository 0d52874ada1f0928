/** Making a closure: what it takes from the body around it. */
import { type Type, refTo } from "../types/type";
import type { ClosureDef, TypedExpr } from "../types/typed-tree";
import { visitExpr } from "../types/visit";
import { type Operand, type Place, typeOfPlace } from "./body";
import type { Builder } from "./builder";
import { derefOf, fieldOf } from "./lower-place";
import { consume } from "./lower-value";

/** The place of this body that an expression of the closure names, if it is only fields and dereferences. */
function outerPlace(b: Builder, expr: TypedExpr): Place | undefined {
  if (expr.kind === "variable") return b.variables.get(expr.variable);
  if (expr.kind !== "field" && expr.kind !== "deref") return undefined;
  const base = outerPlace(b, expr.base);
  return base && (expr.kind === "field" ? fieldOf(base, expr.index, expr.type) : derefOf(base));
}

/** What the closure matches on must be whole when it is made, even if the patterns take only a part. */
function mentionScrutinees(b: Builder, { body, head, captures }: ClosureDef): void {
  const mention = (scrutinee: TypedExpr) => {
    const place = outerPlace(b, scrutinee);
    const isCaptured = captures.some(({ variable }) => b.variables.get(variable)?.local === place?.local);
    if (place) b.emit({ kind: "mention", place, read: true }, isCaptured ? head : scrutinee.span);
  };
  const visit = (expr: TypedExpr): void => {
    if (expr.kind === "closure") visitExpr(expr.def.body, visit);
    if (expr.kind === "match" || expr.kind === "let") mention(expr.scrutinee);
    if (expr.kind !== "block") return;
    for (const each of expr.block.statements) {
      if (each.kind === "let" && each.value && each.pattern.kind !== "binding") mention(each.value);
    }
  };
  visitExpr(body, visit);
}

export function lowerCaptures(b: Builder, closure: ClosureDef): Operand[] {
  const { captures, head } = closure;
  if (!b.item.crate.library) mentionScrutinees(b, closure);
  return captures.map(({ variable, path, mode, span: capture, mutable }) => {
    let place = b.placeOfVariable(variable);
    for (const { step, type } of path) place = step === "deref" ? derefOf(place) : fieldOf(place, step, type);
    const type: Type = typeOfPlace(place);
    if (mode === "value") return b.compute(Object.assign(consume(b, place, head), { capture }), type, head);
    // A write to what may not be changed is reported inside the closure, not here.
    const borrowMode = mode === "mutable" && !(mutable && variable.mutable) ? "unique" : mode;
    return b.compute(
      { kind: "borrow", place, mode: borrowMode, implicit: true, span: head, capture },
      refTo(type, mode !== "shared"),
      head,
    );
  });
}
