/** Every repair that might mend an error of syntax, names or types. */
import type { SyntaxProblem } from "../../../syntax";
import { asCannotJudge } from "../../../syntax/problem";
import type { TypeProblem } from "../../../types";
import { Site } from "../../sites/site";
import type { Checked, Slip } from "../checked";
import { boundRepairs } from "./bounds";
import { declarationRepairs } from "./declarations";
import { importRepairs } from "./imports";
import { memberRepairs } from "./members";
import { mismatchRepairs } from "./mismatches";
import { omissionRepairs } from "./missing";
import { nameRepairs } from "./names";
import type { Offer, Offers, Repairs } from "./offer";
import { operatorRepairs } from "./operators";
import { syntaxRepairs } from "./syntax";

const REPAIRS: Repairs = {
  ...nameRepairs,
  ...importRepairs,
  ...memberRepairs,
  ...mismatchRepairs,
  ...boundRepairs,
  ...operatorRepairs,
  ...omissionRepairs,
  ...declarationRepairs,
};

function offersFor(slip: Slip, { source, program, repaired }: Checked): Offers {
  const typed = program ?? repaired;
  const isOfTypes = typed && [typed.problems, typed.lints].some((problems) => problems.includes(slip as TypeProblem));
  if (!isOfTypes) return program ? [] : syntaxRepairs(slip as SyntaxProblem, source);
  const { kind, span, facts } = slip as TypeProblem;
  const repair = REPAIRS[kind] as ((site: Site, ...facts: unknown[]) => Offers) | undefined;
  return repair?.(new Site(typed, source, span), ...facts) ?? [];
}

/** Best first. */
export function proposalsFor(slip: Slip, checked: Checked): Offer[] {
  try {
    return offersFor(slip, checked).filter((each) => !!each);
  } catch (error) {
    // A question about a type that the checker never asked may be past one of its limits.
    if (asCannotJudge(error)) return [];
    throw error;
  }
}
