/** The crates of a source with their items declared and nothing checked, whatever is wrong with them. */
import { BadPackage, type BuildOptions, type Unit, unitsOf } from "../cargo";
import type { CrateDefs } from "../resolve";
import { parseCrate, type Survey } from "../syntax";
import { asCannotJudge } from "../syntax/problem";
import type { SourceMap } from "../syntax/source-map";
import type { Span } from "../syntax/span";
import type { ConstEvaluator, Program } from "../types";
import { declareItems } from "./compile";

export interface Declared {
  program: Program;
  /** Where syntax errors may have cost some of the text. */
  guesses: Span[];
  survey: () => Survey;
}

/** Leaves out a crate whose syntax is unsupported, and all of a package whose manifest is faulty. */
export function declareCrates(map: SourceMap, options: BuildOptions, evaluator: ConstEvaluator): Declared[] {
  const declared = new Map<Unit, Declared>();
  const withoutTests = new Set<Unit["root"]>();
  for (const unit of orNothing(() => unitsOf(map, options)) ?? []) {
    if (withoutTests.has(unit.root)) continue;
    const externs = new Map<string, CrateDefs>();
    const surveys = new Map<string, () => Survey>();
    for (const [name, dependency] of unit.dependencies) {
      const library = declared.get(dependency);
      if (!library) continue;
      externs.set(name, library.program.crate);
      surveys.set(name, library.survey);
    }
    orNothing(() => {
      const { crate, guesses, survey } = parseCrate(map, { ...unit, externs: surveys });
      declared.set(unit, { program: declareItems(unit, crate, externs, evaluator), guesses, survey });
      if (!crate.hasTestCode) withoutTests.add(unit.root);
    });
  }
  return [...declared.values()];
}

/** Nothing, where the work meets what KRust cannot judge. */
export function orNothing<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof BadPackage || asCannotJudge(error)) return undefined;
    throw error;
  }
}
