/** The metavariables that stand for a few words of a rule's sentence. */
import { type Rvalue, typeOfPlace } from "../../cfg/body";
import type { Bindings, Position } from "../state/code";
import type { Machine } from "../state/machine";
import type { Cause } from "../state/signals";
import { codeAt } from "./items";

export function listOf(items: string[]): string {
  return items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items.at(-1)}` : items.join("");
}

function borrowPhrases({ unit, point }: Position, value: Rvalue & { kind: "borrow" }): Bindings {
  const { implicit, mode, capture, place } = value;
  const activation = unit.facts?.loans.find((loan) => loan.point === point)?.activation;
  const waits = activation !== undefined && activation > point + 1;
  let Note = waits ? " The loan is only reserved until the call, so the other arguments may still read it." : "";
  if (mode === "shared" && unit.loader.program.hasInteriorMutability(unit.layoutOf(typeOfPlace(place)).type))
    Note = " What it keeps in a cell, a lock or an atomic is the exception, and may still change.";
  if (capture) return { How: " by the closure", Note };
  return { How: implicit ? ` (Rust adds the \`${mode === "shared" ? "&" : "&mut"}\`)` : "", Note };
}

/** The pattern of the `for` that the instruction belongs to. */
function loopPattern(machine: Machine, { instruction: { context, span } }: Position): string | undefined {
  const head = context?.kind === "loop" ? codeAt(machine, { from: context.span.from, to: span.from }) : "";
  return /\bfor\b\s*(.*?)\s*\bin$/.exec(head)?.[1];
}

export function phrasesBefore(machine: Machine, position: Position): Bindings {
  const { instruction, unit } = position;
  const isOutermost = machine.thread.id === 0 && machine.frame.depth === 1 && machine.frame.code.unit === unit;
  return {
    Macro: instruction.span.macro,
    P: loopPattern(machine, position),
    Caller: isOutermost ? " to start the run" : ": the caller's variables and remaining work wait on `fstack`",
    Then: isOutermost ? "the run ends" : "its caller goes on",
    ...(instruction.kind === "assign" &&
      instruction.value.kind === "borrow" &&
      borrowPhrases(position, instruction.value)),
  };
}

export interface Aftermath {
  /** For a call into the library that has not returned: why not. */
  unfinished: "calls-back" | "waits" | Cause | "halts" | undefined;
  /** What it added to the standard output. */
  printed: string;
}

const UNFINISHED: Record<NonNullable<Aftermath["unfinished"]>, string> = {
  "calls-back": ", which calls back into this program",
  waits: ", which lets another thread run before it returns",
  deadlock: ", which waits for something that can never happen",
  input: ", which waits for a line of input",
  exit: ", which ends the program at once",
  error: "",
  halts: ", and the run ends there",
};

function outcomeOf({ V, F }: Bindings, { unfinished }: Aftermath): string {
  if (F === "drop") return ", which owns its argument now, and drops it";
  if (unfinished) return UNFINISHED[unfinished];
  return V === "()" || V === undefined ? "" : `, which gives \`${V}\``;
}

export function phrasesAfter(bindings: Bindings, aftermath: Aftermath): Bindings {
  const Printed = aftermath.printed === "" ? undefined : JSON.stringify(aftermath.printed);
  let Prints = Printed ? `prints \`${Printed.replaceAll("`", "'")}\`` : "prints nothing";
  if (bindings.Macro?.startsWith("eprint")) Prints = "prints to the standard error";
  if (aftermath.unfinished === "calls-back")
    Prints = "begins to print, and calls this program's own code to format a value";
  // What has no name could not have been used again in any case.
  const Spent = bindings.Y?.startsWith("‹") ? "" : `, and \`${bindings.Y}\` can no longer be used`;
  return { Outcome: outcomeOf(bindings, aftermath), Printed, Prints, Spent };
}
