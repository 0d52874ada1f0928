/** Questions that are answered in one go. The page gives each a worker of its own, so none holds up the stepper. */
import { FIXES } from "../explain/fixes";
import { SPEED } from "../machine/speed/part";
import { CELL_NAMES, cellNotation } from "../machine/view/cell";
import { ruleReference, Session } from "../session";
import type { Move } from "../session/snapshot";
import { stepsOf } from "./note-steps";
import { fetched } from "./parts";
import { plainEnding } from "./plain";
import type { Job, JobResults, Program, Trace } from "./protocol";

const MAX_TRACE_STEPS = 5000;

function go(session: Session, move: Move): void {
  session.begin(move);
  while (!session.advance(100_000));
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
  const { lifeOf } = await fetched(import("../session/life"));
  const session = new Session(program.source, program.options);
  go(session, { kind: "step", to: step });
  return lifeOf(session, query);
}

async function forLongRuns<Code>(loading: Promise<Code>): Promise<Code> {
  const [code] = await fetched(Promise.all([loading, SPEED.load()]));
  return code;
}

export async function answer(job: Job): Promise<JobResults[keyof JobResults]> {
  switch (job.name) {
    case "rules":
      return ruleReference();
    case "trace":
      return trace(job.program);
    case "tests":
      return (await forLongRuns(import("./test-runs"))).runTests(job);
    case "schedules":
      return (await forLongRuns(import("./searching"))).searchOn(job);
    case "resumption": {
      const { resumeAt } = await fetched(import("../session/schedules/resuming"));
      return resumeAt(job.program.source, job.program.options, job.step);
    }
    case "life":
      return life(job);
    case "steps":
      return stepsOf(job.program, job.positions);
    case "mark": {
      const loading = Promise.all([import("./marking"), job.challenge === "fix" && FIXES.load()]);
      const [{ markAnswers }] = await forLongRuns(loading);
      return markAnswers(job);
    }
  }
}
