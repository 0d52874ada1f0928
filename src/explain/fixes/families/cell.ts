/** Changing what an `Rc`, an `Arc` or a reference shares, by putting it in a `RefCell` or `Mutex`. */
import type { BorrowError } from "../../../borrowck";
import { displayType } from "../../../types";
import { sameType, type Type } from "../../../types/type";
import { type Cell, importOf, MUTEX, REF_CELL, throughCell } from "../cells";
import { type Edit, insert } from "../edits";
import type { Node, Outline } from "../outline";
import {
  argumentsOf,
  calleeOf,
  callsLibrary,
  isDereference,
  isLibraryType,
  isMutableReference,
  isProjection,
  usesOfField,
  valuesOfField,
  withoutReferences,
} from "../queries";
import type { Repair } from "../repair";
import { changedPlaceOf } from "../site";
import { isLookedThrough, surround } from "../spelling";

export function shareInCell(outline: Outline, error: BorrowError): Repair[] {
  const place = error.kind === "immutable" ? changedPlaceOf(outline, error.access) : undefined;
  return place ? [...wrapShared(outline, place), ...wrapField(outline, place)] : [];
}

/** Where `&self` cannot become `&mut self`, as in a method of the library's traits, one field can still change. */
function wrapField(outline: Outline, place: Node): Repair[] {
  let access: Node | undefined = place;
  while (access && access.expr.kind !== "field") access = isProjection(access) ? access.children[0] : undefined;
  const owner = access?.expr.kind === "field" ? access.expr.base.type : undefined;
  if (access?.expr.kind !== "field" || owner?.kind !== "adt" || owner.def.crate.library) return [];
  const field = owner.def.variants[0].fields[access.expr.index];
  const { span } = field.node.type;
  const way = [
    ...importOf(outline, span, REF_CELL.module, REF_CELL.name),
    insert(span.from, "RefCell<"),
    insert(span.to, ">"),
    ...valuesOfField(outline, field)
      .filter(({ role }) => role !== "assigned")
      .flatMap((value) => surround(outline, value, "RefCell::new(", ")")),
    ...throughCell(outline, usesOfField(outline, field), REF_CELL, "value"),
  ];
  return [
    {
      kind: "last-resort",
      title: `Put the field \`${field.name}\` in a \`RefCell\``,
      cost: REF_CELL.cost,
      ways: [way],
    },
  ];
}

function wrapShared(outline: Outline, place: Node): Repair[] {
  let node: Node | undefined = place;
  while (node && !isLibraryType(withoutReferences(node.expr.type), "Rc", "Arc")) {
    node = isProjection(node) || node.expr.kind === "borrow" ? node.children[0] : undefined;
  }
  if (!node) return [];
  const type = withoutReferences(node.expr.type);
  const cell = isLibraryType(type, "Rc") ? REF_CELL : MUTEX;
  // A handle of a trait object is made from handles of the types behind it.
  const coerced = outline.nodes.filter(
    ({ expr, adjusted }) => isLibraryType(expr.type, cell.pointer) && sameType(adjusted.type, type),
  );
  const types = [type, ...coerced.map(({ expr }) => expr.type)];
  const isShared = (each: Type) => types.some((other) => sameType(withoutReferences(each), other));
  const handles = outline.nodes.filter(({ expr }) => isShared(expr.type));
  const isCoerced = ({ adjusted, role }: Node) =>
    role === "argument" &&
    adjusted.type.kind === "ref" &&
    !isLibraryType(withoutReferences(adjusted.type), cell.pointer);
  const lent = handles.filter(isCoerced).flatMap((each) => {
    const isMutable = isMutableReference(each.adjusted.type);
    const access = isMutable ? cell.write : cell.read;
    return each.expr.kind === "borrow"
      ? [insert(each.span.to, access)]
      : surround(outline, each, isMutable ? "&mut " : "&", access);
  });
  const way = [
    ...importOf(outline, node.span, cell.module, cell.name),
    ...annotations(outline, cell, types),
    ...lent,
    ...handles
      .filter((handle) => callsLibrary(handle, "new"))
      .flatMap((made) => surround(outline, argumentsOf(made)[0], `${cell.name}::new(`, ")")),
    ...throughCell(outline, handles.filter(reachesValue), cell, "handle"),
  ];
  return [{ kind: "cell", title: `Put the shared value in a \`${cell.name}\``, cost: cell.cost, ways: [way] }];
}

function annotations({ source }: Outline, { pointer, name }: Cell, shared: Type[]): Edit[] {
  const firstWord = (text: string) => /(?<=<(dyn )?)(?!dyn )\W*\w+/.exec(text)?.[0];
  const inner = shared.map((type) => firstWord(displayType(type)));
  const types = source.matchAll(
    new RegExp(String.raw`\b((?:${pointer}|Weak)<)(?!${name}\b)(?:[^<>]|<(?:[^<>]|<[^<>]*>)*>)*>`, "g"),
  );
  return [...types]
    .filter(([text]) => [...inner, "Self"].includes(firstWord(text)))
    .flatMap((match) => [
      insert(match.index + match[1].length, `${name}<`),
      insert(match.index + match[0].length, ">"),
    ]);
}

function reachesValue(handle: Node): boolean {
  const isCloned = handle.role === "receiver" && calleeOf(handle.parent)?.name === "clone";
  const isOpened = isDereference(handle.parent) && handle.expr.type.kind !== "ref";
  return !isCloned && (isOpened || isLookedThrough(handle));
}
