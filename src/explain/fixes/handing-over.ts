/** Whether code that moves a value out of a place means to leave it empty. Names and shape tell, so it is a guess. */
import type { Type } from "../../types/type";
import type { Node, Outline } from "./outline";
import {
  callsLibrary,
  hasPart,
  isChangingUse,
  isLibraryType,
  isMutableReference,
  isProjection,
  resultsOf,
  rootVariableOf,
  userCalleeOf,
  variableOf,
} from "./queries";
import type { Kind } from "./repair";
import { wordFor } from "./spelling";
import { receiversOf } from "./writes";

const HANDS_OVER = /^(take|drain|flush|pop|finish|collect|extract|empty|remove|withdraw|release|claim|steal)/;
const BUFFER = /buf|current|pending|batch|chunk|partial/;
const RECORD = /history|snapshot|undo|save|backup|checkpoint|version/;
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
  const isRecorded = RECORD.test(`${owner.name} ${node.parent?.text}`);
  return (
    HANDS_OVER.test(owner.name) ||
    hasPart(node.expr.type, isUsedOnce) ||
    (isBuffer && !isRecorded) ||
    (changesNothingElse && isPassedOn(outline, node))
  );
}

/** Whether the value is stored somewhere else or returned, and not just looked at. */
export function isPassedOn(outline: Outline, value: Node): boolean {
  const { role, owner, parent } = value;
  if (role === "initialiser")
    return receiversOf(outline, value).some((each) => outline.usesOf(each).some((use) => isPassedOn(outline, use)));
  const isReturned = owner.kind === "fn" && resultsOf(outline, owner).includes(value);
  return (role === "argument" && !userCalleeOf(parent)) || role === "assigned" || isReturned;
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
