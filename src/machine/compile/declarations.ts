/** Choosing the rule that declares a local, and the step that ends its scope. */
import type { Body, Local } from "../../cfg/body";
import {
  type Declaration,
  forStart,
  immutableArray,
  immutableVariable,
  mutableArray,
  mutableVariable,
  parameter,
  temporary,
} from "../rules/declarations";
import { endOfScope } from "../rules/drops";
import type { Rule } from "../rules/rule";
import { fallsThrough } from "../state/usage";
import { showsEndOfScope } from "./scopes";
import { isAnySet } from "./shape";
import type { BodyUnit } from "./unit";

function isIteratorOfLoop({ body, point }: BodyUnit, local: Local): boolean {
  const next = body.instructions[point + 1];
  return (
    next?.span.macro === "for" && next.kind === "assign" && "place" in next.value && next.value.place.local === local
  );
}

export function declarationRule(unit: BodyUnit, local: Local): Rule<Declaration> {
  if (local.role === "temporary") return isIteratorOfLoop(unit, local) ? forStart : temporary;
  if (local.parameter !== undefined) return parameter;
  if (unit.layoutOf(local.type).kind === "array") return local.mutable ? mutableArray : immutableArray;
  return local.mutable ? mutableVariable : immutableVariable;
}

/** Whether the `declare` at this point and the assignment after it are one step. As in the paper, `let r = &x` is two. */
function joinsAssignment(body: Body, point: number): boolean {
  const declaration = body.instructions[point];
  const next = body.instructions[point + 1];
  if (declaration?.kind !== "declare" || next?.kind !== "assign" || !fallsThrough(body, point)) return false;
  if (next.place.local !== declaration.local || next.place.projections.length > 0) return false;
  if (next.origin === "assignment") return false;
  const isTransfer = next.value.kind === "borrow" || next.value.kind === "move";
  return !isTransfer || declaration.local.role === "temporary" || next.origin === "binding";
}

export function declaresItsPlace(body: Body, point: number): boolean {
  const instruction = body.instructions[point];
  return (instruction.kind === "assign" && instruction.declares) || joinsAssignment(body, point - 1);
}

export function assembleDeclaration(unit: BodyUnit, local: Local): void {
  if (!unit.stepped || joinsAssignment(unit.body, unit.point)) return;
  unit.apply(
    declarationRule(unit, local),
    { variable: unit.variable(local) },
    local.role === "temporary" ? { hidden: true } : undefined,
  );
}

/** A scope may end on a path that never declared the variable, and then there is no step. */
export function assembleRelease(unit: BodyUnit, local: Local): void {
  if (!unit.stepped) return;
  const hidden = !showsEndOfScope(unit.body, local) || unit.instruction.cleanup === true;
  const marker = unit.allocationSlots.get(local) ?? unit.scopeFlagOf(local);
  if (marker === undefined) return unit.assembler.effect(undefined, unit.step(endOfScope, { hidden }));
  unit.assembler.when(isAnySet([marker]), () => unit.apply(endOfScope, { variable: unit.variable(local) }, { hidden }));
}
