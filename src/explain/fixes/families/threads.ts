/** Threads that use what their spawner goes on using: in a scope, through `join`, or in an `Arc`. */
import type { BorrowError } from "../../../borrowck";
import { itemOf } from "../../../borrowck/regions/signature";
import type { Span } from "../../../syntax/span";
import { isUnit, type Type } from "../../../types/type";
import type { Variable } from "../../../types/typed-tree";
import { MUTEX } from "../cells";
import { costOfCopy } from "../copy-cost";
import { requireTrait } from "../derives";
import { type Edit, insert, replace, replaceMatches } from "../edits";
import { effectsOf } from "../effects";
import { appendAfter } from "../moving";
import type { Node, Outline } from "../outline";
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
import { freshName, listOfNames, rewrite, strip } from "../spelling";
import { commonSteps, insertBefore, type Step, stepOf, stepsAround, stepsOf, wrapSteps } from "../steps";
import { isUsedAfter, loopsAround, receiversOf, usesIn } from "../writes";
import { addMove, capturedBy, type Capturer, isChangedBy, isHandle, shareByCounting } from "./counting";

/** `thread::spawn(closure)`. */
interface Spawn extends Capturer {
  call: Node;
}

function spawnsIn(outline: Outline, span: Span): Spawn[] {
  return outline.within(span).flatMap((call) => {
    const [closure, ...others] = callsLibrary(call, "spawn") ? argumentsOf(call) : [];
    return closure?.expr.kind === "closure" && others.length === 0 ? [{ call, closure, def: closure.expr.def }] : [];
  });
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
  const [scoped, counted] = [inScope(outline, all), shareByCounting(outline, all, MUTEX)];
  const wantsArc = error.kind === "moved" && owner && isSynchronised(owner.type);
  const joining = all.length === 1 ? throughJoin(outline, all[0]) : [];
  return wantsArc
    ? [...counted, ...scoped]
    : [...scoped, ...joining, ...copyForThread(outline, all, owner), ...counted];
}

function isSynchronised(type: Type): boolean {
  return type.kind === "adt" && type.def.crate.library && /^(Mutex|RwLock|Atomic.*|Barrier)$/.test(type.def.name);
}

/** The steps from the first that starts a thread, or makes room for its handle, to the last that waits for one. */
function threadSteps(outline: Outline, spawns: Spawn[]): Step[] {
  const isHandleType = (type: Type) => isLibraryType(type, "JoinHandle");
  const nodes = outline.within(spawns[0].call.owner.span).filter(({ expr }) => hasPart(expr.type, isHandleType));
  // Threads that a loop starts and does not wait for must not wait for each other.
  const loops = spawns.flatMap(({ call }) => (stepOf(outline, call) ? loopsAround(call).slice(-1) : []));
  const ends = [...nodes, ...loops].map(({ span }) => span).sort((a, b) => a.from - b.from);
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
      title: `Run the ${spawns.length === 1 && loopsAround(spawns[0].call).length === 0 && !enclosingClosure(spawns[0].call) ? "thread" : "threads"} in \`thread::scope\``,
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

/** A thread that reads once what its spawner goes on changing would, with a lock, see whichever state it met. */
function copyForThread(outline: Outline, spawns: Spawn[], variable: Variable | undefined): Repair[] {
  const [spawn, ...others] = spawns.filter((each) => variable && capturedBy(each).includes(variable));
  if (!variable || !spawn || others.length > 0 || isChangedBy(outline, variable, spawn)) return [];
  const { closure } = spawn;
  const inside = usesIn(outline, variable, closure);
  const isPolled = inside.some((use) => loopsAround(use).some(({ expr }) => expr.kind === "loop"));
  const isChangedLater = outline.usesOf(variable).some((use) => use.span.from >= closure.span.to && isChangingUse(use));
  if (isPolled || !isChangedLater || variable.type.kind === "ref" || effectsOf(outline, closure.span).shares) return [];
  const name = freshName(outline, closure, `${variable.name}_copy`);
  const isCopy = implementsTrait(closure.owner, variable.type, "copy");
  const way = [
    insertBefore(
      outline,
      stepsAround(outline, closure.span)[0],
      `let ${name} = ${variable.name}${isCopy ? "" : ".clone()"};`,
    ),
    ...addMove(spawn),
    ...inside.flatMap((use) => rewrite(outline, use, name)),
    ...requireTrait(outline, closure.owner, variable.type, "Clone"),
  ];
  const cost = costOfCopy(variable.type, "does not follow later changes");
  return [{ kind: "threads", title: `Give the thread a copy of \`${variable.name}\``, cost, ways: [way] }];
}
