/** What the command and the process that marks one submission say to each other, and what comes of it. */
import type { Verdict } from "../../explain/diagnostic";
import type { Sources } from "../../link";
import type { TestOptions, TestOutcome } from "../../session";

export interface Job {
  assignment: Sources;
  path: string;
  options: TestOptions;
  /** Where the playground is served. */
  base: string;
}

export interface TestName {
  name: string;
  target: string;
}

export interface TestMark extends TestName {
  /** A test is `not-run` when the submission does not compile, lacks it, or ran out of time before it. */
  outcome: TestOutcome["outcome"] | "not-run";
  message?: string;
  /** Opens the test in the stepper, on the step where it fails. */
  link?: string;
}

/** One line of JSON each, so that what was found before a process is stopped still counts. */
export type Finding =
  | { kind: "built"; verdict: Verdict; message?: string; link?: string; tests: TestName[] }
  | { kind: "test"; test: TestMark }
  | { kind: "unreadable"; message: string };

export interface Mark {
  submission: string;
  /** `limit`: its time ran out. `crashed`: its process ended early, as for want of memory. */
  status: "tested" | "rejected" | "unsupported" | "unreadable" | "limit" | "crashed";
  message?: string;
  /** For one that does not compile. */
  link?: string;
  passed: number;
  total: number;
  tests: TestMark[];
}

export function keyOf({ target, name }: TestName): string {
  return `${target} ${name}`.trim();
}
