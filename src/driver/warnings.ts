/** Warnings are found on first read, unless an attribute may make errors of them. */
import type { CheckResult, Warning } from "../explain/diagnostic";
import { type Checked, withWarningFixes } from "../explain/fixes";
import { typeDiagnostic } from "../explain/problems";
import { LINTER } from "../explain/warnings/part";
import type { Linted } from "../lints";
import { asCannotJudge } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";
import type { Program, TypeProblem } from "../types";
import type { BuiltCrate } from "./build";

type Lintable = Pick<BuiltCrate, "crate" | "borrows"> & { program?: Program };

/** Only for a crate that has no other errors. */
export function findingsOf(source: string, { crate, program, borrows }: Lintable): Linted[] {
  try {
    return program ? LINTER.get().lintCrate({ source, crate, program, facts: borrows.allFacts() }) : [];
  } catch (error) {
    if (asCannotJudge(error)) return [];
    throw error;
  }
}

export function deniedWarnings(lines: SourceMap, built: Lintable): TypeProblem[] {
  if (!built.crate.lintLevels.some(({ level }) => level === "deny" || level === "forbid")) return [];
  const denied = findingsOf(lines.source, built).filter(({ level }) => level === "deny");
  return denied.map((finding) => {
    const { message } = LINTER.get().warningOf(lines, finding);
    return { kind: "denied-warning", span: finding.span, facts: [finding.lint, message] };
  });
}

/** Whether its warnings are of use: not those of a dependency, nor of a file of tests built without them. */
function isHeard({ unit, program }: BuiltCrate): boolean {
  const lacksItsTests = unit.mayHaveOnlyTests && unit.target === "bin" && program?.crate.info.kind === "lib";
  return !unit.isDependency && !lacksItsTests;
}

export type FixContext = (built: BuiltCrate) => [checked: Checked, recheck: (source: string) => Checked | undefined];

export function warningsOf(lines: SourceMap, crates: BuiltCrate[], contextOf: FixContext): Warning[] {
  const tools = LINTER.get();
  // A file that is in two crates is linted twice.
  const distinct = new Map<string, Warning>();
  const add = (warning: Warning) => {
    const key = `${warning.lint} ${warning.from}`;
    if (!distinct.has(key)) distinct.set(key, warning);
  };
  for (const built of crates.filter(isHeard)) {
    const { program } = built;
    if (!program) continue;
    const context = contextOf(built);
    for (const finding of findingsOf(lines.source, built)) {
      const propose = () => tools.repairsOf(lines.source, program, finding);
      add(withWarningFixes(tools.warningOf(lines, finding), finding, propose, ...context));
    }
    for (const { lint, problem } of program.lowered)
      add({ ...typeDiagnostic(lines, program, problem, 0), code: null, lint });
  }
  return [...distinct.values()].sort((a, b) => a.from - b.from);
}

const FIND_WARNINGS = Symbol("finds the warnings");

/** All reports share one getter. V8 would keep all that a getter of their own can reach until its next full collection. */
const WARNINGS: PropertyDescriptor = {
  get(this: { [FIND_WARNINGS]: () => Warning[] }) {
    return this[FIND_WARNINGS]();
  },
  enumerable: true,
};

/** Gives a report warnings that are found when they are first read. */
export function withLazyWarnings(report: Omit<CheckResult, "warnings">, find: () => Warning[]): CheckResult {
  let warnings: Warning[] | undefined;
  const value = () => (warnings ??= find());
  return Object.defineProperties(report as CheckResult, { [FIND_WARNINGS]: { value }, warnings: WARNINGS });
}
