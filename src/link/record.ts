/**
 * Version 1 of the JSON that links, drafts and the course share. Fields may be added; none may change its meaning.
 * A record is a stranger's input: a field of the wrong shape falls back to its default, and unknown ones are ignored.
 */
import { CHALLENGES, createLesson, V1_DEFAULTS, type Lesson, type Note, type Position } from "./lesson";

export type LessonRecord = Partial<Lesson> & { code: string };

const MAX_LIST_LENGTH = 1000;

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isWhole(value: unknown): value is number {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isCount(value: unknown): value is number {
  return isWhole(value) && value >= 1;
}

function readText(value: unknown): string {
  return typeof value === "string" ? value : "";
}

function readList(value: unknown): unknown[] {
  return Array.isArray(value) ? value.slice(0, MAX_LIST_LENGTH) : [];
}

function readPosition(value: unknown): Position {
  if (value === "end") return "end";
  if (!isObject(value)) return "start";
  const { from, to, line, occurrence, rule, repeat } = value;
  if (isWhole(from) && isWhole(to) && from <= to && isCount(occurrence)) {
    return { from, to, occurrence, ...(typeof rule === "string" && { rule }), ...(isWhole(repeat) && { repeat }) };
  }
  if (isCount(line)) return isCount(occurrence) ? { line, occurrence } : { line };
  return "start";
}

function readNotes(value: unknown): Note[] {
  return readList(value)
    .filter(isObject)
    .map((note) => ({ text: readText(note.text), at: readPosition(note.at) }));
}

/** Gives undefined when the value holds no program. */
export function fromRecord(value: unknown): Lesson | undefined {
  if (!isObject(value) || typeof value.code !== "string") return undefined;
  return createLesson(value.code, {
    edition: value.edition === 2021 ? 2021 : 2024,
    borrows: value.borrows === "lexical" ? "lexical" : "nll",
    anyway: value.anyway === true,
    whatIf: isWhole(value.whatIf) && value.anyway !== true ? value.whatIf : null,
    stdin: readText(value.stdin),
    position: readPosition(value.position),
    breakpoints: readList(value.breakpoints).filter(isCount),
    panels: readList(value.panels).filter((panel) => typeof panel === "string"),
    title: readText(value.title),
    notes: readNotes(value.notes),
    challenge: CHALLENGES.find((challenge) => challenge === value.challenge) ?? null,
  });
}

/** Leaves out every field that has its default, to keep links short. */
export function toRecord(lesson: Lesson): LessonRecord {
  const fields = Object.keys(V1_DEFAULTS) as (keyof typeof V1_DEFAULTS)[];
  const changed = fields.filter((field) => JSON.stringify(lesson[field]) !== JSON.stringify(V1_DEFAULTS[field]));
  return { code: lesson.code, ...Object.fromEntries(changed.map((field) => [field, lesson[field]])) };
}
