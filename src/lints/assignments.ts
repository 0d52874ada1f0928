/** Values that are written to a variable and never read from it. */
import type { BodyFacts } from "../borrowck/facts";
import { Flow } from "../borrowck/flow";
import { itemOf } from "../borrowck/regions/signature";
import type { Instruction, Local, Place } from "../cfg/body";
import type { Span } from "../syntax/span";
import type { Note } from "./findings";
import { isExempt, mayBeGuard } from "./variables";

interface Traffic {
  reads: Set<number>;
  /** `whole` is false for the write of a field, and for `+=`, which pass the earlier value on. */
  writes: Map<number, { whole: boolean; isFirst: boolean }>;
}

/** `isUnused` tells the variables that have a warning of their own, which covers their first value. */
export function lintAssignments(facts: BodyFacts, isUnused: (local: Local) => boolean, note: Note): void {
  const { body } = facts;
  // A raw pointer may read a variable at any later time.
  if (body.locals.some(({ type }) => type.kind === "pointer")) return;
  const flow = new Flow(body);
  for (const [local, { reads, writes }] of trafficOf(facts, flow)) {
    const { name = "_", span } = local;
    const isRewritten = [...writes.values()].some(({ isFirst }) => !isFirst);
    if (local.role !== "variable" || local === body.environment || isExempt({ name, span }) || !isRewritten) continue;
    if (reads.size === 0 && !isUnused(local)) continue;
    const useful = new Set<number>();
    flow.backward([...reads], (point) => {
      useful.add(point);
      return !writes.get(point)?.whole;
    });
    for (const [point, { isFirst }] of writes) {
      const instruction = body.instructions[point];
      if (useful.has(point) || (isFirst && isUnused(local))) continue;
      const isPart = instruction.kind === "assign" && instruction.place.projections.length > 0;
      if (isPart && mayBeGuard(itemOf(body), local.type)) continue;
      const origin = isFirst && local.parameter !== undefined ? "passed" : "assigned";
      note("unused-assignment", isFirst ? span : instruction.span, name, origin);
    }
  }
}

function isDirect({ projections }: Place): boolean {
  return projections.every(({ kind }) => kind !== "deref");
}

function trafficOf({ body, accesses }: BodyFacts, flow: Flow): Map<Local, Traffic> {
  const traffic = new Map<Local, Traffic>();
  const of = (local: Local) => {
    if (!traffic.has(local)) traffic.set(local, { reads: new Set(), writes: new Map() });
    return traffic.get(local) as Traffic;
  };
  // The read that `x += 1` makes feeds only `x` itself.
  const updates = new Set(
    body.instructions.map((each) => each.kind === "assign" && each.origin === "compound" && each.span),
  );
  for (const point of flow.order) {
    const instruction = body.instructions[point];
    if (instruction.cleanup) continue;
    for (const { kind, place, span } of accesses[point]) {
      if (kind === "release" || ((kind === "drop" || kind === "write") && isDirect(place))) continue;
      if (!(updates.has(span) && isDirect(place))) of(place.local).reads.add(point);
    }
    if (instruction.kind === "mention") of(instruction.place.local).reads.add(point);
    if (instruction.kind === "checkBounds") of(instruction.index).reads.add(point);
    if (instruction.kind !== "assign" || !isDirect(instruction.place)) continue;
    const { place, origin } = instruction;
    const whole = place.projections.length === 0 && origin !== "compound";
    of(place.local).writes.set(point, { whole, isFirst: origin !== "assignment" && origin !== "compound" });
  }
  return traffic;
}

/** The assignments that no other write of their variable can come before, since it was declared. */
export function initialisationsIn({ body }: BodyFacts): Span[] {
  const { instructions } = body;
  const isWriteOf = (local: Local, each: Instruction) => each.kind === "assign" && each.place.local === local;
  const deferred = new Set(
    instructions.flatMap((each) => (each.kind === "declare" && each.local.mutable ? [each.local] : [])),
  );
  let flow: Flow | undefined;
  return instructions.flatMap((instruction, point) => {
    if (instruction.kind !== "assign" || instruction.origin !== "assignment" || instruction.cleanup) return [];
    const { local, projections } = instruction.place;
    if (!deferred.has(local) || projections.length > 0) return [];
    let [isDeclared, isWritten] = [false, false];
    (flow ??= new Flow(body)).backward([point], (earlier) => {
      const each = instructions[earlier];
      const declares = each.kind === "declare" && each.local === local;
      isDeclared ||= declares;
      isWritten ||= isWriteOf(local, each);
      return !declares && !isWritten;
    });
    return isDeclared && !isWritten ? [instruction.span] : [];
  });
}

/** The ends of the variables' names that only unreachable code declares. No more is said of such code than that. */
export function unreachedVariablesIn({ body }: BodyFacts): number[] {
  const reached = new Set<Local>();
  for (const point of new Flow(body).order) {
    const instruction = body.instructions[point];
    if (instruction.kind === "declare") reached.add(instruction.local);
    if (instruction.kind === "assign") reached.add(instruction.place.local);
  }
  return body.locals.filter((local) => local.role === "variable" && !reached.has(local)).map(({ span }) => span.to);
}
