/** Lists the tests of a source that has been built with them, named and ordered as libtest does. */
import { CrateDefs, standardLibrary } from "../resolve";
import type { FnDef, Scope } from "../resolve/defs";
import { termsOfTest, type TestTerms } from "../resolve/test-terms";
import type { Span } from "../syntax/span";
import { Program } from "../types";
import { type Analysis, factsAbout } from "./analyse";
import type { BuiltCrate } from "./build";

export interface TestCase extends Omit<TestTerms, "expects"> {
  name: string;
  /** The root file of its crate, or "doc". Empty for a lone file. */
  target: string;
  span: Span;
  /** What makes it pass. A doc test may have only to compile, or to fail to. */
  expects: TestTerms["expects"] | "compiling" | "rejection";
  /** The analysis whose entry is this test. */
  focus(): Analysis;
  /** A program that has this test's crate and those of the other tests, so that they can share compiled code. */
  linked?(): Program;
}

export function modulePathOf(scope: Scope): string[] {
  return scope.parent ? [...modulePathOf(scope.parent), scope.name] : [];
}

export function byName(a: TestCase, b: TestCase): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function testCase(analysis: Analysis, { unit, program }: BuiltCrate, def: FnDef): TestCase {
  const isRaw = analysis.lines.source.startsWith(`r#${def.name}`, def.item.ident.span.from);
  const name = [...modulePathOf(def.scope), isRaw ? `r#${def.name}` : def.name].join("::");
  return {
    name,
    target: unit.root.path ?? "",
    span: def.item.ident.span,
    ...termsOfTest(def),
    focus: () => ({
      ...analysis,
      ...factsAbout(program, analysis.crates),
      program: analysis.program && program,
      entry: { def, thread: name },
    }),
  };
}

/** An empty crate that depends on them all. Their impls cannot overlap, by the orphan rule. */
function link(programs: Program[]): Program {
  const [first] = programs;
  if (programs.length === 1) return first;
  const externs = new Map(programs.map(({ crate }, index) => [String(index), crate]));
  const crate = new CrateDefs([], standardLibrary(), { ...first.crate.info, externs });
  return new Program(crate, first.edition, first.evaluateConstant);
}

export function testsOf(analysis: Analysis): TestCase[] {
  const suites = analysis.crates.filter(({ unit, program }) => unit.test && program?.tests.length);
  let whole: Program | undefined;
  const linked = () => (whole ??= link(suites.flatMap(({ program }) => program ?? [])));
  return suites.flatMap((built) =>
    (built.program?.tests ?? []).map((def) => ({ ...testCase(analysis, built, def), linked })).sort(byName),
  );
}
