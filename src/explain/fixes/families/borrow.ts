/** Borrowing a value instead of moving it. */
import type { BorrowError } from "../../../borrowck";
import type { Access } from "../../../borrowck/facts";
import { sameSpan, spanContains } from "../../../syntax/span";
import { isLang } from "../../../types/type";
import { hasOwnDrop } from "../copy-cost";
import { type Edit, insert, remove, replace, together } from "../edits";
import { isShared } from "../effects";
import { isHandedOver } from "../handing-over";
import { handlingOf, isRebuiltInVain, isResultChanged } from "../handling";
import { borrowedType, lend, lendParameter } from "../lending";
import type { Binding, Node, Outline } from "../outline";
import {
  argumentsOf,
  callsLibrary,
  implementsTrait,
  isChangingUse,
  isDropped,
  isLibraryType,
  isMutableReference,
  partsOfType,
  resultsOf,
  rootVariableOf,
  userCalleeOf,
} from "../queries";
import type { Repair } from "../repair";
import { movesOf, nodeOf, takenByClosure } from "../site";
import { callOn, listOfNames, prefix, quote, renameMethod, strip } from "../spelling";
import { isChangedWhereStored } from "../stored";
import { carrierOf, changesOwnValue } from "../writes";

const READ_ONLY = "None at run time, but the borrower can only read the value, and cannot keep it.";
export const IN_PLACE = "Changes made through the borrow now reach the original.";

const FILLING = new Map([
  ["unwrap_or", "get_or_insert"],
  ["unwrap_or_else", "get_or_insert_with"],
  ["unwrap_or_default", "get_or_insert_default"],
]);

export function borrowInstead(outline: Outline, error: BorrowError): Repair[] {
  const [first = [], ...others] = movesOf(error).map((move) => repairsOfMove(outline, move));
  // Where several branches move the value, each must borrow it.
  return first.map((repair, index) => ({
    ...repair,
    ways: repair.ways.map((way, rank) =>
      together(way, ...others.map((repairs) => repairs[index]?.ways[rank] ?? repairs[0]?.ways[0])),
    ),
  }));
}

function borrowing(title: string, ways: Repair["ways"], cost = READ_ONLY): Repair {
  return { kind: "borrow", title, cost, ways };
}

function repairsOfMove(outline: Outline, move: Access): Repair[] {
  const node = nodeOf(outline, move);
  const binding = outline.bindings.find(({ pattern }) => sameSpan(pattern.span, move.span));
  const inPattern = binding && !binding.isWhole ? keepReference(outline, binding) : [];
  if (!node || isDropped(node)) return inPattern;
  return [...inPattern, ...repairsAt(outline, node)];
}

export function repairsAt(outline: Outline, node: Node): Repair[] {
  const name = quote(node.text);
  if (isMutableReference(node.expr.type) && node.role !== "receiver") {
    const iterators = node.role === "iterable" ? [".iter()", ".iter_mut()", ".by_ref()"] : [];
    const ways = [...iterators.map((call) => callOn(outline, node, call)), prefix(outline, node, "&mut *")];
    return [borrowing(`Borrow through ${name} instead of moving it`, ways, `${name} waits until the new borrow ends.`)];
  }
  switch (node.role) {
    case "iterable":
      return iterateByReference(outline, node);
    case "initialiser":
    case "scrutinee":
      return matchByReference(outline, node);
    case "receiver":
    case "argument":
      return userCalleeOf(node.parent) ? lendToFunction(outline, node) : lendToLibrary(outline, node);
    case "operand":
    case "assigned":
      return [borrowing(`Borrow ${name} instead of moving it`, [lend(outline, node)])];
    case "callee":
      return takenByClosure(outline, node).flatMap((use) => repairsAt(outline, use));
    default:
      return [...borrowEach(outline, node), ...returnReference(outline, node)];
  }
}

/** The branches of an `if`, or the elements of an array, must all become references together. */
function borrowEach(outline: Outline, node: Node): Repair[] {
  const carrier = carrierOf(node);
  const list =
    carrier.span.macro === "vec" && isChangedWhereStored(outline, node) ? outline.at(carrier.span) : undefined;
  const bindings = boundFrom(outline, list ?? carrier);
  const places = outline.within(carrier.span).filter((each) => carrierOf(each) === carrier && rootVariableOf(each));
  const moved = places.filter(({ expr }) => !implementsTrait(node.owner, expr.type, "copy"));
  if (bindings.length === 0 || !moved.includes(node) || new Set(moved.map(({ text }) => text)).size < moved.length)
    return [];
  const mutable = isChanged(outline, bindings);
  const way = [
    ...moved.flatMap((each) => lend(outline, each, mutable)),
    ...(mutable ? asMutableReferences(outline, bindings) : []),
  ];
  const names = listOfNames(moved.map(({ text }) => ({ name: text })));
  return [
    borrowing(
      `Borrow ${names} instead of moving ${moved.length > 1 ? "them" : "it"}`,
      [way],
      mutable ? IN_PLACE : READ_ONLY,
    ),
  ];
}

/** The pattern `&name` moves out of a reference, where `name` would keep the reference. */
function keepReference(outline: Outline, { pattern, variable }: Binding): Repair[] {
  const { from } = pattern.span;
  if (outline.source[from - 1] !== "&") return [];
  return [borrowing(`Keep \`${variable.name}\` as a reference`, [[remove(from - 1, from)]])];
}

/** The variables that are given the value or parts of it, and those that they are taken apart into in turn. */
function boundFrom(outline: Outline, node: Node): Binding[] {
  const direct = outline.bindings.filter(({ source }) => source === node);
  const takenApart = direct
    .flatMap(({ variable }) => (variable.type.kind === "ref" ? [] : outline.usesOf(variable)))
    .filter(({ role }) => role === "scrutinee" || role === "iterable");
  return [...direct, ...takenApart.flatMap((use) => boundFrom(outline, use))];
}

function isChanged(outline: Outline, bindings: Binding[]): boolean {
  return bindings.some(({ variable }) => outline.usesOf(variable).some(isChangingUse));
}

/** A variable that becomes a mutable reference needs no `mut`, but needs a `*` where it is assigned. */
export function asMutableReferences(outline: Outline, bindings: Binding[]): Edit[] {
  return bindings.flatMap(({ variable, pattern }) => {
    const targets = outline.usesOf(variable).filter(({ role }) => role === "target");
    return [
      ...(variable.mutable ? [replace(pattern.span, variable.name)] : []),
      ...targets.map(({ span }) => insert(span.from, "*")),
    ];
  });
}

/** The numbers and the like among the bindings become references, so their uses need a `*`. */
export function dereferenceCopies(outline: Outline, node: Node, bindings: Binding[]): Edit[] {
  const copies = bindings.filter(({ variable }) => implementsTrait(node.owner, variable.type, "copy"));
  return copies
    .flatMap(({ variable }) => outline.usesOf(variable))
    .filter(({ role }) => !["formatted", "receiver", "base", "target", "iterable"].includes(role))
    .flatMap((use) => prefix(outline, use, "*"));
}

function iterateByReference(outline: Outline, node: Node): Repair[] {
  const bindings = boundFrom(outline, node);
  const title = `Loop over a borrow of ${quote(node.text)}`;
  if (isChanged(outline, bindings)) {
    const way = [...lend(outline, node, true), ...asMutableReferences(outline, bindings)];
    return [borrowing(title, [way, [...way, ...dereferenceCopies(outline, node, bindings)]], IN_PLACE)];
  }
  const borrow = lend(outline, node);
  const loop = node.parent?.expr;
  const copyEach = loop?.kind === "for" ? [insert(loop.pattern.span.from, "&"), ...borrow] : undefined;
  const ways = [borrow, copyEach, [...borrow, ...dereferenceCopies(outline, node, bindings)]];
  const cost = isHandedOver(outline, node) ? `The elements stay in ${quote(node.text)}.` : READ_ONLY;
  return [borrowing(title, [...ways, callOn(outline, node, ".by_ref()")], cost)];
}

function matchByReference(outline: Outline, node: Node): Repair[] {
  const bindings = boundFrom(outline, node);
  const mutable = isChanged(outline, bindings);
  const annotation = bindings[0]?.annotation;
  const borrow = [
    ...lend(outline, node, mutable),
    ...(annotation ? [insert(annotation.from, mutable ? "&mut " : "&")] : []),
    ...(mutable ? asMutableReferences(outline, bindings) : []),
  ];
  const moving = bindings.filter(
    ({ variable, pattern, source }) =>
      source === node && !pattern.byRef && !implementsTrait(node.owner, variable.type, "copy"),
  );
  const withRef = moving.map(({ pattern }) => insert(pattern.span.from, "ref "));
  const ways = [borrow, [...borrow, ...dereferenceCopies(outline, node, bindings)], withRef];
  const title =
    node.role === "scrutinee"
      ? `Match on a borrow of ${quote(node.text)}`
      : `Borrow ${quote(node.text)} instead of moving it`;
  return [borrowing(title, ways, mutable ? IN_PLACE : READ_ONLY)];
}

function lendToFunction(outline: Outline, node: Node): Repair[] {
  const call = node.parent as Node;
  const callee = userCalleeOf(call);
  if (!callee) return [];
  const index = argumentsOf(call).indexOf(node);
  const parameters = outline.bindings.filter(({ parameter }) => parameter?.of === callee && parameter.index === index);
  const mutable = parameters.some(
    ({ variable }) =>
      variable.mutable || outline.usesOf(variable).some(changesOwnValue) || isRebuiltInVain(outline, variable),
  );
  const lendings = [true, false].map((asSlice) => lendParameter(outline, callee, index, { mutable, asSlice }));
  const ways = [...lendings, together(lendings[0], dereferenceCopies(outline, node, parameters))];
  // A generic function may take a reference as it is.
  const unchanged = node.role === "argument" && !mutable ? lend(outline, node) : undefined;
  const title = `Let \`${callee.name}\` borrow ${quote(node.text)} instead of taking it`;
  const limit = partsOfType(node.expr.type).some(isShared) ? "" : "can only read the value, and ";
  const cost = `\`${callee.name}\` ${limit}cannot keep ${limit ? "it" : "the value"}.`;
  const isDropSeen = partsOfType(node.expr.type, ({ kind }) => kind !== "ref").some(hasOwnDrop);
  const later = isDropSeen ? ` Its \`drop\` no longer runs in \`${callee.name}\`, but when its owner ends.` : "";
  const repair = borrowing(title, [...ways, unchanged], (mutable ? IN_PLACE : cost) + later);
  // A function that counts the owners was meant to be one of them.
  const counts = outline.within(callee.span).some((each) => callsLibrary(each, "strong_count"));
  // A sender that is only lent keeps its channel open.
  const isOwnerMeant = isLibraryType(node.expr.type, "Sender", "SyncSender", ...(counts ? ["Rc", "Arc"] : []));
  return [isOwnerMeant ? { ...repair, kind: "less-likely" } : repair];
}

function lendToLibrary(outline: Outline, node: Node): Repair[] {
  const call = node.parent as Node;
  const name = quote(node.text);
  if (node.role === "argument") {
    const wantsItems = callsLibrary(call, "extend", "zip", "chain");
    return wantsItems ? [borrowing(`Borrow ${name} instead of moving it`, [lend(outline, node)])] : [];
  }
  if (callsLibrary(call, "into_iter", "into_keys", "into_values")) {
    const method = call.children[0].text.replace("into_", "");
    const byReference = renameMethod(call, method);
    const reading = borrowing(`Iterate over ${name} by reference`, [
      byReference,
      [...byReference, insert(call.span.to, ".copied()")],
    ]);
    const changing = borrowing(
      `Iterate over ${name} by mutable reference`,
      [renameMethod(call, `${method}_mut`)],
      IN_PLACE,
    );
    return handlingOf(outline, node) === "reads" ? [reading, { ...changing, unless: "borrow" }] : [changing];
  }
  const isWrapper = isLang(node.expr.type, "option") || isLang(node.expr.type, "result");
  // After any other method, the iterator would be found empty.
  if (!isWrapper && !callsLibrary(call, "take", "take_while", "map_while", "zip")) return [];
  if (!isWrapper) {
    const cost = "The items that are taken here are gone from it afterwards.";
    return [borrowing(`Lend ${name} with \`by_ref\``, [callOn(outline, node, ".by_ref()")], cost)];
  }
  // The view gives a reference already, so a `&` before it may have to go.
  const outer = call.parent?.expr.kind === "borrow" ? [strip(call.parent)] : [];
  const viewing = (...views: string[]) =>
    views.flatMap((view) => [...outer, []].map((edits) => [...edits, ...callOn(outline, node, `.${view}()`)]));
  const mutably = borrowing(`Borrow what is inside ${name}, with \`as_mut\``, viewing("as_mut"), IN_PLACE);
  if (handlingOf(outline, node) !== "reads") return [...fillInPlace(outline, node), mutably];
  return [borrowing(`Borrow what is inside ${name}`, viewing("as_ref", "as_deref")), { ...mutably, unless: "borrow" }];
}

/** The default of `unwrap_or` must be put into the `Option`, if changes to it are to be kept. */
function fillInPlace(outline: Outline, option: Node): Repair[] {
  const call = option.parent as Node;
  const method = FILLING.get(call.children[0].text);
  if (!method || handlingOf(outline, option) !== "changes-original") return [];
  const way = [...renameMethod(call, method), ...asMutableReferences(outline, boundFrom(outline, call))];
  return [borrowing(`Use \`${method}\`, which keeps the value in ${quote(option.text)}`, [way], IN_PLACE)];
}

function returnReference(outline: Outline, node: Node): Repair[] {
  const { owner } = node;
  if (owner.kind !== "fn" || !owner.item.result || !spanContains(owner.span, node.span)) return [];
  const results = resultsOf(outline, owner);
  if (!results.includes(node)) return [];
  const { span } = owner.item.result;
  const type = outline.textOf(span);
  const mutable = isResultChanged(outline, node);
  const borrows = results.flatMap((result) => lend(outline, result, mutable));
  const ways = [true, false].map((asSlice) => [replace(span, borrowedType(type, { mutable, asSlice })), ...borrows]);
  const cost = "The caller can only read the result, and its owner stays borrowed meanwhile.";
  const title = `Return a ${mutable ? "mutable " : ""}reference to ${quote(node.text)}`;
  return [{ ...borrowing(title, ways, mutable ? IN_PLACE : cost), completedBy: mutable ? ["borrow-mutably"] : [] }];
}
