/** Compiles a body by choosing the rule for each instruction. */
import type { Body, Instruction } from "../../cfg/body";
import type { Type } from "../../types/type";
import { invalidValue } from "../state/memory/faults";
import { isOwnPart } from "../state/usage";
import type { Assembler } from "./assembler";
import { assembleAssignment } from "./assignments";
import { assembleBoundsCheck, assembleBranch, assembleJump, assembleTest } from "./branches";
import { assembleBulkOfAssignment, assembleBulkOfFrame } from "./bulk";
import { assembleCallInstruction, assembleEntry, assembleReturn } from "./call-steps";
import { assembleDeclaration, assembleRelease } from "./declarations";
import { assembleDefinitions } from "./definitions";
import { assembleDropOfPlace } from "./drops";
import { Guards } from "./guards";
import { assembleExpiry } from "./loans";
import { BodyUnit, type Expansion } from "./unit";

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
      return assembler.continueUnwinding(unit.expansion?.unwind);
    case "unreachable":
      return assembler.effect(() => {
        if (unit.loader.checks.rawPointers) throw invalidValue("the run has a value of a type that has none");
        throw new Error("the machine reached code that the checker took to be unreachable");
      });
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

export function assembleBody(assembler: Assembler, body: Body, typeArgs: Type[], expansion?: Expansion): void {
  const unit = new BodyUnit(assembler, body, typeArgs, expansion);
  const guards = new Guards(unit);
  if (unit.stepped) assembler.code.unit = unit;

  body.instructions.forEach((instruction, point) => {
    unit.point = point;
    if (unit.stepped) assembler.position = { unit, point, instruction };
    assembler.cleanup = instruction.cleanup ?? false;
    const outermost = instruction.cleanup ? undefined : expansion?.unwind;
    assembler.unwind = instruction.unwind === undefined ? outermost : unit.labelOf(instruction.unwind);
    if (point === 0) {
      assembleEntry(unit);
      if (!expansion) assembleBulkOfFrame(unit);
    }
    assembler.place(unit.labelOf(point));

    // An unwinding frame never goes on, so its loans no longer matter.
    if (instruction.cleanup || !unit.facts) return assembleInstruction(unit, instruction);
    assembleExpiry(unit, unit.facts.expiries.get(point), "before");
    guards.around(() => assembleInstruction(unit, instruction));
    assembleExpiry(unit, unit.facts.kills.get(point), "after");
  });
  guards.assembleChecks();
}
