/** Compiles a body by choosing the rule for each instruction. */
import type { Body, Instruction } from "../../cfg/body";
import type { Type } from "../../types/type";
import type { Effect } from "../state/code";
import { invalidValue } from "../state/memory/faults";
import { isOwnPart, jumpsOf, usageOf } from "../state/usage";
import type { Assembler } from "./assembler";
import { assembleAssignment } from "./assignments";
import { assembleBoundsCheck, assembleBranch, assembleJump, assembleTest } from "./branches";
import { assembleBulkOfAssignment, assembleBulkOfFrame, hasBulkyFrame } from "./bulk";
import { assembleCallInstruction, assembleEntry, assembleReturn } from "./call-steps";
import { assembleDeclaration, assembleRelease } from "./declarations";
import { assembleDefinitions } from "./definitions";
import { assembleDropOfPlace } from "./drops";
import { Guards } from "./guards";
import { assembleExpiry } from "./loans";
import { ENDS_FRAME, shaped } from "./shape";
import { BodyUnit } from "./unit";

const UNREACHABLE = shaped<Effect>(ENDS_FRAME, (_, { loader }) => {
  if (loader.checks.rawPointers) throw invalidValue("the run has a value of a type that has none");
  throw new Error("the machine reached code that the checker took to be unreachable");
});

function assembleInstruction(unit: BodyUnit, instruction: Instruction): void {
  const { assembler } = unit;
  switch (instruction.kind) {
    case "assign":
      assembleBulkOfAssignment(unit, instruction);
      return assembleAssignment(unit, instruction);
    case "declare":
      return assembleDeclaration(unit, instruction.local);
    case "release":
      return assembleRelease(unit, instruction.local);
    case "drop":
      return assembleDropOfPlace(unit, instruction);
    case "call":
      return assembleCallInstruction(unit, instruction);
    case "checkBounds":
      return assembleBoundsCheck(unit, instruction);
    case "goto":
      return assembleJump(unit, instruction);
    case "branch":
      return assembleBranch(unit, instruction);
    case "test":
      return assembleTest(unit, instruction);
    case "define":
      if (unit.stepped) assembleDefinitions(assembler, instruction.items, true);
      return;
    case "return":
      return assembleReturn(unit);
    case "resume":
      return assembler.continueUnwinding(undefined);
    case "unreachable":
      return assembler.transfer(UNREACHABLE);
    case "mention":
      // Naming a place reads nothing, but the pointers on the way to it must be sound.
      if (unit.stepped && unit.loader.checks.rawPointers && !isOwnPart(instruction.place))
        unit.address(instruction.place, false);
      return;
    case "falseEdge":
    case "ascribe":
      return;
  }
}

function assemblePoint(unit: BodyUnit, point: number, guards?: Guards): void {
  const { assembler, facts } = unit;
  const instruction = unit.body.instructions[point];
  unit.point = point;
  if (unit.stepped) assembler.position = { unit, point, instruction };
  assembler.cleanup = instruction.cleanup ?? false;
  assembler.unwind = instruction.unwind === undefined ? undefined : unit.labelOf(instruction.unwind);
  if (point === 0) {
    assembleEntry(unit);
    assembleBulkOfFrame(unit);
  }
  if (guards || usageOf(unit.body).jumpTargets.has(point)) assembler.place(unit.labelOf(point));

  // An unwinding frame never goes on, so its loans no longer matter.
  if (instruction.cleanup || !facts) return assembleInstruction(unit, instruction);
  assembleExpiry(unit, facts.expiries.get(point), "before");
  if (guards) guards.around(() => assembleInstruction(unit, instruction));
  else assembleInstruction(unit, instruction);
  assembleExpiry(unit, facts.kills.get(point), "after");
}

/** Assembles what must run from this point on: as far as a branch, or as code that is there already. */
function assembleFrom(unit: BodyUnit, start: number): void {
  let point = start;
  while (!unit.isAssembled(point)) {
    assemblePoint(unit, point);
    const instruction = unit.body.instructions[point];
    if (instruction.kind === "goto") point = instruction.target;
    else if (jumpsOf(instruction)) return;
    else point++;
  }
  unit.assembler.jump(unit.labelOf(point));
}

export function assembleBody(assembler: Assembler, body: Body, typeArgs: Type[]): void {
  const unit = new BodyUnit(assembler, body, typeArgs);
  if (unit.stepped) assembler.code.unit = unit;
  if (assembler.loader.isLazy && !hasBulkyFrame(unit)) {
    unit.assembleLater = (point) => {
      assembleFrom(unit, point);
      assembler.finish();
    };
    return assembleFrom(unit, 0);
  }
  const guards = unit.tracked ? new Guards(unit) : undefined;
  for (let point = 0; point < body.instructions.length; point++) assemblePoint(unit, point, guards);
  guards?.assembleChecks();
}
