/** Types that cannot cross threads, exchanged for those that can, and bounds that promise as much. */
import { type Span, spanContains } from "../../../syntax/span";
import { displayType } from "../../../types";
import type { TraitPredicate, Type } from "../../../types/type";
import { importOf, MUTEX } from "../cells";
import { addBound } from "../derives";
import { type Edit, insert, replace, replaceMatches } from "../edits";
import { effectsOf } from "../effects";
import type { Node, Outline } from "../outline";
import { argumentsOf, calleeOf, callsLibrary, hasPart, isLibraryType, receiverOf, withoutReferences } from "../queries";
import { receiveInTurn, TURNS_COST } from "../receivers";
import type { Kind, Proposal, Repair } from "../repair";
import { listOfNames, renameMethod, surround } from "../spelling";

export function makeThreadSafe(outline: Outline, { args: [type], trait }: TraitPredicate, span: Span): Repair[] {
  const repairs = [
    ...moveIntoThread(outline, trait.name, span),
    ...(isLibraryType(type, "Rc", "Weak") ? [countAtomically(outline)] : []),
    ...(isLibraryType(type, "RefCell") ? LOCKS.map((lock) => lockInstead(outline, lock, span)) : []),
    ...(isLibraryType(type, "Cell") ? atomicInstead(outline, type.args[0]) : []),
    ...(isLibraryType(type, "Receiver") ? lockReceiver(outline, span) : []),
    ...askForBound(outline, type, trait.name),
  ];
  const completedBy: Kind[] = ["move-closure"];
  return repairs.map((repair) => ({ ...repair, kind: "thread-safe", completedBy, isCertain: true }));
}

/** What is `Send` but not `Sync`, such as a `Receiver`, can be given to a thread though not lent to it. */
function moveIntoThread(outline: Outline, trait: string, span: Span): Proposal[] {
  const closure = outline.within(span).find(({ expr }) => expr.kind === "closure");
  if (trait !== "Sync" || closure?.expr.kind !== "closure" || closure.expr.def.move) return [];
  const { mentions } = effectsOf(outline, closure.span);
  const outer = mentions.filter((each) => !spanContains(closure.span, each.span));
  const cost = `The thread now owns ${listOfNames([...new Set(outer)])}.`;
  return [{ title: "Add `move` to the closure", cost, ways: [[insert(closure.expr.def.head.from, "move ")]] }];
}

/** Renames a type of the library wherever code names it, and imports the new one in place of the old. */
function renameType(
  outline: Outline,
  near: Span,
  [module, name]: string[],
  newModule: string,
  newName: string,
): Edit[] {
  const { source } = outline;
  const everywhere = { from: 0, to: source.length };
  const imports = replaceMatches(
    source,
    everywhere,
    new RegExp(`^[ \\t]*use std::${module}::${name};\\r?\\n`, "gm"),
    "",
  );
  const prose = [...source.matchAll(/\/\/.*|"(?:[^"\\]|\\.)*"/g)].map(({ index, 0: text }) => ({
    from: index,
    to: index + text.length,
  }));
  const inCode = (edit: Edit) => ![...imports, ...prose].some((span) => spanContains(span, edit));
  const names = replaceMatches(source, everywhere, new RegExp(`\\b${name}\\b`, "g"), newName);
  const paths = replaceMatches(
    source,
    everywhere,
    new RegExp(`\\b${module}(?=::(\\{[^}]*)?\\b${name}\\b)`, "g"),
    newModule,
  );
  const added = imports.length > 0 ? importOf(outline, near, newModule, newName) : [];
  return [...imports, ...added, ...[...names, ...paths].filter(inCode)];
}

function countAtomically(outline: Outline): Proposal {
  const near = outline.nodes.find(({ expr }) => isLibraryType(expr.type, "Rc", "Weak")) ?? outline.nodes[0];
  return {
    title: "Use `Arc` instead of `Rc`",
    cost: "The count is kept atomically, which is a little slower.",
    ways: [renameType(outline, near.span, ["rc", "Rc"], "sync", "Arc")],
  };
}

function callsOn(outline: Outline, type: string, method: string): Node[] {
  const isOfType = (call: Node) =>
    hasPart(receiverOf(call)?.expr.type ?? call.expr.type, (part) => isLibraryType(part, type));
  return outline.nodes.filter((call) => callsLibrary(call, method) && calleeOf(call)?.item.hasSelf && isOfType(call));
}

const LOCKS = [
  { name: "Mutex", read: "lock", write: "lock", cost: MUTEX.cost },
  {
    name: "RwLock",
    read: "read",
    write: "write",
    cost: "Each use takes a lock, and a writer waits for all the readers.",
  },
];

function lockInstead(outline: Outline, { name, read, write, cost }: (typeof LOCKS)[number], near: Span): Proposal {
  const calls = Object.entries({ borrow: read, borrow_mut: write, into_inner: "into_inner" }).flatMap(([old, method]) =>
    callsOn(outline, "RefCell", old).flatMap((call) => [
      ...renameMethod(call, method),
      insert(call.span.to, ".unwrap()"),
    ]),
  );
  const way = [...renameType(outline, near, ["cell", "RefCell"], "sync", name), ...calls];
  return { title: `Use \`${name}\` instead of \`RefCell\``, cost, ways: [way] };
}

/** For an `Arc<Receiver<_>>`. */
function lockReceiver(outline: Outline, near: Span): Proposal[] {
  const isShared = ({ expr }: Node) => {
    const type = withoutReferences(expr.type);
    return isLibraryType(type, "Arc") && isLibraryType(type.args[0], "Receiver");
  };
  const shared = outline.nodes.filter(isShared);
  const receivers = shared.filter((call) => callsLibrary(call, "new")).flatMap(argumentsOf);
  const uses = shared.filter(({ role, parent }) => role === "receiver" && !callsLibrary(parent, "clone"));
  const types = [...outline.source.matchAll(/(?<=\bArc<)(\w+::)*Receiver<([^<>]|<[^<>]*>)*>/g)];
  const way = [
    ...importOf(outline, near, "sync", "Mutex"),
    ...receivers.flatMap((receiver) => surround(outline, receiver, "Mutex::new(", ")")),
    ...types.flatMap(({ index, 0: text }) => [insert(index, "Mutex<"), insert(index + text.length, ">")]),
    ...uses.flatMap((use) => receiveInTurn(outline, use)),
  ];
  return receivers.length > 0 ? [{ title: "Put the `Receiver` in a `Mutex`", cost: TURNS_COST, ways: [way] }] : [];
}

function atomicInstead(outline: Outline, value: Type): Proposal[] {
  if (value.kind !== "int" && value.kind !== "bool") return [];
  const word = displayType(value);
  const name = `Atomic${word[0].toUpperCase()}${word.slice(1)}`;
  const order = "Ordering::SeqCst";
  const updates = callsOn(outline, "Cell", "set").map((call) => {
    const [cell, given] = argumentsOf(call);
    // Reading and then writing would let another thread in between.
    const [, operator, amount] = /^ ([+-]) (\w+)$/.exec(given.text.replace(`${cell.text}.get()`, "")) ?? [];
    const method = { "+": "fetch_add", "-": "fetch_sub" }[operator];
    return method
      ? [replace(call.span, `${cell.text}.${method}(${amount}, ${order})`)]
      : [...renameMethod(call, "store"), insert(given.span.to, `, ${order}`)];
  });
  const loads = callsOn(outline, "Cell", "get")
    .filter((call) => !updates.flat().some((edit) => spanContains(edit, call.span)))
    .flatMap((call) => [...renameMethod(call, "load"), insert(call.span.to - 1, order)]);
  const { source } = outline;
  const everywhere = { from: 0, to: source.length };
  const way = [
    ...replaceMatches(source, everywhere, /\bcell::Cell;/g, `sync::atomic::{${name}, Ordering};`),
    ...replaceMatches(source, everywhere, new RegExp(`\\bCell(<${word}>|(?=::new))`, "g"), name),
    ...updates.flat(),
    ...loads,
  ];
  const cost = "Each read or change is atomic by itself, but another thread may come between two of them.";
  return [{ title: `Use \`${name}\` instead of \`Cell\``, cost, ways: [way] }];
}

function askForBound(outline: Outline, type: Type, trait: string): Proposal[] {
  const cost = `Types that are not \`${trait}\` no longer fit there.`;
  if (type.kind === "param")
    return [{ title: `Require \`${type.def.name}: ${trait}\``, cost, ways: [addBound(type.def, trait)] }];
  const name = type.kind === "dyn" ? type.def.principal?.name : undefined;
  if (!name) return [];
  // The type runs to the `>` of the `Box` or `Arc` around it.
  const objects = new RegExp(String.raw`(?<=<)dyn (\w+::)*${name}\b(->|[^<>;{]|<[^<>]*>)*(?=>)`, "g");
  const lacking = [...outline.source.matchAll(objects)].filter(([text]) => !text.includes(trait));
  const way = lacking.map((match) => insert(match.index + match[0].length, ` + ${trait}`));
  return [{ title: `Require \`${trait}\` of \`dyn ${name}\``, cost, ways: [way] }];
}
