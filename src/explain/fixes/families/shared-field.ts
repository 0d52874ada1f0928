/** One value that several structs, or a struct and a variable, are all meant to have: behind an `Rc`. */
import type { BorrowError } from "../../../borrowck";
import type { Span } from "../../../syntax/span";
import { importOf, REF_CELL, throughCell } from "../cells";
import { ownCellOf } from "../copy-cost";
import { insert } from "../edits";
import type { Node, Outline } from "../outline";
import { argumentsOf, callsOf, isChangingUse, usesOfField, valuesOfField, variableOf } from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { rewrite, surround } from "../spelling";
import { fieldGiven, isChangedWhereStored } from "../stored";
import { isHandle } from "./counting";

/** A value that is a parameter comes from the callers, and the parameter's type must change too. */
function originOf(outline: Outline, value: Node): { values: Node[]; type?: Span } {
  const { parameter } = outline.bindingOf(variableOf(value)) ?? {};
  if (!parameter) return { values: [value] };
  const { of: def, index } = parameter;
  const values = callsOf(outline, def).map((call) => argumentsOf(call)[index]);
  return { values, type: def.item.params[index].type.span };
}

export function shareInField(outline: Outline, error: BorrowError): Repair[] {
  const moved = error.kind === "moved" ? nodeOf(outline, error.moves[0]) : undefined;
  const { variable, source, statement, isWhole, annotation } = outline.bindingOf(variableOf(moved)) ?? {};
  const field = moved && fieldGiven(outline, moved);
  if (!moved || !field || !variable || !source || !statement || !isWhole || isHandle(variable.type)) return [];
  const origins = valuesOfField(outline, field).map((value) => originOf(outline, value));
  const values = origins.flatMap((origin) => origin.values);
  const others = outline.usesOf(variable).filter((use) => !values.includes(use));
  const uses = [...usesOfField(outline, field), ...others];
  const needsCell = uses.some(isChangingUse);
  const hasCell = ownCellOf(variable.type) !== undefined;
  if (!needsCell && !hasCell) return [];

  const wrappers = needsCell ? ["Rc", "RefCell"] : ["Rc"];
  const [openType, closeType] = [wrappers.map((name) => `${name}<`).join(""), ">".repeat(wrappers.length)];
  const [open, close] = [wrappers.map((name) => `${name}::new(`).join(""), ")".repeat(wrappers.length)];
  const types = [field.node.type.span, annotation, ...origins.map(({ type }) => type)];
  const share = (value: Node) =>
    variableOf(value) === variable
      ? rewrite(outline, value, `Rc::clone(&${variable.name})`)
      : surround(outline, value, open, close);
  const way = [
    ...(needsCell ? importOf(outline, source.span, "cell", "RefCell") : []),
    ...importOf(outline, source.span, "rc", "Rc"),
    ...types.flatMap((span) => (span ? [insert(span.from, openType), insert(span.to, closeType)] : [])),
    ...[source, ...values].flatMap(share),
    ...(needsCell ? throughCell(outline, uses, REF_CELL, "value") : []),
  ];
  const together = "All that have it now see each other's changes.";
  return [
    {
      kind: hasCell || isChangedWhereStored(outline, moved) ? "cell" : "less-likely",
      title: `Share \`${variable.name}\` in an \`${needsCell ? "Rc<RefCell<_>>" : "Rc"}\``,
      cost: needsCell ? `${together} ${REF_CELL.cost}` : together,
      ways: [way],
    },
  ];
}
