/** A panic, and the undefined behaviour that a run with the premises off can meet. */
import type { InstructionOf } from "../../cfg/body";
import { NO_SPAN, type Span } from "../../syntax/span";
import type { Effect } from "../code";
import { lengthReader } from "../compile/address";
import type { Assembler } from "../compile/assembler";
import { shaped } from "../compile/hot/shape";
import type { Unit } from "../compile/unit";
import type { Machine } from "../machine";
import type { Integer } from "../memory";
import { Panic, panic, Stop, type UndefinedBehaviour } from "../signals";
import { abridge } from "../view/items";
import type { RuleText } from "./rule";

const group = "Panics";

export const panicRule: RuleText = {
  name: "Panic",
  group,
  before: "panic($Quoted) ~> K",
  after: "unwind",
  sentence: "The thread panics with the message `$Message`, and unwinds, dropping what each function owns.",
};

export const undefinedBehaviour: RuleText = {
  name: "Undefined-Behaviour",
  group,
  before: "$E",
  after: "undefined",
  sentence: "With the premises off, the run meets what they protect against. It is $Article $Message.",
};

function beginPanic(machine: Machine, { message, isResumed }: Panic, span: Span | undefined): void {
  const { thread } = machine;
  const position = span && machine.settings.lines?.positionOf(span.from);
  const where = position ? ` at src/main.rs:${position.line}:${position.column}` : "";
  if (!isResumed) machine.print("stderr", `\nthread '${thread.name}' panicked${where}:\n${message}\n`);
  thread.panic = message;
  machine.registers.panicSpan = span;
  machine.unwindFrame();
}

/** The one step of the frame that the machine pushes when an effect is interrupted. */
export function assembleInterruption(
  assembler: Assembler,
  signal: Panic | UndefinedBehaviour,
  span: Span | undefined,
): void {
  const { message } = signal;
  const rule = signal instanceof Panic ? panicRule : undefinedBehaviour;
  const bind = () => ({
    Message: signal instanceof Panic ? abridge(message.replaceAll("`", "'"), 200) : message,
    Quoted: JSON.stringify(message),
    Article: message.startsWith("uninitialised") ? "an" : "a",
  });
  const step = assembler.loader.mode === "silent" ? undefined : { rule, span: span ?? NO_SPAN, bind, interrupts: true };
  assembler.transfer((_, machine) => {
    if (signal instanceof Panic) beginPanic(machine, signal, span);
    else throw new Stop({ outcome: "undefined", fault: signal.fault, message });
  }, step);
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
