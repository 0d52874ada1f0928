import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { check, run } from "../..";
import { Session } from "../../session";
import { routeTo } from "../../worker/route";

const folder = new URL("../../../public/course/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");
const course = JSON.parse(read("index.json"));

test("the index lists every file, and every failing example has a twin", () => {
  const listed = course.flatMap(({ id, verdict }) => [
    `${id}.rs`,
    ...(verdict === "rejected" ? [`${id}.mended.rs`] : []),
  ]);
  expect(readdirSync(folder).sort()).toEqual([...listed, "index.json"].sort());
  expect(course.length).toBeGreaterThanOrEqual(40);
});

// The verdicts and codes in the index are rustc's, except under the paper's lexical rules.
describe.each(course)("$id", ({ id, verdict, codes = [], borrows, notes, mended }) => {
  test("has its verdict", async () => {
    const result = await check(read(`${id}.rs`), { borrows });
    expect([result.verdict, result.diagnostics.map(({ code }) => code)]).toEqual([verdict, codes]);
  });

  test("has notes that come in the order of its run", () => {
    const session = new Session(read(`${id}.rs`), { borrows });
    if (!session.runnable) return expect(notes.map(({ at }) => at)).toEqual(["start"]);
    let previous = -1;
    for (const { at, text } of notes) {
      for (const move of routeTo(session, at)) {
        session.begin(move);
        while (!session.advance(10_000));
      }
      expect(session.step, text).toBeGreaterThan(previous);
      previous = session.step;
    }
  });

  if (verdict === "rejected") {
    test("has a twin that runs", async () => {
      expect(mended).toBeTruthy();
      expect(await run(read(`${id}.mended.rs`), { borrows })).toMatchObject({ outcome: "finished" });
    });
  }
});
