import { readdirSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, run } from "../..";
import { runOf, textOf } from "../../link";
import { COURSE, COURSE_FOLDER, courseLesson } from "../../testing/course";
import { markAnswers } from "../../worker/marking";
import { stepsOf } from "../../worker/note-steps";
import { plainProgramOf, programOf } from "./program";

test("the index lists every file, and every failing example and every task has a twin", () => {
  const listed = COURSE.flatMap(({ id, verdict, challenge }) => [
    `${id}.rs`,
    ...(verdict === "rejected" || challenge === "fix" ? [`${id}.mended.rs`] : []),
  ]);
  expect(readdirSync(COURSE_FOLDER).sort()).toEqual([...listed, "index.json"].sort());
});

test("each chapter is in one piece, and most lessons ask something", () => {
  const chapters = COURSE.map(({ topic }) => topic).filter((topic, index, all) => topic !== all[index - 1]);
  expect(chapters).toEqual([...new Set(chapters)]);
  expect(COURSE.filter(({ challenge }) => challenge).length).toBeGreaterThan(COURSE.length * 0.9);
});

// The verdicts and codes in the index are rustc's, except under the paper's lexical rules.
describe.each(COURSE)("$id", ({ id, verdict, codes = [], mended }) => {
  const lesson = courseLesson(id);
  const { borrows, notes, challenge, task } = lesson;
  const program = plainProgramOf({ ...lesson, test: null });
  const twin = () => textOf(courseLesson(id, `${id}.mended.rs`));
  const mark = (answers) => markAnswers({ name: "mark", program, challenge, task, answers }).map(({ right }) => right);

  test("has its verdict", () => {
    const result = check(textOf(lesson), { borrows });
    expect([result.verdict, result.diagnostics.map(({ code }) => code)]).toEqual([verdict, codes]);
  });

  test("has notes that the run reaches in their order", () => {
    const positions = notes.filter(({ run }) => run === runOf(lesson)).map(({ at }) => at);
    if (positions.length === 1) return expect(positions).toEqual(["start"]);
    const steps = stepsOf(programOf(lesson), positions);
    for (let index = 1; index < steps.length; index++) expect(steps[index]).toBeGreaterThan(steps[index - 1]);
  });

  if (mended) {
    test("has a twin that runs", () => {
      expect(run(twin(), { borrows })).toMatchObject({ outcome: "finished" });
    });
  }

  if (challenge === "fix") {
    test("sets a task that its twin solves, and it does not", () => {
      expect(mark([twin(), textOf(lesson)])).toEqual([true, false]);
    });
  } else if (challenge) {
    test("asks a question that can be marked", () => {
      expect(mark(["no such answer"])).toEqual([false]);
    });
  }
});
