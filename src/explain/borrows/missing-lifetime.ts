/** The story of a reference in a declaration that does not say what it borrows from. */
import type { FnDef } from "../../resolve/defs";
import { type LineMap, type Span, spanContains } from "../../syntax/span";
import { type Program, signatureOf } from "../../types";
import { HAS_REGION } from "../../types/type";
import type { Diagnostic, Label, Role } from "../diagnostic";
import { rangeOf } from "../problems";

export function tellMissingLifetime(lines: LineMap, program: Program, span: Span): Pick<Diagnostic, "labels" | "why"> {
  const label = (role: Role, at: Span, message: string): Label => ({ ...rangeOf(lines, at), role, message });
  const owner = program.crate.items.find(
    (item): item is FnDef =>
      item.kind === "fn" && item.item.result !== undefined && spanContains(item.item.result.span, span),
  );
  if (!owner) {
    return {
      labels: [label("conflict", span, "this borrows from something, but does not say for how long")],
      why: "A type that holds a reference must name its lifetime, so that no value of it can outlive what it borrows.",
    };
  }
  const { params } = signatureOf(owner);
  const sources = owner.item.params.filter((_, index) => params[index].flags & HAS_REGION);
  const candidates = sources.map(({ pattern, span: at }) =>
    label("note", at, `the result could borrow from \`${lines.source.slice(pattern.span.from, pattern.span.to)}\``),
  );
  const doubt =
    sources.length > 0
      ? "the signature does not say which borrow this is"
      : "no parameter is a reference that this could borrow from";
  return {
    labels: [...candidates, label("conflict", span, doubt)],
    why:
      sources.length > 0
        ? "Callers see only the signature. They must know which argument to keep alive for as long as they use the result."
        : "The function's own variables are freed when it returns, so a reference to one of them would dangle.",
  };
}
