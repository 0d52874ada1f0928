import { langTrait } from "../resolve/library";
import type { Span } from "../syntax/span";
import type { Obligations } from "./infer/obligations";
import { type Type, implementing } from "./type";

/** A written type must meet the bounds of all that it names: `Vec<str>` does not. */
export function requireWellFormed(obligations: Obligations, type: Type, span: Span): void {
  if (type.kind === "adt") obligations.addBoundsOf(type.def, type.args, span);
  if (type.kind === "array" || type.kind === "slice")
    obligations.add(implementing(langTrait("sized"), type.args[0]), span);
  for (const element of type.kind === "tuple" ? type.args.slice(0, -1) : [])
    obligations.require("sized", span, element);
  if (type.kind === "projection" && type.def.owner?.kind === "trait")
    obligations.addBoundsOf(type.def, type.args, span);
  if (type.kind === "opaque" || type.binds) return;
  for (const arg of type.args) requireWellFormed(obligations, arg, span);
}
