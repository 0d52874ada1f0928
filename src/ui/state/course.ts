/** The course in public/course: an index, and a Rust file for each example and each mended twin. */
import type { Verdict } from "../../explain/diagnostic";
import { createLesson, type Lesson } from "../../link";
import type { State } from "./store";

export interface Example
  extends Partial<Pick<Lesson, "borrows" | "panels" | "stdin">>, Pick<Lesson, "title" | "notes"> {
  id: string;
  topic: string;
  verdict: Verdict;
  /** The error codes of a rejected example, in order. */
  codes?: string[];
  /** The note of its twin, `ID.mended.rs`. */
  mended?: string;
}

const MENDED = ".mended";

async function fetchCourseFile(name: string): Promise<Response> {
  const response = await fetch(`course/${name}`).catch(() => undefined);
  if (!response?.ok) throw new Error("The examples could not be loaded. Check your connection.");
  return response;
}

export async function fetchCourse(): Promise<Example[]> {
  return (await fetchCourseFile("index.json")).json() as Promise<Example[]>;
}

export async function fetchExample(id: string): Promise<{ lesson: Lesson; twin: State["twin"] }> {
  const example = (await fetchCourse()).find((each) => each.id === id || (each.mended && each.id + MENDED === id));
  if (!example) throw new Error(`There is no example called “${id.slice(0, 60)}”.`);
  const code = await (await fetchCourseFile(`${id}.rs`)).text();
  const { title, notes, mended, borrows = "nll", panels = [], stdin = "" } = example;
  const lesson = createLesson(code, { title, notes, borrows, panels, stdin });
  if (!mended) return { lesson, twin: undefined };
  if (id === example.id) return { lesson, twin: { id: id + MENDED, mended: true } };
  return {
    lesson: { ...lesson, title: `${title} (mended)`, notes: [{ text: mended, at: "start" }] },
    twin: { id: example.id, mended: false },
  };
}
