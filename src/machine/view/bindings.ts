/**
 * The values of the metavariables for one step.
 *
 * - `X` is the place that is written or declared, `L` its location, `Ls` all its locations, `T` its type, `M` its
 *   mutability, `W` its old value and `V0` its first one.
 * - `Y` is the place that is read, moved or borrowed, `L2` its location and `T2` its type.
 * - `B` is the array or pointer on the way to either, `L1` the pointer's location, `I` the index and `N` the length.
 * - `V` is the value, `V1` and `V2` are operands, `OP` is their operator and `Vs` are arguments.
 * - `E` is the code, `C` a condition, `F` a function, `TIDs` a list of typed names, and `L3` the next free location.
 * - The longer names are phrases of a sentence; `phrases.ts` has them.
 */
import {
  type InstructionOf,
  type Local,
  type Operand,
  type Place,
  placeOf,
  type Rvalue,
  type Test,
  typeOfOperand,
  typeOfPlace,
} from "../../cfg/body";
import type { Type } from "../../types/type";
import { declaresItsPlace } from "../compile/declarations";
import type { Bindings, Frame, Position } from "../state/code";
import type { Layout } from "../state/layout";
import { isUserWritten } from "../state/loader";
import type { Machine } from "../state/machine";
import { Pointer, type Slot } from "../state/slots";
import { slotOf, type Unit } from "../state/unit";
import { frameName } from "./frames";
import { functionName } from "./function-names";
import { abridge, codeAt } from "./items";
import { placeInCode } from "./place-names";
import { lengthOf, locate, locationCount, locationOfPlace, placeKey } from "./locations";
import { phrasesBefore } from "./phrases";
import { showValue, UNDEFINED } from "./values";

const CAPTURE_WORDS = {
  shared: "by reference",
  unique: "by mutable reference",
  mutable: "by mutable reference",
  value: "by value",
};

function text(value: number | undefined): string | undefined {
  return value === undefined ? undefined : String(value);
}

export function describeTest(test: Test, layout: Layout): string {
  const bound = (value?: bigint | number): string =>
    value === undefined ? "" : showValue([layout.kind === "integer" ? value : Number(value)], 0, layout);
  switch (test.kind) {
    case "variant":
      return test.variant.name + { unit: "", tuple: "(..)", named: " { .. }" }[test.variant.shape];
    case "length":
      return `[${[...Array<string>(Math.min(test.length, 8)).fill("_"), ...(test.exact ? [] : [".."])].join(", ")}]`;
    case "string":
      return JSON.stringify(test.value);
    case "range":
      if (test.low === test.high) return bound(test.low);
      return `${bound(test.low)}${test.inclusive && test.high !== undefined ? "..=" : ".."}${bound(test.high)}`;
  }
}

/** `?` tests a `ControlFlow` that the user never sees. This is the `Option` or `Result` that it was made from. */
function operandOfTry(flow: string, payload: string | undefined, { type }: Layout): string {
  const [residual] = type.args;
  const success = residual.kind === "adt" ? { Option: "Some", Result: "Ok" }[residual.def.name] : undefined;
  if (!success || payload === undefined) return flow;
  return flow.startsWith("Continue") ? `${success}(${payload})` : payload;
}

/** Reads the metavariables off one frame. */
export class Binder {
  private readonly unit: Unit;
  private readonly slots: Slot[];

  constructor(
    private readonly machine: Machine,
    frame: Frame,
    private readonly position: Position,
  ) {
    this.unit = position.unit;
    this.slots = frame.slots;
  }

  before(): Bindings {
    // Spreading is slow for objects of many shapes.
    return Object.assign(phrasesBefore(this.machine, this.position), this.ofInstruction());
  }

  private ofInstruction(): Bindings {
    const { instruction } = this.position;
    switch (instruction.kind) {
      case "assign":
        return Object.assign(
          this.ofTarget(instruction),
          this.ofRvalue(instruction.value, this.layoutOf(instruction.place)),
        );
      case "declare":
        return { ...this.ofDeclaration(instruction.local), V0: UNDEFINED };
      case "release":
        return this.ofPlaceWritten(placeOf(instruction.local));
      case "call":
        return this.ofCall(instruction);
      case "branch":
        return {
          C: codeAt(
            this.machine,
            instruction.condition.kind === "value" ? instruction.condition.local.span : instruction.condition.span,
          ),
        };
      case "test":
        return this.ofTest(instruction);
      case "return":
        return { ...this.ofFunction(), V: this.showLocal(this.unit.body.result) };
      case "drop":
        return {
          ...this.ofPlaceRead(instruction.place),
          Why: instruction.replacing ? "is about to be overwritten" : "goes out of scope",
        };
      default:
        return {};
    }
  }

  /** The value that the step has just made. */
  result(): string | undefined {
    const { instruction } = this.position;
    if (instruction.kind === "call") return this.showLocal(instruction.destination);
    return instruction.kind === "assign" ? this.showPlace(instruction.place) : undefined;
  }

  ofEntry(): Bindings {
    const { time } = this.machine.registers;
    return {
      ...this.ofFunction(),
      ...this.ofParameters(0),
      ...phrasesBefore(this.machine, this.position),
      Time: `${time} => ${time + 1}`,
    };
  }

  private ofFunction(): Bindings {
    return { F: frameName(this.machine, this.unit), T: this.unit.layoutOf(this.unit.body.result.type).name };
  }

  private ofParameters(from: number): Bindings {
    const { body } = this.unit;
    const params = body.params
      .map((param, index) => ({ param, index }))
      .slice(Math.max(from, body.environment ? 1 : 0));
    const nameOf = (index: number): string => body.locals.find((local) => local.parameter === index)?.name ?? "_";
    return {
      TIDs: params.map(({ param, index }) => `${nameOf(index)}: ${this.unit.layoutOf(param.type).name}`).join(", "),
      Vs: params.map(({ param }) => this.showLocal(param)).join(", "),
    };
  }

  private ofDeclaration(local: Local): Bindings {
    const layout = this.unit.layoutOf(local.type);
    const first = this.machine.registers.nextLocation;
    const next = first + locationCount(layout);
    const isRun = layout.kind === "array" && next > first + 1;
    return {
      ...(local.parameter === undefined ? {} : this.ofParameters(local.parameter + 1)),
      X: local.name,
      T: layout.name,
      M: local.mutable ? "1" : "0",
      L: String(first),
      Ls: isRun ? `${first}..${next - 1}` : String(first),
      At: isRun ? `locations ${first} to ${next - 1}` : `location ${first}`,
      Mut: local.mutable ? "mut " : "",
      L3: String(next),
    };
  }

  private ofTarget(instruction: InstructionOf<"assign">): Bindings {
    const { place } = instruction;
    if (place.local.role === "value" && place.projections.length === 0)
      return { T: this.unit.layoutOf(place.local.type).name };
    const declares = declaresItsPlace(this.unit.body, this.position.point);
    const bindings = declares ? this.ofDeclaration(place.local) : this.ofPlaceWritten(place);
    return { ...bindings, Whole: bindings.Ls, Rest: "." };
  }

  private ofPlaceWritten(place: Place): Bindings {
    const layout = this.layoutOf(place);
    const first = locationOfPlace(this.unit, this.slots, place);
    const count = layout.kind === "array" ? locationCount(layout) : 1;
    return {
      ...this.ofLastProjection(place),
      X: placeInCode(this.machine, this.unit.body, place),
      T: layout.name,
      M: place.local.mutable ? "1" : "0",
      L: text(first),
      Ls: first !== undefined && count > 1 ? `${first}..${first + count - 1}` : text(first),
      W: this.showPlace(place),
    };
  }

  private ofPlaceRead(place: Place): Bindings {
    const key = placeKey(this.unit, this.slots, place);
    return {
      ...this.ofLastProjection(place),
      Y: placeInCode(this.machine, this.unit.body, place),
      T2: this.layoutOf(place).name,
      L2: text(locationOfPlace(this.unit, this.slots, place)),
      Loan: key,
      Moved: key,
    };
  }

  private ofLastProjection({ local, projections }: Place): Bindings {
    const last = projections.at(-1);
    if (!last) return {};
    const base = { local, projections: projections.slice(0, -1) };
    const B = placeInCode(this.machine, this.unit.body, base);
    if (last.kind === "deref") return { B, L1: text(locationOfPlace(this.unit, this.slots, base)) };
    const found = locate(this.unit, this.slots, base);
    if (!found || (last.kind !== "index" && last.kind !== "element")) return { B };
    const length = lengthOf(found);
    const I =
      last.kind === "index" ? this.showLocal(last.index) : text(last.fromEnd ? length - last.offset : last.offset);
    return { B, I, N: text(length) };
  }

  private ofRvalue(value: Rvalue, layout: Layout): Bindings {
    switch (value.kind) {
      case "use":
        return { V: this.showOperand(value.operand) };
      case "copy":
      case "move":
        return { ...this.ofPlaceRead(value.place), V: this.showPlace(value.place) };
      case "borrow": {
        if (value.raw)
          return { ...this.ofPlaceRead(value.place), OP: value.mode === "shared" ? "&raw const " : "&raw mut " };
        const [OP, K] = value.mode === "shared" || value.mode === "fake" ? ["&", "0"] : ["&mut ", "1"];
        const bindings = { ...this.ofPlaceRead(value.place), OP, K, V: OP + this.showPlace(value.place) };
        const makesLoan = this.unit.facts?.loans.some((loan) => loan.point === this.position.point);
        return makesLoan ? bindings : { ...bindings, Loan: undefined };
      }
      case "binary":
        return { V1: this.showOperand(value.left), V2: this.showOperand(value.right), OP: value.operator };
      case "unary":
        return { V1: this.showOperand(value.operand), OP: value.operator };
      case "cast":
        return { V1: this.showOperand(value.operand) };
      case "aggregate":
        return this.ofAggregate(value, layout);
      case "repeat":
        return { V: `[${this.showOperand(value.element)}; ${layout.length}]` };
      default:
        return {};
    }
  }

  /** Puts the value together beside the frame, to show it before the step has made it. */
  private ofAggregate({ fields, variant }: Rvalue & { kind: "aggregate" }, layout: Layout): Bindings {
    if (layout.kind === "union") return {};
    const draft = fields.flatMap((field) => this.operandSlots(field));
    if (layout.kind === "enum") draft.unshift(variant?.index ?? 0);
    const captures = layout.type.kind === "closure" ? layout.type.def.captures : [];
    return {
      V: showValue(draft.length > 0 ? draft : [0], 0, layout),
      Captures: captures.map(({ name, mode }) => `\`${name}\` ${CAPTURE_WORDS[mode]}`).join(", ") || "nothing",
    };
  }

  private ofCall({ callee, args }: InstructionOf<"call">): Bindings {
    const layout = this.unit.layoutOf(typeOfOperand(callee));
    const target =
      layout.type.kind === "fnPointer" ? (this.operandSlots(callee)[0] as Layout | undefined)?.type : layout.type;
    const bindings = {
      F: target && functionName(target),
      Runs: target && this.isDerived(target) ? "Rust runs the derived" : "The standard library runs",
      Vs: abridge(args.map((arg) => this.showOperand(arg)).join(", "), 100),
    };
    const self = layout.type.args[0];
    const receiver = args[0] && this.operandSlots(args[0])[0];
    if (layout.type.kind !== "fnItem" || self?.kind !== "dyn" || !(receiver instanceof Pointer)) return bindings;
    const Self = typeof receiver.meta === "object" ? receiver.meta.name : undefined;
    return { ...bindings, F: layout.type.def.name, T1: this.unit.loader.layouts.of(self).name, Self };
  }

  private isDerived(callee: Type): boolean {
    const found = callee.kind === "fnItem" ? this.unit.loader.program.resolveCallee(callee) : undefined;
    return found?.kind === "body" && found.def.kind === "fn" && !found.def.crate.library && !isUserWritten(found.def);
  }

  private ofTest({ place, test, origin }: InstructionOf<"test">): Bindings {
    const V = this.showPlace(place);
    const layout = this.layoutOf(place);
    const Payload = /^\w+\((.*)\)$/s.exec(V)?.[1];
    return { V: origin === "try" ? operandOfTry(V, Payload, layout) : V, Test: describeTest(test, layout), Payload };
  }

  private layoutOf(place: Place): Layout {
    return this.unit.layoutOf(typeOfPlace(place));
  }

  private showPlace(place: Place): string {
    const found = locate(this.unit, this.slots, place);
    if (!found) return UNDEFINED;
    const { slots, offset, meta, allocation } = found.pointer;
    const isBehindPointer = place.projections.some((projection) => projection.kind === "deref");
    return isBehindPointer && allocation?.alive === false ? "<freed>" : showValue(slots, offset, found.layout, meta);
  }

  private showLocal(local: Local): string {
    return this.showPlace(placeOf(local));
  }

  private operandSlots(operand: Operand): Slot[] {
    if (operand.kind === "constant") return [slotOf(operand.value, this.unit.layoutOf(operand.type))];
    const { offset, layout } = this.unit.local(operand.local);
    return this.slots.slice(offset, offset + layout.size);
  }

  private showOperand(operand: Operand): string {
    return showValue(this.operandSlots(operand), 0, this.unit.layoutOf(typeOfOperand(operand)));
  }
}
