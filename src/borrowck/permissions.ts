/** What a place allows by its declaration and its types alone, whatever has happened to it. */
import { type Body, type Local, type Place, typeOfPlace } from "../cfg/body";
import type { Type, TypeOf } from "../types/type";
import type { Capture } from "../types/typed-tree";
import type { MoveObstacle } from "./errors";
import { prefixOf } from "./overlap";

/** The capture whose field of the closure is exactly this place. */
export function captureAt(body: Body, { local, projections }: Place): Capture | undefined {
  if (body.owner.kind !== "closure" || local !== body.environment) return undefined;
  const depth = body.owner.closureKind === "fn_once" ? 0 : 1;
  const field = projections[depth];
  return projections.length === depth + 1 && field.kind === "field" ? body.owner.captures[field.index] : undefined;
}

/** A change to such a capture is refused where the closure is made, and not again inside it. */
function isBehindSharedReference({ variable, path }: Capture): boolean {
  const pointers = [variable.type, ...path.map(({ type }) => type)].filter((_, depth) => path[depth]?.step === "deref");
  return pointers.some((type) => type.kind === "ref" && !type.def.mutable);
}

function isDeclaredMutable(local: Local): boolean {
  return local.mutable;
}

/**
 * The part of a place that keeps it from being changed, if one does.
 * With `uniqueOnly`, sole access is enough and no `mut` is needed, as for what a `&mut` points to.
 * The machine passes `isMutable`, which reads its `mutType` cell.
 */
export function obstacleToChange(
  body: Body,
  place: Place,
  uniqueOnly = false,
  isMutable = isDeclaredMutable,
): Place | undefined {
  const last = place.projections.at(-1);
  if (!last) return isMutable(place.local) || (uniqueOnly && place.local.role !== "static") ? undefined : place;
  const base = prefixOf(place, place.projections.length - 1);
  if (last.kind !== "deref") {
    const capture = captureAt(body, place);
    const isImmutableCapture = capture?.mutable === false && !isBehindSharedReference(capture);
    return isImmutableCapture && !uniqueOnly ? place : obstacleToChange(body, base, uniqueOnly, isMutable);
  }
  if (last.through === "shared") return place;
  if (last.through === "raw") return (typeOfPlace(base) as TypeOf<"pointer">).def.mutable ? undefined : place;
  // The reference by which a closure captures a variable gives no more rights than the variable has.
  const capture = captureAt(body, base);
  const isBorrowedCapture = capture !== undefined && capture.mode !== "value";
  return obstacleToChange(body, base, last.through === "box" || isBorrowedCapture ? uniqueOnly : true, isMutable);
}

export function obstacleToMove(place: Place, hasDestructor: (type: Type) => boolean): MoveObstacle | undefined {
  if (place.local.role === "static") return { kind: "static", place: prefixOf(place, 0) };
  for (const [depth, step] of place.projections.entries()) {
    const base = prefixOf(place, depth);
    if (step.kind === "deref") {
      if (step.through === "box") continue;
      const isSequence = step.type.kind === "array" || step.type.kind === "slice";
      return isSequence ? { kind: "index", place: prefixOf(place, depth + 1) } : { kind: "reference", place: base };
    }
    if (step.kind === "index" || typeOfPlace(base).kind === "slice") return { kind: "index", place: base };
    if (step.kind === "field" && hasDestructor(typeOfPlace(base))) return { kind: "destructor", place: base };
  }
  return undefined;
}
