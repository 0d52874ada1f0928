/** Threads that use what their spawner goes on using: in a scope, through `join`, or in an `Arc`. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import { type Span, spanContains } from "../../../syntax/span";
import { isUnit, type Type } from "../../../types/type";
import type { ClosureDef, Variable } from "../../../types/typed-tree";
import { importOf, MUTEX, throughCell } from "../cells";
import { type Edit, insert, replace, replaceMatches, together } from "../edits";
import { effectsOf } from "../effects";
import { appendAfter } from "../moving";
import type { Binding, Node, Outline } from "../outline";
import {
  argumentsOf,
  callsLibrary,
  enclosingClosure,
  hasPart,
  implementsTrait,
  isChangingUse,
  isLibraryType,
} from "../queries";
import type { Repair } from "../repair";
import { isLoanError, variableAt } from "../site";
import { freshName, isLookedThrough, listOfNames, prefix, strip } from "../spelling";
import {
  commonSteps,
  insertAfter,
  insertBefore,
  prepend,
  type Step,
  stepOf,
  stepsAround,
  stepsOf,
  wrapSteps,
} from "../steps";
import { isUsedAfter, loopsAround, receiversOf, usesIn } from "../writes";

/** `thread::spawn(closure)`. */
interface Spawn {
  call: Node;
  closure: Node;
  def: ClosureDef;
}

function spawnsIn(outline: Outline, span: Span): Spawn[] {
  return outline.within(span).flatMap((call) => {
    const [closure, ...others] = callsLibrary(call, "spawn") ? argumentsOf(call) : [];
    return closure?.expr.kind === "closure" && others.length === 0 ? [{ call, closure, def: closure.expr.def }] : [];
  });
}

function capturedBy({ def }: Spawn): Variable[] {
  return [...new Set(def.captures.map(({ variable }) => variable))];
}

export function shareWithThreads(outline: Outline, error: BorrowError): Repair[] {
  const all = spawnsIn(outline, itemOf(error.body).span);
  if (all.length === 0 || error.kind === "immutable") return [];
  const variable = "access" in error ? variableAt(outline, error.body, error.access.place) : undefined;
  const owner = isLoanError(error) ? variableAt(outline, error.body, error.loan.place) : variable;
  const isInvolved = all.some((spawn) => owner && capturedBy(spawn).includes(owner));
  const isForEver = error.kind === "lifetime" || (isLoanError(error) && error.reason.kind === "promised");
  if (!isInvolved && !isForEver) return [];
  // A handle is shared by cloning it.
  if (error.kind === "moved" && owner && isHandle(owner.type)) return [];
  const [scoped, counted] = [inScope(outline, all), inArc(outline, all)];
  const wantsArc = error.kind === "moved" && owner && isSynchronised(owner.type);
  const joining = all.length === 1 ? throughJoin(outline, all[0]) : [];
  return wantsArc ? [...counted, ...scoped] : [...scoped, ...joining, ...counted];
}

export function isHandle(type: Type): boolean {
  return isLibraryType(type, "Rc", "Arc", "Sender", "SyncSender");
}

function isSynchronised(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && /^(Mutex|RwLock|Atomic.*|Barrier)$/.test(type.def.name);
}

function isChangedBy(outline: Outline, variable: Variable, { closure }: Spawn): boolean {
  return usesIn(outline, variable, closure).some(isChangingUse);
}

function addMove({ def }: Spawn): Edit[] {
  return def.move ? [] : [insert(def.head.from, "move ")];
}

/** The steps from the first that starts a thread, or makes room for its handle, to the last that waits for one. */
function threadSteps(outline: Outline, spawns: Spawn[]): Step[] {
  const isHandleType = (type: Type) => isLibraryType(type, "JoinHandle");
  const nodes = outline.within(spawns[0].call.owner.span).filter(({ expr }) => hasPart(expr.type, isHandleType));
  const ends = nodes.map(({ span }) => span).sort((a, b) => a.from - b.from);
  const [first, last] = commonSteps(outline, ends[0], ends[ends.length - 1]) ?? [];
  return first && last ? stepsOf(first.block).slice(first.index, last.index + 1) : [];
}

function inScope(outline: Outline, spawns: Spawn[]): Repair[] {
  const steps = threadSteps(outline, spawns);
  const [first, last] = [steps.at(0), steps.at(-1)];
  if (!first || !last) return [];
  const span = { from: first.span.from, to: last.span.to };
  if (effectsOf(outline, span).jumps) return [];
  const scope = freshName(outline, spawns[0].call, "s", "scope");
  const path = spawns[0].call.children[0].text.replace(/spawn$/, "") || "std::thread::";
  const renames = spawns.map(({ call }) => replace(call.children[0].span, `${scope}.spawn`));

  // What the steps declare for later use becomes the value of the scope.
  const declared = steps.flatMap((step) => effectsOf(outline, step.span).declares);
  const results = declared.filter((each) => outline.usesOf(each).some((use) => use.span.from >= span.to));
  const tuple = (parts: string[]) => (parts.length > 1 ? `(${parts.join(", ")})` : parts[0]);
  const pattern = tuple(results.map(({ name, mutable }) => (mutable ? `mut ${name}` : name)));
  const open = `${results.length > 0 ? `let ${pattern} = ` : ""}${path}scope(|${scope}| {`;
  const value = results.length > 0 ? appendAfter(outline, last, tuple(results.map(({ name }) => name))) : [];

  const isLent = ({ span: at, type }: Variable) =>
    at.to <= span.from && type.kind !== "ref" && !isLibraryType(type, "Sender", "SyncSender", "Receiver");
  const borrowing = spawns.flatMap((spawn) => {
    const captured = capturedBy(spawn);
    const isOwn = (each: Variable) => !isLent(each) && (each.span.from >= span.from || each.type.kind !== "ref");
    if (!captured.some(isOwn)) return replaceMatches(outline.source, spawn.def.head, /^move\s*/g, "");
    // The closure must take what belongs to its round, and so is handed a reference to the rest.
    const needsReference = (each: Variable) =>
      isLent(each) && (isChangedBy(outline, each, spawn) || !implementsTrait(spawn.call.owner, each.type, "copy"));
    const [step] = stepsAround(outline, spawn.call.span);
    const lent = captured.filter(needsReference);
    const references = lent.map(({ name }) => insertBefore(outline, step, `let ${name} = &${name};`));
    const uses = lent.flatMap((each) => usesIn(outline, each, spawn.closure));
    const borrows = uses.flatMap(({ parent }) => (parent?.expr.kind === "borrow" ? strip(parent) : []));
    return [...references, ...addMove(spawn), ...borrows];
  });
  const wrap = (edits: Edit[]) => [
    wrapSteps(
      outline,
      steps,
      open,
      last.isTail && results.length === 0 && !isUnit(first.block.expr.type) ? "})" : "});",
      [...renames, ...edits, ...value],
    ),
  ];
  return [
    {
      kind: "threads",
      title: `Run the ${spawns.length === 1 && loopsAround(spawns[0].call).length === 0 ? "thread" : "threads"} in \`thread::scope\``,
      cost: "The scope waits for its threads to end, which is why they may borrow.",
      ways: [wrap([]), wrap(borrowing)],
    },
  ];
}

/** One thread owns what it changes, and gives it back when it is joined. */
function throughJoin(outline: Outline, spawn: Spawn): Repair[] {
  const { call, closure } = spawn;
  const [handle] = receiversOf(outline, call);
  const [join] = handle ? outline.usesOf(handle).map(({ parent }) => parent) : [call.parent];
  const wait = callsLibrary(join, "join") && callsLibrary(join?.parent, "unwrap", "expect") ? join?.parent : undefined;
  const step = wait && stepOf(outline, wait);
  const last = stepsOf(closure.children[0]).at(-1);
  const wanted = capturedBy(spawn).filter((each) => isUsedAfter(outline, each, closure));
  const returned = wanted.filter(
    (each) => isChangedBy(outline, each, spawn) || !implementsTrait(call.owner, each.type, "copy"),
  );
  if (!wait || !step || !last || !isUnit(wait.expr.type) || returned.length === 0) return [];
  const isUsedMeanwhile = (each: Variable) =>
    outline.usesOf(each).some(({ span }) => span.from >= closure.span.to && span.to <= wait.span.from);
  if (returned.some(isUsedMeanwhile)) return [];
  const names = returned.map(({ name }) => name).join(", ");
  const value = returned.length > 1 ? `(${names})` : names;
  return [
    {
      kind: "threads",
      title: `Return ${listOfNames(returned)} from the thread, through \`join\``,
      cost: `Until then, the thread has ${listOfNames(returned)} to itself.`,
      ways: [
        [
          ...addMove(spawn),
          ...appendAfter(outline, last, value),
          insert(wait.span.from, `${returned.every(({ mutable }) => mutable) ? "" : "let "}${value} = `),
        ],
      ],
    },
  ];
}

/** Shares all that the threads and their spawner both use, behind a lock if it changes meanwhile. */
function inArc(outline: Outline, spawns: Spawn[]): Repair[] {
  const { owner } = spawns[0].call;
  const usersOf = (variable: Variable) => spawns.filter((spawn) => capturedBy(spawn).includes(variable));
  const isLocked = (variable: Variable) =>
    !isHandle(variable.type) &&
    outline
      .usesOf(variable)
      .some((use) => isChangingUse(use) && use.span.from >= usersOf(variable)[0].closure.span.from);
  const shared = [...new Set(spawns.flatMap(capturedBy))]
    .filter((each) => isUsedAfter(outline, each, usersOf(each)[0].closure))
    .filter(
      (each) =>
        !implementsTrait(owner, each.type, "copy") || usersOf(each).some((spawn) => isChangedBy(outline, each, spawn)),
    );
  const wrapped = shared.filter(({ type }) => !isHandle(type));
  const locked = wrapped.filter(isLocked);
  if (wrapped.length === 0 || wrapped.some(({ type }) => type.kind === "ref")) return [];

  const wayOf = (holdsLock: boolean) =>
    together(
      importOf(outline, owner.span, "sync", "Arc", ...(locked.length > 0 ? ["Mutex"] : [])),
      ...wrapped.map((each) => wrapVariable(outline, each, usersOf(each)[0], locked.includes(each))),
      ...shared.map((each) => shareVariable(outline, each, usersOf(each), locked.includes(each), holdsLock)),
      spawns.flatMap(addMove),
    );
  const isLocking = locked.length > 0;
  return [
    {
      kind: "threads",
      title: `Share ${listOfNames(wrapped)} with the threads in an \`${isLocking ? "Arc<Mutex<_>>" : "Arc"}\``,
      cost: isLocking ? MUTEX.cost : "The value moves to the heap, and lasts until its last handle is dropped.",
      ways: isLocking ? [wayOf(false), wayOf(true)] : [wayOf(false)],
    },
  ];
}

function wrapVariable(outline: Outline, variable: Variable, first: Spawn, isLocked: boolean): Edit[] | undefined {
  const { source, statement, isWhole, annotation } = outline.bindingOf(variable) as Binding;
  const [open, close] = isLocked ? ["Arc::new(Mutex::new(", "))"] : ["Arc::new(", ")"];
  const step = sharingStep(outline, variable, first);
  const isUsedEarlier = step && outline.usesOf(variable).some(({ span }) => span.to <= step.span.from);
  if (source && statement && isWhole && !annotation && !isUsedEarlier)
    return [insert(source.span.from, open), insert(source.span.to, close)];
  return step && [insertBefore(outline, step, `let ${variable.name} = ${open}${variable.name}${close};`)];
}

/** The step of the variable's own block in which the first thread starts. */
function sharingStep(outline: Outline, variable: Variable, { call }: Spawn): Step | undefined {
  return commonSteps(outline, variable.span, call.span)?.[1] ?? stepsAround(outline, call.span).at(-1);
}

function shareVariable(
  outline: Outline,
  variable: Variable,
  users: Spawn[],
  isLocked: boolean,
  holdsLock: boolean,
): Edit[] | undefined {
  const from = sharingStep(outline, variable, users[0])?.span.from ?? 0;
  const uses = outline.usesOf(variable).filter(({ span }) => span.from >= from);
  const outside = uses.filter((use) => !users.some(({ closure }) => spanContains(closure.span, use.span)));
  const { name, type } = variable;
  const clone = isLibraryType(type, "Sender", "SyncSender") ? `${name}.clone()` : `Arc::clone(&${name})`;
  const adapt = (each: Node[]) => {
    if (isHandle(type)) return [];
    return isLocked ? throughCell(outline, each, MUTEX, "value") : each.flatMap((use) => throughArc(outline, use));
  };
  const inThreads = users.map(({ closure }) => {
    const inside = usesIn(outline, variable, closure);
    const guard = `let mut ${name} = ${name}.lock().unwrap();`;
    const edits =
      isLocked && holdsLock
        ? together(
            prepend(outline, closure.children[0], guard),
            inside.flatMap((use) => throughArc(outline, use)),
          )
        : adapt(inside);
    return together(cloneBefore(outline, closure, variable, clone), edits);
  });
  return together(...inThreads, adapt(outside), dropSender(outline, variable, (users.at(-1) as Spawn).closure));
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
