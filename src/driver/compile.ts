/** The phases before the borrow checker, in rustc's order. */
import type { Unit } from "../cargo";
import { bodyOf, BrokenBody, evaluateAssociatedConstants, evaluateGenericConstants, lintKnownPanics } from "../cfg";
import type { Body } from "../cfg/body";
import { phaseOf } from "../explain/problems";
import { checkImports, CrateDefs, type CrateInfo, standardLibrary } from "../resolve";
import type { ConstDef, FnDef, ItemDef } from "../resolve/defs";
import type { Crate } from "../syntax/ast";
import type { SourceMap } from "../syntax/source-map";
import { endOf, type Span } from "../syntax/span";
import {
  checkEdits,
  checkProgram,
  type ConstEvaluator,
  evaluateConstants,
  hasBody,
  Program,
  typedBodyOf,
} from "../types";
import { checkLayouts } from "./layout-errors";
import type { Revision } from "./revision";

const FAILED_IMPORTS = new Set(["unresolved-import", "unresolved-prefix", "import-of-trait-item"]);

export interface Compiled {
  program: Program;
  /** The user's functions and constants that have no errors so far. */
  owners: (FnDef | ConstDef)[];
  /** The bodies of those that may yet have some, without their closures. */
  bodies: Body[];
}

/** The last character before any comment lines that end the file. */
function endOfCode(source: string, { from, to }: Span): Span {
  const lines = source.slice(from, to).split("\n");
  const last = lines.findLastIndex((line) => !/^\s*(\/\/.*\s*)?$/.test(line));
  const code = lines.slice(0, last + 1).join("\n");
  return endOf({ from, to: from + code.trimEnd().length });
}

function kindOf({ test, target, mayHaveOnlyTests }: Unit, crate: Crate): CrateInfo["kind"] {
  if (test) return "test";
  const hasMain = crate.items.some((item) => item.kind === "fn" && item.ident.name === "main");
  return target === "lib" || (mayHaveOnlyTests && crate.hasTestCode && !hasMain) ? "lib" : "bin";
}

export function declareItems(
  unit: Unit,
  crate: Crate,
  externs: Map<string, CrateDefs>,
  evaluate: ConstEvaluator,
): Program {
  const { name, edition, outside, trustsThreads } = unit;
  const kind = kindOf(unit, crate);
  const defs = new CrateDefs(crate.items, standardLibrary(), { name, kind, edition, externs, outside, trustsThreads });
  const program = new Program(defs, edition, (...request) => {
    try {
      return evaluate(...request);
    } catch (error) {
      if (error instanceof BrokenBody) return { failure: "it calls a function that has errors" };
      throw error;
    }
  });
  program.macroNames = crate.macroNames;
  program.lintLevels = crate.lintLevels;
  return program;
}

export function compile(
  { source }: SourceMap,
  unit: Unit,
  crate: Crate,
  externs: Map<string, CrateDefs>,
  evaluate: ConstEvaluator,
  revision: Revision,
): Compiled {
  const program = declareItems(unit, crate, externs, evaluate);
  const defs = program.crate;
  if (revision.isNew) checkImports(defs, source);
  program.problems.push(...defs.problems);
  // Every use of what failed to be imported would be reported again.
  if (defs.problems.some(({ kind }) => FAILED_IMPORTS.has(kind))) return { program, owners: [], bodies: [] };
  const isEdited = (def: ItemDef) => revision.isEdited(def);
  const sound = revision.isNew
    ? checkProgram(program)
    : checkEdits(program, defs.items.filter(hasBody).filter(isEdited));
  const owners = sound.filter((def) => def.span.macro !== "derive");
  const edited = owners.filter(isEdited);
  if (/transmute|packed/.test(source) && program.problems.length === 0)
    for (const def of edited) checkLayouts(program, def);
  if (defs.info.kind === "bin" && !program.main) program.report("missing-main", endOfCode(source, unit.root));
  program.problems.sort((a, b) => phaseOf(a) - phaseOf(b));
  if (program.lacksTrait) {
    // Every use of the trait's impls and bounds would fail too.
    program.problems.length = program.problems.findLastIndex((problem) => phaseOf(problem) === 0) + 1;
    return { program, owners: [], bodies: [] };
  }
  return { program, owners, bodies: edited.map(bodyOf) };
}

/** What rustc finds only by running code at compile time: constants that fail, and operations that must panic. */
export function evaluate({ program, bodies }: Compiled, { isNew }: Revision): void {
  if (isNew) evaluateConstants(program);
  if (program.problems.length > 0) return;
  for (const body of bodies) {
    evaluateAssociatedConstants(body, program);
    lintKnownPanics(body);
    if (body.owner.kind === "closure") continue;
    for (const closure of typedBodyOf(body.owner).closures) lintKnownPanics(bodyOf(closure));
  }
  if (program.problems.length === 0) evaluateGenericConstants(program);
}
