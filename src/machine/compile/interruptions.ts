/** The steps of a panic, and of undefined behaviour. */
import { attributeOf } from "../../resolve/defs";
import { NO_SPAN, type Position, type Span } from "../../syntax/span";
import { UNIT } from "../../types/type";
import { panicRule, undefinedBehaviour, unwinding } from "../rules/panics";
import type { Condition, Frame, Step } from "../state/code";
import type { Machine } from "../state/machine";
import { Panic, Stop, type UndefinedBehaviour } from "../state/signals";
import { looseText } from "../state/text";
import type { Assembler } from "./assembler";
import { callPointer } from "./frames";
import { assembleStreamWait } from "./threading";

const LONE_FILE = "src/main.rs";

/** Where a panic says that it is: outside any macros, and at the call of a function that has `#[track_caller]`. */
function positionOf(machine: Machine, span: Span | undefined): Position | undefined {
  let blamed = span && (span.calledAt ?? span.from);
  for (let frame: Frame | undefined = machine.frame; frame && span; frame = frame.caller) {
    if (!frame.op.position) continue;
    const { instruction, unit } = frame.op.position;
    const { owner } = unit.body;
    const { from, macro, calledAt } = instruction.span;
    blamed = calledAt ?? (instruction.kind === "call" && !macro ? instruction.blamedAt : undefined) ?? from;
    blamed = machine.loader.revisions?.offsetNow(unit.body, blamed) ?? blamed;
    if (owner.kind !== "fn" || !attributeOf(owner, "track_caller")) break;
  }
  return blamed === undefined ? undefined : machine.settings.lines?.positionOf(blamed);
}

function report(machine: Machine, message: string, span: Span | undefined): void {
  const position = positionOf(machine, span);
  const where = position
    ? ` at ${position.file ?? machine.given("fileName")[0] ?? LONE_FILE}:${position.line}:${position.column}`
    : "";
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
    slots[file.offset] = looseText(positionOf(machine, span)?.file ?? machine.given("fileName")[0] ?? LONE_FILE);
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

/** Each panic assembles a frame of its own, which takes about as long as copying this many values. */
const VALUES_PER_PANIC = 4_000;

function interruptionStep(signal: Panic | UndefinedBehaviour, span: Span = NO_SPAN): Step {
  const rule = signal instanceof Panic ? panicRule : undefinedBehaviour;
  return { rule, span, subject: { kind: "interruption", signal }, interrupts: true };
}

/** The frame that the machine pushes when an effect is interrupted. */
export function assembleInterruption(
  assembler: Assembler,
  signal: Panic | UndefinedBehaviour,
  span: Span | undefined,
): void {
  const { message } = signal;
  const step = assembler.loader.mode === "silent" ? undefined : interruptionStep(signal, span);
  if (signal instanceof Panic && !signal.isResumed) assembleStreamWait(assembler, () => 1);
  assembler.effect((_, machine) => {
    if (!(signal instanceof Panic))
      throw new Stop({ outcome: "undefined", fault: signal.fault, message, story: signal.story, span });
    machine.spend(VALUES_PER_PANIC);
    machine.thread.panic = message;
    machine.registers.panicSpan = span;
  }, step);
  if (signal instanceof Panic && !signal.isResumed) assembleHook(assembler, message, span);
  // A step of its own, so that the variables are still there once the panic has been reported.
  if (step) assembler.effect(() => {}, { rule: unwinding, span: step.span });
  assembler.continueUnwinding(undefined);
}
