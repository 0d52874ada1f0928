/** What constants and `const fn`s may not do, as far as it shows only in their control flow. */
import type { BodyFacts } from "../borrowck/facts";
import { type Body, type Instruction, type Local, typeOfPlace, valuesUsedBy } from "../cfg/body";
import { movePathsOf } from "../cfg/move-paths";
import type { Program } from "../types";
import { dropImplOf } from "../types/properties";

/** The locals that may come to hold a value with a destructor. One that is only ever `None` does not. */
function holdersOfDestructors(program: Program, { params, instructions }: Body): Set<Local> {
  const holders = new Set(params);
  const mayGiveOne = (instruction: Instruction & { kind: "assign" }): boolean => {
    const { value, place } = instruction;
    if (value.kind === "move") return holders.has(value.place.local);
    if (value.kind === "aggregate" || value.kind === "namedConstant") {
      if (dropImplOf(program, place.local.type)) return true;
    }
    return valuesUsedBy(instruction).some((local) => holders.has(local));
  };
  for (const instruction of instructions) {
    if (instruction.kind === "call") holders.add(instruction.destination);
    else if (instruction.kind === "assign" && mayGiveOne(instruction)) holders.add(instruction.place.local);
  }
  return holders;
}

export function checkConstBody(program: Program, facts: BodyFacts): void {
  const { body } = facts;
  if (body.owner.kind === "closure" || (body.owner.kind === "fn" && !body.owner.item.isConst)) return;
  const holders = holdersOfDestructors(program, body);
  const { roots } = movePathsOf(body);
  body.instructions.forEach((instruction, point) => {
    if (instruction.kind === "test" && instruction.test.kind === "string")
      program.report("unstable", instruction.span, "matching on a `str` at compile time");
    if (instruction.kind !== "drop" || instruction.cleanup) return;
    const { local } = instruction.place;
    const root = roots[local.index];
    if (holders.has(local) && root && facts.mayHave(root, point))
      program.report(
        "drop-in-constant",
        instruction.replacing ? instruction.span : local.span,
        typeOfPlace(instruction.place),
      );
  });
}
