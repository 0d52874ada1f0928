import { describe, expect, test } from "vitest";
import { run } from "../..";
import { joinFiles } from "../../syntax/source-map";
import { COURSE, readCourseFile } from "../../testing/course";
import { markAnswers } from ".";

function mark(source, answers, task = {}, options = {}) {
  const key = { solution: null, tests: "", locked: [], ...task };
  return markAnswers({ name: "mark", program: { source, options }, challenge: "fix", task: key, answers });
}

const main = (...lines) => `fn main() {\n${lines.map((line) => `    ${line}\n`).join("")}}\n`;

// The paper's programs print nothing, and their twins are rewritten for its lexical rules.
const failing = COURSE.filter(({ id, verdict, file }) => verdict === "rejected" && !file && !id.startsWith("paper-"));

describe.each(failing)("with no key, the twin of $id", ({ id }) => {
  const mended = readCourseFile(`${id}.mended.rs`);
  const source = readCourseFile(`${id}.rs`);
  const output = JSON.stringify(run(mended).stdout).replace(/[{}]/g, "$&$&");

  test("is right, and printing its output is not", () => {
    const cheats = [main(`print!(${output});`), main(`let out = ${output};`, 'print!("{out}");'), main(), source];
    const [repair, ...others] = mark(source, [mended, ...cheats]);
    expect(repair).toMatchObject({ right: true });
    expect(others.map(({ right }) => right)).toEqual([false, false, false, false]);
  });
});

const GREETING = `fn greet(name: String) {
    println!("Hello, {name}");
}

${main('let name = String::from("Ada");', "greet(name);", "let length = name.len();", 'println!("{length} letters");')}`;
const BORROWING = GREETING.replace("name: String", "name: &str").replace("greet(name)", "greet(&name)");

test.each([
  ["a borrow", BORROWING, true],
  ["a clone", GREETING.replace("greet(name)", "greet(name.to_owned())"), true],
  [
    "a new order",
    GREETING.replace("greet(name);\n    let length = name.len();", "let length = name.len();\ngreet(name);"),
    true,
  ],
  [
    "a new order of the prints",
    GREETING.replace("greet(name);", "").replace('letters");', 'letters"); greet(name);'),
    true,
  ],
  ["a deleted call", GREETING.replace("greet(name);", 'println!("Hello, {name}");'), false],
  ["a call in a comment", GREETING.replace("greet(name);", 'println!("Hello, {name}"); // greet(name);'), false],
  [
    "a call that never runs",
    BORROWING.replace("greet(&name);", 'if false { greet(&name); } println!("Hello, {name}");'),
    false,
  ],
  [
    "a printed constant",
    GREETING.replace("let length = name.len();", "").replace('"{length} letters"', '"{} letters", 3'),
    false,
  ],
  ["a made-up value", GREETING.replace("name.len()", "4"), false],
  ["a shadowed value", BORROWING.replace('println!("{length}', 'let length = 9; println!("{length}'), false],
  ["an endless loop", BORROWING.replace('letters");', 'letters"); loop {}'), false],
  ["a panic", BORROWING.replace('letters");', 'letters"); panic!();'), false],
])("%s is marked fairly, and the mark tells nothing of the output", (_, attempt, right) => {
  const [given] = mark(GREETING, [attempt]);
  expect(given).toMatchObject({ right });
  expect(JSON.stringify(given)).not.toMatch(/Hello|3 letters/);
});

const WORKLIST = main(
  "let mut queue = vec![8];",
  "for n in &queue { if *n > 1 { queue.push(n / 2); } }",
  'println!("{queue:?}");',
);
const CULLING = main(
  "let mut hp = vec![0, 0, 5];",
  "for (i, h) in hp.iter().enumerate() { if *h == 0 { hp.remove(i); } }",
  'println!("{hp:?}");',
);
const SCORES = main(
  "let mut scores = vec![70, 85];",
  "let first = &scores[0];",
  "scores.push(92);",
  'println!("first: {first}");',
);
const TRANSFER = main(
  "let mut bank = std::collections::HashMap::from([(7, 100), (8, 5)]);",
  'let from = bank.get_mut(&7).expect("payer");',
  'let to = bank.get_mut(&8).expect("payee");',
  "*from -= 30; *to += 30;",
  'println!("{} {}", bank[&7], bank[&8]);',
);
const SUMMING = main(
  "let prices = vec![10, 20]; let mut total = 0;",
  "let worker = std::thread::spawn(|| { for price in &prices { total += price; } });",
  "worker.join().unwrap();",
  'println!("total = {total}");',
);

test.each([
  [
    "a `while` for a `for`",
    WORKLIST,
    /for n in.*/,
    "let mut i = 0; while i < queue.len() { let n = queue[i]; if n > 1 { queue.push(n / 2); } i += 1; }",
    true,
  ],
  ["a loop that does nothing", WORKLIST, "queue.push(n / 2);", "let _ = n / 2;", false],
  ["`retain` for `remove`", CULLING, /for \(i.*/, "hp.retain(|h| *h != 0);", true],
  ["`first` for an index", SCORES, "&scores[0]", "*scores.first().unwrap()", true],
  ["the value written in", SCORES, "&scores[0]", "70", false],
  ["another value", SCORES, "&scores[0]", "0", false],
  ["no push", SCORES, "scores.push(92);", "let _ = 92;", false],
  [
    "one account at a time",
    TRANSFER,
    /let from[^]*\+= 30;/,
    "*bank.get_mut(&7).unwrap() -= 30; *bank.entry(8).or_default() += 30;",
    true,
  ],
  ["half a transfer", TRANSFER, /let to[^]*\+= 30;/, "*from -= 30;", false],
  [
    "a scoped thread",
    SUMMING,
    /let worker[^]*unwrap\(\);/,
    "std::thread::scope(|s| { s.spawn(|| for price in &prices { total += price; }); });",
    true,
  ],
  [
    "a total that is returned",
    SUMMING,
    /let worker[^]*unwrap\(\);/,
    "let worker = std::thread::spawn(move || { for price in &prices { total += price; } total }); let total = worker.join().unwrap();",
    true,
  ],
])("rewriting is marked fairly: %s", (_, source, old, fresh, right) => {
  expect(mark(source, [source.replace(old, fresh)])).toEqual([{ right, text: expect.stringMatching(/^It compiles/) }]);
});

test("a solution sets the output, and need not be copied", () => {
  const source = main("let sum: i32 = (1..4).sum();", 'println!("{sum}");');
  const solution = source.replace("1..4", "1..=4");
  const marks = mark(source, [source.replace("1..4", "1..5"), source, source.replace("(1..4).sum()", "10")], {
    solution,
  });
  expect(marks.map(({ right }) => right)).toEqual([true, false, false]);
  expect(mark(source, [solution], { solution: "fn main() { oops }" })[0].right).toBeUndefined();
});

test("a locked line must stay, though its spaces may change", () => {
  const cloned = GREETING.replace("greet(name)", "greet(name.clone())");
  const attempts = [
    cloned.replace("greet(name: String)", "greet( name:String )"),
    BORROWING,
    `// fn greet(name: String) {\n${BORROWING}`,
  ];
  expect(mark(GREETING, attempts, { locked: [1] }).map(({ right, text }) => right || text)).toEqual([
    true,
    "This line is locked, and must stay: `fn greet(name: String) {`",
    "This line is locked, and must stay: `fn greet(name: String) {`",
  ]);
});

const STUB = "pub fn double(number: i32) -> i32 {\n    todo!()\n}\n";
const TESTS = "#[test] fn small() { assert_eq!(double(2), 4); }\n#[test] fn large() { assert_eq!(double(617), 1234); }";

test("tests are a key, whose values stay hidden", () => {
  const attempts = ["number * 2", "4"].map((body) => STUB.replace("todo!()", body));
  const [right, half, renamed, silenced] = mark(
    STUB,
    [...attempts, attempts[0].replace("double", "twice"), `#![cfg(any())]\n${STUB}`],
    { tests: TESTS },
  );
  expect(right).toEqual({ right: true, text: "It passes all 2 tests." });
  expect(half).toEqual({ right: false, text: "It passes 1 of 2 tests, and fails `large`." });
  expect(renamed).toMatchObject({ right: false, text: expect.stringContaining("not with the task's tests") });
  expect(silenced.right).not.toBe(true);
});

test("a program's own tests are its key, and cannot be weakened", () => {
  const source = STUB + TESTS;
  const stuck = source.replace("todo!()", "4");
  const attempts = [
    source.replace("todo!()", "number + number"),
    stuck.replace("1234", "4"),
    stuck.replace("#[test] fn large", "#[test] #[ignore] fn large"),
  ];
  expect(mark(source, attempts).map(({ right }) => right)).toEqual([true, false, false]);
});

test("a package is marked across its files", () => {
  const files = {
    "Cargo.toml": '[package]\nname = "a"\nedition = "2024"\n',
    "src/lib.rs": "mod b;\nuse b::double;\n",
    "src/b.rs": STUB,
  };
  const attempts = ["number * 2", "4"].map((body) =>
    joinFiles({ ...files, "src/b.rs": STUB.replace("todo!()", body) }),
  );
  expect(mark(joinFiles(files), attempts, { tests: TESTS }).map(({ right }) => right)).toEqual([true, false]);
});
