/** A shared borrow where a mutable one was taken, but nothing is changed through it. */
import type { BorrowError } from "../../../borrowck";
import type { FnDef } from "../../../resolve/defs";
import { type Edit, together } from "../edits";
import type { Node, Outline } from "../outline";
import { argumentsOf, calleeOf, callsOf, familyOf, isChangingUse, userCalleeOf } from "../queries";
import type { Repair } from "../repair";
import { nodeOf } from "../site";
import { quote, renameMethod, withoutMut } from "../spelling";
import { MUTABLE_TWINS } from "../upgrade";

export function borrowShared(outline: Outline, error: BorrowError): Repair[] {
  if (error.kind !== "conflict" && error.kind !== "immutable") return [];
  const accesses = [error.access, ...(error.kind === "conflict" ? [error.loan] : error.repeats)];
  const borrows = accesses.flatMap((access) => nodeOf(outline, access) ?? []).filter(isMutableBorrow);
  const choices = borrows.length > 1 ? [borrows, ...borrows.map((borrow) => [borrow])] : [borrows];
  return choices.flatMap((chosen) => {
    const [first] = chosen;
    if (!first) return [];
    const place = first.expr.kind === "borrow" ? first.children[0] : first;
    const callee = userCalleeOf(first.parent);
    if (chosen.some((each) => isUnwritten(outline, userCalleeOf(each.parent)))) return [];
    return {
      kind: "share",
      title: `${callee ? `Let \`${callee.name}\` borrow` : "Borrow"} ${quote(place.text)} only for reading`,
      cost: "None, since nothing is changed through this borrow.",
      ways: [together(...chosen.map((borrow) => shared(outline, borrow)))],
    };
  });
}

/** A function that is still to be written will need what its signature asks for. */
function isUnwritten(outline: Outline, def: FnDef | undefined): boolean {
  return def !== undefined && /\b(todo|unimplemented)!/.test(outline.textOf(def.span));
}

function isMutableBorrow(node: Node): boolean {
  return node.expr.kind === "borrow" ? node.expr.mutable : node.role !== "target" && isChangingUse(node);
}

function shared(outline: Outline, node: Node): Edit[] | undefined {
  const call = node.role === "receiver" || node.role === "argument" ? node.parent : undefined;
  if (call && userCalleeOf(call)) return sharedParameter(outline, call, argumentsOf(call).indexOf(node));
  const annotation = outline.bindings.find(({ source }) => source === node)?.annotation;
  if (node.expr.kind === "borrow")
    return [node.span, ...(annotation ? [annotation] : [])].flatMap((span) => withoutMut(outline, span));
  const twin = [...MUTABLE_TWINS].find(([, mutable]) => mutable === calleeOf(call)?.name);
  return call && twin && renameMethod(call, twin[0]);
}

function sharedParameter(outline: Outline, call: Node, index: number): Edit[] | undefined {
  const callee = userCalleeOf(call);
  if (!callee) return undefined;
  const types = familyOf(outline, callee).map(({ item }) => item.params[index].type);
  const borrows = callsOf(outline, callee)
    .map((each) => argumentsOf(each)[index])
    .filter(({ expr }) => expr.kind === "borrow");
  return [...types, ...borrows].flatMap(({ span }) => withoutMut(outline, span));
}
