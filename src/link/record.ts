/**
 * The JSON that links, saved work and the course share.
 * A record is a stranger's input: a field of the wrong shape falls back to its default, and unknown ones are ignored.
 */
import { FIELDS, type FieldName } from "./fields";
import { normaliseCode, type Lesson } from "./lesson";
import { isObject } from "./reading";

export type LessonRecord = { code: string } & Partial<Record<FieldName, unknown>>;

export const LATEST_VERSION = 2;

const FIELD_NAMES = Object.keys(FIELDS) as FieldName[];

function readRecord(record: Record<string, unknown>, code: string): Lesson {
  const fields = FIELD_NAMES.map((name) => [name, FIELDS[name].read(record[name], record)]);
  return { code: normaliseCode(code), ...Object.fromEntries(fields) } as Lesson;
}

/** Gives undefined when the value holds no program. */
export function fromRecord(value: unknown): Lesson | undefined {
  return isObject(value) && typeof value.code === "string" ? readRecord(value, value.code) : undefined;
}

/** A lesson with these fields, and the defaults for the rest. */
export function createLesson(code: string, fields: Partial<Omit<Lesson, "code">> = {}): Lesson {
  return { ...readRecord(fields, code), ...fields, code: normaliseCode(code) };
}

function writeField<Name extends FieldName>(name: Name, lesson: Lesson): unknown {
  const { write } = FIELDS[name];
  return write ? write(lesson[name], lesson) : lesson[name];
}

/** Leaves out every field that has its default, to keep links short. */
export function toRecord(lesson: Lesson): LessonRecord {
  const isDefault = (name: FieldName): boolean =>
    JSON.stringify(lesson[name]) === JSON.stringify(FIELDS[name].read(undefined, { ...lesson }));
  const written = FIELD_NAMES.filter((name) => !isDefault(name));
  return { code: lesson.code, ...Object.fromEntries(written.map((name) => [name, writeField(name, lesson)])) };
}

/** The oldest version of the page that would read this lesson rightly. */
export function versionOf(lesson: Lesson): number {
  const record = toRecord(lesson);
  return FIELD_NAMES.some((name) => name in record && FIELDS[name].needsVersion2?.(lesson)) ? 2 : 1;
}
