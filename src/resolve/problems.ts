import type { ProblemOf } from "../syntax/problem";

export interface NameProblems {
  "duplicate-item": [name: string];
  "duplicate-import": [name: string];
  "import-clashes-with-item": [name: string];
  "duplicate-field": [name: string];
  "unresolved-import": [path: string];
  "unresolved-prefix": [name: string];
  "ambiguous-name": [name: string];
  "private-item": [name: string];
  "private-reexport": [name: string];
  "private-type-reexport": [name: string];
  "super-at-root": [];
  "relative-visibility": [];
  "visibility-not-around": [];
  "import-of-trait-item": [name: string];
}

export type NameProblem = ProblemOf<NameProblems>;
