/** Lists the tests of a source that has been built with them, named and ordered as libtest does. */
import { attributeOf, type FnDef, type Scope } from "../resolve/defs";
import type { Span } from "../syntax/span";
import { type Analysis, factsAbout } from "./analyse";
import type { BuiltCrate } from "./build";

export interface TestCase {
  name: string;
  /** The root file of its crate, or "doc". Empty for a lone file. */
  target: string;
  span: Span;
  /** Present, with the reason if one is given, when it runs only on request. */
  ignored?: string;
  /** What makes it pass. A doc test may have only to compile, or to fail to. */
  expects: "return" | "panic" | "compiling" | "rejection";
  /** Text that its panic's message must hold. */
  expected?: string;
  /** The analysis whose entry is this test. */
  focus(): Analysis;
}

export function modulePathOf(scope: Scope): string[] {
  return scope.parent ? [...modulePathOf(scope.parent), scope.name] : [];
}

export function byName(a: TestCase, b: TestCase): number {
  return a.name < b.name ? -1 : Number(a.name > b.name);
}

function testCase(analysis: Analysis, { unit, program }: BuiltCrate, def: FnDef): TestCase {
  const name = [...modulePathOf(def.scope), def.name].join("::");
  const ignore = attributeOf(def, "ignore");
  const shouldPanic = attributeOf(def, "should_panic");
  return {
    name,
    target: unit.root.path ?? "",
    span: def.item.ident.span,
    ignored: ignore && (ignore.value ?? ""),
    expects: shouldPanic ? "panic" : "return",
    expected: shouldPanic?.expected ?? shouldPanic?.value,
    focus: () => ({
      ...analysis,
      ...factsAbout(program, analysis.crates),
      program: analysis.program && program,
      entry: { def, thread: name },
    }),
  };
}

export function testsOf(analysis: Analysis): TestCase[] {
  return analysis.crates.flatMap((built) =>
    ((built.unit.test && built.program?.tests) || []).map((def) => testCase(analysis, built, def)).sort(byName),
  );
}
