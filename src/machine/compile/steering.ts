/** The points at which a what-if has a say in how a body is compiled. */
import type { BorrowError } from "../../borrowck";
import type { Span } from "../../syntax/span";
import type { Address } from "../state/address";
import type { Condition } from "../state/code";
import type { Label } from "./assembler";
import type { BodyUnit } from "./unit";

export interface Fork {
  condition: Condition;
  /** For each outcome, `true` first: its point in the body, and where the step that takes it is assembled. */
  ways: { point: number; label: Label }[];
  /** What a pattern tests. */
  tested?: Address;
}

export interface WhatIf {
  /** The run passes over every other error. */
  error: BorrowError;
  forgivesFreeing?: boolean;
  atFork(unit: BodyUnit, fork: Fork): void;
  /** Before each instruction, once its premises have been checked. */
  atInstruction(unit: BodyUnit): void;
  /** Returns true if it has assembled a way on to `instruction`, in place of the stuck step. */
  atError(unit: BodyUnit, span: Span, instruction: Label): boolean;
}
