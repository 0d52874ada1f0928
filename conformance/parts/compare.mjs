// Holds the core as the page has it, with parts absent or come late, to the library, which has them all from the start.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "vite";
import { lazyParts } from "../../tools/lazy-parts.js";

const FOLDER = "node_modules/.cache/with-parts";
const MOST_STEPS = 200_000;
const MOST_STEPPED = 5000;

export async function buildWithLazyParts() {
  await build({
    configFile: "vite.library.config.ts",
    plugins: [lazyParts()],
    build: { ssr: "src/testing/with-parts.ts", outDir: FOLDER, emptyOutDir: true },
  });
  return import(pathToFileURL(resolve(FOLDER, "with-parts.js")).href);
}

/** These are found on first read, by a part of their own. A story is sent when its part has come. */
const LATER = ["fixes", "advice", "story"];

function withoutLater(value) {
  if (typeof value !== "object" || value === null) return typeof value === "bigint" ? `${value}` : value;
  if (Array.isArray(value)) return value.map(withoutLater);
  const keys = Object.keys(value).filter((key) => !LATER.includes(key));
  return Object.fromEntries(keys.map((key) => [key, withoutLater(value[key])]));
}

/** The page cannot begin a move again, so one that asks for a part is a fault. */
function stepThrough({ Session }, source, options) {
  const session = new Session(source, options);
  try {
    session.begin({ kind: "step", to: MOST_STEPPED });
    while (!session.advance(MOST_STEPPED));
    return session.snapshot();
  } catch (error) {
    return `a move threw: ${error.message}`;
  }
}

/** What a program may be asked. */
const QUESTIONS = {
  verdict(core, source, options) {
    const { verdict, diagnostics } = core.check(source, options);
    return { verdict, diagnostics };
  },
  run: (core, source, options) => (options.test ? core.test : core.run)(source, { ...options, maxSteps: MOST_STEPS }),
  steps: stepThrough,
  warnings: (core, source, options) => core.check(source, options).warnings,
  fixes: (core, source, options) =>
    core
      .check(source, options)
      .diagnostics.slice(0, 1)
      .map(({ fixes, advice }) => [fixes, advice]),
};

const STAGES = [
  { name: "with no part", parts: [], questions: ["verdict", "run", "steps"] },
  {
    name: "without the annex",
    parts: ["PLANNER", "LINTER", "REAL_NAMES"],
    questions: ["verdict", "run", "steps", "warnings"],
  },
  { name: "once all have come", parts: ["FIXES"], questions: Object.keys(QUESTIONS) },
];

/** Nothing if the core asks for a part. */
function answer(core, question, { source, options = {} }) {
  try {
    return JSON.stringify(withoutLater(QUESTIONS[question](core, source, options)));
  } catch (error) {
    if (core.PartMissing && error instanceof core.PartMissing) return undefined;
    return `threw ${error.message}`;
  }
}

/** Gives the answers that differ, and for each stage the names of the programs that got a verdict in it. */
export async function compareParts(lazy, whole, programs) {
  const differences = [];
  const judged = {};
  const wanted = new Map(programs.map((program) => [program, {}]));
  for (const stage of STAGES) {
    await Promise.all(stage.parts.map((name) => lazy[name].load()));
    judged[stage.name] = [];
    for (const program of programs) {
      for (const question of stage.questions) {
        const actual = answer(lazy, question, program);
        if (actual === undefined && stage !== STAGES.at(-1)) continue;
        if (question === "verdict") judged[stage.name].push(program.name);
        const expected = (wanted.get(program)[question] ??= answer(whole, question, program));
        if (actual !== expected)
          differences.push({ name: program.name, stage: stage.name, question, actual, expected });
      }
    }
  }
  return { differences, judged };
}
