/** The history of one value in one run, as plain data. */
import type { Span } from "../../syntax/span";

/** Which value is meant, at some step. */
export type ValueQuery =
  // With `offset`, the value of that `type` so many slots into the variable or allocation that begins at `location`.
  | { location: number; offset?: number; type?: string }
  // The value of the variable that is named at this offset of the source.
  | { namedAt: number };

export type LifeEventKind = "made" | "moved" | "lent" | "lent-mutably" | "given-back" | "dropped" | "leaked";

export interface LifeEvent<Where = Span> {
  kind: LifeEventKind;
  step: number;
  at: Where;
  /** `Backticks` enclose code. */
  text: string;
  /** For a loan that is given back on the same line: the step that does so. */
  until?: number;
}

export interface Life<Where = Span> {
  /** Where the value was when it was asked for. */
  name: string;
  type: string;
  events: LifeEvent<Where>[];
  /** Whether there is more to it before the first event, and after the last. */
  isCut: { before: boolean; after: boolean };
  /** The run ends, or stops, while the value is alive. */
  outlivesRun: boolean;
}
