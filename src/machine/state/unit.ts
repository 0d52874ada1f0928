/** One body, compiled for one list of type arguments: where its locals and flags lie among a frame's slots. */
import type { BodyFacts } from "../../borrowck/facts";
import type { Body, Local, Operand } from "../../cfg/body";
import type { Type } from "../../types/type";
import type { LiteralValue } from "../../types/typed-tree";
import type { Value } from "./address";
import type { Layout } from "./layout";
import { targetOf } from "./layouts";
import type { Loader } from "./loader";
import type { LoanFlags } from "./loan-flags";
import type { MoveFlags } from "./move-flags";
import type { Guard } from "./rule-text";
import { Pointer, type Slot, toInteger } from "./slots";
import { looseText } from "./text";

export interface Unit {
  readonly loader: Loader;
  readonly body: Body;
  readonly typeArgs: Type[];
  /** Whether its instructions take steps. Library code takes none. */
  readonly stepped: boolean;
  /** Whether the cells follow its variables. */
  readonly tracked: boolean;
  readonly facts: BodyFacts | undefined;
  readonly moves: MoveFlags;
  readonly loans: LoanFlags;
  /** The slot that holds each variable's and temporary's `Allocation`, when tracked. */
  readonly allocationSlots: Map<Local, number>;
  /** By point: the premises that are checked before the instruction, in order. */
  readonly guards: Guard[][];
  layoutOf(type: Type): Layout;
  local(local: Local): Value;
  /** Nothing for a local that the compiled code never uses. */
  slotsOf(local: Local): Value | undefined;
  operand(operand: Operand): Value;
  /** Adds slots to the frame, and gives the first. */
  reserve(size: number): number;
}

/** The slot that stands for a literal. */
export function slotOf(value: LiteralValue | undefined, layout: Layout): Slot {
  if (value === undefined) return layout.type.kind === "fnItem" ? layout : 0;
  if (typeof value === "string") return looseText(value);
  if (typeof value === "object") {
    return new Pointer([...value], 0, targetOf(layout).kind === "slice" ? value.length : undefined, undefined);
  }
  if (layout.type.kind !== "float") return typeof value === "bigint" ? toInteger(value) : value;
  return layout.type.def.bits === 32 ? Math.fround(Number(value)) : Number(value);
}
