/**
 * How each field of a lesson is read and written. Fields may be added; none may change its meaning or its default,
 * as issued links rely on both.
 */
import { CHALLENGES, filesOf, runOf, type Json, type Lesson, type Note, type Run, type Task } from "./lesson";
import {
  isObject,
  isWhole,
  readFiles,
  readLines,
  readList,
  readPosition,
  readSources,
  readText,
  readTexts,
  readWhole,
} from "./reading";

export type FieldName = Exclude<keyof Lesson, "code">;

interface Field<T> {
  /** Takes any JSON. What it makes of `undefined` is the default, which a record leaves out. */
  read(value: unknown, record: Record<string, unknown>): T;
  /** By default, the value itself is written. */
  write?(value: T, lesson: Lesson): unknown;
  /**
   * Whether a version 1 page, which ignores what it does not know, would show another program, run or mark.
   * It is asked only when the field is written. A field that changes no more than the look needs none.
   */
  needsVersion2?(lesson: Lesson): boolean;
}

const always = (): boolean => true;

function readOtherFiles(value: unknown, record: Record<string, unknown>): Record<string, string> {
  if (readText(record.file) === "") return {};
  return Object.fromEntries(Object.entries(readFiles(value)).filter(([path]) => path !== record.file));
}

/** Version 1 pages had no console. Their links that depend on a run were made with the input ended. */
function readInputEnded(value: unknown, record: Record<string, unknown>): boolean {
  if (typeof value === "boolean") return value;
  const { stdin, position, notes, challenge } = record;
  const asks = CHALLENGES.some((each) => each === challenge);
  return asks || readText(stdin) !== "" || readPosition(position) !== "start" || readList(notes).some(isObject);
}

function readsInput(lesson: Lesson): boolean {
  return Object.values(filesOf(lesson) ?? [lesson.code]).some((text) => /\bstdin\b/.test(text));
}

function readWhatIf(value: unknown, record: Record<string, unknown>): number | null {
  return record.anyway === true ? null : readWhole(value);
}

function readName(value: unknown): string | null {
  return typeof value === "string" ? value : null;
}

/** A note that names no run is on the link's own. */
function readRun(value: unknown, record: Record<string, unknown>): Run | undefined {
  if (value === "plain") return undefined;
  if (value === "anyway" || isWhole(value)) return value;
  if (/^past-\d{1,9}$|^test:/.test(readText(value))) return value as Run;
  const { anyway, whatIf, pastError, test } = record;
  return runOf({
    anyway: anyway === true,
    whatIf: readWhatIf(whatIf, record),
    pastError: pastError === true,
    test: readName(test),
  });
}

function readNote(note: Record<string, unknown>, record: Record<string, unknown>): Note {
  const run = readRun(note.run, record);
  return {
    text: readText(note.text),
    at: readPosition(note.at),
    ...(run !== undefined && { run }),
    ...(typeof note.lost === "string" && { lost: note.lost }),
  };
}

function readTask(value: unknown): Task {
  const { prompt, start, solution, tests, locked } = isObject(value) ? value : ({} as Record<string, unknown>);
  return {
    prompt: readText(prompt),
    start: readSources(start),
    solution: readSources(solution),
    tests: readText(tests),
    locked: readLines(locked),
  };
}

export const FIELDS: { [Name in FieldName]: Field<Lesson[Name]> } = {
  file: { read: readText, needsVersion2: always },
  otherFiles: { read: readOtherFiles, needsVersion2: always },
  edition: { read: (value) => (value === 2021 ? 2021 : 2024) },
  borrows: { read: (value) => (value === "lexical" ? "lexical" : "nll") },
  warnings: { read: (value) => value !== false },

  anyway: { read: (value) => value === true },
  whatIf: { read: readWhatIf },
  pastError: { read: (value) => value === true, needsVersion2: ({ whatIf }) => whatIf !== null },
  test: { read: readName, needsVersion2: always },
  bin: { read: readName, needsVersion2: always },
  env: { read: readFiles, needsVersion2: always },
  args: { read: readTexts, needsVersion2: always },
  stdin: { read: readText },
  inputEnded: { read: readInputEnded, needsVersion2: (lesson) => !lesson.inputEnded && readsInput(lesson) },
  seed: { read: readWhole, needsVersion2: always },
  hashSeed: { read: readWhole, needsVersion2: always },
  schedule: { read: (value) => (value ?? null) as Json, needsVersion2: always },

  position: { read: readPosition, needsVersion2: ({ position }) => position === "failure" },
  breakpoints: { read: readLines },
  hidden: { read: readLines },
  panels: { read: readTexts },

  title: { read: readText },
  notes: {
    read: (value, record) => readList(value).flatMap((note) => (isObject(note) ? readNote(note, record) : [])),
    write: (notes, lesson) =>
      notes.map(({ run, ...note }) => (run === runOf(lesson) ? note : { ...note, run: run ?? "plain" })),
    needsVersion2: (lesson) => lesson.notes.some(({ run, lost }) => run !== runOf(lesson) || lost !== undefined),
  },
  challenge: { read: (value) => CHALLENGES.find((challenge) => challenge === value) ?? null },
  task: { read: readTask, needsVersion2: (lesson) => lesson.challenge === "fix" },
};
