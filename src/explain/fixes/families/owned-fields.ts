/** Letting a struct own what its fields only borrowed. */
import type { BorrowError } from "../../../borrowck";
import type { FieldDef } from "../../../resolve/defs";
import { spanContains } from "../../../syntax/span";
import { implHeader } from "../../../types/signatures";
import type { Type } from "../../../types/type";
import { type Edit, replaceMatches, together } from "../edits";
import type { Node, Outline } from "../outline";
import { owned, ownedType, storedIn } from "../owning";
import {
  ancestorsOf,
  argumentsOf,
  callsOf,
  implementsTrait,
  targetOf,
  usesOfField,
  valuesOfField,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { lastHolderOf, type LoanError } from "../site";
import { listOfNames, quote } from "../spelling";
import { stepsAround } from "../steps";
import { fieldHolding } from "./holders";

/** The struct that holds the loan can own its one borrowed field, and then needs no lifetime. */
export function ownStruct(outline: Outline, error: LoanError): Repair[] {
  const loan = error.loan.span;
  const isHolder = ({ expr }: Node) => hidesUserBorrow(expr.type);
  const made = outline
    .within(stepsAround(outline, loan).at(0)?.block.span ?? loan)
    .find(({ expr }) => expr.kind === "construct" && hidesUserBorrow(expr.type));
  const call = ancestorsOf(outline.at(loan)).find(
    (node) => isHolder(node) || (node.expr.kind === "call" && argumentsOf(node).some(isHolder)),
  );
  const { type } =
    (call && [call, ...call.children].find(isHolder))?.expr ?? made?.expr ?? lastHolderOf(outline, error) ?? {};
  if (type?.kind !== "adt" || !hidesUserBorrow(type)) return [];
  const adt = type.def;
  const fields = adt.variants
    .flatMap(({ fields }) => fields)
    .filter(({ node }) => outline.textOf(node.type.span).includes("&"));
  if (fields.length === 0) return [];
  const mentions = new RegExp(String.raw`(?<=\b${adt.name})<'\w+>|(?<=\bimpl)<'\w+>(?=[^{]*\b${adt.name}<)`, "g");
  const impls = outline.items.filter((def) => def.kind === "impl" && implHeader(def).selfType.def === adt);
  const withoutLifetime = [
    ...replaceMatches(outline.source, { from: 0, to: outline.source.length }, mentions, ""),
    ...impls.flatMap(({ span }) => replaceMatches(outline.source, span, /(?<=&)'(?!static)\w+ /g, "")),
  ];
  const repair = ownFields(outline, fields);
  const leftBy = (way: Edit[]) => withoutLifetime.filter((edit) => !way.some((each) => spanContains(each, edit)));
  return [{ ...repair, ways: repair.ways.toReversed().map((way) => way && [...way, ...leftBy(way)]) }];
}

/** A field of `&'static str` can hold only literals, and is given text that is made as the program runs. */
export function ownStaticField(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "lifetime" && error.kind !== "dangling") return [];
  const [step] = stepsAround(outline, error.span);
  const fields = outline.within(step?.span ?? error.span).flatMap((value) => fieldHolding(outline, value) ?? []);
  const fixed = [...new Set(fields)].filter(({ node }) => outline.textOf(node.type.span).includes("&'static"));
  return fixed.map((field) => ownFields(outline, [field]));
}

export function ownFields(outline: Outline, fields: FieldDef[]): Repair {
  const types = fields.map(({ node }) => ownedType(outline, node.type.span));
  const values = fields.flatMap((field) => [
    ...valuesOfField(outline, field),
    ...usesOfField(outline, field).flatMap(storedIn),
  ]);
  return {
    kind: "own",
    title:
      fields.length > 1
        ? `Let the fields ${listOfNames(fields)} own their values`
        : `Make the field ${/^\d/.test(fields[0].name) ? `of \`${fields[0].variant.name}\`` : `\`${fields[0].name}\``} an owned ${quote(types[0].text)}`,
    cost: "What was lent must now be given away, or else copied, which takes time and memory.",
    ways: [false, true].map((mayMove) =>
      together(types, ...values.map((value) => ownedFromCallers(outline, value, mayMove))),
    ),
  };
}

/** A parameter that is only stored can be taken by value, which needs no `Clone`. */
function ownedFromCallers(outline: Outline, value: Node, mayMove: boolean): Edit[] | undefined {
  const variable = variableOf(value);
  const { of: def, index = 0 } = outline.bindingOf(variable)?.parameter ?? {};
  const target = variable && targetOf(variable.type);
  if (!def || !target || !mayMove || implementsTrait(def, target, "clone") || ["str", "slice"].includes(target.kind))
    return owned(outline, value, mayMove);
  const given = callsOf(outline, def).map((call) => owned(outline, argumentsOf(call)[index], true));
  return together([ownedType(outline, def.item.params[index].type.span)], ...given);
}

function hidesUserBorrow(type: Type): boolean {
  return type.kind === "adt" && !type.def.crate.library && type.args.some(({ kind }) => kind === "region");
}
