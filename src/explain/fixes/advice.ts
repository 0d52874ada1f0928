/** Names the repair in a sentence, where it is a change of design and too large to make for the user. */
import type { BorrowError } from "../../borrowck";
import { typeOfPlace } from "../../cfg/body";
import type { Span } from "../../syntax/span";
import { type Fault, threadBoundOf } from "./checked";
import { loopOf } from "./loop-shape";
import type { Node, Outline } from "./outline";
import {
  ancestorsOf,
  argumentsOf,
  callsLibrary,
  isDropped,
  isGuard,
  isIndexing,
  isLibraryType,
  userCalleeOf,
} from "./queries";
import { isLoanError, lastHolderOf, movesOf, nodeOf, variableAt } from "./site";
import { quote } from "./spelling";

type Adviser = (outline: Outline, error: BorrowError) => string | undefined;

const FOR_RECEIVER = "Threads can take turns at one `Receiver` if it is in an `Arc<Mutex<_>>`.";

const forThreads: Adviser = (outline, error) => {
  const isInSpawn = (span: Span) =>
    ancestorsOf(outline.around(span)).some((node) => callsLibrary(node, "spawn") && argumentsOf(node).length === 1);
  const spans = [error.span, ...(isLoanError(error) ? [error.loan] : movesOf(error)).map(({ span }) => span)];
  if (!spans.some(isInSpawn)) return undefined;
  if (movesOf(error).some(({ place }) => isLibraryType(typeOfPlace(place), "Receiver"))) return FOR_RECEIVER;
  return "Let the threads borrow inside `thread::scope`, or give each a clone of an `Arc`, with a `Mutex` in it if they change the value.";
};

const forSelfReference: Adviser = (outline, error) => {
  const owner = isLoanError(error) ? variableAt(outline, error.body, error.loan.place) : undefined;
  const storesOwner = ({ role, parent }: Node) =>
    role === "field" && parent?.expr.type.args.some(({ kind }) => kind === "region");
  if (!owner || !outline.usesOf(owner).some(storesOwner)) return undefined;
  return `A struct cannot hold both \`${owner.name}\` and a borrow of it: keep positions, such as a \`Range<usize>\`, and borrow when they are needed.`;
};

const forLoop: Adviser = (outline, error) => {
  const loop = error.kind === "conflict" ? loopOf(outline, error.loan) : undefined;
  return (
    loop &&
    `Collect the changes in a list of their own while the loop runs, and make them to ${quote(loop.collection.text)} after it.`
  );
};

const forTwoBorrows: Adviser = (outline, error) => {
  if (error.kind !== "conflict") return undefined;
  const [first, second] = [error.loan, error.access].map((access) => nodeOf(outline, access));
  const isLookup = (node?: Node) => isIndexing(node?.parent) || callsLibrary(node?.parent, "get", "get_mut");
  if (first && isLookup(first) && isLookup(second))
    return `Finish with one element of ${quote(first.text)} before you look up the next, or take one out and put it back afterwards.`;
  const method = [second, first]
    .map((node) => (node?.role === "receiver" ? userCalleeOf(node.parent) : undefined))
    .find(Boolean);
  const holder = lastHolderOf(outline, error);
  const isStruct = holder?.type.kind === "adt" && !holder.type.def.crate.library;
  if (isStruct && error.loan.mode !== "shared")
    return `Pass the value to the methods of \`${holder.name}\` at each call instead of storing the reference, or share it in an \`Rc<RefCell<_>>\`.`;
  return (
    method &&
    `\`${method.name}\` borrows all of \`self\`: put the fields that it needs in a struct of their own, or keep an index in place of the reference.`
  );
};

const forOldName: Adviser = (outline, error) => {
  const moved = error.kind === "moved" ? nodeOf(outline, error.moves[0]) : undefined;
  if (!moved || !["field", "argument", "other"].includes(moved.role) || isDropped(moved)) return undefined;
  return `A value has one owner: finish with ${quote(moved.text)} before it is moved, reach it through its new owner, or share it in an \`Rc<RefCell<_>>\`.`;
};

const forStatic: Adviser = (outline, error) => {
  const isStatic = error.kind === "immutable" && outline.within(error.span).some(({ expr }) => expr.kind === "static");
  return isStatic
    ? "A `static` that changes needs a `Mutex` or an atomic type. A variable that is passed by `&mut` is often simpler."
    : undefined;
};

const ADVISERS = [forThreads, forSelfReference, forLoop, forTwoBorrows, forOldName, forStatic];

export function adviceFor(outline: Outline, fault: Fault): string | undefined {
  if ("body" in fault) return ADVISERS.map((adviser) => adviser(outline, fault)).find((advice) => advice !== undefined);
  const type = threadBoundOf(fault)?.args[0];
  if (type && isGuard(type)) return "Send the thread an `Arc` of the lock, and let it take its own guard.";
  const isReceiver = type && isLibraryType(type, "Receiver");
  return isReceiver ? FOR_RECEIVER : undefined;
}
