/** Which lines have steps, and so where a breakpoint comes to rest. */
import type { Instruction } from "../cfg/body";
import type { Analysis } from "../driver";

function takesStep(instruction: Instruction): boolean {
  if (instruction.cleanup) return false;
  switch (instruction.kind) {
    case "assign":
      return instruction.place.local.role === "variable" || instruction.value.kind !== "use";
    case "declare":
    case "release":
      return instruction.local.role === "variable";
    case "goto":
      return instruction.reason !== undefined && instruction.reason !== "return";
    case "call":
    case "branch":
    case "test":
    case "return":
      return true;
    default:
      return false;
  }
}

/** In rising order. Definitions do not count, as they are all made before `main` starts. */
export function steppedLines({ allFacts, lines }: Analysis): number[] {
  const instructions = allFacts().flatMap(({ body }) =>
    body.owner.kind === "fn" || body.owner.kind === "closure" ? body.instructions : [],
  );
  const stepped = new Set(instructions.filter(takesStep).map(({ span }) => lines.overallLineOf(span.from)));
  return [...stepped].sort((a, b) => a - b);
}
