/** The loops of a control-flow graph. Its points are in source order, so only a loop jumps backwards. */
import { type Body, operandsOf } from "../../cfg/body";
import type { Span } from "../../syntax/span";
import { memoize } from "../../types/memo";

export interface Loop {
  /** Its first and last points. */
  head: number;
  end: number;
  /** The point of its first test, which for a `while` or `for` decides whether there is another turn. */
  test: number;
  span: Span;
  /** The integer literals in it. */
  literals: bigint[];
}

export function literalsIn(instructions: Body["instructions"]): bigint[] {
  const constants = instructions.flatMap(operandsOf).filter((operand) => operand.kind === "constant");
  const integers = constants.filter(({ type }) => type.kind === "int").map(({ value }) => value as bigint);
  return [...new Set(integers)];
}

/** By their heads. */
export const loopsOf = memoize(({ instructions }: Body): Map<number, Loop> => {
  const loops = new Map<number, Loop>();
  instructions.forEach((instruction, end) => {
    if (instruction.kind !== "goto" || instruction.cleanup || instruction.target > end) return;
    const head = instruction.target;
    const inside = instructions.slice(head, end);
    const test = head + inside.findIndex(({ kind }) => kind === "branch" || kind === "test");
    const span = (instruction.context ?? instruction).span;
    loops.set(head, { head, end, test, span, literals: literalsIn(inside) });
  });
  return loops;
});
