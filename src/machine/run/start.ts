/** How a run begins and ends: it defines the crate's items, calls `main`, and exits. */
import type { FnDef } from "../../resolve/defs";
import type { LineMap } from "../../syntax/span";
import { genericsOf, langItem, type Program, signatureOf } from "../../types";
import { Memo } from "../../types/memo";
import { ERASED, isUnit, makeType } from "../../types/type";
import type { Assembler, Label } from "../compile/assembler";
import { assembleCall } from "../compile/calls";
import { assembleDefinitions, moduleItems } from "../compile/definitions";
import { assembleExit } from "../compile/threading";
import type { Given } from "../state/given";
import { LIMITS } from "../state/limits";
import type { FactsOf, Mode } from "../state/loader";
import type { Console } from "../state/machine";
import { Stop } from "../state/signals";
import type { Scheduler } from "../state/schedule";
import type { Plan } from "../what-if/plans";
import { assembleSupposedArguments, whatIfFollowing } from "../what-if/suppositions";
import { Constants } from "./constants";
import { libraryLoader } from "./library-code";
import { CodeLoader } from "./loader";
import { Runner } from "./runner";
import { hasUnsafeCode } from "./unsafe-code";

export interface StartOptions {
  mode: Mode;
  factsOf: FactsOf;
  lines: LineMap;
  maxSteps: number;
  /** Operations of any kind, for a run that must be over soon. */
  maxWork?: number;
  stdin: string;
  given?: Given;
  console?: Console;
  plan?: Plan;
  scheduler?: Scheduler;
  /** Runs that come one after another, as tests do, may share the code compiled for a program that has all of them. */
  sharesCodeOf?: Program;
  /** The loader of an earlier version of the program, with that version's crate and entry. */
  revised?: { loader: CodeLoader; program: Program; main: FnDef };
}

function assembleStart(assembler: Assembler, program: Program, main: FnDef, entry: FnDef): void {
  const { layouts } = assembler.loader;
  assembleDefinitions(assembler, moduleItems(program), false);

  const panicked: Label = {};
  assembler.unwind = panicked;
  const lifetimes = genericsOf(entry).params.map(() => ERASED);
  const args = entry === main ? [] : assembleSupposedArguments(assembler, entry, lifetimes);
  const layout = layouts.of(program.concrete(signatureOf(entry).result, lifetimes));
  const result = { offset: assembler.reserve(layout.size), layout };
  const exitCode = assembler.preload([0]);
  assembleCall(assembler, { callee: makeType("fnItem", entry, lifetimes), args, result });
  if (entry === main && !isUnit(layout.type) && layout.type.kind !== "never") {
    const report = langItem("report") as FnDef;
    const status = { offset: exitCode, layout: layouts.of(signatureOf(report).result) };
    assembleCall(assembler, { callee: makeType("fnItem", report, [layout.type]), args: [result], result: status });
  }
  assembleExit(assembler);
  assembler.effect((slots) => {
    const hasFailed = slots[exitCode] !== 0 && layout.kind === "enum";
    throw new Stop({
      outcome: "finished",
      cause: hasFailed ? "error" : undefined,
      exitCode: slots[exitCode] as number,
    });
  });
  assembler.place(panicked);
  assembleExit(assembler);
  assembler.effect((_, machine) => {
    throw new Stop({
      outcome: "panicked",
      message: machine.thread.panic,
      exitCode: 101,
      span: machine.registers.panicSpan,
    });
  });
}

const sharedLoaders = new Memo<Program, CodeLoader>();

function sharedLoader(program: Program, newLoader: (program: Program) => CodeLoader): CodeLoader {
  const known = sharedLoaders.get(program);
  // One that a later version has taken over no longer has this program's bodies.
  const loader = known && !known.revisions ? known : newLoader(program);
  sharedLoaders.set(program, loader);
  loader.constants.resetStatics();
  return loader;
}

/** Another machine at step 0, with the same compiled code. The first must not run again. */
export function restartMachine({ loader, start, settings }: Runner, scheduler: Scheduler): Runner {
  loader.constants.resetStatics();
  return new Runner(loader, start, { ...settings, scheduler });
}

/** A machine at step 0. */
export function startMachine(program: Program, main: FnDef, options: StartOptions): Runner {
  const { factsOf, lines, maxSteps, stdin, given, console, plan, scheduler } = options;
  // Flat slots are only for what the checker vouches for.
  const mode = options.mode === "fast" && hasUnsafeCode(program) ? "tracked" : options.mode;
  const isScheduled = scheduler !== undefined;
  const newLoader = (program: Program) => {
    const { std } = program.crate;
    const library = mode === "fast" && !isScheduled && std ? libraryLoader(std) : undefined;
    const whatIf = plan && whatIfFollowing(plan);
    const constants = new Constants(program, library?.constants);
    return new CodeLoader(program, constants, mode, { factsOf, whatIf, isScheduled, library });
  };
  const whole = mode === "fast" && !scheduler ? options.sharesCodeOf : undefined;
  const { revised } = options;
  revised?.loader.restart();
  const loader =
    revised?.loader ?? (whole ? sharedLoader(hasUnsafeCode(whole) ? program : whole, newLoader) : newLoader(program));
  const start = loader.define((assembler) =>
    revised
      ? assembleStart(assembler, revised.program, revised.main, revised.main)
      : assembleStart(assembler, program, main, plan?.entry ?? main),
  );
  const maxWork = options.maxWork ?? Math.max(LIMITS.work, maxSteps * LIMITS.workPerStep);
  const machine = new Runner(loader, start, { maxSteps, maxWork, stdin, given, lines, console, scheduler });
  if (maxSteps === 0) machine.stopAtStepLimit();
  return machine;
}
