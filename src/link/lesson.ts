import type { Anchor } from "../session/snapshot";
import { joinFiles } from "../syntax/source-map";

/** The moment after a line has run for the `occurrence`th time. Unlike an anchor, it is easy to write by hand. */
export interface LinePosition {
  line: number;
  occurrence?: number;
}

/**
 * A moment of a run, told by the source and not by a step number, so that it outlives changes of the rules.
 * "failure" is the panic that ends the run, or else its last step.
 */
export type Position = "start" | "end" | "failure" | LinePosition | Anchor;

/** A run other than `main`'s own: with the checks off, steered to the error with this index or on past it, or a test's. */
export type Run = "anyway" | number | `past-${number}` | `test:${string}`;

type RunOptions = Pick<Lesson, "anyway" | "whatIf" | "pastError" | "test">;

export interface Note {
  text: string;
  at: Position;
  /** The run that `at` is a moment of. Absent for the program's own. */
  run?: Run;
  /** Present when an edit has taken the note's code away: the line that it was on. */
  lost?: string;
}

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export const CHALLENGES = ["compiles", "line", "output", "fix"] as const;

/** What a link asks of its reader: one of three predictions, or to mend the program. */
export type Challenge = (typeof CHALLENGES)[number];

/** A lone program, or a package's files by path. */
export type Sources = string | Record<string, string>;

/** What the challenge "fix" is marked against. */
export interface Task {
  /** What to do, in the teacher's words. */
  prompt: string;
  /** The program as it was set. Null until the lesson's own code has become an attempt. */
  start: Sources | null;
  /** A program whose output an attempt must match. */
  solution: Sources | null;
  /** Test functions, which are added to an attempt and must pass. */
  tests: string;
  /** The lines of the program as it was set that must stay. */
  locked: number[];
}

export const PLAIN_TASK: Task = { prompt: "", start: null, solution: null, tests: "", locked: [] };

/** All that a link or a saved document keeps. Each field but `code` has an entry in fields.ts. */
export interface Lesson {
  /** The text in the editor: the whole program, or the open file of a package. */
  code: string;
  /** The open file's path from its package's root. Empty for a lone program. */
  file: string;
  /** The package's files but the open one, by path. */
  otherFiles: Record<string, string>;
  edition: 2021 | 2024;
  borrows: "nll" | "lexical";
  warnings: boolean;

  anyway: boolean;
  /** The index of the error that the run is steered to. */
  whatIf: number | null;
  /** Whether that run goes on past the error. */
  pastError: boolean;
  /** The name of the test that is stepped in place of `main`. */
  test: string | null;
  /** The binary or example that runs, where a package has several. */
  bin: string | null;
  args: string[];
  /** The variables that `env::var` finds. */
  env: Record<string, string>;
  /** All the input so far, whether it was given beforehand or typed into the console. */
  stdin: string;
  /** Whether a read past `stdin` meets the end of the input. If not, it waits. */
  inputEnded: boolean;
  /** The seeds of `rand` and of the order in hash maps. */
  seed: number | null;
  hashSeed: number | null;
  /** The choices among threads. Null is the default schedule. */
  schedule: Json;

  position: Position;
  breakpoints: number[];
  /** The lines that are folded away when the lesson opens. */
  hidden: number[];
  /** The view, and the optional panels that are open. Names that the page does not know are kept and ignored. */
  panels: string[];

  title: string;
  notes: Note[];
  challenge: Challenge | null;
  task: Task;
}

/** Offsets count a line break as one character, as the editor does. */
export function normaliseCode(code: string): string {
  return code.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export function runOf({ anyway, whatIf, pastError, test }: RunOptions): Run | undefined {
  if (anyway) return "anyway";
  if (whatIf !== null) return pastError ? `past-${whatIf}` : whatIf;
  return test === null ? undefined : `test:${test}`;
}

/** The fields to change in a lesson to get that run. A run with no checks, or a steered one, stays in its test. */
export function optionsOfRun(run: Run | undefined): Partial<RunOptions> {
  const plain = { anyway: false, whatIf: null, pastError: false };
  if (run === undefined) return { ...plain, test: null };
  if (run === "anyway") return { ...plain, anyway: true };
  if (typeof run === "number") return { ...plain, whatIf: run };
  if (run.startsWith("test:")) return { ...plain, test: run.slice("test:".length) };
  return { ...plain, whatIf: Number(run.slice("past-".length)), pastError: true };
}

/** Every file of a package, the open one included, in the order of their paths. Undefined for a lone program. */
export function filesOf({ code, file, otherFiles }: Lesson): Record<string, string> | undefined {
  if (file === "") return undefined;
  return Object.fromEntries(Object.entries({ ...otherFiles, [file]: code }).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The fields of a lesson that holds `files`, with the one at `file` in the editor. */
export function withOpenFile(
  files: Record<string, string>,
  file: string,
): Pick<Lesson, "code" | "file" | "otherFiles"> {
  const { [file]: code = "", ...otherFiles } = files;
  return { code, file, otherFiles };
}

export function sourcesOf(lesson: Lesson): Sources {
  return filesOf(lesson) ?? lesson.code;
}

/** The same lesson over other text. The open file stays open if it is still there. */
export function withSources(lesson: Lesson, sources: Sources): Lesson {
  if (typeof sources === "string") return { ...lesson, code: sources, file: "", otherFiles: {} };
  const paths = Object.keys(sources);
  const liked = [lesson.file, "src/main.rs", "src/lib.rs", ...paths.filter((path) => path.endsWith(".rs"))];
  const file = liked.find((path) => paths.includes(path)) ?? paths[0];
  return { ...lesson, ...withOpenFile(sources, file) };
}

/** A lesson as its teacher set it, whatever attempt it holds. */
export function asSet(lesson: Lesson): Lesson {
  const { task } = lesson;
  return task.start === null ? lesson : { ...withSources(lesson, task.start), task: { ...task, start: null } };
}

/** The one text that offsets and line numbers count in. */
export function joinSources(sources: Sources): string {
  return typeof sources === "string" ? sources : joinFiles(sources);
}

export function textOf(lesson: Lesson): string {
  return joinSources(sourcesOf(lesson));
}
