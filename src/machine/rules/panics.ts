/** A panic, and the undefined behaviour that a run with the premises off can meet. */
import type { InstructionOf } from "../../cfg/body";
import { NO_SPAN, type Position, type Span } from "../../syntax/span";
import { UNIT } from "../../types/type";
import type { Condition, Effect, Step } from "../state/code";
import { lengthReader } from "../compile/address";
import type { Assembler } from "../compile/assembler";
import { callPointer } from "../compile/calls";
import { shaped } from "../compile/shape";
import type { Unit } from "../compile/unit";
import type { Machine } from "../state/machine";
import type { Integer } from "../state/slots";
import { looseText } from "../state/text";
import { type Fault, Panic, panic, Stop, type UndefinedBehaviour } from "../state/signals";
import { abridge } from "../view/items";
import type { RuleText } from "./rule";

const group = "Panics";
const LONE_FILE = "src/main.rs";

const FAULTS: Record<Fault, string> = {
  "use-after-free": "uses memory that is gone",
  "double-free": "frees memory that was freed already",
  "uninitialised-read": "reads memory that was never written",
};

export const panicRule: RuleText = {
  name: "Panic",
  group,
  before: "panic($Quoted) ~> K",
  after: "unwind",
  sentence: "The thread panics with the message `$Message`.",
};

export const unwinding: RuleText = {
  name: "Unwinding",
  group,
  before: "unwind",
  after: "drop(…) ~> unwind",
  sentence: "The thread gives up its remaining work and leaves each function in turn, dropping what that one owns.",
};

export const undefinedBehaviour: RuleText = {
  name: "Undefined-Behaviour",
  group,
  before: "$E",
  after: "undefined",
  sentence: "With the premises off, the run meets what they protect against. It is $Article $Message.",
};

function positionOf({ settings }: Machine, span: Span | undefined): Position | undefined {
  return span && settings.lines?.positionOf(span.from);
}

function report(machine: Machine, message: string, span: Span | undefined): void {
  const position = positionOf(machine, span);
  const where = position ? ` at ${position.file ?? LONE_FILE}:${position.line}:${position.column}` : "";
  machine.print("stderr", `\nthread '${machine.thread.name}' panicked${where}:\n${message}\n`);
}

/** The program's own hook takes the place of the report. A panic within it is reported, and aborts. */
function assembleHook(assembler: Assembler, message: string, span: Span | undefined): void {
  const hook = assembler.reserve(1);
  const layout = assembler.loader.layouts.of(UNIT);
  const [text, file, line, column] = [0, 1, 2, 3].map(() => ({ offset: assembler.reserve(1), layout }));
  const prepare: Condition = (slots, machine) => {
    const { panicHook } = machine.registers;
    if (!panicHook || machine.thread.isInHook) {
      report(machine, message, span);
      return false;
    }
    machine.thread.isInHook = true;
    slots[hook] = panicHook;
    slots[text.offset] = looseText(message);
    slots[file.offset] = looseText(positionOf(machine, span)?.file ?? LONE_FILE);
    slots[line.offset] = positionOf(machine, span)?.line ?? 0;
    slots[column.offset] = positionOf(machine, span)?.column ?? 0;
    return true;
  };
  assembler.when(prepare, () => {
    assembler.cleanup = true;
    callPointer(assembler, hook, [text, file, line, column], assembler.reserve(1));
    assembler.effect((_, { thread }) => void (thread.isInHook = false));
  });
}

function interruptionStep(signal: Panic | UndefinedBehaviour, span: Span = NO_SPAN): Step {
  const { message } = signal;
  const bindings =
    signal instanceof Panic
      ? { Message: abridge(message.replaceAll("`", "'"), 200), Quoted: JSON.stringify(message) }
      : { Message: message, Article: signal.fault === "uninitialised-read" ? "an" : "a", Fault: FAULTS[signal.fault] };
  return {
    rule: signal instanceof Panic ? panicRule : undefinedBehaviour,
    span,
    bind: () => bindings,
    interrupts: true,
  };
}

/** The frame that the machine pushes when an effect is interrupted. */
export function assembleInterruption(
  assembler: Assembler,
  signal: Panic | UndefinedBehaviour,
  span: Span | undefined,
): void {
  const { message } = signal;
  const step = assembler.loader.mode === "silent" ? undefined : interruptionStep(signal, span);
  assembler.effect((_, machine) => {
    if (!(signal instanceof Panic)) throw new Stop({ outcome: "undefined", fault: signal.fault, message });
    machine.thread.panic = message;
    machine.registers.panicSpan = span;
  }, step);
  if (signal instanceof Panic && !signal.isResumed) assembleHook(assembler, message, span);
  // A step of its own, so that the variables are still there once the panic has been reported.
  if (step) assembler.effect(() => {}, { rule: unwinding, span: step.span });
  assembler.continueUnwinding(undefined);
}

/** A check that passes takes no step. */
export function assembleBoundsCheck(unit: Unit, { place, index }: InstructionOf<"checkBounds">): void {
  const address = unit.address(place);
  const lengthOf = lengthReader(address);
  const { offset } = unit.local(index);
  const check: Effect = (slots) => {
    const position = slots[offset] as Integer;
    const length = lengthOf(slots);
    if (position >= length) panic(`index out of bounds: the len is ${length} but the index is ${position}`);
  };
  unit.assembler.effect(shaped({ kind: "bounds", address, index: offset }, check));
}
