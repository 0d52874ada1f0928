/** Every repair that might mend a fault. */
import type { BorrowError } from "../../../borrowck";

import type { Outline } from "../outline";
import type { Fault } from "../checked";
import type { Repair } from "../repair";
import { bindFirst } from "./bind";
import { borrowInstead } from "./borrow";
import { shareInCell } from "./cell";
import { cloneOrCopy } from "./clone";
import { changeClosure } from "./closures";
import { copyOut } from "./copy-out";
import { endSooner } from "./end-sooner";
import { borrowFields } from "./fields";
import { initialise } from "./initialise";
import { relateLifetimes } from "./lifetimes";
import { lookTwice } from "./look-twice";
import { rewriteLoop } from "./loops";
import { addMissingLifetime } from "./missing-lifetime";
import { addMut } from "./mutability";
import { ownInsteadOfLifetime, returnOwned } from "./owned";
import { useOneBorrow } from "./one-borrow";
import { reorder } from "./reorder";
import { declareOutside } from "./scope";
import { borrowShared } from "./share";
import { splitBorrow } from "./split";

/** Among repairs of one kind, those of an earlier family come first. */
const FAMILIES: ((outline: Outline, error: BorrowError) => Repair[])[] = [
  addMut,
  borrowInstead,
  borrowShared,
  changeClosure,
  relateLifetimes,
  bindFirst,
  splitBorrow,
  borrowFields,
  rewriteLoop,
  lookTwice,
  useOneBorrow,
  reorder,
  endSooner,
  returnOwned,
  copyOut,
  declareOutside,
  initialise,
  shareInCell,
  cloneOrCopy,
];

export function repairsFor(outline: Outline, fault: Fault): Repair[] {
  if ("body" in fault) return FAMILIES.flatMap((family) => family(outline, fault));
  return [...addMissingLifetime(outline, fault.span), ...ownInsteadOfLifetime(outline, fault.span)];
}
