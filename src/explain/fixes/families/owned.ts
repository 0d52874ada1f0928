/** Returning or storing a value, where a reference would have nothing to point to. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import type { FieldDef, FnDef } from "../../../resolve/defs";
import { type Span, spanContains } from "../../../syntax/span";
import { implHeader } from "../../../types/signatures";
import type { Type } from "../../../types/type";
import { importOf } from "../cells";
import { type Edit, replace, replaceMatches, together } from "../edits";
import { removeLifetimeParameter } from "../generics";
import type { Binding, Node, Outline } from "../outline";
import { adaptUse, owned, ownedType, ownedVariable, storedIn } from "../owning";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  callsOf,
  familyOf,
  holdsReference,
  implementsTrait,
  isDereference,
  isGuard,
  isMutableReference,
  receiverOf,
  resultsOf,
  rootVariableOf,
  targetOf,
  usesOfField,
  valuesOfField,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { lastHolderOf, type LoanError, variableAt } from "../site";
import { callOn, listOfNames, quote, renameMethod, strip } from "../spelling";
import { stepsAround } from "../steps";

export function returnOwned(outline: Outline, error: BorrowError): Repair[] {
  const item = itemOf(error.body);
  const { owner } = error.body;
  if (owner.kind === "closure" && error.kind === "dangling" && error.reason.kind === "promised") {
    const closure = outline.at(owner.span);
    if (closure && spanContains(closure.span, error.loan.place.local.span))
      return [
        ...lendToClosure(outline, closure, error),
        ...ownClosureResult(outline, closure),
        ...ownStruct(outline, error),
      ];
  }
  const isReturned =
    error.kind === "lifetime" ||
    ((error.kind === "dangling" || error.kind === "conflict") && error.reason.kind === "promised");
  const ofResult = isReturned && item.kind === "fn" ? ownResult(outline, item, error.kind === "dangling") : [];
  return error.kind === "dangling"
    ? [
        ...ofResult,
        ...(isReturned && item.kind === "fn" ? returnGuard(outline, item) : []),
        ...ownStruct(outline, error),
      ]
    : ofResult;
}

/** The struct that holds the loan can own its one borrowed field, and then needs no lifetime. */
function ownStruct(outline: Outline, error: LoanError): Repair[] {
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

/** For a reference whose lifetime is missing. */
export function ownInsteadOfLifetime(outline: Outline, span: Span): Repair[] {
  return outline.items.flatMap((def) => {
    if (def.kind === "fn")
      return def.item.result && spanContains(def.item.result.span, span) ? ownResult(outline, def, true) : [];
    if (def.kind !== "struct" && def.kind !== "enum") return [];
    const fields = def.variants.flatMap((variant) => variant.fields);
    return fields.filter(({ node }) => spanContains(node.type.span, span)).map((field) => ownFields(outline, [field]));
  });
}

function ownResult(outline: Outline, def: FnDef, isNeeded: boolean): Repair[] {
  const { result } = def.item;
  if (!result || !outline.textOf(result.span).includes("&")) return [];
  // The callers' changes would go to a copy.
  const isLent =
    /&('\w+ )?mut\b/.test(outline.textOf(result.span)) &&
    resultsOf(outline, def).some((node) => !isOwnLocal(outline, node));
  if (isLent) return [];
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
  const ways = [giving(true, true), giving(true, false), giving(false, true), giving(false, false)];
  // A caller may gather the results in something whose type it spells out.
  const gathers = ({ source }: Binding) =>
    callsOf(outline, def).some((call) => source && source !== call && spanContains(source.span, call.span));
  const annotations = outline.bindings.flatMap((each) =>
    each.annotation && gathers(each) ? [ownedType(outline, each.annotation)] : [],
  );
  return [
    {
      kind: isNeeded ? "own" : "clone",
      title: `Return an owned ${quote(ownedType(outline, result.span).text)}`,
      cost: "The caller now owns the result, and whatever was only borrowed has to be copied.",
      ways: [...ways, ...(annotations.length > 0 ? ways.map((way) => together(way, annotations)) : [])],
    },
  ];
}

/** A closure that is lent each value, and not given it, may return a borrow of it. */
function lendToClosure(outline: Outline, closure: Node, { body, loan }: LoanError): Repair[] {
  const source = closure.parent && receiverOf(closure.parent);
  if (!source || outline.bindingOf(variableAt(outline, body, loan.place))?.closure !== closure) return [];
  const giving = outline.within(source.span).find((call) => callsLibrary(call, "into_iter"));
  return [
    {
      kind: "borrow",
      title: `Lend the closure its value, with \`${giving ? "iter" : "as_ref"}\``,
      cost: "The value stays with its owner, which must outlive the result.",
      ways: [giving ? renameMethod(giving, "iter") : callOn(outline, source, ".as_ref()")],
    },
  ];
}

function ownClosureResult(outline: Outline, closure: Node): Repair[] {
  const gatherer = outline.bindings.findLast(
    ({ source, statement }) => statement && source && spanContains(source.span, closure.span),
  );
  const annotation = gatherer?.annotation ? [ownedType(outline, gatherer.annotation)] : [];
  return [
    {
      kind: "own",
      title: "Let the closure return an owned value",
      cost: "Whatever was only borrowed has to be copied.",
      ways: [true, false].map((mayMove) => together(owned(outline, closure.children[0], mayMove), annotation)),
    },
  ];
}

function isOwnLocal(outline: Outline, result: Node): boolean {
  const variable = rootVariableOf(result.expr.kind === "borrow" ? result.children[0] : result);
  const isOwner = variable !== undefined && !holdsReference(variable.type) && !isGuard(variable.type);
  return isOwner && outline.bindingOf(variable)?.statement !== undefined;
}

/** The guard itself can be returned, where a reference into it cannot. */
function returnGuard(outline: Outline, def: FnDef): Repair[] {
  const { result } = def.item;
  const [borrow, ...others] = resultsOf(outline, def);
  let guard = borrow?.expr.kind === "borrow" ? borrow.children[0] : undefined;
  if (isDereference(guard)) [guard] = guard.children;
  const type = guard?.expr.type;
  if (!result || !guard || others.length > 0 || type?.kind !== "adt" || !isGuard(type)) return [];
  const { name } = type.def;
  const target = outline.textOf(result.span).replace(/^&('\w+ )?(mut )?/, "");
  const imports = importOf(outline, def.span, name.startsWith("Ref") ? "cell" : "sync", name);
  return [
    {
      kind: isMutableReference(borrow.expr.type) ? "own" : "take",
      title: `Return the guard, a \`${name}\``,
      cost: "The value stays borrowed for as long as the caller keeps the guard.",
      ways: [[...imports, replace(result.span, `${name}<'_, ${target}>`), ...strip(borrow, guard)]],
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
  const parts = outline.bindings
    .filter(({ source }) => source === call)
    .flatMap(({ variable }) => outline.usesOf(variable));
  if (!binding) return [call, ...parts].flatMap((use) => adaptUse(outline, use));

  const uses = outline.usesOf(binding.variable).flatMap((use) => adaptUse(outline, use));
  return binding.annotation ? [ownedType(outline, binding.annotation), ...uses] : uses;
}

function ownFields(outline: Outline, fields: FieldDef[]): Repair {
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
