import type { ProblemOf } from "../syntax/problem";
import type { Span } from "../syntax/span";

export interface PackageProblems {
  "not-toml": [reason: string];
  "missing-key": [key: string];
  "wrong-value": [key: string, expected: string];
  "bad-package-name": [name: string];
  "no-targets": [];
  "no-target-file": [kind: string, name: string, path: string];
  "no-such-binary": [name: string, names: string[]];
  "no-dependency-manifest": [name: string, path: string];
  "other-package-name": [wanted: string, found: string];
  "dependency-leaves-package": [name: string, path: string];
  "crate-cycle": [names: string[]];
}

export type PackageProblem = ProblemOf<PackageProblems>;

/** Cargo would build nothing. The driver turns it into a verdict. */
export class BadPackage extends Error {
  constructor(readonly problem: PackageProblem) {
    super(problem.kind);
  }
}

export function refuse<Kind extends keyof PackageProblems>(
  kind: Kind,
  span: Span,
  ...facts: PackageProblems[Kind]
): never {
  throw new BadPackage({ kind, span, facts } as PackageProblem);
}
