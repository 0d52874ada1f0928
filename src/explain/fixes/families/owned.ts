/** Returning or storing a value, where a reference would have nothing to point to. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import type { FieldDef, FnDef } from "../../../resolve/defs";
import { type Span, spanContains } from "../../../syntax/span";
import { implHeader } from "../../../types/signatures";
import { type Edit, replaceMatches, together } from "../edits";
import { removeLifetimeParameter } from "../generics";
import type { Node, Outline } from "../outline";
import { adaptUse, owned, ownedType, ownedVariable } from "../owning";
import {
  ancestorsOf,
  argumentsOf,
  callsOf,
  familyOf,
  holdsReference,
  resultsOf,
  valuesOfField,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { quote } from "../spelling";

export function returnOwned(outline: Outline, error: BorrowError): Repair[] {
  const item = itemOf(error.body);
  const isReturned =
    error.kind === "lifetime" ||
    ((error.kind === "dangling" || error.kind === "conflict") && error.reason.kind === "promised");
  const ofResult = isReturned && item.kind === "fn" ? ownResult(outline, item, error.kind === "dangling") : [];
  return error.kind === "dangling" ? [...ofResult, ...ownStruct(outline, error.loan.span)] : ofResult;
}

/** The struct that holds the loan can own its one borrowed field, and then needs no lifetime. */
function ownStruct(outline: Outline, loan: Span): Repair[] {
  const isHolder = ({ expr: { type } }: Node) =>
    type.kind === "adt" && !type.def.crate.library && type.args.some(({ kind }) => kind === "region");
  const call = ancestorsOf(outline.at(loan)).find(
    (node) => isHolder(node) || (node.expr.kind === "call" && argumentsOf(node).some(isHolder)),
  );
  const { type } = (call && [call, ...call.children].find(isHolder))?.expr ?? {};
  if (type?.kind !== "adt") return [];
  const adt = type.def;
  const [field, ...others] = adt.variants
    .flatMap(({ fields }) => fields)
    .filter(({ node }) => outline.textOf(node.type.span).includes("&"));
  if (!field || others.length > 0) return [];
  const mentions = new RegExp(String.raw`(?<=\b${adt.name})<'\w+>|(?<=\bimpl)<'\w+>(?=[^{]*\b${adt.name}<)`, "g");
  const impls = outline.items.filter((def) => def.kind === "impl" && implHeader(def).selfType.def === adt);
  const withoutLifetime = [
    ...replaceMatches(outline.source, { from: 0, to: outline.source.length }, mentions, ""),
    ...impls.flatMap(({ span }) => replaceMatches(outline.source, span, /(?<=&)'(?!static)\w+ /g, "")),
  ];
  const repair = ownField(outline, field);
  return [{ ...repair, ways: repair.ways.toReversed().map((way) => together(way, withoutLifetime)) }];
}

/** For a reference whose lifetime is missing. */
export function ownInsteadOfLifetime(outline: Outline, span: Span): Repair[] {
  return outline.items.flatMap((def) => {
    if (def.kind === "fn")
      return def.item.result && spanContains(def.item.result.span, span) ? ownResult(outline, def, true) : [];
    if (def.kind !== "struct" && def.kind !== "enum") return [];
    const fields = def.variants.flatMap((variant) => variant.fields);
    return fields.filter(({ node }) => spanContains(node.type.span, span)).map((field) => ownField(outline, field));
  });
}

function ownResult(outline: Outline, def: FnDef, isNeeded: boolean): Repair[] {
  const { result } = def.item;
  if (!result || !outline.textOf(result.span).includes("&")) return [];
  const family = familyOf(outline, def);
  const signatures = family.flatMap((member) => ownedSignature(outline, member));
  const results = family.flatMap((member) => resultsOf(outline, member));
  const callers = callsOf(outline, def).flatMap((call) => adaptCaller(outline, call));
  const giving = (mayMove: boolean, atSource: boolean) => {
    const values = results.map((node) =>
      atSource ? ownedAtSource(outline, node, mayMove) : owned(outline, node, mayMove),
    );
    return together(signatures, callers, ...values);
  };
  return [
    {
      kind: isNeeded ? "own" : "clone",
      title: `Return an owned ${quote(ownedType(outline, result.span).text)}`,
      cost: "The caller now owns the result, and whatever was only borrowed has to be copied.",
      ways: [giving(true, true), giving(true, false), giving(false, true), giving(false, false)],
    },
  ];
}

/** A variable that is returned can hold values from the start. */
function ownedAtSource(outline: Outline, node: Node, mayMove: boolean): Edit[] | undefined {
  const variable = variableOf(node);
  const atSource = variable && holdsReference(variable.type) && ownedVariable(outline, variable, mayMove);
  return atSource || owned(outline, node, mayMove);
}

function ownedSignature(outline: Outline, def: FnDef): Edit[] {
  const { result, generics } = def.item;
  if (!result) return [];
  const rest =
    outline.source.slice(def.span.from, result.span.from) + outline.source.slice(result.span.to, def.span.to);
  const unused = generics.params.filter(
    ({ kind, ident }) => kind === "lifetime" && rest.split(new RegExp(`${ident.name}\\b`)).length === 2,
  );
  return [
    ownedType(outline, result.span),
    ...unused.slice(0, 1).map(({ ident }) => removeLifetimeParameter(outline, ident.span)),
  ];
}

function adaptCaller(outline: Outline, call: Node): Edit[] {
  const binding = outline.bindings.find(({ source, isWhole, statement }) => source === call && isWhole && statement);
  if (!binding) return adaptUse(outline, call);

  const uses = outline.usesOf(binding.variable).flatMap((use) => adaptUse(outline, use));
  return binding.annotation ? [ownedType(outline, binding.annotation), ...uses] : uses;
}

function ownField(outline: Outline, field: FieldDef): Repair {
  const type = ownedType(outline, field.node.type.span);
  const values = valuesOfField(outline, field);
  return {
    kind: "own",
    title: `Make the field \`${field.name}\` an owned ${quote(type.text)}`,
    cost: "Each value keeps a copy of its own, which takes time and memory.",
    ways: [false, true].map((mayMove) => together([type], ...values.map((value) => owned(outline, value, mayMove)))),
  };
}
