/** Sharing variables with closures that must own what they use, through an `Rc` or an `Arc`. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import { spanContains } from "../../../syntax/span";
import type { Type } from "../../../types/type";
import type { ClosureDef, Variable } from "../../../types/typed-tree";
import { type Cell, importOf, MUTEX, REF_CELL, throughCell } from "../cells";
import { type Edit, insert, replace, together } from "../edits";
import type { Binding, Node, Outline } from "../outline";
import { callsLibrary, enclosingClosure, implementsTrait, isChangingUse, isLibraryType } from "../queries";
import { receiveInTurn, TURNS_COST } from "../receivers";
import type { Repair } from "../repair";
import { isLoanError, movesOf, variableAt } from "../site";
import { isLookedThrough, listOfNames, prefix } from "../spelling";
import { commonSteps, insertAfter, insertBefore, prepend, type Step, stepsAround } from "../steps";
import { isUsedAfter, usesIn } from "../writes";

export interface Capturer {
  closure: Node;
  def: ClosureDef;
}

interface Sharing {
  variable: Variable;
  users: Capturer[];
  cell: Cell;
  /** It changes while it is shared, and so goes into the cell. */
  isLocked: boolean;
}

/** For a closure that is stored, and changes a variable that is read elsewhere. */
export function shareWithClosure(outline: Outline, error: BorrowError): Repair[] {
  const isCaptured = (isLoanError(error) ? [error.loan] : movesOf(error)).some(({ capture }) => capture);
  const place = isLoanError(error) ? error.loan.place : movesOf(error).at(0)?.place;
  const variable = isCaptured && place ? variableAt(outline, error.body, place) : undefined;
  if (!variable || !outline.usesOf(variable).some(isChangingUse)) return [];
  const capturers = outline.within(itemOf(error.body).span).flatMap((closure) => {
    const isUser =
      closure.expr.kind === "closure" &&
      !enclosingClosure(closure) &&
      closure.expr.def.captures.some((each) => each.variable === variable);
    return isUser && closure.expr.kind === "closure" ? [{ closure, def: closure.expr.def }] : [];
  });
  if (capturers.length === 0 || capturers.some(({ closure }) => callsLibrary(closure.parent, "spawn"))) return [];
  return shareByCounting(outline, capturers, REF_CELL).map((repair) => ({ ...repair, unless: "cell" }));
}

export function isHandle(type: Type): boolean {
  return isLibraryType(type, "Rc", "Arc", "Sender", "SyncSender");
}

function isTakenInTurn({ type }: Variable, cell: Cell): boolean {
  return cell === MUTEX && isLibraryType(type, "Receiver");
}

export function capturedBy({ def }: Capturer): Variable[] {
  return [...new Set(def.captures.map(({ variable }) => variable))];
}

export function isChangedBy(outline: Outline, variable: Variable, { closure }: Capturer): boolean {
  return usesIn(outline, variable, closure).some(isChangingUse);
}

export function addMove({ def }: Capturer): Edit[] {
  return def.move ? [] : [insert(def.head.from, "move ")];
}

/** Shares all that the closures and their maker both use, in the cell if it changes meanwhile. */
export function shareByCounting(outline: Outline, capturers: Capturer[], cell: Cell): Repair[] {
  const { owner } = capturers[0].closure;
  const usersOf = (variable: Variable) => capturers.filter((capturer) => capturedBy(capturer).includes(variable));
  const isLocked = (variable: Variable) =>
    isTakenInTurn(variable, cell) ||
    (!isHandle(variable.type) &&
      outline
        .usesOf(variable)
        .some((use) => isChangingUse(use) && use.span.from >= usersOf(variable)[0].closure.span.from));
  const shared = [...new Set(capturers.flatMap(capturedBy))]
    .filter((each) => isUsedAfter(outline, each, usersOf(each)[0].closure))
    .filter(
      (each) =>
        !implementsTrait(owner, each.type, "copy") ||
        usersOf(each).some((capturer) => isChangedBy(outline, each, capturer)),
    );
  const wrapped = shared.filter(({ type }) => !isHandle(type));
  const locked = wrapped.filter(isLocked);
  if (wrapped.length === 0 || wrapped.some(({ type }) => type.kind === "ref")) return [];

  const cellNames = locked.length > 0 ? [cell.name] : [];
  const imports =
    cell === MUTEX
      ? [importOf(outline, owner.span, "sync", "Arc", ...cellNames)]
      : [importOf(outline, owner.span, "cell", ...cellNames), importOf(outline, owner.span, "rc", "Rc")];
  const sharingOf = (variable: Variable): Sharing => ({
    variable,
    users: usersOf(variable),
    cell,
    isLocked: locked.includes(variable),
  });
  const wayOf = (holdsLock: boolean) =>
    together(
      ...imports,
      ...wrapped.map((each) => wrapVariable(outline, sharingOf(each))),
      ...shared.map((each) => shareVariable(outline, sharingOf(each), holdsLock)),
      capturers.flatMap(addMove),
    );
  const isLocking = locked.length > 0;
  const lockCost = locked.every((each) => isTakenInTurn(each, cell)) ? TURNS_COST : cell.cost;
  return [
    {
      kind: cell === MUTEX ? "threads" : "cell",
      title: isLocking
        ? `Share ${listOfNames(locked)} in an \`${cell.pointer}<${cell.name}<_>>\``
        : `Share ${listOfNames(wrapped)} in an \`${cell.pointer}\``,
      cost: isLocking ? lockCost : "The value moves to the heap, and lasts until its last handle is dropped.",
      ways: isLocking ? [wayOf(false), wayOf(true)] : [wayOf(false)],
    },
  ];
}

function wrapVariable(outline: Outline, { variable, users: [first], cell, isLocked }: Sharing): Edit[] | undefined {
  const { source, statement, isWhole, annotation } = outline.bindingOf(variable) as Binding;
  const [open, close] = isLocked ? [`${cell.pointer}::new(${cell.name}::new(`, "))"] : [`${cell.pointer}::new(`, ")"];
  const step = sharingStep(outline, variable, first);
  const isUsedEarlier = step && outline.usesOf(variable).some(({ span }) => span.to <= step.span.from);
  if (source && statement && isWhole && !annotation && !isUsedEarlier)
    return [insert(source.span.from, open), insert(source.span.to, close)];
  return step && [insertBefore(outline, step, `let ${variable.name} = ${open}${variable.name}${close};`)];
}

/** The step of the variable's own block in which the first closure is made. */
function sharingStep(outline: Outline, variable: Variable, { closure }: Capturer): Step | undefined {
  return commonSteps(outline, variable.span, closure.span)?.[1] ?? stepsAround(outline, closure.span).at(-1);
}

function shareVariable(
  outline: Outline,
  { variable, users, cell, isLocked }: Sharing,
  holdsLock: boolean,
): Edit[] | undefined {
  const from = sharingStep(outline, variable, users[0])?.span.from ?? 0;
  const uses = outline.usesOf(variable).filter(({ span }) => span.from >= from);
  const outside = uses.filter((use) => !users.some(({ closure }) => spanContains(closure.span, use.span)));
  const { name, type } = variable;
  const clone = isLibraryType(type, "Sender", "SyncSender") ? `${name}.clone()` : `${cell.pointer}::clone(&${name})`;
  const adapt = (each: Node[]) => {
    if (isHandle(type)) return [];
    if (isTakenInTurn(variable, cell)) return each.flatMap((use) => receiveInTurn(outline, use));
    return isLocked ? throughCell(outline, each, cell, "value") : each.flatMap((use) => throughArc(outline, use));
  };
  const inClosures = users.map(({ closure }) => {
    const inside = usesIn(outline, variable, closure);
    const guard = `let mut ${name} = ${name}${cell.write};`;
    const edits =
      isLocked && holdsLock
        ? together(
            prepend(outline, closure.children[0], guard),
            inside.flatMap((use) => throughArc(outline, use)),
          )
        : adapt(inside);
    return together(cloneBefore(outline, closure, variable, clone), edits);
  });
  return together(...inClosures, adapt(outside), dropSender(outline, variable, (users.at(-1) as Capturer).closure));
}

/** Methods and fields find their way through a pointer, and so does a reference that is an argument. */
function throughArc(outline: Outline, use: Node): Edit[] {
  const { parent } = use;
  if (isLookedThrough(use) || (parent?.expr.kind === "borrow" && parent.role === "argument")) return [];
  const iterable = parent?.expr.kind === "borrow" ? parent : use;
  if (iterable.role !== "iterable") return prefix(outline, use, "*");
  return [replace(iterable.span, `${use.text}.${isChangingUse(use) ? "iter_mut" : "iter"}()`)];
}

/** Gives a `move` closure a clone under the same name, in a block around it if the original is needed later. */
function cloneBefore(outline: Outline, closure: Node, variable: Variable, clone: string): Edit[] {
  const [step] = stepsAround(outline, closure.span);
  const line = `let ${variable.name} = ${clone};`;
  const isNeededLater = outline
    .usesOf(variable)
    .some(({ span }) => span.from >= closure.span.to && span.to <= step.block.span.to);
  const isInClosure = enclosingClosure(closure) && !spanContains((enclosingClosure(closure) as Node).span, step.span);
  if (!isNeededLater && !isInClosure) return [insertBefore(outline, step, line)];
  return [insert(closure.span.from, "{ "), insert(closure.span.from, `${line} `), insert(closure.span.to, " }")];
}

/** A receiver waits for as long as any sender lives, the one that the clones were made from too. */
export function dropSender(outline: Outline, sender: Variable, lastUser: Node): Edit[] {
  const step = commonSteps(outline, sender.span, lastUser.span)?.[1];
  if (!isLibraryType(sender.type, "Sender", "SyncSender") || !step || step.isTail) return [];
  const isUsedLater = outline.usesOf(sender).some(({ span }) => span.from >= step.span.to);
  return isUsedLater ? [] : [insertAfter(outline, step, `drop(${sender.name});`)];
}
