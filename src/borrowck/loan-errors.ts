/** The code and primary span of an access that a loan forbids. */
import { type Body, type Rvalue, typeOfPlace } from "../cfg/body";
import { nameOfPlace } from "../cfg/describe";
import type { Span } from "../syntax/span";
import type { Type } from "../types/type";
import type { BorrowError, Reason } from "./errors";
import type { Access, Loan } from "./facts";
import { isPrefix, prefixOf } from "./overlap";

export function endsTheValue(body: Body, { kind, point }: Access): boolean {
  const instruction = body.instructions[point];
  return kind === "release" || (instruction.kind === "drop" && !instruction.replacing);
}

function conflictCode({ kind, unique }: Access, { mode }: Loan): string {
  if (mode === "fake") return "E0510";
  if (kind === "copy" || kind === "inspect") return "E0503";
  if (kind === "move") return "E0505";
  if (kind === "write" || kind === "drop") return "E0506";
  if (unique) return mode === "unique" ? "E0524" : "E0500";
  if (mode === "unique") return "E0501";
  return kind === "borrow" || mode === "shared" ? "E0502" : "E0499";
}

export function conflictError(body: Body, access: Access, loan: Loan, reason: Reason): BorrowError {
  const code = conflictCode(access, loan);
  const span = code === "E0503" ? (access.capture ?? access.span) : access.span;
  return { kind: "conflict", code, span, body, point: access.point, access, loan, reason };
}

/** rustc blames the `Some(..)` around a closure as a mere use of it, even where that is returned. */
function wrapsClosure(value: Rvalue): boolean {
  if (value.kind !== "aggregate" || !value.variant) return false;
  return value.fields.some((field) => field.kind === "value" && field.local.type.kind === "closure");
}

/** Whether the closure that holds a loan is itself what leaves the borrowed variable's scope. */
function closureEscapes(body: Body, reason: Reason): boolean {
  if (reason.kind === "used") {
    const use = body.instructions[reason.point];
    if (use.kind !== "assign") return false;
    return "capture" in use.value
      ? use.value.capture !== undefined
      : use.declares === true && use.place.local.type.kind === "closure";
  }
  if (reason.kind !== "promised" || reason.blame.body !== body) return false;
  const { category, point } = reason.blame;
  const blamed = body.instructions[point];
  const returnsVariable = blamed.kind === "assign" && "place" in blamed.value;
  if (blamed.kind === "assign" && wrapsClosure(blamed.value)) return false;
  return category === "opaque" ? !returnsVariable : ["return", "argument", "capture"].includes(category);
}

export function danglingError(
  body: Body,
  access: Access,
  loan: Loan,
  reason: Reason,
  hasDestructor: (type: Type) => boolean,
): BorrowError {
  const { place } = loan;
  const error = (code: string, span: Span): BorrowError => {
    return { kind: "dangling", code, span, body, point: access.point, access, loan, reason };
  };
  const passesDestructor = place.projections.some(
    (step, depth) => step.kind === "field" && hasDestructor(typeOfPlace(prefixOf(place, depth))),
  );
  if (passesDestructor && !isPrefix(place, access.place)) return error("E0713", loan.capture ?? loan.span);

  const isNamed = nameOfPlace(body, place) !== undefined;
  const isCaptured = isNamed && loan.capture !== undefined;
  if (isCaptured && closureEscapes(body, reason)) return error("E0373", loan.span);
  if (reason.kind === "promised" && reason.blame.body === body) {
    const { category, span } = reason.blame;

    if (category === "assignment" && reason.lifetime.holder?.isCapture) return error("E0521", span);
    if (category === "return") return error("E0515", span);
  }
  return isNamed ? error("E0597", loan.capture ?? loan.span) : error("E0716", place.local.span);
}
