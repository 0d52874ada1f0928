/** The course, and what is on the screen at each of its notes. */
import { readFileSync } from "node:fs";
import { fromRecord, optionsOfRun, type Lesson, type Note } from "../link";
import { cellNotation, type CellName } from "../machine/view/cell";
import { Session } from "../session";
import type { Snapshot } from "../session/snapshot";
import { programOf } from "../ui/state/program";
import { routeTo } from "../worker/route";

export const COURSE_FOLDER = new URL("../../public/course/", import.meta.url);

export function readCourseFile(name: string): string {
  return readFileSync(new URL(name, COURSE_FOLDER), "utf8");
}

export const COURSE: { id: string }[] = JSON.parse(readCourseFile("index.json"));

/** `file` may name its twin's text. */
export function courseLesson(id: string, file = `${id}.rs`): Lesson {
  return fromRecord({ ...COURSE.find((example) => example.id === id), code: readCourseFile(file) })!;
}

function sceneOf({ cells, picture, rule, ending, stdout, panic }: Snapshot) {
  const heap = picture?.heap ?? [];
  const valueAt = (location: string): string | undefined => cells.store.find(({ key }) => key === location)?.value;
  const notation = (name: CellName): string => cellNotation(name, cells[name]);
  return {
    line: rule?.at.line,
    outcome: ending?.outcome,
    cause: ending?.fault ?? ending?.cause,
    panics: panic !== undefined,
    failed: rule?.premises.find(({ holds }) => !holds)?.name,
    out: stdout,
    values: Object.fromEntries(cells.env.map(({ key, value }) => [key, valueAt(value)])),
    store: cells.store.map(({ value }) => value).filter((value) => !value.startsWith("λ")),
    moved: cells.moved.filter(({ state }) => state === "moved").map(({ note }) => note),
    loans: cells.borrow.filter(({ state }) => state === "shared" || state === "mutable").map(({ note }) => note),
    refs: cells.ref.map(({ note }) => note),
    heap: heap
      .filter(({ freed }) => !freed)
      .map(({ rows }) =>
        rows
          .flatMap(({ label, tiles }) => [label, ...tiles.map(({ text }) => text)])
          .join(" ")
          .trim(),
      ),
    heapTitles: heap.map(({ title }) => title),
    freed: heap.filter(({ freed }) => freed).length,
    calls: cells.fstack.length,
    ...Object.fromEntries(
      (["k", "env", "genv", "mutType", "typeEnv", "time"] as const).map((name) => [name, notation(name)]),
    ),
  };
}

export function sceneAt(lesson: Lesson, note: Note) {
  const { source, options } = programOf({ ...lesson, ...optionsOfRun(note.run) });
  const session = new Session(source, options);
  for (const move of routeTo(session, note.at)) {
    session.begin(move);
    while (!session.advance(10_000));
  }
  return sceneOf(session.snapshot());
}
