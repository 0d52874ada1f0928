/**
 * How a rule is declared. In its notation and its sentence, `$X` is a metavariable: the reference shows it as `X`,
 * and a step shows its value. `view/bindings.ts` says what each one stands for.
 */
import type { Effect } from "../state/code";
import type { Unit } from "../compile/unit";
import type { CellName } from "../view/cell";
import type { Premise } from "./premises";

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
  premises?: Premise[];
  /** The wording for a step that has no value for one of the metavariables in `before`. */
  otherwise?: Wording;
}

export interface Rule<Args> extends RuleText {
  /** Prepares the rule's effect for one instruction. A rule that only rewrites the k cell has none. */
  effect(unit: Unit, args: Args): Effect | undefined;
}
