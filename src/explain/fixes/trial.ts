/** Short runs, which show what a candidate does and what the rejected program was meant to do. */
import { type Mode, startMachine } from "../../machine";
import type { FnDef } from "../../resolve/defs";
import { termsOfTest } from "../../resolve/test-terms";
import { SourceMap } from "../../syntax/source-map";
import type { Program } from "../../types";
import type { FixRun } from "../diagnostic";
import type { Checked, Fault } from "./checked";
import { holdsReference, isMutableReference } from "./queries";

const MOST_STEPS = 200_000;
const MOST_WORK = 3_000_000;
const MOST_STEPS_ANYWAY = 20_000;
const MOST_TESTS = 20;
const MOST_CHARACTERS = 4_000;

const trials = new WeakMap<Checked, FixRun | undefined>();
const expectations = new WeakMap<Checked, Expectation | undefined>();

/** Nothing for a program that reads input, since a run without any would say little of it. */
function runOf({ source, borrows }: Checked, program: Program, entry: FnDef, mode: Mode, maxSteps: number) {
  let wantsInput = false;
  const read = () => {
    wantsInput = true;
    return undefined;
  };
  const machine = startMachine(program, entry, {
    mode,
    factsOf: (body) => borrows?.factsOf(body),
    lines: new SourceMap(source),
    maxSteps,
    maxWork: MOST_WORK,
    stdin: "",
    console: { print() {}, read },
  });
  const { outcome, message, exitCode } = machine.runToEnd();
  return wantsInput ? undefined : { outcome, message, exitCode, stdout: machine.stdout.text };
}

/** Nothing for a program that still has errors. */
export function trialOf(checked: Checked): FixRun | undefined {
  if (!trials.has(checked)) trials.set(checked, checked.faults.length === 0 ? reportOf(checked) : undefined);
  return trials.get(checked);
}

function programsOf({ program, siblings = [] }: Checked): Program[] {
  return program ? [program, ...siblings] : [];
}

function reportOf(checked: Checked): FixRun | undefined {
  const [run, tests] = [runOfMain(checked), runOfTests(checked)];
  return tests ? { ...(run ?? { outcome: "finished", stdout: "" }), tests } : run;
}

function runOfTests(checked: Checked): FixRun["tests"] {
  const all = programsOf(checked).flatMap((program) =>
    program.tests.map((test) => ({ program, test, ...termsOfTest(test) })),
  );
  const chosen = all.filter(({ ignored }) => ignored === undefined).slice(0, MOST_TESTS);
  const passed: string[] = [];
  const failed: string[] = [];
  for (const { program, test, expects, expected = "" } of chosen) {
    const run = runOf(checked, program, test, "fast", MOST_STEPS);
    if (run?.outcome !== "finished" && run?.outcome !== "panicked") continue;
    const panicsAsExpected = run.outcome === "panicked" && (run.message ?? "").includes(expected);
    const isPass = expects === "panic" ? panicsAsExpected : !run.exitCode;
    (isPass ? passed : failed).push(test.name);
  }
  return passed.length + failed.length > 0 ? { passed, failed } : undefined;
}

function runOfMain(checked: Checked): FixRun | undefined {
  const program = programsOf(checked).find(({ main }) => main);
  const run = program?.main && runOf(checked, program, program.main, "fast", MOST_STEPS);
  if (run?.outcome !== "finished" && run?.outcome !== "panicked" && run?.outcome !== "limit") return undefined;
  const { outcome, message, stdout } = run;
  const isCut = stdout.length > MOST_CHARACTERS;
  return { outcome, stdout: stdout.slice(0, MOST_CHARACTERS), ...(isCut && { isCut }), ...(message && { message }) };
}

export function goesWrong(run: FixRun | undefined): boolean {
  return run !== undefined && run.outcome !== "finished";
}

export interface Expectation {
  stdout: string;
  /** Otherwise the run went wrong, and this is only how the output begins. */
  isWhole: boolean;
  /** The message of a panic that the program meets whatever is done about the error. */
  failure?: string;
}

/** What the program prints with the premises off, where that is what its author had in mind. */
export function expectationOf(checked: Checked): Expectation | undefined {
  if (!expectations.has(checked)) {
    const { program, faults } = checked;
    const run =
      program?.main && faults.every(runsAsMeant)
        ? runOf(checked, program, program.main, "anyway", MOST_STEPS_ANYWAY)
        : undefined;
    const isWhole = run?.outcome === "finished";
    const failure = run?.outcome === "panicked" ? run.message : undefined;
    expectations.set(checked, run && { stdout: run.stdout.slice(0, MOST_CHARACTERS), isWhole, failure });
  }
  return expectations.get(checked);
}

/**
 * Whoever changes one value by two names expects both changes to reach it, as they do with the premises off. That run
 * says nothing of a move, which it makes a copy of the bits, or of a shared reference, which was meant to keep its value.
 */
function runsAsMeant(fault: Fault): boolean {
  if (!("body" in fault)) return false;
  if (fault.kind !== "conflict") return !["moved", "unmovable", "uninitialised"].includes(fault.kind);
  const { loan, access, reason } = fault;
  if (access.kind === "move" || reason.kind !== "used") return false;
  if (loan.capture) return true;
  const { type, role } = reason.holder;
  return loan.mode !== "shared" && role === "variable" && (isMutableReference(type) || !holdsReference(type));
}

export function meets({ stdout }: FixRun, expected: Expectation, hasThreads: boolean): boolean {
  if (!expected.isWhole) return hasThreads || stdout.startsWith(expected.stdout);
  // Threads may take their turns in another order.
  const canonical = (text: string) => (hasThreads ? text.split("\n").sort().join("\n") : text);
  return canonical(stdout) === canonical(expected.stdout);
}
