/** Posting a diagnostic would read its `fixes`, and so compute them. These copies leave them out. */
import type { CheckResult, Diagnostic } from "../explain/diagnostic";
import type { Ending } from "../session/snapshot";

export function plainDiagnostic(diagnostic: Diagnostic): Diagnostic {
  const fields = Object.keys(diagnostic).filter((field) => field !== "fixes") as (keyof Diagnostic)[];
  const copy = Object.fromEntries(fields.map((field) => [field, diagnostic[field]]));
  return { ...copy, fixes: [] } as unknown as Diagnostic;
}

export function plainReport(report: CheckResult): CheckResult {
  return { ...report, diagnostics: report.diagnostics.map(plainDiagnostic) };
}

export function plainEnding(ending: Ending | undefined): Ending | undefined {
  return ending?.diagnostic ? { ...ending, diagnostic: plainDiagnostic(ending.diagnostic) } : ending;
}
