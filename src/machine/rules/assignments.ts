/** Writing to a place, and choosing the rule for an instruction that both computes a value and writes it. */
import type { InstructionOf, Place, Rvalue } from "../../cfg/body";
import { isComparison } from "../state/arithmetic";
import type { Effect } from "../state/code";
import { type Address, both, isDirect, store, type Value } from "../compile/address";
import { isHiddenBorrow } from "../compile/loan-flags";
import { INITIALISED } from "../compile/move-flags";
import type { Unit } from "../compile/unit";
import { isUserStruct } from "../state/layouts";
import { declarationRule, declaresItsPlace, patternBinding } from "./declarations";
import { arithmetic, cast, comparison, unaryOperator } from "./operators";
import { assembleStructInstance, assembleStructMove, ownershipMove } from "./ownership";
import { hasValue, isMutable, isNotBorrowed, isUnassigned } from "./premises";
import { type Evaluation, lastWrittenStep, lookupOfConstant, readingRule } from "./reading";
import { borrowingRule } from "./references";
import type { Rule, RuleText } from "./rule";
import { aggregate, closureCreation, format, promote, repeat, use } from "./values";

const group = "Reading and assigning";
const OVERWRITES: RuleText["cells"] = [["store", "$Ls |-> ($W => $V)"]];

interface Write {
  from: Value;
  to: Address;
  place: Place;
}

function write(unit: Unit, { from, to, place }: Write): Effect | undefined {
  return both(store(from.offset, to), unit.moves.mark(place, INITIALISED));
}

export const assignment: Rule<Write> = {
  name: "Assignment",
  group,
  fromPaper: true,
  before: "$X = $V;",
  after: ".",
  cells: [["env", "$X |-> $L"], ["typeEnv", "$L |-> $T"], ["mutType", "$L |-> $M"], ...OVERWRITES],
  premises: [isUnassigned, isNotBorrowed],
  sentence: "`$X` now holds `$V`.",
  effect: write,
};

export const updatingOfArrayElement: Rule<Write> = {
  name: "Updating-of-Array-Element",
  group,
  fromPaper: true,
  before: "$B[$I] = $V;",
  after: ".",
  cells: OVERWRITES,
  when: "0 <= $I < $N",
  premises: [hasValue, isMutable, isNotBorrowed],
  sentence: "Element $I of `$B` now holds `$V`.",
  effect: write,
};

export const updatingOfStructField: Rule<Write> = {
  name: "Updating-of-Struct-Field",
  group: "Structs and ownership",
  fromPaper: true,
  before: "$X = $V;",
  after: ".",
  cells: OVERWRITES,
  premises: [hasValue, isMutable, isNotBorrowed],
  sentence: "The field `$X` now holds `$V`.",
  effect: write,
};

export const assignmentThroughReference: Rule<Write> = {
  name: "Assignment-through-Reference",
  group: "References",
  before: "$X = $V;",
  after: ".",
  cells: [["ref", "$L1 |-> $L"], ...OVERWRITES],
  premises: [hasValue, isMutable, isNotBorrowed],
  sentence: "`$X` follows the pointer, and the place that it leads to now holds `$V`.",
  effect: write,
};

function writingRule(unit: Unit, place: Place): Rule<Write> {
  const last = lastWrittenStep(unit.body, place);
  if (last === undefined) return assignment;
  if (last === "deref") return assignmentThroughReference;
  return last === "field" ? updatingOfStructField : updatingOfArrayElement;
}

/** An rvalue's effect, and its rule if it is worth a step of its own. */
interface Evaluated {
  effect: Effect | undefined;
  rule?: RuleText;
  hidden?: boolean;
}

function evaluate(unit: Unit, value: Rvalue, to: Value): Evaluated {
  const by = <Kind extends Rvalue["kind"]>(
    rule: Rule<Evaluation<Kind>>,
    args: Evaluation<Kind>,
    hidden?: boolean,
  ): Evaluated => ({
    rule,
    hidden,
    effect: rule.effect(unit, args),
  });
  switch (value.kind) {
    case "copy":
      return by(readingRule(unit.body, value.place), { value, to });
    case "move":
      // Handing on a temporary is no move that the user wrote.
      return by(ownershipMove, { value, to }, value.place.local.role === "temporary");
    case "borrow":
      return by(borrowingRule(value), { value, to }, isHiddenBorrow(unit.instruction));
    case "binary":
      return by(isComparison(value.operator) ? comparison : arithmetic, { value, to });
    case "unary":
      return by(unaryOperator, { value, to }, value.operator === "-" && value.operand.kind === "constant");
    case "cast":
      return by(cast, { value, to }, value.how !== "numeric");
    case "namedConstant":
    case "constParam":
      return by(lookupOfConstant, { value, to });
    case "aggregate":
      return to.layout.type.kind === "closure"
        ? by(closureCreation, { value, to })
        : { effect: aggregate(unit, { value, to }) };
    case "use":
      return { effect: use(unit, { value, to }) };
    case "repeat":
      return { effect: repeat(unit, { value, to }) };
    case "promote":
      return { effect: promote(unit, { value, to }) };
    case "format":
      return { effect: format(unit, { value, to }) };
  }
}

/** The paper's field-by-field rules, for a variable that holds a struct of the user's. */
function assembleAsStruct(unit: Unit, { place, value, origin }: InstructionOf<"assign">, declares: boolean): boolean {
  const { local } = place;
  if (!unit.stepped || local.role !== "variable" || place.projections.length > 0 || origin === "binding") return false;
  if (!isUserStruct(unit.layoutOf(local.type))) return false;
  if (declares && value.kind === "aggregate") assembleStructInstance(unit, local, value.fields);
  else if (!declares && value.kind === "move") assembleStructMove(unit, local, value.place);
  else return false;
  return true;
}

function assembleIntoValue(unit: Unit, { place, value }: InstructionOf<"assign">): void {
  const { effect, rule, hidden } = evaluate(unit, value, unit.local(place.local));
  unit.assembler.effect(effect, rule && unit.step(rule, hidden ? { hidden } : undefined));
}

export function assembleAssignment(unit: Unit, instruction: InstructionOf<"assign">): void {
  const { place, value, origin } = instruction;
  const { local } = place;
  if (local.role === "value" && place.projections.length === 0) return assembleIntoValue(unit, instruction);
  const declares = declaresItsPlace(unit.body, unit.point);
  if (assembleAsStruct(unit, instruction, declares)) return;

  const to = unit.address(place);
  let from: Value = to;
  let evaluated: Evaluated = { effect: undefined };
  if (value.kind === "use" && unit.operand(value.operand).layout.size === to.layout.size) {
    from = unit.operand(value.operand);
  } else {
    if (!isDirect(to)) from = { offset: unit.assembler.reserve(to.layout.size), layout: to.layout };
    evaluated = evaluate(unit, value, from);
  }
  const writing = writingRule(unit, place);
  const declaration =
    origin === "binding" && local.parameter === undefined ? patternBinding : declarationRule(unit, local);
  const written = writing.effect(unit, { from, to, place });
  const effect = both(declares ? declaration.effect(unit, local) : undefined, both(evaluated.effect, written));

  const isTransfer = (value.kind === "borrow" || value.kind === "move") && evaluated.rule && !evaluated.hidden;
  const isPlumbing = local === unit.body.environment && place.projections.length === 0;
  if (isTransfer) return unit.assembler.effect(effect, unit.step(evaluated.rule as RuleText));
  unit.assembler.effect(effect, unit.step(declares ? declaration : writing, isPlumbing ? { hidden: true } : undefined));
}
