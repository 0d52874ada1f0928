/** A diagnostic's `fixes` are found on first read, since each candidate costs another check. */
import type { Diagnostic, Fix } from "../diagnostic";
import type { Checked, Checker, Fault, Warned } from "./checked";
import { FIXES } from "./part";
import type { Proposal } from "./repair";

class Pause {}

/** A search that may stop before any check. It goes on by starting again, with the checks so far remembered. */
class ResumableSearch {
  private fixes?: Fix[];
  private readonly results = new Map<string, Checked | undefined>();

  constructor(
    private readonly find: (check: Checker) => Fix[],
    private readonly check: Checker,
  ) {}

  /** Nothing if it was paused. It makes at least one check. */
  advance(shouldPause: () => boolean): Fix[] | undefined {
    const { results } = this;
    const checksBefore = results.size;
    try {
      this.fixes ??= this.find((source) => {
        if (results.has(source)) return results.get(source);
        if (results.size > checksBefore && shouldPause()) throw new Pause();
        return results.set(source, this.check(source)).get(source);
      });
      results.clear();
    } catch (error) {
      if (!(error instanceof Pause)) throw error;
    }
    return this.fixes;
  }
}

const searches = new WeakMap<Diagnostic, ResumableSearch>();

/** Looks for a diagnostic's fixes until told to pause. Says whether reading them is now free. */
export function prepareFixes(diagnostic: Diagnostic, shouldPause: () => boolean): boolean {
  const search = searches.get(diagnostic);
  return !search || search.advance(shouldPause) !== undefined;
}

function onFirstRead<D extends Diagnostic>(diagnostic: D, check: Checker, find: (check: Checker) => Fix[]): D {
  const search = new ResumableSearch(find, check);
  searches.set(diagnostic, search);
  return Object.defineProperty(diagnostic, "fixes", { get: () => search.advance(() => false), enumerable: true });
}

export function withFixes(diagnostic: Diagnostic, fault: Fault, checked: Checked, check: Checker): Diagnostic {
  onFirstRead(diagnostic, check, (remembering) => FIXES.get().findFixes(fault, checked, remembering));
  // Only an error of ownership says what its rule protects against.
  if (diagnostic.why === undefined) return diagnostic;
  const get = () => FIXES.get().findAdvice(fault, checked, diagnostic.fixes);
  return Object.defineProperty(diagnostic, "advice", { get, enumerable: true });
}

export function withWarningFixes<D extends Diagnostic>(
  diagnostic: D,
  warning: Warned,
  propose: () => Proposal[],
  checked: Checked,
  check: Checker,
): D {
  return onFirstRead(diagnostic, check, (remembering) =>
    FIXES.get().fixesOfWarning(warning, propose(), checked, remembering),
  );
}
