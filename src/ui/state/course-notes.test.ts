import { describe, expect, test } from "vitest";
import { check, interleave, run } from "../..";
import { COURSE, courseLesson, readCourseFile, sceneAt } from "../../testing/course";

const like = (pattern) => expect.stringMatching(pattern);
const stuck = (line, failed, rest) => ({ outcome: "stuck", line, failed, ...rest });
const valueless = (line, ...moved) => stuck(line, "has a value", { moved });
const forbidden = (line, ...loans) => stuck(line, "no loan forbids it", { loans: expect.arrayContaining(loans) });

/** What each note after the start says of the screen, in the notes' order. */
const CLAIMS = {
  "move-basics": [
    { values: { first: '"hello"' }, heap: [like(/h ?e ?l ?l ?o/)] },
    { values: { second: '"hello"' }, moved: ["first"], heap: [like(/h ?e ?l ?l ?o/)] },
    { outcome: "finished", heap: [] },
  ],
  "use-after-move": [{ moved: ["name"] }, valueless(5, "name")],
  "move-into-function": [{ moved: ["word"], heap: [], out: "hey!\n" }, valueless(8, "word")],
  "life-of-a-value": [
    { calls: 2, moved: ["parcel"], values: { parcel: '"books (stamped)"' } },
    { calls: 1, values: { sent: '"books (stamped)"' } },
  ],
  "move-in-loop": [{ moved: ["letter"] }, { ...valueless(8, "letter"), out: "sent: news\n" }],
  "move-on-one-path": [{ outcome: "rejected", out: "A12\n" }],
  "move-out-of-vector": [stuck(3, "owns its value")],
  "drop-order": [{ moved: ["b"], out: "drop b\nend of main\n" }, { out: "drop b\nend of main\ndrop c\ndrop a\n" }],
  "copy-basics": [{ store: ["5", "5"], moved: [] }, { values: { a: "5", b: "6" } }],
  "copy-struct": [{ moved: ["small"] }, valueless(9, "small")],
  clone: [{ heap: [like(/1 2/), like(/1 2/)] }, { values: { original: "[1, 2]", longer: "[1, 2, 3]" } }],
  "assign-twice": [{ env: "count |-> 1", mutType: "1 |-> 0" }, stuck(4, "is unassigned", { mutType: "1 |-> 0" })],
  uninitialised: [{ values: { advice: "⊥" } }, stuck(7, "has a value", { values: { advice: "⊥" } })],
  "shared-borrows": [
    { loans: ["&book, held by mine", "&book, held by yours"] },
    { loans: [], values: { book: '"Emma"' } },
  ],
  "mutable-borrow": [
    { refs: ["balance → savings"], store: expect.arrayContaining(["220"]) },
    { loans: [], values: { savings: "220" } },
  ],
  "two-mutable-borrows": [{ loans: ["&mut total, held by a"] }, forbidden(4, "&mut total, held by a")],
  "push-while-borrowed": [
    { loans: ["&scores, held by first"], refs: ["first → heap"] },
    forbidden(4, "&scores, held by first"),
    { outcome: "undefined", cause: "use-after-free", line: 5, freed: 1 },
  ],
  "assign-while-borrowed": [{ loans: ["&level, held by seen"] }, forbidden(4, "&level, held by seen")],
  "move-while-borrowed": [{ refs: ["peek → note"] }, forbidden(4, "&note, held by peek")],
  "write-through-shared": [stuck(2, "is mutable", { calls: 2 })],
  "last-use": [{ loans: ["&steps, held by before"] }, { loans: [], values: { steps: "11" } }],
  reborrow: [
    { loans: ["&mut value, held by handle", "&mut *handle"] },
    { loans: ["&mut value, held by handle"], moved: [] },
  ],
  "ignored-result": [{ calls: 1, values: { balance: "50" }, outcome: undefined }],
  "read-a-line": [{ values: { line: '"yes\\n"' } }, { out: "false\ntrue\n" }],
  "ask-until-done": [{ cause: "input" }],
  arguments: [{ values: { words: like(/^\["[^"]+", "red", "green"\]$/) } }],
  "slice-basics": [
    { store: ["3", "1", "4", "1", "5"] },
    { store: ["3", "1", "4", "1", "5", "&[1, 4, 1]"], refs: ["middle → days"] },
  ],
  "slice-then-clear": [{ refs: ["word → heap"] }, forbidden(4, "&line, held by word")],
  "two-halves": [{ loans: expect.arrayContaining(["&mut row, held by left"]) }, forbidden(4, "&mut row, held by left")],
  "out-of-bounds": [{ panics: true, line: 4, out: "2\n3\n5\n", values: { index: "3" } }],
  "outlives-owner": [{ loans: ["&local, held by kept"] }, forbidden(6, "&local, held by kept")],
  "return-local": [{ calls: 2, values: { text: '"item 7"' } }, forbidden(4, "&text")],
  "loan-through-signature": [{ loans: ["&ending, held by stem"] }, forbidden(10, "&ending, held by stem")],
  temporary: [{ ...forbidden(2), refs: ["name → heap"] }],
  "disjoint-fields": [{ loans: ["&mut score.home, held by home", "&mut score.away, held by away"], failed: undefined }],
  "partial-move": [{ moved: ["pet.name"], values: { "pet.age": "3" } }, valueless(11, "pet.name")],
  "method-borrows-all": [{ loans: ["&shop, held by name"] }, forbidden(15, "&shop, held by name")],
  "struct-holds-reference": [{ loans: ["&speech, held by quote"] }, forbidden(8, "&speech, held by quote")],
  "match-moves": [{ moved: [like(/nickname/)], values: { name: '"Sam"' } }, valueless(6, like(/nickname/))],
  "closure-borrows": [{ loans: ["&mut clicks, held by click"] }, { loans: [], values: { clicks: "2" } }],
  "closure-conflict": [{ loans: ["&mut log, held by record"] }, forbidden(5, "&mut log, held by record")],
  "closure-escapes": [forbidden(3, "&amount")],
  "closure-once": [{ moved: ["prize", "award"] }, valueless(5, "prize", "award")],
  "loop-consumes": [{ moved: ["sizes"] }, { ...valueless(6, "sizes"), heap: [] }],
  "push-while-iterating": [forbidden(4, like(/^&queue/))],
  "iter-mut": [{ heap: [like(/11 20/)] }, { loans: [], values: { prices: "[11, 21]" } }],
  "lazy-iterators": [{ out: "nothing yet\n" }, { out: like(/squaring 1\nsquaring 2\nsquaring 3\n14/) }],
  "box-list": [
    { moved: ["tail"], heap: [like(/value 2/)], values: { "head.next": like(/Box/) } },
    { outcome: "finished", heap: [] },
  ],
  "rc-counts": [
    { heapTitles: [like(/strong 2/), expect.anything()], heap: [like(/String/), "m a p"] },
    { heapTitles: [like(/strong 1/), expect.anything()], heap: [like(/String/), "m a p"] },
  ],
  "rc-cycle": [
    { heapTitles: [like(/strong 2/), like(/strong 2/)] },
    { out: "end of main\n", heapTitles: [like(/strong 1/), like(/strong 1/)] },
  ],
  "rc-is-read-only": [stuck(6, "is mutable")],
  "refcell-panics": [{ values: { reader: "Ref(1)" } }, { panics: true, line: 6, values: { reader: "Ref(1)" } }],
  "thread-takes-value": [valueless(6, "data")],
  "mutex-counter": [{ out: "11\n" }],
  "locked-twice": [{ cause: "deadlock", line: 7, values: { guard: "MutexGuard(2)" } }],
  "failing-test": [{ panics: true, line: 18, store: expect.arrayContaining(["0"]) }],
  "raw-pointer": [
    { values: { first: "raw(1)", second: "raw(1)" }, env: like(/count \|-> 1/), loans: [] },
    { values: { count: "111" } },
  ],
  "raw-dangles": [
    { heap: [], freed: 1, loans: [] },
    { outcome: "undefined", cause: "use-after-free", line: 5 },
  ],
  "raw-aliasing": [{ outcome: "undefined", cause: "aliasing", line: 7 }],
  "raw-past-the-end": [{ outcome: "undefined", cause: "out-of-bounds", values: { total: "60", index: "3" } }],
  "safe-wrapper": [
    { refs: ["first → row", "last → row"], loans: ["&mut row, held by first and last"] },
    { store: ["3", "2", "1", "&mut 3", "&mut 1"] },
  ],
  "either-order": [{ out: "worker\nmain\ndone\n" }],
  "lost-update": [{ outcome: "finished", out: "1\n" }],
  "lock-order": [{ cause: "deadlock", line: 9, values: { first: "MutexGuard(2)" } }],
  "data-race": [{ outcome: "undefined", cause: "data-race" }],
  "paper-countdown": [
    { env: "x |-> 1", typeEnv: "1 |-> i32", mutType: "1 |-> 1", values: { x: "9" } },
    { outcome: "finished", k: ".K" },
  ],
  "paper-mutability": [{ env: "x |-> 1", mutType: "1 |-> 0" }, stuck(3, "is unassigned", { mutType: "1 |-> 0" })],
  "paper-functions": [{ calls: 2, env: "x |-> 2\ny |-> 3" }, { genv: "main |-> 0\nfoo |-> 1" }],
  "paper-ownership": [{ moved: ["p"], values: { "q.x": "1" } }, valueless(11, "p")],
  "paper-borrowing": [{ loans: ["&x1, held by p1", "&x1, held by q1"] }, stuck(5, "is mutable")],
  "paper-lifetime": [forbidden(6, "&y, held by x")],
  "paper-gcd": [{ time: "4" }],
};

describe.each(COURSE)("$id", ({ id }) => {
  const lesson = courseLesson(id);

  test("shows what each note says at its step", () => {
    const pinned = lesson.notes.filter(({ at }) => at !== "start");
    expect(pinned.map((note) => sceneAt(lesson, note))).toMatchObject(CLAIMS[id] ?? []);
  });

  test("says nothing of the cells or the picture while they are empty", () => {
    const opening = lesson.notes.filter(({ at }) => at === "start").map(({ text }) => text);
    expect(opening.join(" ")).not.toMatch(/heap|picture|`(env|store|moved|borrow|ref|mutType|fstack|genv|time)`/);
  });
});

test("what the notes say of other rules and other runs is so", () => {
  const source = (id) => readCourseFile(`${id}.rs`);
  const codes = (id, borrows) => check(source(id), { borrows }).diagnostics.map(({ code }) => code);
  expect(codes("last-use", "lexical")).toEqual(["E0506"]);
  expect(codes("paper-lifetime", "nll")).toEqual([]);
  expect(codes("paper-borrowing", "nll")).toEqual(codes("paper-borrowing", "lexical").slice(0, -1));
  expect(run(source("move-on-one-path").replace("false", "true")).outcome).toBe("stuck");
  expect(check(source("ignored-result")).warnings).toMatchObject([{ lint: "unused_must_use", line: 11 }]);
  const outputs = (id) => interleave(source(id)).outcomes.map(({ stdout }) => stdout);
  expect(outputs("either-order").sort()).toEqual(["main\nworker\ndone\n", "worker\nmain\ndone\n"]);
  expect(outputs("lost-update.mended")).toEqual(["11\n"]);
  expect(outputs("lock-order.mended")).toEqual(["3\n3\n"]);
  expect(run(source("ask-until-done"), { stdin: "2\nx\n3\n" }).stdout).toContain("total: 5");
});
