/** Every repair that might mend a fault. */
import type { BorrowError } from "../../../borrowck";
import { type Fault, threadBoundOf } from "../checked";
import type { Outline } from "../outline";
import type { Repair } from "../repair";
import { startAfresh } from "./batch";
import { bindFirst } from "./bind";
import { borrowInstead } from "./borrow";
import { passInsteadOfCapture } from "./captures";
import { shareInCell } from "./cell";
import { cloneOrCopy } from "./clone";
import { changeClosure } from "./closures";
import { copyOut } from "./copy-out";
import { shareWithClosure } from "./counting";
import { borrowDisjoint, swapPlaces } from "./disjoint";
import { endSooner } from "./end-sooner";
import { useEntry } from "./entry";
import { borrowFields } from "./fields";
import { keepInStep } from "./holders";
import { initialise } from "./initialise";
import { relateLifetimes } from "./lifetimes";
import { walkList } from "./lists";
import { lookTwice } from "./look-twice";
import { rewriteLoop } from "./loops";
import { addMissingLifetime } from "./missing-lifetime";
import { addMut } from "./mutability";
import { useOneBorrow } from "./one-borrow";
import { changeOriginal } from "./original";
import { ownInsteadOfLifetime, returnOwned } from "./owned";
import { ownStaticField } from "./owned-fields";
import { separateInTime } from "./postpone";
import { keepRebuilt } from "./rebuild";
import { reorder } from "./reorder";
import { removeWhileLooping } from "./retain";
import { declareOutside } from "./scope";
import { borrowShared } from "./share";
import { shareInField } from "./shared-field";
import { splitBorrow } from "./split";
import { summariseFirst } from "./summary";
import { takeValue } from "./take";
import { makeThreadSafe } from "./thread-safety";
import { shareWithThreads } from "./threads";

/** Among repairs of one kind, those of an earlier family come first. */
const FAMILIES: ((outline: Outline, error: BorrowError) => Repair[])[] = [
  swapPlaces,
  addMut,
  useEntry,
  startAfresh,
  takeValue,
  walkList,
  changeOriginal,
  borrowInstead,
  borrowShared,
  changeClosure,
  relateLifetimes,
  shareWithThreads,
  summariseFirst,
  keepRebuilt,
  bindFirst,
  splitBorrow,
  borrowDisjoint,
  borrowFields,
  passInsteadOfCapture,
  removeWhileLooping,
  rewriteLoop,
  separateInTime,
  lookTwice,
  useOneBorrow,
  keepInStep,
  reorder,
  endSooner,
  returnOwned,
  ownStaticField,
  copyOut,
  declareOutside,
  initialise,
  shareInCell,
  shareWithClosure,
  shareInField,
  cloneOrCopy,
];

export function repairsFor(outline: Outline, fault: Fault): Repair[] {
  if ("body" in fault) return FAMILIES.flatMap((family) => family(outline, fault));
  const bound = threadBoundOf(fault);
  if (bound) return makeThreadSafe(outline, bound, fault.span);
  return [...addMissingLifetime(outline, fault.span), ...ownInsteadOfLifetime(outline, fault.span)];
}
