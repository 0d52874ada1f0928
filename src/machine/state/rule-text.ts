/**
 * What a rule says, apart from its effect. In its notation and its sentence, `$X` is a metavariable: the reference
 * shows it as `X`, and a step shows its value. `view/bindings.ts` says what each one stands for.
 */
import type { Access, Loan, Violation } from "../../borrowck/facts";
import type { Body, Local } from "../../cfg/body";
import type { MovePath } from "../../cfg/move-paths";
import type { CellName } from "./cell-names";
import type { PathState } from "./move-flags";

export const GROUPS = [
  "Definitions",
  "Declarations",
  "Reading and assigning",
  "References",
  "Structs and ownership",
  "Operators",
  "Functions and closures",
  "Control flow",
  "Patterns",
  "Drops",
  "Panics",
  "Unsafe code",
  "What-if",
] as const;

export interface Wording {
  /** The rewrite at the front of the k cell. */
  before: string;
  after: string;
  sentence: string;
}

export interface RuleText extends Wording {
  name: string;
  group: (typeof GROUPS)[number];
  /** One of the 24 rules of the paper's Table II. */
  fromPaper?: true;
  /** What the k cell shows at its front, where `before` would be too schematic. */
  front?: string;
  /** A step leaves out the lines whose metavariables it has no value for. */
  cells?: [CellName, string][];
  when?: string;
  /** These are checked before the rule fires, and no others. */
  premises?: Premise[];
  /** The wording for a step that has no value for one of the metavariables in `before`. */
  otherwise?: Wording;
}

/** The cells as a premise reads them, in the running function. */
export interface PremiseCells {
  body: Body;
  moved: { stateOf(path: MovePath): PathState };
  mutType: { isMutable(variable: Local): boolean };
  borrow: {
    /** The loans in force on a variable and its parts. */
    loansOf(variable: Local): Loan[];
    forbids(loan: Loan, access: Access): boolean;
  };
}

export type Failure = Violation & { path?: MovePath };

/** `X` is the place that a rule writes or releases, and `Y` the one that it reads, moves, borrows or drops. */
export type Role = "X" | "Y";

export interface Premise {
  name: string;
  about: Role;
  /** In plain words. `$P` is the place that is accessed. */
  needs: string;
  /** For the reference: when the rule needs it, if not always. */
  onlyIf?: string;
  appliesTo(access: Access): boolean;
  /** Nothing if it holds. */
  check(access: Access, cells: PremiseCells): Failure | undefined;
}

/** One premise of a rule, as it is checked for one access. */
export interface Guard {
  rule: RuleText;
  premise: Premise;
  access: Access;
}
