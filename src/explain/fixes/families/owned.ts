/** Returning a value, where a reference would have nothing to point to. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import type { FnDef } from "../../../resolve/defs";
import { type Span, spanContains } from "../../../syntax/span";
import { importOf } from "../cells";
import { type Edit, replace, together } from "../edits";
import { removeLifetimeParameter } from "../generics";
import type { Binding, Node, Outline } from "../outline";
import { adaptUse, owned, ownedType, ownedVariable } from "../owning";
import {
  callsLibrary,
  callsOf,
  familyOf,
  holdsReference,
  isDereference,
  isGuard,
  isMutableReference,
  receiverOf,
  resultsOf,
  rootVariableOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { type LoanError, variableAt } from "../site";
import { callOn, quote, renameMethod, strip } from "../spelling";
import { receiversOf } from "../writes";
import { ownFields, ownStruct } from "./owned-fields";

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
  const giving = (mayMove: boolean, atSource: boolean, adapted = callers) => {
    const values = results.map((node) =>
      atSource ? ownedAtSource(outline, node, mayMove) : owned(outline, node, mayMove),
    );
    return together(signatures, adapted, ...values);
  };
  // Callers that only store the result, or hand it to generic code, can take it as it is.
  const ways = [
    giving(true, true),
    giving(true, true, []),
    giving(true, false),
    giving(false, true),
    giving(false, false),
  ];
  // A caller may gather the results in something whose type it spells out.
  const gathers = ({ source }: Binding) =>
    callsOf(outline, def).some((call) => source && source !== call && spanContains(source.span, call.span));
  const annotations = [
    ...outline.bindings.flatMap((each) =>
      each.annotation && gathers(each) ? [ownedType(outline, each.annotation)] : [],
    ),
    ...callsOf(outline, def).flatMap((call) => parametersLent(outline, call)),
  ];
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

/** A function that is lent a list of references, as in `&[&str]`, is lent a list of values from now on. */
function parametersLent(outline: Outline, call: Node): Edit[] {
  const uses = receiversOf(outline, call).flatMap((variable) => outline.usesOf(variable));
  const parameters = [call, ...uses]
    .flatMap(({ parent }) =>
      parent?.expr.kind === "borrow" && parent.role === "argument" ? receiversOf(outline, parent) : [],
    )
    .flatMap((variable) => outline.bindingOf(variable)?.parameter ?? []);
  return parameters.flatMap(({ of, index }) => {
    const { type } = of.item.params[index];
    return type.kind === "ref" && outline.textOf(type.target.span).includes("&")
      ? [ownedType(outline, type.target.span)]
      : [];
  });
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
