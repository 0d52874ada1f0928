/** Handing a closure a variable at each call, so that it holds no borrow between calls. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import { displayType } from "../../../types";
import type { Variable } from "../../../types/typed-tree";
import { MUTEX, REF_CELL, throughCell, wrapInCell } from "../cells";
import { type Edit, insert, together } from "../edits";
import type { Binding, Node, Outline } from "../outline";
import { callsLibrary, enclosingClosure, isChangingUse, withoutReferences } from "../queries";
import type { Repair } from "../repair";
import { movesOf, variableAt } from "../site";
import { isLookedThrough, prefix, strip } from "../spelling";
import { usesIn } from "../writes";

export function passInsteadOfCapture(outline: Outline, error: BorrowError): Repair[] {
  const captures = error.kind === "conflict" ? [error.loan, error.access] : movesOf(error);
  const variable = "access" in error ? variableAt(outline, error.body, error.access.place) : undefined;
  if (!variable || !captures.some(({ capture }) => capture) || variable.name === "self") return [];
  const closures = outline.bindings.filter(
    ({ source, statement }) =>
      statement &&
      source?.expr.kind === "closure" &&
      usesIn(outline, variable, source).length > 0 &&
      !spanContains(source.span, variable.span),
  );
  const type = displayType(withoutReferences(variable.type));
  const names = closures.map((closure) => `\`${closure.variable.name}\``).join(" and ");
  const repair: Repair = {
    kind: "parameter",
    title: `Pass \`${variable.name}\` to ${names} at each call, instead of capturing it`,
    cost: `Every call must now name \`${variable.name}\`.`,
    ways: [together(...closures.map((closure) => asParameter(outline, closure, variable, type)))],
  };
  return error.kind === "conflict" ? [repair, inCell(outline, variable)] : [repair];
}

function asParameter(outline: Outline, closure: Binding, variable: Variable, type: string): Edit[] | undefined {
  const node = closure.source as Node;
  const calls = outline.usesOf(closure.variable);
  if (node.expr.kind !== "closure" || calls.some(({ role }) => role !== "callee")) return undefined;
  const { head, params, move } = node.expr.def;
  const { name } = variable;
  const isHidden = outline.bindings.some(
    (other) =>
      other.variable.name === name &&
      other.variable.span.from > variable.span.from &&
      other.variable.span.from < (calls.at(-1)?.span.from ?? 0),
  );
  if (isHidden || move) return undefined;
  const uses = usesIn(outline, variable, node);
  const operator = uses.some(isChangingUse) ? "&mut " : "&";
  const isReference = variable.type.kind === "ref";
  const first = (text: string, hasMore: boolean) => (hasMore ? `${text}, ` : text);
  const inBody = (isReference ? [] : uses).flatMap((use) => {
    if (use.parent?.expr.kind === "borrow" && use.parent.role === "argument") return strip(use.parent);
    return isLookedThrough(use) ? [] : prefix(outline, use, "*");
  });
  return [
    insert(head.from + 1, first(`${name}: ${operator}${type}`, params.length > 0)),
    ...inBody,
    ...calls.map(({ span }) =>
      insert(outline.source.indexOf("(", span.to) + 1, first(isReference ? name : operator + name, params.length > 0)),
    ),
  ];
}

/** For closures that are handed on, and so cannot be given another parameter. */
function inCell(outline: Outline, variable: Variable): Repair {
  const uses = outline.usesOf(variable);
  const isSpawned = uses.some((use) => callsLibrary(enclosingClosure(use)?.parent, "spawn"));
  const cell = isSpawned ? MUTEX : REF_CELL;
  const way = together(wrapInCell(outline, variable, cell), throughCell(outline, uses, cell, "value"));
  return { kind: "cell", title: `Put \`${variable.name}\` in a \`${cell.name}\``, cost: cell.cost, ways: [way] };
}
