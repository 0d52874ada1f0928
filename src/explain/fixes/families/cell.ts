/** Changing what an `Rc` or `Arc` shares, by putting it in a `RefCell` or `Mutex`. */
import type { BorrowError } from "../../../borrowck";
import { sameType, type Type } from "../../../types/type";
import { type Edit, insert } from "../edits";
import type { Node, Outline } from "../outline";
import {
  argumentsOf,
  calleeOf,
  callsLibrary,
  isChangingUse,
  isDereference,
  isLibraryType,
  isProjection,
} from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { callOn, isFollowedByPostfix, surround } from "../spelling";

interface Cell {
  pointer: string;
  name: string;
  module: string;
  read: string;
  write: string;
  cost: string;
}

const CELLS: Cell[] = [
  {
    pointer: "Rc",
    name: "RefCell",
    module: "cell",
    read: ".borrow()",
    write: ".borrow_mut()",
    cost: "The borrows are now checked as the program runs, and a conflict is a panic.",
  },
  {
    pointer: "Arc",
    name: "Mutex",
    module: "sync",
    read: ".lock().unwrap()",
    write: ".lock().unwrap()",
    cost: "Each use takes a lock, and taking it twice at once waits for ever.",
  },
];

export function shareInCell(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "immutable") return [];
  let node = nodeOf(outline, error.access);
  if (node?.expr.kind === "assign" || node?.expr.kind === "compoundAssign") node = node.children[1];
  while (node && !isLibraryType(node.expr.type, "Rc", "Arc")) {
    node = isProjection(node) || node.expr.kind === "borrow" ? node.children[0] : undefined;
  }
  if (!node) return [];
  const { type } = node.expr;
  const cell = CELLS.find(({ pointer }) => isLibraryType(type, pointer)) as Cell;
  const handles = outline.nodes.filter(({ expr }) => sameType(withoutReferences(expr.type), type));
  const way = [
    ...importOf(outline, cell),
    ...annotations(outline, cell),
    ...handles.flatMap((each) => adapt(outline, each, cell)),
  ];
  return [{ kind: "cell", title: `Put the shared value in a \`${cell.name}\``, cost: cell.cost, ways: [way] }];
}

function withoutReferences(type: Type): Type {
  return type.kind === "ref" ? withoutReferences(type.args[1]) : type;
}

function importOf({ source }: Outline, { name, module, pointer }: Cell): Edit[] {
  if (new RegExp(String.raw`\buse\b[^;]*\b${name}\b`).test(source)) return [];
  const beside = new RegExp(String.raw`^([ \t]*)use\b[^;]*\b${pointer}\b`, "m").exec(source);
  return [insert(beside?.index ?? 0, `${beside?.[1] ?? ""}use std::${module}::${name};\n`)];
}

function annotations({ source }: Outline, { pointer, name }: Cell): Edit[] {
  const types = source.matchAll(
    new RegExp(String.raw`\b(${pointer}<)(?!${name}\b)(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>`, "g"),
  );
  return [...types].flatMap((match) => [
    insert(match.index + match[1].length, `${name}<`),
    insert(match.index + match[0].length, ">"),
  ]);
}

function adapt(outline: Outline, handle: Node, cell: Cell): Edit[] {
  const made = callsLibrary(handle, "new") ? surround(outline, argumentsOf(handle)[0], `${cell.name}::new(`, ")") : [];
  const isCloned = handle.role === "receiver" && calleeOf(handle.parent)?.name === "clone";
  const reachesValue = isDereference(handle.parent) || isFollowedByPostfix(handle) || handle.role === "formatted";
  return reachesValue && !isCloned
    ? [...made, ...callOn(outline, handle, isChangingUse(handle) ? cell.write : cell.read)]
    : made;
}
