/** The hand-ins for one worksheet are kept together, as a document among the teacher's work. */
import {
  decodeFragment,
  isObject,
  LINK_PROBLEMS,
  readAnswers,
  readText,
  readWorksheet,
  writeWorksheet,
  type HandIn,
  type Shared,
  type Worksheet,
} from "../../link";
import { COURSE, fetchCourseAsWorksheet } from "../state/course";
import { setState } from "../state/store";
import { newDocument, readDocument, versionOf } from "../work/database";
import { updateDocument } from "../work/library";
import { loadWorksheet } from "./sheets";

export interface Submission extends Omit<HandIn, "worksheet"> {
  /** The version of each lesson in the student's copy, by its item's id. */
  versions: Record<string, unknown>;
}

export interface Class {
  worksheet: Worksheet;
  /** The worksheet is the teacher's own, and not the copy that came with a hand-in. */
  isTrusted: boolean;
  submissions: Submission[];
}

function readClass(content: unknown): Class | undefined {
  const worksheet = isObject(content) && readWorksheet(content.worksheet);
  if (!worksheet) return undefined;
  const handIns: unknown[] = Array.isArray(content.handIns) ? content.handIns : [];
  const submissions = handIns.filter(isObject).map(({ student, answers, versions }) => ({
    student: readText(student),
    answers: readAnswers(answers),
    versions: isObject(versions) ? versions : {},
  }));
  return { worksheet, isTrusted: content.isTrusted === true, submissions };
}

function writeSubmission({ student, answers, versions }: Submission): object {
  return { student, answers: Object.fromEntries(answers), versions };
}

export function keyOfSubmission(submission: Submission): string {
  return JSON.stringify(writeSubmission(submission));
}

/** Gives the id of the class's document. */
export async function updateClass(worksheet: Worksheet, change: (present: Class) => Class): Promise<string> {
  const id = `class-${worksheet.id}`;
  await updateDocument(id, (document) => {
    const changed = change(readClass(document?.content) ?? { worksheet, isTrusted: false, submissions: [] });
    const handIns = changed.submissions.map(writeSubmission);
    const content = { worksheet: writeWorksheet(changed.worksheet), isTrusted: changed.isTrusted, handIns };
    return { ...newDocument(id, "class", content), name: document?.name ?? "", origin: null, source: "class" };
  });
  return id;
}

/** Two students may share a name, so a hand-in replaces nothing. One that is already there is not added twice. */
export function addSubmission(worksheet: Worksheet, submission: Submission): Promise<string> {
  return updateClass(worksheet, (present) => {
    const others = present.submissions.filter((other) => keyOfSubmission(other) !== keyOfSubmission(submission));
    return { ...present, submissions: [...others, submission] };
  });
}

function submissionOf({ student, answers, worksheet }: HandIn): Submission {
  const versions = Object.fromEntries(worksheet.items.map(({ id, lesson }) => [id, versionOf(lesson)]));
  return { student, answers, versions };
}

/** Who has answered which lessons in another version than the teacher's, as in "Ada (2, 5)". */
export function answeredOtherVersions({ worksheet, submissions }: Class): string[] {
  const own = worksheet.items.map(({ id, lesson }, index) => ({ id, version: versionOf(lesson), number: index + 1 }));
  return submissions.flatMap(({ student, answers, versions }) => {
    const differing = own.filter(({ id, version }) => answers.has(id) && versions[id] !== version);
    const lessons = differing.map(({ number }) => String(number));
    const strays = [...answers.keys()].filter((id) => !own.some((item) => item.id === id));
    if (strays.length > 0) lessons.push(`${strays.length} that this worksheet lacks`);
    return lessons.length > 0 ? `${student} (${lessons.join(", ")})` : [];
  });
}

/** Files a hand-in with its class. A worksheet is taken as the teacher's own copy, to mark that class against. */
export function collect(shared: Shared): Promise<string> {
  if ("handIn" in shared) return addSubmission(shared.handIn.worksheet, submissionOf(shared.handIn));
  if ("lesson" in shared) throw new Error("This is one lesson, and not a hand-in.");
  return updateClass(shared.worksheet, (present) => ({ ...present, ...shared, isTrusted: true }));
}

export function showClass(id: string): void {
  setState({ dialog: "class", dialogDocument: { id } });
}

export async function openHandIn(handIn: HandIn): Promise<void> {
  showClass(await collect({ handIn }));
}

/** The links in pasted text, which may be wrapped over lines or stand among other words. */
export function readLinks(text: string): (Shared | Error)[] {
  const links = text.split(/(?=#v\d+\.)/).filter((part) => part.startsWith("#v"));
  return links.map((link) => {
    const decoded = decodeFragment(link)!;
    return "problem" in decoded ? new Error(LINK_PROBLEMS[decoded.problem]) : decoded;
  });
}

/** With the teacher's own worksheet, where this browser has it. */
export async function loadClass(id: string): Promise<Class | undefined> {
  const found = readClass((await readDocument(id))?.content);
  if (!found) return undefined;
  const isCourse = found.worksheet.id === COURSE.id;
  const own = isCourse ? await fetchCourseAsWorksheet() : (await loadWorksheet(found.worksheet.id))?.worksheet;
  const submissions = found.submissions.toSorted((a, b) => a.student.localeCompare(b.student));
  return { worksheet: own ?? found.worksheet, isTrusted: own !== undefined || found.isTrusted, submissions };
}
