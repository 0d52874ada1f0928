/** Keeping a value, or a copy of it, where a reference to it was kept. */
import type { BorrowError } from "../../../borrowck";
import { type Span, spanContains } from "../../../syntax/span";
import type { Type } from "../../../types/type";
import type { Variable } from "../../../types/typed-tree";
import { costOfCopy, HANDLE_COST } from "../copy-cost";
import { requireTrait } from "../derives";
import { replace, together } from "../edits";
import { effectsOf, runsOnceIn } from "../effects";
import { isShiftedByPosition, loopOf, shiftsByIndex } from "../loop-shape";
import type { Node, Outline } from "../outline";
import { adaptUse, copyingCall, isCheapToOwn, owned, ownedKeys, ownedVariable } from "../owning";
import {
  ancestorsOf,
  callsLibrary,
  hasPart,
  holdsReference,
  implementsTrait,
  isChangingUse,
  isDereference,
  isMutableReference,
  targetOf,
  widestPlace,
} from "../queries";
import type { Repair } from "../repair";
import { firstHolderOf, isLoanError, lastHolderOf, type LoanError, nodeOf } from "../site";
import { freshName, listOfNames, quote, renameMethod, rewrite, strip, wordFor } from "../spelling";
import { insertBefore, stepsAround } from "../steps";
import { changesOwnValue } from "../writes";
import { isHandle } from "./counting";

export function copyOut(outline: Outline, error: BorrowError): Repair[] {
  if (!isLoanError(error)) return [];
  const borrow = nodeOf(outline, error.loan);
  if (!borrow) return [];
  const holders = new Set([firstHolderOf(outline, error)?.variable, lastHolderOf(outline, error)]);
  const keeping = [...holders].flatMap((holder) => (holder ? keepValue(outline, error, holder, borrow) : []));
  return [
    ...keeping,
    ...passValue(outline, error, borrow),
    ...copyBeforeAccess(outline, error, borrow),
    ...copyArgument(outline, error),
    ...copyMatched(outline, error),
    ...snapshot(outline, error, borrow),
  ];
}

function keepValue(outline: Outline, error: LoanError, holder: Variable, borrow: Node): Repair[] {
  const { name, type } = holder;
  // What is written through a mutable reference must reach the original.
  const changes = outline.usesOf(holder).filter(isChangingUse);
  const isWrittenThrough = hasPart(type, isMutableReference) ? changes.length > 0 : !changes.every(changesOwnValue);
  if (!holdsReference(type) || isWrittenThrough) return [];
  const copying = ownedVariable(outline, holder, false);
  if (isCheapToOwn(borrow, type)) {
    const cost = `\`${name}\` keeps the value of that moment, and does not follow later changes.`;
    return [
      { kind: "copy-out", title: `Copy the value into \`${name}\` instead of borrowing it`, cost, ways: [copying] },
    ];
  }
  const moving = error.kind === "dangling" ? ownedVariable(outline, holder, true) : undefined;
  const isMove = moving?.every(({ text }) => !/\.(cloned?|to_\w+|map)\(/.test(text));
  return [
    {
      kind: "copy-out",
      title: `Move the value into \`${name}\` instead of borrowing it`,
      cost: `\`${name}\` now owns the value, and no earlier owner can use it afterwards.`,
      ways: [isMove ? moving : undefined],
    },
    {
      kind: "clone",
      title:
        type.kind === "ref"
          ? `Give \`${name}\` a copy of its own`
          : `Let \`${name}\` hold values instead of references`,
      cost: costOfCopy(targetOf(type) ?? type, "does not follow later changes"),
      ways: [
        ownedKeys(outline, holder),
        together(copying, requireTrait(outline, borrow.owner, targetOf(type) ?? type, "Clone")),
      ],
    },
  ];
}

/** What must outlive the owner can be given the value itself. */
function passValue(outline: Outline, error: LoanError, borrow: Node): Repair[] {
  const call = borrow.role === "receiver" ? borrow.parent : undefined;
  if (error.kind === "dangling" && call && callsLibrary(call, "iter")) {
    const cost = `The iterator now owns ${quote(borrow.text)}, and gives its elements away.`;
    const consuming = renameMethod(call, "into_iter");
    const copies = callsLibrary(call.parent, "copied", "cloned") ? strip(call.parent as Node, call) : [];
    return [{ kind: "own", title: "Use `into_iter` instead of `iter`", cost, ways: [[...consuming, ...copies]] }];
  }
  const isGiven = borrow.role === "argument" || borrow.role === "field";
  if (error.kind !== "dangling" || error.loan.mode !== "shared" || !isGiven) return [];
  return [
    {
      kind: "own",
      title: `Pass the value instead of ${quote(borrow.text)}`,
      cost: "The receiver now owns the value, or a copy of it.",
      ways: [true, false].map((mayMove) => owned(outline, borrow, mayMove)),
    },
  ];
}

/** Once the changes through a mutable reference are done, the rest can make do with the value. */
function copyBeforeAccess(outline: Outline, error: LoanError, borrow: Node): Repair[] {
  const holder = lastHolderOf(outline, error) ?? firstHolderOf(outline, error)?.variable;
  const target = holder && targetOf(holder.type);
  const [step] = stepsAround(outline, error.access.span);
  if (error.kind !== "conflict" || error.loan.mode === "shared" || !target || !step) return [];
  const later = outline.usesOf(holder).filter(({ span }) => span.from >= step.span.from);
  if (later.some(isChangingUse) || !implementsTrait(borrow.owner, target, "copy")) return [];
  const { name } = holder;
  const stars = later.flatMap(({ parent }) => (isDereference(parent) ? strip(parent) : []));
  return [
    {
      kind: "copy-out",
      title: `Copy the value out of \`${name}\` first`,
      cost: `From there on, \`${name}\` is a copy, and does not follow later changes.`,
      ways: [[insertBefore(outline, step, `let ${name} = *${name};`), ...stars]],
    },
  ];
}

/** One call cannot change a value and be lent a part of it too, but it can be lent a copy. */
function copyArgument(outline: Outline, error: LoanError): Repair[] {
  const borrows =
    error.kind === "conflict"
      ? [error.loan, error.access].flatMap((each) => ancestorsOf(nodeOf(outline, each)).slice(0, 3))
      : [];
  const argument = borrows.find(({ expr, role }) => expr.kind === "borrow" && !expr.mutable && role === "argument");
  const [step] = argument ? stepsAround(outline, argument.span) : [];
  const isInCall = ({ span }: { span: Span }) => argument?.parent && spanContains(argument.parent.span, span);
  if (!argument || !step || ![error.loan, error.access].every(isInCall) || !runsOnceIn(step.span, argument)) return [];
  const [place] = argument.children;
  const name = freshName(outline, place, `${wordFor(place.text)}_copy`);
  const copy = insertBefore(outline, step, `let ${name} = ${place.text}${copyingCall(place.expr.type)};`);
  return [
    {
      kind: "clone",
      title: `Lend the call a copy of ${quote(place.text)}`,
      cost: costOfCopy(place.expr.type, "does not follow what the call changes"),
      ways: [[copy, replace(place.span, name), ...requireTrait(outline, place.owner, place.expr.type, "Clone")]],
    },
  ];
}

/** What a pattern has bound by reference is copied before the owner changes. */
function copyMatched(outline: Outline, error: LoanError): Repair[] {
  const holder = outline.bindingOf(lastHolderOf(outline, error));
  const [step] = stepsAround(outline, error.access.span);
  if (error.kind !== "conflict" || !holder?.source || holder.isWhole || !step) return [];
  const laterUses = (variable: Variable) => outline.usesOf(variable).filter(({ span }) => span.from >= step.span.from);
  const bound = outline.bindings.filter(({ source }) => source === holder.source).map(({ variable }) => variable);
  const needed = bound.filter((each) => each.type.kind === "ref" && laterUses(each).length > 0);
  if (needed.some(({ type }) => isMutableReference(type))) return [];
  const isCheap = ({ type }: Variable) => isCheapToOwn(step.block, type);
  const copies = needed.flatMap((each) => {
    const copy = isCheap(each) ? `*${each.name}` : each.name + copyingCall(targetOf(each.type) as Type);
    const uses = laterUses(each).filter(({ span }) => span.to <= step.block.span.to);
    return [
      insertBefore(outline, step, `let ${each.name} = ${copy};`),
      ...uses.flatMap((use) => adaptUse(outline, use)),
    ];
  });
  return [
    {
      kind: needed.every(isCheap) ? "copy-out" : "clone",
      title: `Copy ${listOfNames(needed)} out first`,
      cost: "A copy keeps the value of that moment, and does not follow later changes.",
      ways: [copies],
    },
  ];
}

/** Borrows from a clone, and so leaves the original free. */
function snapshot(outline: Outline, error: LoanError, borrow: Node): Repair[] {
  const place = borrow.expr.kind === "borrow" ? borrow.children[0] : widestPlace(borrow);
  const [step] = stepsAround(outline, error.loan.span);
  const isShared = error.loan.mode === "shared" && !error.loan.capture;
  if (error.kind !== "conflict" || !isShared || !step) return [];
  const loop = loopOf(outline, error.loan);
  // The copy's indices would no longer be those of the original.
  if ((loop && shiftsByIndex(outline, loop).length > 0) || isShiftedByPosition(outline, place)) return [];
  if (effectsOf(outline, place.span).mentions.some(({ span }) => span.from >= step.span.from)) return [];
  const type = targetOf(place.expr.type) ?? place.expr.type;

  const isCopy = implementsTrait(place.owner, type, "copy") && type === place.expr.type;
  const name = freshName(outline, place, `${wordFor(place.text)}_before`);
  const value = isCopy ? place.text : place.text.replace(/^\*/, "") + copyingCall(type);
  const named = [insertBefore(outline, step, `let ${name} = ${value};`), ...rewrite(outline, place, name)];
  const isLoop = ancestorsOf(borrow).some(({ role }) => role === "iterable");
  const derives = requireTrait(outline, place.owner, type, "Clone");
  if (isHandle(type)) {
    const title = `Borrow through another handle of ${quote(place.text)}`;
    return [{ kind: "clone", title, cost: HANDLE_COST, ways: [named] }];
  }
  return [
    {
      kind: isLoop ? "clone" : "fallback",
      title: `${isLoop ? "Loop over" : "Borrow from"} a copy of ${quote(place.text)}`,
      cost: isLoop
        ? "The copy takes time and memory, and its elements and their positions stay as they were before the loop."
        : costOfCopy(type, "does not follow later changes"),
      ways: [together(named, derives)],
    },
  ];
}
