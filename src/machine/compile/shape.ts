/** A rule may say what plain thing its effect does, so that `speed/emit.ts` can write the common case out in line. */
import type { ArithmeticOperator, ComparisonOperator } from "../../syntax/ast";
import type { CallSite } from "../natives/native";
import type { Address } from "../state/address";
import type { Code, Condition, Effect } from "../state/code";

export type Site = Omit<Address, "layout">;

/** Numbers name slots of the frame, apart from `size`, `value` and the range `low` to `high`. */
export type Shape =
  | { kind: "copy"; from: Site; to: Site; size: number }
  | { kind: "point"; address: Site; to: number }
  | { kind: "set"; targets: number[]; value: number | undefined }
  | { kind: "construct"; start: number; sources: number[]; tag?: { at: number; value: number } }
  | { kind: "both"; first: Effect; second: Effect }
  | {
      kind: "integer";
      operator: ArithmeticOperator;
      left: number;
      right: number;
      to: number;
      low: number;
      high: number;
    }
  | { kind: "float"; operator: ArithmeticOperator; left: number; right: number; to: number }
  | { kind: "narrow"; from: number; to: number; low: number; high: number }
  | { kind: "truth"; operator: ComparisonOperator; left: number; right: number; to: number }
  | { kind: "bounds"; address: Address; index: number }
  | { kind: "call"; code: Code; sources: number[]; result: number }
  | { kind: "native"; name: string; site: CallSite }
  // These three are conditions.
  | { kind: "compare"; operator: ComparisonOperator; left: number; right: number }
  | { kind: "equals"; slot: number; value: number }
  | { kind: "anySet"; flags: number[] };

export type ShapeOf<Kind extends Shape["kind"]> = Shape & { kind: Kind };

type Shaped = (Effect | Condition) & { shape?: Shape };

export function shaped<Run extends Effect | Condition>(shape: Shape, run: Run): Run {
  (run as Shaped).shape = shape;
  return run;
}

export function shapeOf(run: Effect | Condition): Shape | undefined {
  return (run as Shaped).shape;
}

export function slotEquals(slot: number, value: number): Condition {
  return shaped({ kind: "equals", slot, value }, (slots) => slots[slot] === value);
}

export function setSlots(targets: number[], value: number | undefined): Effect | undefined {
  if (targets.length === 0) return undefined;
  return shaped({ kind: "set", targets, value }, (slots) => {
    for (const target of targets) slots[target] = value;
  });
}

export function isAnySet(flags: number[]): Condition {
  return shaped({ kind: "anySet", flags }, (slots) => flags.some((flag) => slots[flag] !== undefined));
}
