/** Marks a class again from its answers. Nothing that a student's page said of them is used. */
import type { Answer, Item } from "../../link";
import type { Mark } from "../../worker/protocol";
import { markAnswers } from "../lesson/marking";
import { titleOf } from "../state/origins";
import type { Class, Submission } from "./collecting";

/** The answers that one worker is given. Few enough that it ends in time, if all of them loop. */
const BATCH = 8;

/** By the item's id and the answer, as many students give the same one. */
export type Marks = Map<string, Mark>;

export type Result = "right" | "wrong" | "unmarked" | "read" | "missing" | "pending";

function keyOf(item: Item, answer: Answer): string {
  return JSON.stringify([item.id, answer]);
}

async function markBatch(item: Item, answers: Answer[]): Promise<Mark[]> {
  try {
    return await markAnswers(item.lesson, answers);
  } catch (error) {
    if (answers.length === 1) return [{ text: (error as Error).message }];
    // An answer that brings its worker down costs only itself.
    const marks: Mark[] = [];
    for (const answer of answers) marks.push(...(await markBatch(item, [answer])));
    return marks;
  }
}

/** Yields all the marks so far, after each batch. */
export async function* markClass({ worksheet, submissions }: Class): AsyncGenerator<Marks> {
  const marks: Marks = new Map();
  for (const item of worksheet.items.filter(({ lesson }) => lesson.challenge)) {
    const given = submissions.map(({ answers }) => answers.get(item.id)).filter((answer) => answer !== undefined);
    const distinct = [...new Map(given.map((answer) => [keyOf(item, answer), answer])).values()];
    for (let start = 0; start < distinct.length; start += BATCH) {
      const batch = distinct.slice(start, start + BATCH);
      (await markBatch(item, batch)).forEach((mark, index) => marks.set(keyOf(item, batch[index]), mark));
      yield new Map(marks);
    }
  }
}

export function resultOf(item: Item, { answers }: Submission, marks: Marks): { result: Result; mark?: Mark } {
  const answer = answers.get(item.id);
  if (answer === undefined) return { result: "missing" };
  if (!item.lesson.challenge) return { result: "read" };
  const mark = marks.get(keyOf(item, answer));
  if (!mark) return { result: "pending" };
  return { result: mark.right === undefined ? "unmarked" : mark.right ? "right" : "wrong", mark };
}

export function scoreOf(items: Item[], submission: Submission, marks: Marks): number {
  return items.filter((item) => resultOf(item, submission, marks).result === "right").length;
}

export function tableOf({ worksheet: { items }, submissions }: Class, marks: Marks): (string | number)[][] {
  const asked = items.filter(({ lesson }) => lesson.challenge).length;
  const head = ["Student", "Right", "Out of", ...items.map(({ lesson }, at) => `${at + 1}. ${titleOf(lesson, at)}`)];
  const rows = submissions.map((submission) => [
    submission.student,
    scoreOf(items, submission, marks),
    asked,
    ...items.map((item) => resultOf(item, submission, marks).result),
  ]);
  return [head, ...rows];
}
