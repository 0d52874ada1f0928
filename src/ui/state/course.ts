/** The course in public/course: an index, and a Rust file for each example and each mended twin. */
import type { Verdict } from "../../explain/diagnostic";
import { fromRecord, PLAIN_TASK, type Challenge, type Lesson, type Note, type Worksheet } from "../../link";
import { whyNotLoaded } from "./updates";

export const COURSE = { id: "course", title: "The course" };

/** An entry of the index. It may also have any field of a lesson's record. */
export interface Example {
  id: string;
  topic: string;
  title: string;
  notes: Note[];
  challenge?: Challenge;
  verdict: Verdict;
  /** The error codes of a rejected example, in order. */
  codes?: string[];
  /** The note of its twin, `ID.mended.rs`. */
  mended?: string;
}

export const MENDED = ".mended";

async function fetchCourseFile(name: string): Promise<Response> {
  const response = await fetch(`course/${name}`).catch(() => undefined);
  if (!response?.ok) throw new Error(await whyNotLoaded("The examples"));
  return response;
}

export async function fetchCourse(): Promise<Example[]> {
  return (await fetchCourseFile("index.json")).json() as Promise<Example[]>;
}

export async function fetchLesson(example: Example, id = example.id): Promise<Lesson> {
  const code = await (await fetchCourseFile(`${id}.rs`)).text();
  if (id === example.id) return fromRecord({ ...example, code })!;
  const notes = [{ text: example.mended, at: "start" }];
  return fromRecord({
    ...example,
    code,
    title: `${example.title} (mended)`,
    notes,
    challenge: null,
    schedule: null,
    task: PLAIN_TASK,
  })!;
}

/** An item without its lesson: enough to list it. */
export function outlineOf(course: Example[]): { id: string; chapter: string; title: string }[] {
  return course.map(({ id, title, topic }, index) => ({
    id,
    title,
    chapter: topic === course[index - 1]?.topic ? "" : topic,
  }));
}

export async function fetchCourseAsWorksheet(): Promise<Worksheet> {
  const course = await fetchCourse();
  const lessons = await Promise.all(course.map((example) => fetchLesson(example)));
  const items = outlineOf(course).map(({ id, chapter }, index) => ({ id, chapter, lesson: lessons[index] }));
  return { ...COURSE, items };
}
