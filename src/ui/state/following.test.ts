import fc from "fast-check";
import { expect, test } from "vitest";
import { Edit } from "./following";

const PROGRAM = `fn main() {
    let name = String::from("Ada");
    let mut count = 0;
    count += 1;
    let other = name;
    count += 1;
    println!("{other} {count}");
}
`;
const PINNED = ["let other = name;", 'String::from("Ada")', "name;"];

function pin(text, code, from = text.indexOf(code)) {
  return { text: code, at: { from, to: from + code.length, occurrence: 1 } };
}

/** What the notes are on after each of these texts has been in the editor. */
function follow(texts, notes = PINNED.map((code) => pin(PROGRAM, code))) {
  let before = PROGRAM;
  for (const text of texts) {
    const edit = new Edit(before, text);
    notes = notes.map((note) => edit.note(note));
    before = text;
  }
  return notes.map(({ at, lost }) => (lost === undefined ? before.slice(at.from, at.to) : { lost }));
}

const LINE = "    let other = name;\n";

test.each([
  ["a retyped semicolon", [PROGRAM.replace("name;", "name"), PROGRAM]],
  ["a line that is deleted and brought back", [PROGRAM.replace(LINE, ""), PROGRAM]],
  ["all that is deleted and brought back", ["", "f", "", PROGRAM]],
  [
    "a line that is cut, and pasted elsewhere",
    [PROGRAM.replace(LINE, ""), PROGRAM.replace(LINE, "").replace("    let mut", `${LINE}    let mut`)],
  ],
  ["a paste with one word changed", ["", PROGRAM.replaceAll("count", "total")]],
  ["a new indentation", [PROGRAM.replaceAll("    ", "\t")]],
  ["a function in front", [`fn first() {\n    let other = 1;\n}\n\n${PROGRAM}`]],
  ["a fix that is undone", [PROGRAM.replace("= name", "= name.clone()"), PROGRAM]],
  ["all on one line", [PROGRAM.replace(/\n\s*/g, " ")]],
])("notes come through %s", (_, texts) => {
  expect(follow(texts)).toEqual(PINNED);
});

test("a note grows and changes with its code", () => {
  expect(follow([PROGRAM.replace("= name", "= &name").replace("Ada", "Grace")])).toEqual([
    "let other = &name;",
    'String::from("Grace")',
    "name;",
  ]);
  expect(follow([PROGRAM.replaceAll("name", "title")])).toEqual(["let other = title;", PINNED[1], "title;"]);
});

test("a note whose code is gone says so, and does not move to code that looks the same", () => {
  const lost = { lost: "let other = name;" };
  expect(follow([PROGRAM.replace(LINE, "")])).toEqual([lost, PINNED[1], lost]);
  expect(follow([PROGRAM.replace(LINE, "    let sum = add(1, 2);\n")])).toEqual([lost, PINNED[1], lost]);
  const second = pin(PROGRAM, "count += 1", PROGRAM.lastIndexOf("count += 1"));
  expect(follow([PROGRAM.replace(`${LINE}    count += 1;\n`, LINE)], [second])).toEqual([{ lost: "count += 1;" }]);
});

test("after any edits, undoing them all brings every note and breakpoint back", () => {
  const change = fc.tuple(fc.nat(), fc.nat(30), fc.constantFrom("", ";", "\n", "x", "}", LINE));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 5 }), (changes) => {
      const texts = [PROGRAM];
      for (const [at, length, insert] of changes) {
        const text = texts.at(-1);
        const from = at % (text.length + 1);
        texts.push(text.slice(0, from) + insert + text.slice(from + length));
      }
      const there = [...texts, ...texts.toReversed()];
      expect(follow(there)).toEqual(PINNED);
      const lines = there.slice(1).reduce((lines, text, index) => new Edit(there[index], text).lines(lines), [4, 6]);
      expect(lines).toEqual([4, 6]);
    }),
  );
});

test("a breakpoint moves with its line, and goes with it", () => {
  expect(new Edit(PROGRAM, `// Counting\n${PROGRAM.replace(LINE, "")}`).lines([3, 5, 7])).toEqual([4, 7]);
});
