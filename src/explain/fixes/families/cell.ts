/** Changing what an `Rc` or `Arc` shares, by putting it in a `RefCell` or `Mutex`. */
import type { BorrowError } from "../../../borrowck";
import { sameType } from "../../../types/type";
import { type Cell, importOf, MUTEX, REF_CELL, throughCell } from "../cells";
import { type Edit, insert } from "../edits";
import type { Node, Outline } from "../outline";
import {
  argumentsOf,
  calleeOf,
  callsLibrary,
  isDereference,
  isLibraryType,
  isProjection,
  withoutReferences,
} from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { isLookedThrough, surround } from "../spelling";

export function shareInCell(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "immutable") return [];
  let node = nodeOf(outline, error.access);
  if (node?.expr.kind === "assign" || node?.expr.kind === "compoundAssign") node = node.children[1];
  while (node && !isLibraryType(node.expr.type, "Rc", "Arc")) {
    node = isProjection(node) || node.expr.kind === "borrow" ? node.children[0] : undefined;
  }
  if (!node) return [];
  const { type } = node.expr;
  const cell = isLibraryType(type, "Rc") ? REF_CELL : MUTEX;
  const handles = outline.nodes.filter(({ expr }) => sameType(withoutReferences(expr.type), type));
  const way = [
    ...importOf(outline, node.span, cell.module, cell.name),
    ...annotations(outline, cell),
    ...handles
      .filter((handle) => callsLibrary(handle, "new"))
      .flatMap((made) => surround(outline, argumentsOf(made)[0], `${cell.name}::new(`, ")")),
    ...throughCell(outline, handles.filter(reachesValue), cell, "handle"),
  ];
  return [{ kind: "cell", title: `Put the shared value in a \`${cell.name}\``, cost: cell.cost, ways: [way] }];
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

function reachesValue(handle: Node): boolean {
  const isCloned = handle.role === "receiver" && calleeOf(handle.parent)?.name === "clone";
  return !isCloned && (isDereference(handle.parent) || isLookedThrough(handle));
}
