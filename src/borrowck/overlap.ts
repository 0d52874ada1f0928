/** When two places share memory, and so when an access disturbs a loan. */
import { type Place, type Projection, typeOfPlace } from "../cfg/body";
import { type Type, HAS_REGION } from "../types/type";
import type { Access, Loan } from "./facts";

/** Whether two steps from one place may lead to the same part. `sameIndex` is the guess for indexes not yet known. */
function stepsMeet(a: Projection, b: Projection, sameIndex: boolean): boolean {
  if (a.kind === "field" && b.kind === "field") return a.variant === b.variant && a.index === b.index;
  if (a.kind === "index" || b.kind === "index") return sameIndex;
  if (a.kind === "element" && b.kind === "element") {
    if (a.fromEnd === b.fromEnd) return a.offset === b.offset;
    return a.offset + b.offset >= Math.max(a.minLength, b.minLength);
  }
  if (a.kind === "subslice" && b.kind === "element") return stepsMeet(b, a, sameIndex);
  if (a.kind === "element" && b.kind === "subslice") {
    if (a.fromEnd) return a.offset > b.toEnd;
    const length = b.type.kind === "array" ? Number(b.type.args[1].def) : Infinity;
    return a.offset >= b.from && a.offset < b.from + length;
  }
  if (a.kind === "subslice" && b.kind === "subslice" && a.type.kind === "array") {
    const end = ({ from, type }: typeof a) => from + Number(type.args[1].def);
    return Math.max(a.from, b.from) < Math.min(end(a), end(b));
  }
  return true;
}

/** Whether one place is, or may be, a part of the other. */
export function placesMeet(a: Place, b: Place, sameIndex = true): boolean {
  if (a.local !== b.local) return false;
  const shared = Math.min(a.projections.length, b.projections.length);
  for (let depth = 0; depth < shared; depth++) {
    const step = a.projections[depth];
    // The fields of a union all share its bytes.
    if (!stepsMeet(step, b.projections[depth], sameIndex)) return step.kind === "field" && step.inUnion === true;
  }
  return true;
}

export function prefixOf({ local, projections }: Place, length: number): Place {
  return { local, projections: projections.slice(0, length) };
}

export function keyOfPlace({ local, projections }: Place): string {
  return [local.index, ...projections.map(keyOfStep)].join("/") + "/";
}

function keyOfStep(step: Projection): string {
  switch (step.kind) {
    case "deref":
      return "*";
    case "field":
      return `${step.variant}.${step.index}`;
    case "index":
      return `[#${step.index.index}]`;
    case "element":
      return `[${step.fromEnd ? -step.offset : step.offset}]`;
    case "subslice":
      return `[${step.from}..${step.toEnd}]`;
  }
}

/** rustc takes two mentions of a field for different places if its type has lifetimes, as each gets fresh ones. */
export function isRecognisedAgain({ projections }: Place): boolean {
  return !projections.some((step) => step.kind === "field" && step.type.flags & HAS_REGION);
}

export function isPrefix(prefix: Place, place: Place): boolean {
  return keyOfPlace(place).startsWith(keyOfPlace(prefix));
}

/** Whether the access gets as far as the borrowed place. */
function reaches(access: Access, loan: Loan, hasDestructor: (type: Type) => boolean): boolean {
  if (!placesMeet(access.place, loan.place)) return false;
  const start = access.place.projections.length;
  const { projections } = loan.place;
  // A fake borrow watches which variant is there, and not what is in it.
  if (projections.length < start) return loan.mode !== "fake";
  for (let depth = start; depth < projections.length; depth++) {
    const step = projections[depth];
    if (access.lengthOnly || (step.kind === "deref" && !access.deep)) return false;
    if (access.kind !== "drop") continue;
    if (step.kind === "deref" && step.through !== "box") return false;
    if (step.kind === "field" && hasDestructor(typeOfPlace(prefixOf(loan.place, depth)))) return true;
  }
  return true;
}

function forbids({ mode }: Loan, { kind }: Access, reserved: boolean): boolean {
  const isShared = mode === "shared" || mode === "fake";
  switch (kind) {
    case "copy":
    case "inspect":
    case "borrow":
      return !isShared && !reserved;
    case "reserve":
      return !isShared;
    case "move":
      return mode !== "fake";
    default:
      return true;
  }
}

/** Whether a two-phase loan is still waiting for its call, which may never come. */
export function isReserved({ mode, point: start, activation = Infinity }: Loan, point: number): boolean {
  return mode === "twoPhase" && start < point && point < activation;
}

export function conflicts(
  access: Access,
  loan: Loan,
  reserved: boolean,
  hasDestructor: (type: Type) => boolean,
): boolean {
  if (access.ignoresLoans || (access.kind === "activate" && access.loan === loan)) return false;
  return forbids(loan, access, reserved) && reaches(access, loan, hasDestructor);
}
