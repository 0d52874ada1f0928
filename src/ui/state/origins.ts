/** What an address holds: `#v1.…` or `#v2.…` for a link, `?code=…`, `?example=…` or `?course=…`. */
import {
  createLesson,
  decodeFragment,
  LINK_PROBLEMS,
  PLAIN_TASK,
  type HandIn,
  type Item,
  type Lesson,
  type Worksheet,
} from "../../link";
import { fingerprint, versionOf } from "../work/database";
import { progressKey, useProgress } from "../work/progress";
import { COURSE, fetchCourse, fetchCourseAsWorksheet, fetchLesson, MENDED, outlineOf } from "./course";

/** Where a lesson stands in a worksheet. */
export interface Place {
  id: string;
  title: string;
  items: { source: string; chapter: string; title: string; address: string }[];
  index: number;
  fetchWorksheet(): Promise<Worksheet>;
}

export interface Original {
  lesson: Lesson;
  /** Names the lesson whatever its address, for the reader's copies of it and their answer to it. */
  source: string;
  /** The course example that is this one's mended or failing twin. */
  twin?: { id: string; mended: boolean };
  place?: Place;
  /** Something that the reader should know of how the address was read. */
  remark?: string;
}

const OLD_EDITIONS = ["2015", "2018"];

export function titleOf({ title }: Lesson, index: number): string {
  return title || `Lesson ${index + 1}`;
}

function fromLink(lesson: Lesson): Original {
  return { lesson, source: `link/${fingerprint(lesson)}` };
}

/** An answer belongs to the program that it was given for. A teacher who corrects that asks anew. */
export function sourceOf(worksheet: Worksheet, { id, lesson }: Item): string {
  const key = progressKey(worksheet.id, id);
  return worksheet.id === COURSE.id ? key : `${key}/${versionOf(lesson)}`;
}

function remarkOnChange(worksheet: Worksheet, item: Item): string | undefined {
  const progress = useProgress.getState();
  const wasAnswered = Object.keys(progress).some((key) => key.startsWith(`${progressKey(worksheet.id, item.id)}/`));
  if (!wasAnswered || progress[sourceOf(worksheet, item)]) return undefined;
  return "You have answered another version of this lesson, so it asks again. Any code of yours is under My work.";
}

function fromWorksheet(worksheet: Worksheet, fragment: string, number: number): Original {
  const { id, title } = worksheet;
  if (worksheet.items.length === 0) throw new Error("This worksheet has no lessons in it.");
  const index = worksheet.items[number - 1] ? number - 1 : 0;
  const items = worksheet.items.map((item, at) => ({
    source: sourceOf(worksheet, item),
    chapter: item.chapter,
    title: titleOf(item.lesson, at),
    address: `?item=${at + 1}${fragment}`,
  }));
  return {
    lesson: worksheet.items[index].lesson,
    source: items[index].source,
    remark: remarkOnChange(worksheet, worksheet.items[index]),
    place: { id, title, items, index, fetchWorksheet: () => Promise.resolve(worksheet) },
  };
}

/** In the course, an example asks its question first. By itself, it asks nothing. */
async function fromCourse(id: string, inCourse: boolean): Promise<Original> {
  const course = await fetchCourse();
  const index = course.findIndex((each) => each.id === id || (each.mended && each.id + MENDED === id));
  const example = course[index];
  if (!example) throw new Error(`There is no example called “${id.slice(0, 60)}”.`);
  const lesson = await fetchLesson(example, id);
  const isTwin = id !== example.id;
  const twin = example.mended ? { id: isTwin ? example.id : id + MENDED, mended: !isTwin } : undefined;
  if (!inCourse) return { lesson: { ...lesson, challenge: null, task: PLAIN_TASK }, source: `example/${id}`, twin };
  const items = outlineOf(course).map(({ id, ...item }) => ({
    ...item,
    source: progressKey(COURSE.id, id),
    address: `?course=${id}`,
  }));
  const place = { ...COURSE, items, index, fetchWorksheet: fetchCourseAsWorksheet };
  return { lesson, source: progressKey(COURSE.id, id), twin, place };
}

async function readLesson({ hash, searchParams }: URL): Promise<Original | { handIn: HandIn } | undefined> {
  const decoded = decodeFragment(hash);
  if (decoded && "problem" in decoded) throw new Error(LINK_PROBLEMS[decoded.problem]);
  if (decoded && "lesson" in decoded) return fromLink(decoded.lesson);
  if (decoded && "worksheet" in decoded)
    return fromWorksheet(decoded.worksheet, hash, Number(searchParams.get("item")));
  if (decoded) return decoded;

  const code = searchParams.get("code");
  const edition = [...OLD_EDITIONS, "2021"].includes(searchParams.get("edition") ?? "") ? 2021 : 2024;
  if (code !== null) return fromLink(createLesson(code, { edition }));
  const id = searchParams.get("course") ?? searchParams.get("example");
  return id === null ? undefined : fromCourse(id, searchParams.has("course"));
}

/** Gives undefined for an address that holds nothing. A rejection's message is fit to show. */
export async function readOrigin(origin: string): Promise<Original | { handIn: HandIn } | undefined> {
  const url = new URL(origin, "https://site.invalid/");
  const found = await readLesson(url);
  const asked = url.searchParams.get("edition") ?? "";
  if (!found || "handIn" in found || !OLD_EDITIONS.includes(asked)) return found;
  const got = found.lesson.edition;
  return {
    ...found,
    remark: `This asks for edition ${asked}. It is checked as edition ${got}, as only a package can have an older one.`,
  };
}
