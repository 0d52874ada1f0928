/** Questions that are answered in one go. The page gives each a worker of its own, so none holds up the stepper. */
import { CELL_NAMES, cellNotation } from "../machine/view/cell";
import { ruleReference, Session } from "../session";
import type { Move } from "../session/snapshot";
import { plainEnding, plainReport } from "./plain";
import type { Goal, Job, JobResults, Judgement, Program, Trace } from "./protocol";

const MAX_TRACE_STEPS = 5000;

function go(session: Session, move: Move): void {
  session.begin(move);
  while (!session.advance(100_000));
}

function judge({ source, options }: Program): Judgement {
  const session = new Session(source, options);
  const report = plainReport(session.report);
  if (!session.runnable) return { report, stdout: "" };
  go(session, { kind: "run", breakpoints: [] });
  const { ending, stdout } = session.snapshot();
  return { report, ending: plainEnding(ending), stdout };
}

/** What a rejected program means to print: its output with the checks off or, if that goes wrong, once it is fixed. */
function goal({ source, options }: Program): Goal {
  const unchecked = judge({ source, options: { ...options, anyway: true } });
  if (unchecked.ending?.outcome === "finished") return { stdout: unchecked.stdout, whole: true };
  for (const fix of new Session(source, options).report.diagnostics[0]?.fixes ?? []) {
    const fixed = judge({ source: fix.source, options });
    if (fixed.ending?.outcome === "finished") return { stdout: fixed.stdout, whole: true };
  }
  return { stdout: unchecked.stdout, whole: false };
}

function trace({ source, options }: Program): Trace {
  const session = new Session(source, options);
  const steps: Trace["steps"] = [];
  while (session.runnable && steps.length < MAX_TRACE_STEPS) {
    go(session, { kind: "step", to: steps.length + 1 });
    const { rule, cells, ending } = session.snapshot();
    if (!rule) break;
    const notation = Object.fromEntries(CELL_NAMES.map((name) => [name, cellNotation(name, cells[name])]));
    steps.push({ rule: rule.name, line: rule.at.line, cells: notation });
    if (ending) return { steps, ending: plainEnding(ending) };
  }
  return { steps };
}

async function life({ program, step, query }: Job & { name: "life" }): Promise<JobResults["life"]> {
  const { lifeOf } = await import("../session/life");
  const session = new Session(program.source, program.options);
  go(session, { kind: "step", to: step });
  return lifeOf(session, query);
}

export async function answer(job: Job): Promise<JobResults[keyof JobResults]> {
  if (job.name === "life") return life(job);
  return job.name === "rules" ? ruleReference() : { judge, goal, trace }[job.name](job.program);
}
