/** Borrowing a field where a call borrowed the whole struct, which the checker can then tell from the other fields. */
import type { BorrowError } from "../../../borrowck";
import { applyEdits, type Edit, replace, together } from "../edits";
import type { Node, Outline } from "../outline";
import { argumentsOf, userCalleeOf, variableOf } from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { quote, rewrite } from "../spelling";

export function borrowFields(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict") return [];
  const calls = [error.loan, error.access]
    .flatMap((access) => nodeOf(outline, access)?.parent ?? [])
    .filter((call) => inlined(outline, call));
  const choices = [...calls.map((call) => [call]), ...(calls.length > 1 ? [calls] : [])];
  return choices.map((chosen) => ({
    kind: "fields",
    title: `Use the field directly, instead of ${chosen.map(({ text }) => quote(text)).join(" and ")}`,
    cost: "This code now depends on the struct's fields, which the function kept to itself.",
    ways: [together(...chosen.map((call) => inlined(outline, call)))],
  }));
}

/** The call replaced by the function's body, if that is one short expression on the fields of its only parameter. */
function inlined(outline: Outline, call: Node): Edit[] | undefined {
  const callee = userCalleeOf(call);
  const root = callee && outline.rootOf(callee);
  const [argument, ...others] = argumentsOf(call);
  if (root?.expr.kind !== "block" || root.expr.block.statements.length > 0 || !argument || others.length > 0) return;
  const [body] = root.children;
  const isSimple = body && ["borrow", "field", "call"].includes(body.expr.kind) && !body.text.includes("\n");
  if (!isSimple || body.children.some(({ role }) => role === "operand")) return undefined;
  const uses = outline.within(body.span).filter(variableOf);
  if (uses.length !== 1 || uses[0].parent?.expr.kind !== "field") return undefined;

  const owner = argument.expr.kind === "borrow" ? argument.children[0] : argument;
  const { from, to } = uses[0].span;
  const code = applyEdits(body.text, [replace({ from: from - body.span.from, to: to - body.span.from }, owner.text)]);
  return code && rewrite(outline, call, code.source);
}
