/** Reaching a value by one road only, where a mutable reference and its owner were used side by side. */
import type { BorrowError } from "../../../borrowck";
import type { ErrorOf } from "../../../borrowck/errors";
import { spanContains } from "../../../syntax/span";
import { sameType } from "../../../types/type";
import { remove, replace } from "../edits";
import { findsSamePlace, lookupOf } from "../lookups";
import type { Binding, Node, Outline } from "../outline";
import {
  argumentsOf,
  calleeOf,
  callsLibrary,
  isChangingUse,
  isMap,
  isMutableReference,
  receiverOf,
  resultsOf,
  rootVariableOf,
  userCalleeOf,
  variableOf,
} from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, lastHolderOf, type LoanError, nodeOf } from "../site";
import { isLookedThrough, onOneLine, quote, rewrite, spellOut } from "../spelling";
import { removeCode, stepsAround } from "../steps";
import { loopsOver } from "../writes";
import { inlined } from "./fields";
import { fieldHolding, OF_THE_MOMENT } from "./holders";

/** Where each way of adding to a list puts the value. */
const END_OF = new Map([
  ["push", "last"],
  ["push_back", "back"],
  ["push_front", "front"],
]);

export function useOneBorrow(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind === "moved") return [...throughNewOwner(outline, error), ...throughCollection(outline, error)];
  if (error.kind !== "conflict" || error.access.kind === "move" || error.reason.kind === "in-scope") return [];
  const checked = afterCheck(outline, error);
  if (checked.length > 0) return checked;
  const holder = firstHolderOf(outline, error);
  const source = holder?.source;
  if (!holder || !source || outline.assignedTo(holder.variable).length > 0) return [];
  if (!isMutableReference(source.expr.type)) return throughField(outline, error, holder, source);
  const place = source.expr.kind === "borrow" ? source.children[0] : undefined;
  return [
    ...(place ? throughHolder(outline, error, place, holder.variable.name) : []),
    ...withoutHolder(outline, holder, source),
    ...keepIndex(outline, holder, source),
  ];
}

function throughHolder(outline: Outline, { access }: LoanError, place: Node, name: string): Repair[] {
  const [step] = stepsAround(outline, access.span);
  if (!step || !findsSamePlace(outline, place, { from: place.span.to, to: step.span.to })) return [];
  const isSamePlace = (node: Node) => node.text === place.text && rootVariableOf(node) === rootVariableOf(place);
  const uses = outline.within(step.span).filter(isSamePlace);
  const way = uses.flatMap((use) => rewrite(outline, use, isLookedThrough(use) ? name : `*${name}`));
  const title = `Reach ${quote(place.text)} through \`${name}\``;
  const cost = `None: while \`${name}\` is in use, it is the one way to the value.`;
  return [{ kind: "reach-through", title, cost, ways: [way] }];
}

/** A struct that holds the mutable reference can lend it out again. */
function throughField(outline: Outline, error: LoanError, { variable }: Binding, source: Node): Repair[] {
  const borrow = nodeOf(outline, error.loan);
  if (borrow?.expr.kind !== "borrow" || !borrow.expr.mutable || borrow.parent !== source) return [];
  const field = fieldHolding(outline, borrow);
  if (!field || error.reason.kind !== "used" || field.variant.adt !== variable.type.def) return [];
  return throughHolder(outline, error, borrow.children[0], `${variable.name}.${field.name}`);
}

function withoutHolder(outline: Outline, { variable, statement }: Binding, source: Node): Repair[] {
  const [step] = statement ? stepsAround(outline, statement.span) : [];
  const uses = outline.usesOf(variable);
  const last = uses.at(-1);
  if (!step || !last || onOneLine(source.text).includes("\n")) return [];
  const end = loopsOver(variable, last).at(-1) ?? last;
  if (!findsSamePlace(outline, source, { from: source.span.to, to: end.span.to })) return [];
  const place = source.expr.kind === "borrow" ? source.children[0] : undefined;
  const direct = uses.flatMap((use) =>
    place ? spellOut(outline, use, place.text) : rewrite(outline, use, onOneLine(source.text)),
  );
  return [
    {
      kind: place ? "reach-through" : "look-twice",
      title: `Write ${quote((place ?? source).text)} at each use, instead of holding it in \`${variable.name}\``,
      cost: "Each use looks the place up anew, and borrows it only for that moment.",
      ways: [[removeCode(outline, step), ...direct]],
      completedBy: ["bind"],
    },
  ];
}

/** A lookup that may find nothing stays where it is, as a check, and each use then makes it again. */
function afterCheck(outline: Outline, error: LoanError): Repair[] {
  const lookup = nodeOf(outline, error.loan)?.parent;
  const holder = outline.bindingOf(lastHolderOf(outline, error));
  const source = holder?.source;
  const isLookup = lookup && (callsLibrary(lookup, "get_mut") || (userCalleeOf(lookup) && lookupOf(outline, lookup)));
  if (!isLookup || !holder || !source || !spanContains(source.span, lookup.span)) return [];
  const { variable, pattern, statement, isWhole } = holder;
  const isMatched = !isWhole && (source === lookup || source.expr.kind === "tuple");
  const isTried =
    isWhole && source.text.endsWith("?") && /^(\s*\.ok_or\w*\(.*\))?\?$/s.test(source.text.slice(lookup.text.length));
  const isElement = isMutableReference(variable.type) && sameType(variable.type, lookup.expr.type.args[0]);
  const uses = outline.usesOf(variable);
  const end = uses.at(-1);
  if (!(isMatched || isTried) || !isElement || !end) return [];
  if (!findsSamePlace(outline, lookup, { from: lookup.span.to, to: (loopsOver(variable, end).at(-1) ?? end).span.to }))
    return [];
  const again = source.text === `${lookup.text}?` ? source.text : `${lookup.text}.unwrap()`;
  const unnamed = isTried && statement ? remove(statement.span.from, source.span.from) : replace(pattern.span, "_");
  return [
    {
      kind: "look-twice",
      title: `Look up ${quote(lookup.text)} at each use, instead of holding it in \`${variable.name}\``,
      cost: "Each use looks the place up anew, and borrows it only for that moment.",
      ways: [[unnamed, ...uses.flatMap((use) => rewrite(outline, use, again))]],
      completedBy: ["bind"],
    },
  ];
}

/** The position of what `iter_mut().find(…)` has found borrows nothing. */
function keepIndex(outline: Outline, { variable }: Binding, source: Node): Repair[] {
  const code = inlined(outline, source)?.[0]?.text ?? source.text;
  const [, list, test] = /^(.+?)\s*\.iter_mut\(\)\s*\.find(\(.*\)\s*\.(?:unwrap|expect)\(.*\))$/s.exec(code) ?? [];
  const uses = outline.usesOf(variable);
  const last = uses.at(-1);
  if (!list || !last) return [];
  if (
    !findsSamePlace(outline, source, { from: source.span.to, to: (loopsOver(variable, last).at(-1) ?? last).span.to })
  )
    return [];
  const { name } = variable;
  const indexed = uses.flatMap((use) => spellOut(outline, use, `${list}[${name}]`));
  return [
    {
      kind: "index",
      title: `Keep an index into ${quote(list)}, instead of a reference`,
      cost: "An index is right only for as long as the elements stay where they are.",
      ways: [[replace(source.span, `${list}.iter().position${test}`), ...indexed]],
      completedBy: ["index"],
    },
  ];
}

/** A value that has moved into a struct is still to be had there. */
function throughNewOwner(outline: Outline, { moves: [move] }: ErrorOf<"moved">): Repair[] {
  const moved = nodeOf(outline, move);
  const variable = variableOf(moved);
  const field = moved && fieldHolding(outline, moved);
  const owner = outline.bindings.find(
    ({ source, isWhole, statement }) => source === moved?.parent && isWhole && statement,
  );
  if (
    !moved ||
    !variable ||
    !field ||
    owner?.variable.type.def !== field.variant.adt ||
    OF_THE_MOMENT.test(variable.name)
  )
    return [];
  const later = outline.usesOf(variable).filter(({ span }) => span.from >= moved.span.to);
  if (later.some(isChangingUse) || loopsOver(variable, moved).length > 0) return [];
  const place = `${owner.variable.name}.${field.name}`;
  return [
    {
      kind: "reach-through",
      title: `Use ${quote(place)}, where the value now is`,
      cost: `These uses see whatever \`${owner.variable.name}\` has made of it.`,
      ways: [later.flatMap((use) => rewrite(outline, use, place))],
    },
  ];
}

/** A function that stores a value and returns a borrow of it means the value where it now is. */
function throughCollection(outline: Outline, { moves: [move], access }: ErrorOf<"moved">): Repair[] {
  const [moved, borrow] = [move, access].map((each) => nodeOf(outline, each));
  const collection = moved?.parent && receiverOf(moved.parent);
  if (!collection || borrow?.expr.kind !== "borrow" || borrow.children[0].text !== moved.text) return [];
  const { owner, expr } = borrow;
  const isResult = owner.kind === "fn" && resultsOf(outline, owner).some(({ span }) => spanContains(span, borrow.span));
  const end = END_OF.get(calleeOf(moved.parent)?.name ?? "");
  if (!isResult || !(end || isMap(collection))) return [];
  const [, key] = argumentsOf(moved.parent as Node);
  const suffix = expr.mutable ? "_mut" : "";
  const getter = end ? `${end}${suffix}()` : `get${suffix}(&${key.text})`;
  const code = `${collection.text}.${getter}.unwrap()`;
  return [
    {
      kind: "reach-through",
      title: `Return a borrow of the value in ${quote(collection.text)}, where it now is`,
      cost: `${quote(collection.text)} stays borrowed for as long as the result is used.`,
      ways: [[replace(borrow.span, code)]],
    },
  ];
}
