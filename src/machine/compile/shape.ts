/**
 * An effect may say what plain thing it does, so that `speed` can write it out in line. One that does not is left to
 * the machine's own loop, and must make no pointer into its frame.
 */
import type { ArithmeticOperator, ComparisonOperator } from "../../syntax/ast";
import type { FormatValue } from "../natives/format-value";
import type { CallSite } from "../natives/native";
import type { Operation } from "../rules/rule";
import type { Address } from "../state/address";
import type { Code, Condition, Effect } from "../state/code";
import type { IntegerShape, Layout } from "../state/layout";
import type { Loader } from "../state/loader";
import type { Integer, Slot } from "../state/slots";

export type Site = Omit<Address, "layout">;

export interface Operands {
  left: number;
  right: number;
  to: number;
}

/** A call's result goes to the `size` slots at `result`. */
export interface Passing {
  sources: number[];
  result: number;
  size: number;
}

type Computed = Operands & Operation;

/** Numbers name slots of the frame, apart from sizes, strides, counts, values and bounds. */
export type Shape =
  | { kind: "copy"; from: Site; to: Site; size: number }
  | { kind: "point"; address: Address; to: number }
  | { kind: "position"; outer: number; stride: number; index: number; size: number; to: number }
  | { kind: "set"; targets: number[]; value: number | undefined }
  | { kind: "construct"; to: number; size: number; tag: number | undefined; sources: number[] }
  | { kind: "repeat"; from: number; size: number; to: number; count: number }
  | { kind: "format"; value: Omit<FormatValue, "args">; sources: number[]; to: number }
  | { kind: "both"; first: Effect; second: Effect }
  | ({ kind: "compute" } & Computed)
  | ({ kind: "integer"; operator: ArithmeticOperator; type: IntegerShape } & Computed)
  | ({ kind: "float"; operator: ArithmeticOperator; isSingle: boolean } & Computed)
  | ({ kind: "narrow"; type: IntegerShape } & Computed)
  | ({ kind: "truth"; operator: ComparisonOperator } & Computed)
  | { kind: "bounds"; address: Address; index: number }
  | { kind: "native"; name: string; site: CallSite }
  | { kind: "discriminant"; pointer: number; values: Slot[]; to: number }
  | { kind: "free"; pointer: number; layout: Layout }
  // Any other effect or condition that uses no more of its frame than these slots, and not the frame's identity.
  | { kind: "opaque"; reads: number[]; writes: number[] }
  // These four change the running frame.
  | ({ kind: "call"; code: Code } & Passing)
  | ({ kind: "dispatch"; selector: number; codeFor: (selector: Slot, loader: Loader) => Code } & Passing)
  | { kind: "return"; from: number; size: number }
  | { kind: "end" }
  // These are conditions.
  | { kind: "compare"; operator: ComparisonOperator; left: number; right: number }
  | { kind: "equals"; slot: number; value: number }
  | { kind: "within"; slot: number; low: Integer; high: Integer; isClosed: boolean }
  | { kind: "allEqual"; flags: number[]; value: number }
  | { kind: "anySet"; flags: number[] };

/** For an effect after which its frame is never read again. */
export const ENDS_FRAME: Shape = { kind: "end" };

export type ShapeOf<Kind extends Shape["kind"]> = Shape & { kind: Kind };

type Shaped = (Effect | Condition) & { shape?: Shape };

export function shaped<Run extends Effect | Condition>(shape: Shape, run: Run): Run {
  (run as Shaped).shape = shape;
  return run;
}

export function shapeOf(run: Effect | Condition): Shape | undefined {
  return (run as Shaped).shape;
}

export function using<Run extends Effect | Condition = Effect>(reads: number[], writes: number[], run: Run): Run {
  return shaped({ kind: "opaque", reads, writes }, run);
}

export function slotRange(start: number, size: number): number[] {
  const slots: number[] = [];
  for (let slot = start; slot < start + size; slot++) slots.push(slot);
  return slots;
}

export function argumentSlotsOf({ args, params }: CallSite): number[] {
  return args.flatMap((arg, index) => slotRange(arg, params[index].size));
}

/** The slots that say where a place is. */
export function slotsLeadingTo({ pointer, index }: Site): number[] {
  return [pointer, index].filter((slot) => slot !== undefined);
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
