import type { Body } from "../cfg/body";
import type { BorrowError } from "./errors";
import type { BodyFacts } from "./facts";
export type { BorrowError };
export type BorrowRules = "nll" | "lexical";
export function checkBorrows(_bodies: Body[], _rules: BorrowRules): { errors: BorrowError[]; factsOf(body: Body): BodyFacts | undefined } {
  return { errors: [], factsOf: () => undefined };
}
