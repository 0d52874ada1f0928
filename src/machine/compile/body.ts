/** Compiles a body by choosing the rule for each instruction. */
import type { Body, Instruction } from "../../cfg/body";
import type { Type } from "../../types/type";
import { assembleAssignment } from "../rules/assignments";
import { assembleBranch, assembleJump } from "../rules/control";
import { assembleDeclaration } from "../rules/declarations";
import { assembleDefinitions } from "../rules/definitions";
import { assembleDropOfPlace, assembleRelease } from "../rules/drops";
import { assembleCallInstruction, assembleEntry, assembleReturn } from "../rules/functions";
import { assembleBoundsCheck } from "../rules/panics";
import { assembleTest } from "../rules/patterns";
import { PremiseChecks } from "../rules/premises";
import { assembleExpiry } from "../rules/references";
import type { Assembler } from "./assembler";
import { type Expansion, Unit } from "./unit";

function assembleInstruction(unit: Unit, instruction: Instruction): void {
  const { assembler } = unit;
  switch (instruction.kind) {
    case "assign":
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
        throw new Error("the machine reached code that the checker took to be unreachable");
      });
    case "falseEdge":
    case "mention":
    case "ascribe":
      return;
  }
}

export function assembleBody(assembler: Assembler, body: Body, typeArgs: Type[], expansion?: Expansion): void {
  const unit = new Unit(assembler, body, typeArgs, expansion);
  const premises = new PremiseChecks(unit);
  if (unit.stepped) assembler.code.unit = unit;

  body.instructions.forEach((instruction, point) => {
    unit.point = point;
    if (unit.stepped) assembler.position = { unit, point, instruction };
    assembler.cleanup = instruction.cleanup ?? false;
    const outermost = instruction.cleanup ? undefined : expansion?.unwind;
    assembler.unwind = instruction.unwind === undefined ? outermost : unit.labelOf(instruction.unwind);
    if (point === 0) assembleEntry(unit);
    assembler.place(unit.labelOf(point));

    // An unwinding frame never goes on, so its loans no longer matter.
    if (instruction.cleanup || !unit.facts) return assembleInstruction(unit, instruction);
    assembleExpiry(unit, unit.facts.expiries.get(point), "before");
    premises.guard(() => assembleInstruction(unit, instruction));
    assembleExpiry(unit, unit.facts.kills.get(point), "after");
  });
  premises.assembleStuckSteps();
}
