/** Taking a value out of a place that must not stay empty, and leaving another there. */
import type { BorrowError } from "../../../borrowck";
import { spanContains } from "../../../syntax/span";
import { displayType } from "../../../types";
import { isLang, sameType, type Type } from "../../../types/type";
import type { TypedExpr, TypedPattern } from "../../../types/typed-tree";
import { replace } from "../edits";
import { effectsOf, runsOnceIn } from "../effects";
import { isHandedOver, isKept, isPassedOn, rankOfEmptying } from "../handing-over";
import { discardingStep, handlingOf } from "../handling";
import type { Node, Outline } from "../outline";
import {
  callsLibrary,
  isChangingUse,
  isDereference,
  isDropped,
  isIndexing,
  isLibraryType,
  isMap,
  isMutableReference,
  receiverOf,
  rootVariableOf,
  variableOf,
  widestPlace,
  withoutReferences,
} from "../queries";
import type { Kind, Repair } from "../repair";
import { movesOf, nodeOf } from "../site";
import { callOn, quote, rewrite, strip } from "../spelling";
import { removeCode, type Step, stepOf, stepsAround, stepsOf } from "../steps";
import { loopsAround, receiversOf } from "../writes";
import { emptyValue } from "./initialise";

/** The one move that the error is about, unless it is a capture, a `drop`, or a call whose result was to be kept. */
export function soleMoveOf(outline: Outline, error: BorrowError): Node | undefined {
  const [node, ...others] = movesOf(error).flatMap((move) => (move.capture ? [] : (nodeOf(outline, move) ?? [])));
  return node && others.length === 0 && !isDropped(node) && !discardingStep(outline, node) ? node : undefined;
}

export function takeValue(outline: Outline, error: BorrowError): Repair[] {
  const node = soleMoveOf(outline, error);
  if (!node || (error.kind === "moved" && variableOf(node))) return [];
  return variableOf(node)
    ? [...consumeInLoop(outline, node), ...unwrapHandle(outline, node)]
    : [
        ...unwrapHandle(outline, node),
        ...consumeInLoop(outline, node),
        ...replaceAtOnce(outline, node),
        ...take(outline, node),
        ...takeElement(outline, node),
      ];
}

function lent(node: Node): string {
  const isReference = isDereference(node) && isMutableReference(node.children[0].expr.type);
  return isReference ? node.children[0].text : `&mut ${node.text}`;
}

/** The assignments to the place, and the calls that empty it, that come after it is moved. */
function refillsOf(outline: Outline, node: Node): Node[] {
  const root = rootVariableOf(node);
  // Once the variable points elsewhere, the same words name another place.
  const repointing = root && outline.assignedTo(root).find(({ span }) => span.to >= node.span.to);
  const places = (root ? outline.usesOf(root) : [])
    .map(widestPlace)
    .filter((each) => each !== node && each.span.from < (repointing?.parent?.span.from ?? Infinity));
  return places
    .filter(({ text, role, parent }) => {
      const isRefill = (role === "target" && parent?.expr.kind === "assign") || callsLibrary(parent, "clear");
      return text === node.text && isRefill && (parent as Node).span.to >= node.span.to;
    })
    .map(({ parent }) => parent as Node);
}

export function isEmptying(refill: Node): boolean {
  const value = refill.expr.kind === "assign" ? refill.children[0].text : undefined;
  return value === undefined || /^(None|vec!\[\]|(Vec|String|VecDeque|\w+Map|\w+Set)::new\(\))$/.test(value);
}

/** A refill that is the very next statement, with nothing in between that could tell. */
export function refillRightAfter(outline: Outline, node: Node): [Node, Step] | undefined {
  const [step] = stepsAround(outline, node.span);
  const [refill] = refillsOf(outline, node);
  const next = refill && stepOf(outline, refill);
  const isNext = step && next?.block === step.block && next.index === step.index + 1;
  return isNext && runsOnceIn(step.span, node) ? [refill, next] : undefined;
}

export function taking(outline: Outline, node: Node): Repair["ways"] {
  const [refill, step] = refillRightAfter(outline, node) ?? [];
  const needless = refill && step && isEmptying(refill) ? [removeCode(outline, step)] : [];
  const isOption = isLang(node.expr.type, "option");
  const edits = isOption ? callOn(outline, node, ".take()") : rewrite(outline, node, `std::mem::take(${lent(node)})`);
  return [[...edits, ...needless]];
}

function take(outline: Outline, node: Node): Repair[] {
  const isSlot = isIndexing(node) && isLang(node.expr.type, "option");
  if (isIndexing(node) && !isSlot && refillsOf(outline, node).length === 0) return removeElement(outline, node);
  const { type } = node.expr;
  const place = quote(node.text);
  const isRefilled = refillsOf(outline, node).some((refill) => follows(outline, refill, node));
  let kind: Kind = isRefilled ? "take" : rankOfEmptying(node);
  const isWorkedOn = isRefilled && handlingOf(outline, node) !== "reads";
  const isEmptiedSlot = isSlot && rootVariableOf(node)?.mutable && isPassedOn(outline, node);
  if (isWorkedOn || isEmptiedSlot || isHandedOver(outline, node) || refillRightAfter(outline, node)) kind = "hand-over";
  // The changes would go with the value, and leave the place with nothing.
  const isLost = kind === "last-resort" && handlingOf(outline, node) === "changes-original";
  if (isLost && !receiversOf(outline, node).some((each) => isKept(outline, each))) return [];
  const until = isRefilled ? "until it is assigned again" : "afterwards";
  const empty = isLang(type, "option") ? "`None`" : "its type's default value";
  const standIn = emptyValue(type);
  const isMadeHere = type.kind === "adt" && !type.def.crate.library && !implementsDefault(outline, type);
  if (!isMadeHere) {
    const cost = `${place} holds ${empty} ${until}.`;
    return [{ kind, title: `Take the value out of ${place}`, cost, ways: taking(outline, node) }];
  }
  const way = rewrite(outline, node, `std::mem::replace(${lent(node)}, ${standIn})`);
  return [
    {
      // A path that does not assign the place would leave the stand-in there.
      kind: isRefilled ? kind : "last-resort",
      title: `Take the value out of ${place}, and leave ${quote(standIn)} there`,
      cost: `${place} holds ${quote(standIn)} ${until}.`,
      ways: [way],
    },
  ];
}

function removeElement(outline: Outline, node: Node): Repair[] {
  const [list, index] = node.children;
  const root = rootVariableOf(node);
  // A list that is declared `mut`, and changed nowhere, was meant to lose the element.
  const isDealt = root?.mutable && !outline.usesOf(root).some(isChangingUse) && isPassedOn(outline, node);
  // After one removal, a loop's next index would name another element.
  const isStale = loopsAround(node).length > 0 && effectsOf(outline, index.span).mentions.some((each) => each !== root);
  if (!(isDealt || isHandedOver(outline, node)) || isStale) return [];
  if (isMap(list)) {
    const way = rewrite(outline, node, `${list.text}.remove(${index.text}).unwrap()`);
    const cost = "The map no longer has that key afterwards.";
    return [{ kind: "hand-over", title: `Remove the entry from ${quote(list.text)}`, cost, ways: [way] }];
  }
  if (!isLibraryType(withoutReferences(list.expr.type), "Vec")) return [];
  return [
    {
      kind: "hand-over",
      title: `Remove the element from ${quote(list.text)}`,
      cost: "The list is one shorter afterwards, and the later elements move up.",
      ways: [rewrite(outline, node, `${list.text}.remove(${index.text})`)],
    },
  ];
}

/** A loop that uses up each element must own them. */
function consumeInLoop(outline: Outline, moved: Node): Repair[] {
  const iterable = outline.bindingOf(rootVariableOf(moved))?.source;
  const isBorrowing = iterable?.expr.kind === "borrow" || callsLibrary(iterable, "iter", "iter_mut");
  if (iterable?.role !== "iterable" || !isBorrowing) return [];
  const collection = receiverOf(iterable) ?? iterable.children[0];
  const star = isDereference(moved) ? strip(moved) : [];
  const name = quote(collection.text);
  const over = (code: string) => [[replace(iterable.span, code), ...star]];
  const variable = variableOf(collection);
  const isReadLater = variable && outline.usesOf(variable).some(({ span }) => span.from >= moved.span.to);
  return [
    {
      kind: "fallback",
      title: `Give ${name} to the loop`,
      cost: `${name} cannot be used afterwards.`,
      ways: variable ? over(collection.text) : [],
    },
    {
      kind: "fallback",
      title: `Let the loop take the elements out of ${name}`,
      cost: `${name} is empty afterwards.`,
      changesMeaning: isReadLater,
      ways: over(`${collection.text}.drain(..)`),
    },
  ];
}

/** The last handle of an `Rc` or an `Arc` can give up its value. */
function unwrapHandle(outline: Outline, moved: Node): Repair[] {
  const handle = isDereference(moved) ? moved.children[0] : moved;
  const { type } = handle.expr;
  if (type.kind !== "adt" || !isLibraryType(type, "Rc", "Arc") || sameType(type, moved.adjusted.type)) return [];
  const call = `${type.def.name}::into_inner`;
  return [
    {
      kind: "less-likely",
      title: `Take the value out of ${quote(handle.text)} with \`${call}\``,
      cost: "It panics if another handle is still alive.",
      ways: [rewrite(outline, moved, `${call}(${handle.text}).unwrap()`)],
      completedBy: ["end-sooner"],
    },
  ];
}

function implementsDefault({ source }: Outline, type: Type): boolean {
  const name = displayType(type).replace(/<.*/, "");
  return new RegExp(String.raw`\bDefault\b(\s+for|[^{};]*\b(struct|enum))\s+${name}\b`).test(source);
}

/** Whether the refill comes on every path that has taken something from the node. */
function follows(outline: Outline, refill: Node, node: Node): boolean {
  const block = stepOf(outline, refill)?.block;
  if (spanContains(refill.span, node.span) || (block && spanContains(block.span, node.span))) return true;
  const { parent } = node;
  const isRefilledIn = (code: Node) => alwaysRuns(outline, code, refillsOf(outline, node));
  if (parent?.expr.kind === "let") {
    const [, then = parent, otherwise] = parent.parent?.children ?? [];
    // Only an `Option` that does not match is none the worse for being taken.
    return isRefilledIn(then) && (isLang(node.expr.type, "option") || (otherwise && isRefilledIn(otherwise)));
  }
  if (parent?.expr.kind !== "match") return node.role === "receiver" && isRefilledIn(parent as Node);
  const isEmpty = ({ span }: TypedPattern) => outline.textOf(span) === "None";
  return parent.expr.arms.every(({ pattern, body }) => isEmpty(pattern) || isRefilledIn(outline.nodeOf(body)));
}

/** Whether every branch of the code comes to one of the nodes. */
function alwaysRuns(outline: Outline, code: Node, nodes: Node[]): boolean {
  if (!nodes.some(({ span }) => spanContains(code.span, span))) return false;
  if (nodes.includes(code)) return true;
  const { expr, children } = code;
  const runs = (part?: TypedExpr) => part !== undefined && alwaysRuns(outline, outline.nodeOf(part), nodes);
  if (expr.kind === "if") return runs(expr.then) && runs(expr.otherwise);
  if (expr.kind === "match" && expr.origin === "match") return expr.arms.every(({ body }) => runs(body));
  return children.some((child) => alwaysRuns(outline, child, nodes));
}

/** `let old = place; place = new;` in one go. */
function replaceAtOnce(outline: Outline, node: Node): Repair[] {
  const [refill, step] = refillRightAfter(outline, node) ?? [];
  if (!refill || !step || isEmptying(refill) || node.role !== "initialiser") return [];
  const [value] = refill.children;
  const { mentions } = effectsOf(outline, value.span);
  if (receiversOf(outline, node).some((each) => mentions.includes(each)) || value.text.includes(node.text)) return [];
  return [
    {
      kind: "hand-over",
      title: `Put the new value into ${quote(node.text)} and get the old one, with \`mem::replace\``,
      cost: "None: it does what the two lines were to do.",
      ways: [[replace(node.span, `std::mem::replace(${lent(node)}, ${value.text})`), removeCode(outline, step)]],
    },
  ];
}

/** `let first = list[0]; list.remove(0);`, where `remove` gives the element. */
function takeElement(outline: Outline, node: Node): Repair[] {
  const [step] = isIndexing(node) ? stepsAround(outline, node.span) : [];
  const next = step && stepsOf(step.block).at(step.index + 1);
  if (!next || !runsOnceIn(step.span, node)) return [];
  const [list, index] = node.children.map(({ text }) => text);
  const removal = outline.textOf(next.span).replace(/;$/, "");
  if (removal !== `${list}.remove(${index})` && removal !== `${list}.swap_remove(${index})`) return [];
  return [
    {
      kind: "hand-over",
      title: `Keep the element that ${quote(removal)} gives back`,
      cost: "None: the element was to be removed anyway.",
      ways: [[replace(node.span, removal), removeCode(outline, next)]],
    },
  ];
}
