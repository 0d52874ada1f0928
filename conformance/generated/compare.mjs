/** Holds the library against rustc on generated programs, and shrinks those on which they differ. */
import { sourceOf } from "./generate.mjs";
import { errorsFromRustc, runsFromRustc } from "./rustc.mjs";

const OWNERSHIP_CODES = /^(null|E0(309|310|311|373|381|382|384|499|50\d|510|515|521|524|594|596|597|621|700|713|716))$/;

const spell = (errors) =>
  [...new Set(errors.map(({ code, line }) => `${code}@${line}`))].sort().join(" ") || "accepted";

/** Runs with every premise on, as the page does. */
function runWithPremises(library, source, options) {
  const session = new library.Session(source, options);
  session.begin({ kind: "run", breakpoints: [] });
  while (!session.advance(Infinity));
  return session.snapshot().ending;
}

function differenceIn(library, source, options, expected, run) {
  const { verdict, diagnostics } = library.check(source, options);
  const detail = `rustc: ${spell(expected)}; KRust: ${spell(diagnostics)}`;
  if (verdict !== (expected.length > 0 ? "rejected" : "accepted")) return { kind: "verdict", detail };
  if (spell(diagnostics) !== spell(expected)) return { kind: "errors", detail };
  if (!run) return undefined;
  const { outcome, diagnostic } = runWithPremises(library, source, options);
  if (verdict === "rejected") {
    const isKnown =
      outcome === "rejected" ||
      (outcome === "stuck" &&
        spell(expected)
          .split(" ")
          .includes(spell([diagnostic])));
    return isKnown ? undefined : { kind: "run", detail: `a rejected program's run was ${outcome}` };
  }
  const { stdout } = library.run(source, options);
  if (outcome === run.outcome && stdout === run.stdout) return undefined;
  return {
    kind: "run",
    detail: `rustc: ${run.outcome} ${JSON.stringify(run.stdout)}; KRust: ${outcome} ${JSON.stringify(stdout)}`,
  };
}

/**
 * For each program: whether rustc rejects it, and how the library differs, if it does.
 * One that has other errors than ownership's is `invalid`, which only shrinking should bring about.
 */
export function compare(library, programs, edition, { runs = true } = {}) {
  const sources = programs.map(sourceOf);
  const errors = errorsFromRustc(sources, edition);
  const outputs = runs
    ? runsFromRustc(
        sources.filter((_, index) => errors[index].length === 0),
        edition,
      )
    : [];
  return sources.map((source, index) => {
    const rejected = errors[index].length > 0;
    if (!errors[index].every(({ code }) => OWNERSHIP_CODES.test(code))) return { invalid: spell(errors[index]) };
    const run = runs && (rejected ? {} : outputs.shift());
    try {
      return { rejected, difference: differenceIn(library, source, { edition }, errors[index], run) };
    } catch (error) {
      return { rejected, difference: { kind: "crash", detail: error.stack } };
    }
  });
}

/** Each way to leave out one statement, or to put a block's statements in its place. */
function* smallerThan(nodes, isTop = true) {
  for (const [index, node] of nodes.entries()) {
    if (!node.text.startsWith("pub fn main")) yield nodes.toSpliced(index, 1);
    if (!node.body) continue;
    if (!isTop) yield nodes.toSpliced(index, 1, ...node.body);
    for (const body of smallerThan(node.body, false)) yield nodes.with(index, { ...node, body });
  }
}

export function shrink(library, program, edition, difference) {
  // A program that does not parse, or whose names are unknown, would keep rustc from checking the others.
  const isWellTyped = (candidate) =>
    library.check(sourceOf(candidate), { edition }).diagnostics.every(({ why }) => why);
  const mayTry = (candidate) => {
    try {
      return isWellTyped(candidate);
    } catch {
      return true;
    }
  };
  const candidates = [...smallerThan(program)].filter(mayTry).sort((a, b) => sourceOf(a).length - sourceOf(b).length);
  const results = compare(library, candidates, edition, { runs: ["run", "crash"].includes(difference.kind) });
  const index = results.findIndex((result) => result.difference?.kind === difference.kind);
  return index < 0 ? { program, difference } : shrink(library, candidates[index], edition, results[index].difference);
}
