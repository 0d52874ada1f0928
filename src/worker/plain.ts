/** Posting a diagnostic would read its `fixes` and `advice`, and so compute them. These copies leave them out. */
import type { CheckResult, Diagnostic } from "../explain/diagnostic";
import type { Ending } from "../session/snapshot";

export function plainDiagnostic(diagnostic: Diagnostic): Diagnostic {
  const fields = Object.keys(diagnostic).filter(
    (field) => field !== "fixes" && field !== "advice",
  ) as (keyof Diagnostic)[];
  const copy = Object.fromEntries(fields.map((field) => [field, diagnostic[field]]));
  return { ...copy, fixes: [] } as unknown as Diagnostic;
}

/** Warnings are left out too, and asked for apart. */
export function plainReport({ verdict, diagnostics, testsLeftOut, runsOnlyAnyway }: CheckResult): CheckResult {
  return { verdict, diagnostics: diagnostics.map(plainDiagnostic), warnings: [], testsLeftOut, runsOnlyAnyway };
}

export function plainEnding(ending: Ending | undefined): Ending | undefined {
  return ending?.diagnostic ? { ...ending, diagnostic: plainDiagnostic(ending.diagnostic) } : ending;
}
