/** Whether code that moves a value out of a place means to leave it empty. Names and shape tell, so it is a guess. */
import type { Type } from "../../types/type";
import type { Variable } from "../../types/typed-tree";
import { handlingOf } from "./handling";
import type { Node, Outline } from "./outline";
import {
  argumentsOf,
  callsLibrary,
  hasPart,
  isChangingUse,
  isDereference,
  isLibraryType,
  isMutableReference,
  isProjection,
  resultsOf,
  rootVariableOf,
  userCalleeOf,
  variableOf,
  widestPlace,
} from "./queries";
import type { Kind } from "./repair";
import { wordFor } from "./spelling";
import { mayFollow, passedThrough, receiversOf } from "./writes";

export const ADDING = ["push", "push_str", "push_back", "insert", "extend"];

const HANDS_OVER =
  /^(take|drain|flush|pop|finish|collect|extract|empty|remove|withdraw|release|claim|steal|settle|cash|unload|consume|detach)/;
const BUFFER = /buf|current|pending|batch|chunk|partial/;
const RECORD = /history|snapshot|undo|save|backup|checkpoint|version/;
const REMEMBERS = /best|last|prev|old|before|copy|log|seen|cache|trace|frames/;
/** What a thing is known by, or is set back to, stays with it. */
const LASTING = /name$|title|label|^id$|_id$|default|initial|template|original|^start|^base/;
/** A function of such a name only looks, even if it asks for `&mut`. */
const SHOWS = /print|show|display|list|report|dump|render|draw|describe|log|summar/;
const WORKS_OFF = /^(send|deliver|dispatch|process|commit|emit)/;

function isUsedOnce(type: Type): boolean {
  return isLibraryType(type, "JoinHandle") || (type.kind === "dyn" && type.def.principal?.name === "FnOnce");
}

/** A function that passes on what it has by `&mut`, and is named for that or changes nothing else, means to leave nothing. */
export function isHandedOver(outline: Outline, node: Node): boolean {
  const { owner } = node;
  const root = rootVariableOf(node);
  if (owner.kind !== "fn" || !root || !isMutableReference(root.type) || !outline.bindingOf(root)?.parameter)
    return false;
  const isGetter = /^(get|peek|copy|clone|build)|_(mut|ref)$/.test(owner.name) || owner.name === wordFor(node.text);
  const changesNothingElse = !outline.usesOf(root).some(isChangingUse) && !isGetter;
  const isBuffer =
    BUFFER.test(wordFor(node.text)) &&
    node.role === "argument" &&
    callsLibrary(node.parent, "push", "push_back", "send");
  const isWorkedOff =
    node.role === "iterable" && !owner.item.result && !SHOWS.test(owner.name) && handlingOf(outline, node) === "reads";
  const isRecorded = RECORD.test(`${owner.name} ${node.parent?.text}`);
  return (
    HANDS_OVER.test(owner.name) ||
    hasPart(node.expr.type, isUsedOnce) ||
    (isBuffer && !isRecorded && !isTrail(outline, node, root)) ||
    (changesNothingElse && isWorkedOff) ||
    (changesNothingElse && isPassedOn(outline, node) && !LASTING.test(wordFor(node.text))) ||
    (!isRecorded && !isGetter && !isTrail(outline, node, root) && isTransferred(outline, node, root))
  );
}

/** Whether the value is stored somewhere else or returned, and not just looked at. */
export function isPassedOn(outline: Outline, value: Node): boolean {
  const { role, parent } = value;
  if (role === "initialiser") return receiversOf(outline, value).some((each) => isKept(outline, each));
  return (role === "argument" && !userCalleeOf(parent)) || role === "assigned" || isReturned(outline, value);
}

function isReturned(outline: Outline, value: Node): boolean {
  return value.owner.kind === "fn" && resultsOf(outline, value.owner).includes(value);
}

export function isKept(outline: Outline, variable: Variable): boolean {
  return outline.usesOf(variable).some((use) => isPassedOn(outline, use));
}

/** The places that the value, or what a pattern finds in it, is assigned to or added to. */
function destinationsOf(outline: Outline, value: Node): Node[] {
  const { role, parent } = value;
  if (!parent) return [];
  if (role === "assigned") return [parent.children[1]];
  if (role === "field" || (role === "argument" && parent.expr.kind === "construct"))
    return destinationsOf(outline, parent);
  if (role === "argument") return callsLibrary(parent, ...ADDING) ? argumentsOf(parent).slice(0, 1) : [];
  const uses = receiversOf(outline, value).flatMap((each) => outline.usesOf(each));
  return role === "receiver" ? [] : uses.flatMap((use) => destinationsOf(outline, use));
}

/** A list whose last entry is taken back now and then, as in a search that backtracks, must keep the earlier ones. */
function isTrail(outline: Outline, list: Node, root: Variable): boolean {
  const isSame = (place: Node) => place.text === list.text || (variableOf(place) === root && isDereference(list));
  return outline.nodes.some((node) => node.role === "receiver" && callsLibrary(node.parent, "pop") && isSame(node));
}

/** What a slot or a container holds goes to another place that is no mere record of it, and is not looked at again. */
function isTransferred(outline: Outline, node: Node, root: Variable): boolean {
  if (!isLibraryType(node.expr.type, "Option", "Vec", "VecDeque")) return false;
  const destinations = destinationsOf(outline, node).filter((place) => rootVariableOf(place)?.type.kind === "ref");
  const uses = outline.usesOf(root).filter((use) => widestPlace(use).text.startsWith(node.text));
  const isOverwritten = (use: Node) => widestPlace(use).text === node.text && widestPlace(use).role === "target";
  const isUsedLater = uses.some((use) => !isOverwritten(use) && mayFollow(root, node, use));
  const isRecord = ({ text }: Node) => RECORD.test(text) || REMEMBERS.test(text);
  const isStored = destinations.length > 0 && !destinations.some(isRecord) && !isUsedLater;
  const isJustFilled = uses.some((use) => use.span.to <= node.span.from && isChangingUse(use));
  const isGivenUp =
    isLibraryType(node.expr.type, "Option") && isReturned(outline, passedThrough(node)) && !isJustFilled;
  return (isStored || isGivenUp) && !LASTING.test(wordFor(node.text));
}

function baseOf(place: Node): Node {
  return isProjection(place) ? baseOf(place.children[0]) : place;
}

/** The rank of emptying a place that is not filled again. Behind a guard, `&self` says nothing of what is meant. */
export function rankOfEmptying(place: Node): Kind {
  const [guard, { owner }] = [baseOf(place), place];
  const isForWriting = isLibraryType(guard.expr.type, "RefMut", "RwLockWriteGuard");
  if (!isForWriting && !isLibraryType(guard.expr.type, "MutexGuard")) return "last-resort";
  const isNamedSo = HANDS_OVER.test(owner.name) || (WORKS_OFF.test(owner.name) && BUFFER.test(place.text));
  return isNamedSo || (isForWriting && !variableOf(guard)) ? "hand-over" : "less-likely";
}
