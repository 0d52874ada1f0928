/** Choosing the rules for an instruction that computes a value and writes it to a place. */
import { captureOf } from "../../cfg";
import type { Body, InstructionOf, Place, Projection, Rvalue } from "../../cfg/body";
import {
  assignment,
  assignmentThroughReference,
  updatingOfArrayElement,
  updatingOfStructField,
  type Write,
} from "../rules/assignments";
import { forStart, patternBinding } from "../rules/declarations";
import { closureCreation } from "../rules/functions";
import { arithmetic, cast, comparison, unaryOperator } from "../rules/operators";
import { ownershipMove } from "../rules/ownership";
import { rawPointer } from "../rules/raw-pointers";
import {
  dereference,
  evaluationOfArrayElement,
  evaluationOfStructField,
  lookupOfConstant,
  lookupOfVariable,
  type Read,
} from "../rules/reading";
import { type Borrow, immutableReference, mutableReference, reborrow } from "../rules/references";
import type { Rule } from "../rules/rule";
import { isDirect, type Value } from "../state/address";
import { isComparison, unaryOperation } from "../state/arithmetic";
import type { Effect } from "../state/code";
import { isUserStruct } from "../state/layouts";
import { isHiddenBorrow } from "../state/loan-flags";
import type { Use } from "../state/memory/borrow-stack";
import type { RuleText } from "../state/rule-text";
import { Stop } from "../state/signals";
import { declarationRule, declaresItsPlace } from "./declarations";
import { construct } from "./frames";
import { issueGuardLoan } from "./loans";
import { binaryOperation, castOperation, fusedComparison, onNumber } from "./operators";
import { both } from "./places";
import { assemblePop, assembleRetags } from "./stacks";
import type { Place as RulePlace } from "../rules/rule";
import { assembleStructInstance, assembleStructMove, placeToMove } from "./structs";
import type { BodyUnit } from "./unit";
import { constantValue, format, promote, repeat, throwing, union, use } from "./values";

/** How the user's code ends the place. In a closure, a captured variable is still written as a variable. */
function lastWrittenStep(body: Body, place: Place): Projection["kind"] | undefined {
  const captured = captureOf(body, place);
  if (!captured) return place.projections.at(-1)?.kind;
  return captured.rest.at(-1)?.kind ?? (captured.capture.path.length > 0 ? "field" : undefined);
}

function readingRule(body: Body, place: Place): Rule<Read> {
  const last = lastWrittenStep(body, place);
  if (last === undefined) return lookupOfVariable;
  if (last === "deref") return dereference;
  return last === "index" || last === "element" ? evaluationOfArrayElement : evaluationOfStructField;
}

function writingRule(unit: BodyUnit, place: Place): Rule<Write> {
  const last = lastWrittenStep(unit.body, place);
  if (last === undefined) return assignment;
  if (last === "deref") return assignmentThroughReference;
  return last === "field" ? updatingOfStructField : updatingOfArrayElement;
}

function borrowingRule({ place, mode, implicit }: Rvalue & { kind: "borrow" }): Rule<Borrow> {
  const last = place.projections.at(-1);
  if (implicit && last?.kind === "deref" && last.through !== "box") return reborrow;
  return mode === "shared" || mode === "fake" ? immutableReference : mutableReference;
}

/** An rvalue's effect, and its rule if it is worth a step of its own. */
interface Evaluated {
  effect: Effect | undefined;
  rule?: RuleText;
  hidden?: boolean;
}

function aboutTo(unit: BodyUnit, use: Use, place: RulePlace): RulePlace {
  assemblePop(unit, place, use);
  return place;
}

function evaluate(unit: BodyUnit, value: Rvalue, to: Value): Evaluated {
  const by = <Args>(rule: Rule<Args>, args: Args, hidden?: boolean): Evaluated => ({
    rule,
    hidden,
    effect: unit.effectOf(rule, args, to),
  });
  switch (value.kind) {
    case "copy":
      return by(readingRule(unit.body, value.place), { place: aboutTo(unit, "read", unit.place(value.place)) });
    case "move":
      // Handing on a temporary is no move that the user wrote.
      return by(
        ownershipMove,
        { place: aboutTo(unit, "read", placeToMove(unit, value.place)) },
        value.place.local.role === "temporary",
      );
    case "borrow": {
      if (value.mode === "fake") return { rule: borrowingRule(value), hidden: true, effect: issueGuardLoan(unit) };
      if (value.raw)
        return by(
          rawPointer,
          { place: unit.place(value.place, false) },
          unit.instruction.span.macro !== undefined && !unit.instruction.span.macro.startsWith("addr_of"),
        );
      const [place, loan] = [unit.place(value.place), unit.loans.issuedAt(unit.point)];
      return by(
        borrowingRule(value),
        { place, loan, mutable: value.mode !== "shared" },
        isHiddenBorrow(unit.instruction),
      );
    }
    case "binary": {
      if (fusedComparison(unit, unit.point)) return { rule: comparison, effect: undefined };
      const [left, right] = [unit.operand(value.left), unit.operand(value.right)];
      const operation = binaryOperation(value.operator, left.layout);
      return by(isComparison(value.operator) ? comparison : arithmetic, { operation, left, right });
    }
    case "unary": {
      const operand = unit.operand(value.operand);
      const operation = onNumber(unaryOperation(value.operator, operand.layout));
      return by(unaryOperator, { operation, operand }, value.operator === "-" && value.operand.kind === "constant");
    }
    case "cast": {
      const operand = unit.operand(value.operand);
      return by(
        cast,
        { operation: castOperation(value.how, operand.layout, to.layout), operand },
        value.how !== "numeric",
      );
    }
    case "namedConstant":
    case "constParam": {
      const constant = constantValue(unit, value, to.layout);
      if (constant instanceof Stop) return { rule: lookupOfConstant, effect: throwing(constant) };
      return by(lookupOfConstant, { value: constant });
    }
    case "aggregate": {
      const fields = value.fields.map((field) => unit.operand(field));
      if (to.layout.kind === "union") return { effect: union(fields[0], to) };
      if (to.layout.type.kind === "closure") return by(closureCreation, { captures: fields });
      return { effect: construct(to, value.variant?.index ?? 0, fields) };
    }
    case "use":
      return { effect: use(unit, value.operand, to) };
    case "repeat":
      return { effect: repeat(unit.operand(value.element), to) };
    case "promote":
      return { effect: promote(unit, unit.operand(value.operand), to) };
    case "format":
      return { effect: format(unit, value, to) };
  }
}

/** The paper's field-by-field rules, for a variable that holds a struct of the user's. */
function assembleAsStruct(
  unit: BodyUnit,
  { place, value, origin }: InstructionOf<"assign">,
  declares: boolean,
): boolean {
  const { local } = place;
  if (!unit.stepped || local.role !== "variable" || place.projections.length > 0 || origin === "binding") return false;
  if (!isUserStruct(unit.layoutOf(local.type))) return false;
  if (declares && value.kind === "aggregate") assembleStructInstance(unit, local, value.fields);
  else if (!declares && value.kind === "move") assembleStructMove(unit, local, value.place);
  else return false;
  return true;
}

function assembleIntoValue(unit: BodyUnit, { place, value }: InstructionOf<"assign">): void {
  const { effect, rule, hidden } = evaluate(unit, value, unit.local(place.local));
  unit.assembler.effect(effect, rule && unit.step(rule, hidden || rule === rawPointer ? { hidden } : undefined));
}

function assembleIntoPlace(unit: BodyUnit, instruction: InstructionOf<"assign">, declares: boolean): Value {
  const { place, value, origin } = instruction;
  const { local } = place;
  const to = unit.place(place);
  if (!declares) assemblePop(unit, to, "write");
  let from: Value = to;
  let evaluated: Evaluated = { effect: undefined };
  if (value.kind === "use" && unit.operand(value.operand).layout.size === to.layout.size) {
    from = unit.operand(value.operand);
  } else {
    // Flat code makes the value where it will stay.
    if (unit.isLive || !isDirect(to)) from = { offset: unit.reserve(to.layout.size), layout: to.layout };
    evaluated = evaluate(unit, value, from);
  }
  const writing = writingRule(unit, place);
  const declaration =
    origin === "binding" && local.parameter === undefined ? patternBinding : declarationRule(unit, local);
  if (declaration === forStart)
    unit.assembler.code.loopStates.push({ start: to.offset, end: to.offset + to.layout.size });
  const written = declares
    ? unit.effectOf(declaration, { variable: unit.variable(local), value: from })
    : unit.effectOf(writing, { place: to, value: from });

  // As in the paper, `x = &y` and `x = y` are rules of their own. Any other value takes no step beside its write.
  const { rule, hidden, effect } = evaluated;
  if (rule && !hidden && rule !== rawPointer && (value.kind === "borrow" || value.kind === "move")) {
    unit.assembler.effect(both(effect, written), unit.step(rule));
    return to;
  }
  const isPlumbing = local === unit.body.environment && place.projections.length === 0;
  const step = unit.step(declares ? declaration : writing, isPlumbing ? { hidden: true } : undefined);
  if (rule) unit.step(rule, { hidden: true });
  unit.assembler.effect(both(effect, written), step);
  return to;
}

export function assembleAssignment(unit: BodyUnit, instruction: InstructionOf<"assign">): void {
  const { local, projections } = instruction.place;
  const declares = declaresItsPlace(unit.body, unit.point);
  let to: Value | undefined;
  if (local.role === "value" && projections.length === 0) assembleIntoValue(unit, instruction);
  else if (!assembleAsStruct(unit, instruction, declares)) to = assembleIntoPlace(unit, instruction, declares);
  if (unit.loader.checks.rawPointers) assembleRetags(unit, instruction, to ?? unit.address(instruction.place));
}
