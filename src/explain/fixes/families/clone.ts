/** Copying what was moved: by making its type `Copy`, or with `clone`. */
import type { BorrowError } from "../../../borrowck";
import type { ErrorOf } from "../../../borrowck/errors";
import type { Access } from "../../../borrowck/facts";
import { typeOfPlace } from "../../../cfg/body";
import type { FnDef } from "../../../resolve/defs";
import { spanContains } from "../../../syntax/span";
import { displayType } from "../../../types";
import { costOfCopy, HANDLE_COST, ownCellOf } from "../copy-cost";
import { requireTrait } from "../derives";
import { type Edit, insert, together } from "../edits";
import { effectsOf } from "../effects";
import { type Handling, handlingOf, isOnlyConsulted } from "../handling";
import { isShiftedByPosition } from "../loop-shape";
import type { Node, Outline } from "../outline";
import { adaptUse, copyingCall } from "../owning";
import {
  ancestorsOf,
  argumentsOf,
  calleeOf,
  callsOf,
  enclosingClosure,
  isChangingUse,
  isDereference,
  isDropped,
  isLibraryType,
  isMutableReference,
  rootVariableOf,
  targetOf,
  variableOf,
  widestPlace,
} from "../queries";
import type { Repair } from "../repair";
import { changedPlaceOf, movesOf, nodeOf, takenByClosure, variableAt } from "../site";
import { callOn, freshName, quote, rewrite, surround, wordFor } from "../spelling";
import { insertBefore, stepsAround } from "../steps";
import { isChangedWhereStored } from "../stored";
import { changesOwnValue, isUnreadWrite, usesIn } from "../writes";
import { dropSender, isHandle } from "./counting";

const APART = "changes to one do not reach the other";

export function cloneOrCopy(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind === "lifetime") return copyForClosure(outline, error);
  if (error.kind === "immutable") return sortCopy(outline, error);
  const moves = movesOf(error);
  const nodes = moves.flatMap((move) => nodeOf(outline, move) ?? []);
  if (nodes.length === 0 || nodes.length < moves.length) return [];
  const [node] = nodes;
  const type = typeOfPlace(moves[0].place);
  // With `Copy` or `clone`, a `drop` would let go of the copy only.
  const isDrop = nodes.some(isDropped);
  const handlings = nodes.map((each, index) => handlingOfMove(outline, moves[index], each));
  const isShared = isHandle(node.expr.type);
  // A change that was meant for the original must not go to a copy.
  const isMeantAsOne =
    handlings.includes("changes-original") || nodes.some((each) => isChangedWhereStored(outline, each));
  if (!isShared && (isMeantAsOne || changesInVain(outline, error))) return [];
  if (nodes.some((each) => isShiftedByPosition(outline, each))) return [];
  const clones = moves.map((move, index) => cloneFor(outline, move, nodes[index]));
  const derives = requireTrait(outline, node.owner, node.expr.type, "Clone");
  const name = quote(node.text);
  const cell = ownCellOf(type);
  const cloning: Repair = isShared
    ? sharing(outline, node, together(...clones))
    : {
        kind: handlings.includes("changes-copy") ? "working-copy" : "clone",
        title: cell ? `Clone ${name}, so that the copy has a \`${cell}\` of its own` : `Clone ${name}`,
        changesMeaning: cell !== undefined,
        cost: costOfCopy(type, APART),
        ways: [together(...clones, derives)],
      };
  if (isDrop)
    return [{ ...cloning, kind: "last-resort", cost: "Only the clone is dropped there; the original lives on." }];
  if (node.role === "callee") return [...cloneInClosure(outline, node), { ...cloning, kind: "fallback" }];
  const copying: Repair = {
    kind: "derive-copy",
    title:
      type.kind === "param" ? `Require \`${displayType(type)}: Copy\`` : `Make ${quote(displayType(type))} \`Copy\``,
    cost: "Every use now makes a copy, and the type can never own anything that must be freed.",
    ways: [requireTrait(outline, node.owner, type, "Copy")],
  };
  return [copying, cloning];
}

/** A function that sorts what it was only lent, as for a median, was to leave the caller's order alone. */
function sortCopy(outline: Outline, { access }: ErrorOf<"immutable">): Repair[] {
  const list = changedPlaceOf(outline, access);
  const root = list && rootVariableOf(list);
  const [step] = stepsAround(outline, access.span);
  if (!list || !root || !isOnlyConsulted(outline, root) || step?.block !== outline.rootOf(list.owner)) return [];
  const uses = outline.usesOf(root).filter(({ span }) => span.from >= step.span.from);
  if (!uses.filter(isChangingUse).every((use) => /^(sort|reverse)/.test(calleeOf(widestPlace(use).parent)?.name ?? "")))
    return [];
  // A caller who has declared the value `mut` expects it to change.
  const { of: def, index } = outline.bindingOf(root)?.parameter as { of: FnDef; index: number };
  const lenders = callsOf(outline, def).flatMap((call) => effectsOf(outline, argumentsOf(call)[index].span).mentions);
  const isExpected = lenders.some((each) => each.mutable && !outline.usesOf(each).some(isChangingUse));
  const name = variableOf(list) ? list.text : freshName(outline, list, wordFor(list.text), "sorted");
  const places = uses.flatMap((use) => ancestorsOf(use).find(({ text }) => text === list.text) ?? []);
  const way = [
    insertBefore(outline, step, `let mut ${name} = ${list.text}.to_vec();`),
    ...places.flatMap((place) => rewrite(outline, place, name)),
  ];
  return [
    {
      kind: isExpected ? "less-likely" : "likelier-reading",
      title: `Rearrange a copy of ${quote(list.text)}`,
      cost: "The copy takes time and memory, and the caller's order stays as it is.",
      ways: [way],
      differsFromRunAnyway: true,
    },
  ];
}

/** A closure that gives away a clone of what it has captured can be called again. */
function cloneInClosure(outline: Outline, callee: Node): Repair[] {
  return takenByClosure(outline, callee)
    .filter((use) => use.adjusted === use.expr && !isDropped(use) && handlingOf(outline, use) !== "changes-original")
    .map((use) => ({
      kind: "clone",
      title: `Clone ${quote(use.text)} at each call`,
      cost: isHandle(use.expr.type) ? HANDLE_COST : costOfCopy(use.expr.type, APART),
      ways: [[...callOn(outline, use, ".clone()"), ...requireTrait(outline, use.owner, use.expr.type, "Clone")]],
    }));
}

/** Whether a use after the move is a change that only the new owner was to show. */
function changesInVain(outline: Outline, error: BorrowError): boolean {
  const uses = error.kind === "moved" ? [error.access, ...error.uses].flatMap(({ span }) => outline.within(span)) : [];
  return uses.some(
    (use) =>
      variableOf(use) === variableAt(outline, error.body, movesOf(error)[0].place) && isUnreadWrite(outline, use),
  );
}

function handlingOfMove(outline: Outline, { capture }: Access, node: Node): Handling {
  const [closure, variable] = [enclosingClosure(node), rootVariableOf(node)];
  const isChanged = capture && closure && variable && usesIn(outline, variable, closure).some(changesOwnValue);
  return isChanged ? "changes-original" : handlingOf(outline, node);
}

function sharing(outline: Outline, node: Node, clones: Edit[] | undefined): Repair {
  const name = quote(node.text);
  if (isLibraryType(node.expr.type, "Rc", "Arc")) {
    const title = `Share ${name} with \`${cloneFunction(node)}\``;
    return { kind: "threads", title, cost: HANDLE_COST, ways: [clones] };
  }
  const sender = variableOf(node);
  const drop = sender ? dropSender(outline, sender, node) : [];
  return {
    kind: "threads",
    title: drop.length > 0 ? `Clone ${name} for each sender, and drop the original` : `Clone ${name}`,
    cost: "Each clone sends to the same channel, which stays open until all of them are dropped.",
    ways: [together(clones, drop)],
  };
}

/** A closure that must outlive the function can own a copy of what the function only borrows. */
function copyForClosure(outline: Outline, { span, longer }: ErrorOf<"lifetime">): Repair[] {
  const closure = outline.within(span).find(({ expr }) => expr.kind === "closure");
  const [step] = stepsAround(outline, span);
  if (closure?.expr.kind !== "closure" || !step) return [];
  const { captures, move, head } = closure.expr.def;
  const variable = captures.find((capture) => capture.variable.name === longer.holder?.name)?.variable;
  const target = variable && !isMutableReference(variable.type) && targetOf(variable.type);
  if (!target) return [];
  const name = variable.name === "self" ? freshName(outline, closure, "this") : variable.name;
  const copy = insertBefore(outline, step, `let ${name} = ${variable.name}${copyingCall(target)};`);
  const inside = outline.usesOf(variable).filter((use) => spanContains(closure.span, use.span));
  const uses = inside.flatMap((use) => (name === use.text ? adaptUse(outline, use) : rewrite(outline, use, name)));
  return [
    {
      kind: "own",
      title: `Give the closure its own copy of \`${variable.name}\``,
      cost: costOfCopy(target, APART),
      ways: [
        together(
          [copy, insert(head.from, move ? "" : "move ")],
          uses,
          requireTrait(outline, closure.owner, target, "Clone"),
        ),
      ],
    },
  ];
}

function cloneFunction({ expr }: Node): string {
  return `${isLibraryType(expr.type, "Arc") ? "Arc" : "Rc"}::clone`;
}

function isCountedByName(outline: Outline, node: Node): boolean {
  const isImported = /\buse\s+std::[^;]*\b(Rc|Arc)\b/.test(outline.source);
  return isImported && isLibraryType(node.expr.type, "Rc", "Arc") && !isDereference(node);
}

function cloneFor(outline: Outline, move: Access, node: Node): Edit[] | undefined {
  const closure =
    move.capture &&
    outline.nodes.findLast(({ expr, span }) => expr.kind === "closure" && spanContains(span, move.span));
  if (closure?.expr.kind === "closure" && closure.expr.def.move) return cloneForClosure(outline, closure, node);
  if (isCountedByName(outline, node)) return surround(outline, node, `${cloneFunction(node)}(&`, ")");
  return callOn(outline, node, ".clone()");
}

/** A `move` closure takes whatever it names, so the clone must be made before it. */
function cloneForClosure(outline: Outline, closure: Node, captured: Node): Edit[] | undefined {
  const variable = rootVariableOf(captured);
  const [step] = stepsAround(outline, closure.span);
  if (!variable || !step) return undefined;
  const uses = outline.usesOf(variable);
  const inside = uses.filter(({ span }) => spanContains(closure.span, span));
  const isNeededLater = uses.some(({ span }) => span.from >= closure.span.to && span.to <= step.block.span.to);
  const name =
    isNeededLater || variable.name === "self" ? freshName(outline, closure, `${variable.name}_clone`) : variable.name;
  const [whole] = inside;
  const clone = isCountedByName(outline, whole)
    ? `${cloneFunction(whole)}(&${variable.name})`
    : `${variable.name}.clone()`;
  return [
    insertBefore(outline, step, `let ${name} = ${clone};`),
    ...inside.flatMap((use) => rewrite(outline, use, name)),
  ];
}
