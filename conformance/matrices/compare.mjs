/** Holds the library against rustc on whole programs, whatever their errors are. */
import { errorsFromRustc, runsFromRustc } from "../generated/rustc.mjs";

const spell = ({ code, line }) => `${/^E\d/.test(code) ? code : "error"}@${line}`;

/** An error of one phase may keep rustc from the next, so those that seem sound are asked about again. */
function allErrorsFromRustc(sources, edition) {
  // Code that is sure to panic is found only on the way to MIR.
  const errors = errorsFromRustc(sources, edition, { mayBeMalformed: true, emit: "mir" });
  const sound = sources.filter((_, index) => errors[index].length === 0);
  if (sound.length === sources.length) return errors;
  const later = allErrorsFromRustc(sound, edition);
  return errors.map((found) => (found.length > 0 ? found : later.shift()));
}

function differenceIn(library, source, edition, errors, expected) {
  const { verdict, diagnostics } = library.check(source, { edition });
  const detail = `rustc: ${errors.map(spell).join(" ") || "accepted"}; KRust: ${diagnostics.map(spell).join(" ") || verdict}`;
  if (verdict !== (expected ? "accepted" : "rejected")) return { kind: "verdict", detail };
  if (!expected) return errors.map(spell).includes(spell(diagnostics[0])) ? undefined : { kind: "errors", detail };
  const { outcome, stdout } = library.run(source, { edition });
  if (outcome === expected.outcome && stdout === expected.stdout) return undefined;
  return { kind: "run", detail: `rustc: ${JSON.stringify(expected)}; KRust: ${JSON.stringify({ stdout, outcome })}` };
}

/** The programs on which the two differ: in the verdict, in our first error, or in the run. */
export function differences(library, sources, edition) {
  const errors = allErrorsFromRustc(sources, edition);
  const runs = runsFromRustc(
    sources.filter((_, index) => errors[index].length === 0),
    edition,
  );
  return sources.flatMap((source, index) => {
    const expected = errors[index].length === 0 ? runs.shift() : undefined;
    const difference = differenceIn(library, source, edition, errors[index], expected);
    return difference ? [{ source, ...difference }] : [];
  });
}
