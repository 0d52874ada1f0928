import { deflateRawSync, inflateRawSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CHALLENGES, createLesson, decodeFragment, encodeFragment, fromRecord, MAX_LINK_BYTES } from ".";
import issued from "./issued-links.json";

const { fragment } = issued[1];
const { lesson } = decodeFragment(fragment);
const craft = (value) => `#v1.${deflateRawSync(JSON.stringify(value)).toString("base64url")}`;

// Add to issued-links.json when a field is added. Never change or remove an entry.
test.each(issued)("an issued link opens for good: %#", ({ fragment, lesson }) => {
  expect(decodeFragment(fragment)).toMatchObject({ lesson });
});

test("any lesson survives the round trip", () => {
  const text = fc.string({ unit: fc.nat(0xffff).map((unit) => String.fromCharCode(unit)) });
  const count = fc.integer({ min: 1, max: 9999 });
  const position = fc.oneof(
    fc.constantFrom("start", "end"),
    fc.record({ line: count }),
    fc.record({ from: fc.constant(0), to: count, occurrence: count, rule: text, repeat: fc.nat() }),
  );
  const fields = fc.record({
    edition: fc.constantFrom(2021, 2024),
    borrows: fc.constantFrom("nll", "lexical"),
    anyway: fc.boolean(),
    stdin: text,
    position,
    breakpoints: fc.array(count),
    panels: fc.array(text),
    title: text,
    notes: fc.array(
      fc.record({ text, at: position, run: fc.constantFrom(undefined, "anyway", 0, "past-2", "test:a::b") }),
    ),
    challenge: fc.constantFrom(null, ...CHALLENGES),
    inputEnded: fc.boolean(),
    warnings: fc.boolean(),
    test: fc.option(text),
    args: fc.array(text),
    seed: fc.option(fc.nat()),
    hashSeed: fc.option(fc.nat()),
    schedule: fc.option(fc.array(fc.record({ thread: count }, { noNullPrototype: true }))),
  });
  fc.assert(
    fc.property(text, fields, (code, rest) => {
      const lesson = createLesson(code, rest);
      expect(decodeFragment(encodeFragment(lesson).fragment)).toEqual({ lesson });
    }),
  );
});

test("a link is plain deflate, which other tools can read", () => {
  const json = inflateRawSync(Buffer.from(encodeFragment(lesson).fragment.slice(4), "base64url"));
  expect(JSON.parse(json.toString()).code).toBe(lesson.code);
});

test("a 30-line program gives a link of under 1,000 characters", () => {
  const code = `use std::collections::HashMap;

#[derive(Debug, Clone)]
struct Account {
    owner: String,
    balance: i64,
}

impl Account {
    fn withdraw(&mut self, amount: i64) -> Result<i64, String> {
        if amount > self.balance {
            return Err(format!("{} cannot afford {amount}", self.owner));
        }
        self.balance -= amount;
        Ok(self.balance)
    }
}

fn main() {
    let mut bank = HashMap::new();
    for (id, name) in ["Ada", "Grace"].iter().enumerate() {
        bank.insert(id, Account { owner: name.to_string(), balance: 100 });
    }
    let first = bank.get_mut(&0).unwrap();
    match first.withdraw(250) {
        Ok(left) => println!("left: {left}"),
        Err(reason) => eprintln!("refused: {reason}"),
    }
    println!("{:?}", bank.values().map(|a| a.balance).max());
}`;
  const { fragment } = encodeFragment(createLesson(code, { position: lesson.position }));
  expect(`https://www.example.edu/courses/systems/krust/${fragment}`.length).toBeLessThan(1000);
});

test.each([".", ").", ",", "%22", "%3E", "_", "--", "__.", "’s", "?"])("%s stuck to the end is ignored", (tail) => {
  for (const link of issued) expect(decodeFragment(link.fragment + tail)).toMatchObject({ lesson: link.lesson });
});

test("a link wrapped over lines still opens", () => {
  expect(decodeFragment(`${fragment.slice(0, 60)}%0A%20${fragment.slice(60)}`)).toEqual({ lesson });
});

test("a link cut anywhere says so", () => {
  for (let length = 3; length < fragment.length - 1; length++) {
    expect(decodeFragment(fragment.slice(0, length)), `cut at ${length}`).toEqual({ problem: "cut-short" });
  }
});

test("one wrong character never opens a different lesson", () => {
  for (let index = 4; index < fragment.length; index++) {
    for (const wrong of "Az3_") {
      const decoded = decodeFragment(fragment.slice(0, index) + wrong + fragment.slice(index + 1));
      if (!decoded.problem) expect(decoded.lesson, `${wrong} at ${index}`).toEqual(lesson);
    }
  }
});

test("other versions, other fragments and oversized links are told apart", () => {
  expect(decodeFragment(fragment.replace("v1", "v3"))).toEqual({ problem: "newer-version" });
  expect(decodeFragment("#vectors")).toBeUndefined();
  expect(decodeFragment(craft({ code: "no checksum" }))).toEqual({ problem: "damaged" });
  expect(decodeFragment(craft(null))).toEqual({ problem: "damaged" });
  expect(decodeFragment(craft({ code: "a".repeat(50 * MAX_LINK_BYTES) }))).toEqual({ problem: "too-large" });
  expect(encodeFragment(createLesson("a".repeat(MAX_LINK_BYTES)))).toEqual({ problem: "too-large" });
});

test("the largest link that can be made can be opened", () => {
  const large = createLesson("é ".repeat(MAX_LINK_BYTES / 3 - 20));
  expect(decodeFragment(encodeFragment(large).fragment)).toEqual({ lesson: large });
});

test("a field of the wrong shape falls back to its default", () => {
  const odd = { title: 7, notes: [null], position: { from: -1 }, breakpoints: ["2", 0.5], challenge: "x", later: 1 };
  expect(fromRecord({ code: "a\r\nb", ...odd })).toEqual(createLesson("a\nb"));
});

const READS = "fn main() { std::io::stdin().read_line(&mut String::new()); }";

test.each([
  [1, { panels: ["memory"], warnings: false }],
  [1, { position: "end", inputEnded: false }],
  [1, { code: READS, stdin: "7\n" }],
  [1, { anyway: true, notes: [{ text: "", at: "end", run: "anyway" }] }],
  [2, { code: READS, stdin: "7\n", inputEnded: false }],
  [2, { notes: [{ text: "", at: "end", run: "anyway" }] }],
  [2, { whatIf: 0, notes: [{ text: "", at: "end" }] }],
  [2, { file: "src/main.rs", otherFiles: { "Cargo.toml": "" } }],
  [2, { test: "adds" }],
  [2, { args: ["a"] }],
  [2, { seed: 0 }],
  [2, { hashSeed: 0 }],
  [2, { schedule: [] }],
])("a link is v%i with %j", (version, { code = "fn main() {}", ...fields }) => {
  const lesson = createLesson(code, fields);
  const { fragment } = encodeFragment(lesson);
  expect(fragment.slice(0, 4)).toBe(`#v${version}.`);
  expect(decodeFragment(fragment)).toEqual({ lesson });
});

test("a record that says nothing of its input's end runs as it did when it was made", () => {
  for (const fields of [{ stdin: "7" }, { position: "end" }, { challenge: "output" }, { notes: [{ text: "" }] }]) {
    expect(fromRecord({ code: READS, ...fields }).inputEnded).toBe(true);
  }
  expect(fromRecord({ code: READS }).inputEnded).toBe(false);
});
