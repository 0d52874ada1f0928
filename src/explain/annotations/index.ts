/** What the editor can show beside the code, from the borrow checker's facts alone. No run is needed. */
import type { BodyFacts } from "../../borrowck/facts";
import type { LineMap } from "../../syntax/span";
import { type ImplicitOperation, implicitOperations } from "./implicit";
import { type LoanBar, loanBars } from "./loans";
import { type VariablePermissions, permissionsAt as findPermissions } from "./permissions";

export type { ImplicitOperation, LoanBar, VariablePermissions };
export type { Permission, PlacePermissions } from "./permissions";

export interface Annotations {
  loans: LoanBar[];
  implicit: ImplicitOperation[];
}

interface CheckedBodies {
  lines: LineMap;
  allFacts(): BodyFacts[];
}

export function annotate({ lines, allFacts }: CheckedBodies): Annotations {
  const inOrder = (a: { at: { from: number } }, b: { at: { from: number } }) => a.at.from - b.at.from;
  return {
    loans: allFacts()
      .flatMap((facts) => loanBars(lines, facts))
      .sort(inOrder),
    implicit: allFacts()
      .flatMap((facts) => implicitOperations(lines, facts))
      .sort(inOrder),
  };
}

/** Nothing unless a variable is named at the offset. */
export function permissionsAt({ lines, allFacts }: CheckedBodies, offset: number): VariablePermissions | undefined {
  return findPermissions(lines, allFacts(), offset);
}
