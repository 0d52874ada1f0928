/** Every repair that might mend an error of syntax, names or types. */
import type { SyntaxProblem } from "../../../syntax";
import { asCannotJudge } from "../../../syntax/problem";
import { SourceMap } from "../../../syntax/source-map";
import type { TypeProblem } from "../../../types";
import { Site } from "../../sites/site";
import type { Checked, Slip } from "../checked";
import { annotationRepairs } from "./annotations";
import { boundRepairs } from "./bounds";
import { callRepairs } from "./calls";
import { declarationRepairs } from "./declarations";
import { floorDivision } from "./foreign-syntax";
import { importRepairs } from "./imports";
import { memberRepairs } from "./members";
import { mismatchRepairs } from "./mismatches";
import { omissionRepairs } from "./missing";
import { moduleFileRepairs } from "./module-files";
import { nameRepairs } from "./names";
import { type Offer, type Offers, type Repairs, fallbacks } from "./offer";
import { operatorRepairs } from "./operators";
import { patternRepairs } from "./patterns";
import { syntaxRepairs } from "./syntax";
import { earlierCauses } from "./variables";

const REPAIRS: Repairs = {
  ...nameRepairs,
  ...importRepairs,
  ...memberRepairs,
  ...mismatchRepairs,
  ...boundRepairs,
  ...operatorRepairs,
  ...omissionRepairs,
  ...declarationRepairs,
  ...patternRepairs,
  ...callRepairs,
  ...annotationRepairs,
};

function offersFor(slip: Slip, { source, program, repaired }: Checked): Offers {
  const typed = program ?? repaired;
  const isOfTypes = typed && [typed.problems, typed.lints].some((problems) => problems.includes(slip as TypeProblem));
  if (!isOfTypes) return program ? [] : syntaxRepairs(slip as SyntaxProblem, source, repaired);
  const { kind, span, facts } = slip as TypeProblem;
  const repair = REPAIRS[kind] as ((site: Site, ...facts: unknown[]) => Offers) | undefined;
  const site = new Site(typed, source, span);
  return [...(repair?.(site, ...facts) ?? []), ...fallbacks(earlierCauses(site))];
}

/** Best first. */
export function proposalsFor(slip: Slip, checked: Checked): Offer[] {
  // Any other repair would leave the divisor in a comment.
  const division = floorDivision(checked.source, slip.span);
  if (division) return [division];
  try {
    return [...moduleFileRepairs(slip, checked), ...offersFor(slip, checked)].filter((each) => !!each);
  } catch (error) {
    // A question about a type that the checker never asked may be past one of its limits.
    if (asCannotJudge(error)) return [];
    throw error;
  }
}

const MOST_OTHER_SLIPS = 4;

/** One mistake may give several errors, and then the repair of one mends the others. */
export function proposalsOfOthers(slip: Slip, checked: Checked): Offer[] {
  const others = checked.faults.filter((other): other is Slip => other !== slip && !("body" in other));
  const namesakes = others.filter((other) => "facts" in other && "facts" in slip && other.facts[1] === slip.facts[1]);
  const lines = new SourceMap(checked.source);
  return [...new Set([...namesakes, ...others])].slice(0, MOST_OTHER_SLIPS).flatMap((other) => {
    const line = lines.lineOf(other.span.from);
    const place = line === lines.lineOf(slip.span.from) ? "" : ` (line ${line})`;
    return proposalsFor(other, checked)
      .slice(0, 2)
      .map((offer) => ({ ...offer, title: offer.title + place, isFallback: true }));
  });
}
