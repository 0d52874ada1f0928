/**
 * Cargo builds a library twice: for its own tests, and without them for the crates that use it. Where the tests are
 * sealed off from the rest of it, the first build can serve as both.
 */
import type { Unit } from "../cargo";
import type { Item, ModItem } from "../syntax/ast";
import type { SourceMap } from "../syntax/source-map";
import { type Span, spanContains } from "../syntax/span";
import { type BuiltCrate, faultsOf } from "./build";
import { modulePathOf } from "./tests";

/** The private modules that only a build of tests has, each with the span of its `#[cfg(test)]`. */
function testModulesIn(items: Item[], conditions: Span[], source: string): [ModItem, Span][] {
  return items.flatMap((item): [ModItem, Span][] => {
    if (item.kind !== "mod" || item.span.macro) return [];
    const heading = ({ from }: Span) => source.slice(from, item.ident.span.from);
    const condition = conditions.findLast(({ to }) => to <= item.ident.span.from);
    const isGated = condition && /^#\[cfg\(test\)\]\s*mod\s+$/.test(heading(condition));
    return isGated ? [[item, condition]] : testModulesIn(item.items, conditions, source);
  });
}

/** Whether no code outside its modules of tests can tell that they are there. */
function areTestsSealed({ source, files }: SourceMap, { crate, program }: BuiltCrate): boolean {
  const modules = testModulesIn(crate.items, crate.testConditions, source);
  const spans = modules.flatMap(([{ span, extent }, condition]) => [condition, span, extent]);
  const isInTests = (span: Span) => spans.some((outer) => spanContains(outer, span));
  if (!program || !crate.testConditions.every(isInTests)) return false;
  // What is unused differs between the two builds.
  if (crate.lintLevels.some(({ level }) => level === "deny" || level === "forbid")) return false;

  const names = modules.map(([{ ident }]) => ident.name);
  if (names.length === 0) return true;
  // An impl holds everywhere, an exported macro is seen everywhere, and a doc comment may be a test of its own.
  const hasImpl = program.crate.items.some(
    ({ kind, span, scope }) =>
      kind === "impl" && span.macro !== "derive" && modulePathOf(scope).some((name) => names.includes(name)),
  );
  const reachesOut = /macro_use|macro_export|\bmod\s+\w+\s*;|```|~~~|\/\/[/!] {5}/;
  if (hasImpl || modules.some(([{ extent }]) => reachesOut.test(source.slice(extent.from, extent.to)))) return false;

  const commentOrName = new RegExp(`^[ \\t]*//.*|(?<!\\w)(${names.join("|")})(?!\\w)`, "gm");
  const namesThem = ({ from, to }: Span) =>
    [...source.slice(from, to).matchAll(commentOrName)].some(
      ({ 1: name, index }) => name && !isInTests({ from: from + index, to: from + index + name.length }),
    );
  return !files.some((file) => file.path?.endsWith(".rs") && namesThem(file));
}

function lacksDevDependencies(library: Unit, forTests: Unit): boolean {
  return forTests.dependencies.size === library.dependencies.size && forTests.outside?.size === library.outside?.size;
}

/**
 * The crates of a build with tests, fit to run but not to be warned about. It stops at the first fault, and gives
 * nothing: only cargo's own order of builds finds the errors that cargo would.
 */
export function buildSharing(
  map: SourceMap,
  units: Unit[],
  buildAfter: (unit: Unit, earlier: BuiltCrate[]) => BuiltCrate | undefined,
): BuiltCrate[] | undefined {
  const crates: BuiltCrate[] = [];
  const builtAhead = new Map<Unit, BuiltCrate>();
  for (const unit of units) {
    const { forTests } = unit;
    const tested = forTests && lacksDevDependencies(unit, forTests) ? buildAfter(forTests, crates) : undefined;
    if (tested && faultsOf(tested).length > 0) return undefined;
    if (tested?.crate.hasTestCode) builtAhead.set(tested.unit, tested);
    const standIn = tested && areTestsSealed(map, tested) ? { ...tested, unit } : undefined;
    const built = standIn ?? builtAhead.get(unit) ?? buildAfter(unit, crates);
    if (built && faultsOf(built).length > 0) return undefined;
    if (built) crates.push(built);
  }
  return crates;
}
