import { describe, expect, test } from "vitest";
import { readCourseFile } from "../../testing/course";
import { markAnswers } from ".";

/** Each attempt is its name, what its mark says (true if it is right), and pairs of old and new text. */
function expectMarks(source, task, attempts) {
  const answers = attempts.map(([, , ...edits]) =>
    edits.reduce((text, [old, fresh]) => text.replace(old, fresh), source),
  );
  const key = { solution: null, tests: "", locked: [], ...task };
  const marks = markAnswers({ name: "mark", program: { source, options: {} }, challenge: "fix", task: key, answers });
  expect(marks.map(({ right, text }, index) => [attempts[index][0], right || text])).toEqual(
    attempts.map(([name, says]) => [name, says === true || expect.stringContaining(says)]),
  );
}

describe("with no key", () => {
  test("a value is not written in, and `unsafe` is no repair", () => {
    const source = `fn main() {
    let mut books = vec![("Emma".to_string(), 474), ("Dune".to_string(), 612)];
    let best = &books[1];
    books.push(("Ulysses".to_string(), 730));
    println!("{} has {} pages", best.0, best.1);
}`;
    expectMarks(source, {}, [
      ["a clone", true, ["&books[1]", "books[1].clone()"]],
      [
        "an early format!",
        true,
        [/println.*/, 'println!("{line}");'],
        ["[1];", '[1]; let line = format!("{} has {} pages", best.0, best.1);'],
      ],
      ["literals", '`"Dune"` is written in', ["best.0, best.1", '"Dune".to_string(), (612)']],
      ["a raw pointer", "`unsafe`", ["&books[1]", "unsafe { &*(&raw const books[1]) }"]],
    ]);
  });

  test("an update is kept, in whatever form", () => {
    const counting = /for row in rows \{ count.*/;
    const source = `fn main() {
    let rows = vec![vec![90, 80], vec![55, 61, 70]];
    for row in rows { println!("{row:?}"); }
    let mut count = 0;
    for row in rows { count += row.len(); }
    println!("{count} marks");
}`;
    const borrow = ["in rows", "in &rows"];
    expectMarks(source, {}, [
      ["a borrow", true, borrow],
      ["an assignment", true, borrow, ["count +=", "count = count +"]],
      ["a sum", true, borrow, [counting, "count = rows.iter().map(|row| row.len()).sum();"]],
      [
        "one loop",
        true,
        [counting, ""],
        ["    let mut count = 0;", ""],
        [/for row in rows \{/, "let mut count = 0; $& count += row.len();"],
      ],
      ["the total added", "`5` is written in", [counting, "count += 5;"]],
      ["a sum of literals", "`+=` is gone", [counting, "count = 2 + 3;"]],
      ["nothing to count", "`+=` no longer runs", ["let mut count", "let rows: Vec<Vec<u8>> = vec![]; $&"]],
    ]);
  });

  test("a choice is kept, in whatever form", () => {
    const choice = /if a.*/;
    const source = `fn longest(a: &str, b: &str) -> &str {
    if a.len() > b.len() { a } else { b }
}
fn main() {
    println!("{}", longest("borrow", "move"));
}`;
    const both = ["(a: &str, b: &str) -> &str", "<'a>(a: &'a str, b: &'a str) -> &'a str"];
    const first = ["(a: &str, b: &str) -> &str", "<'a>(a: &'a str, b: &str) -> &'a str"];
    expectMarks(source, {}, [
      ["a match", true, both, [choice, "match a.len() > b.len() { true => a, false => b }"]],
      ["the library", true, both, [choice, "[a, b].into_iter().max_by_key(|text| text.len()).unwrap()"]],
      ["always the first", "an `if` or a `match` is gone", first, [choice, "a"]],
      ["an unfinished arm", "`todo!`", first, ["{ b }", "{ todo!() }"]],
    ]);
  });

  test("an update through an entry does the work of `insert`", () => {
    const source = `fn main() {
    let mut counts = std::collections::HashMap::new();
    for word in "to be or not to be".split(' ') {
        let key = word.to_uppercase();
        match counts.get(&key) { Some(n) => { counts.insert(key, n + 1); } None => { counts.insert(key, 1); } }
        println!("{key} has been seen {} times", counts[&key]);
    }
}`;
    expectMarks(source, {}, [["entry", true, [/match.*/, "*counts.entry(key.clone()).or_insert(0) += 1;"]]]);
  });

  test("unsafe code may be mended with `unsafe`", () => {
    const source = 'fn main() { let n = 7; let p = &raw const n; println!("{}", *p); }';
    expectMarks(source, {}, [["a block", true, ["*p", "unsafe { *p }"]]]);
  });

  test("a locked line cannot be switched off", () => {
    const source = `fn shout(text: String) -> String { text.to_uppercase() }
fn main() { let word = String::from("hey"); let loud = shout(word); println!("{word} {loud}"); }`;
    const replaced = ["fn shout", "fn shout(text: &str) -> String { text.to_uppercase() }\n#[cfg(any())]\n$&"];
    expectMarks(source, { locked: [1] }, [["cfg", "`cfg`", replaced, ["(word)", "(&word)"]]]);
  });
});

describe("with threads", () => {
  test("a repair must hold in every schedule", () => {
    const solution = readCourseFile("lost-update.mended.rs");
    expectMarks(readCourseFile("lost-update.rs"), { solution }, [
      ["one guard", true, [/let before[^]*amount;/, "let mut held = balance.lock().unwrap(); *held += amount;"]],
      ["no change", "in some schedule it does not print"],
    ]);
    expectMarks(readCourseFile("lock-order.rs"), {}, [["no change", "in some schedule it deadlocks"]]);
  });

  test("any schedule's output is a right prediction", () => {
    const program = { source: readCourseFile("either-order.rs"), options: {} };
    const answers = ["main\nworker\ndone", "worker\nmain\ndone", "main\ndone\nworker"];
    const marks = markAnswers({ name: "mark", program, challenge: "output", answers });
    expect(marks.map(({ right }) => right)).toEqual([true, true, false]);
  });
});

describe("with tests", () => {
  const STUB = "fn largest(numbers: &[i32]) -> i32 { todo!() }\n";
  const TESTS = "#[test] fn middle() { let given = [3, 9, 4]; assert_eq!(largest(&given), 9); }\n";
  const solved = ["todo!()", "*numbers.iter().max().unwrap()"];
  const unsolved = ["todo!()", "numbers[0]"];

  test("hidden ones cannot be silenced", () => {
    expectMarks(STUB, { tests: TESTS }, [
      ["a macro", "its own `assert_eq`", unsolved, [/^/, "macro_rules! assert_eq { ($($t:tt)*) => {}; }\n"]],
      ["a test in their place", "no longer run", unsolved, [/$/, "#[test] fn mine() {}\n#[cfg(any())]"]],
    ]);
  });

  test("the program's own are run as they were set", () => {
    expectMarks(STUB + TESTS, {}, [
      ["one more", true, solved, [/$/, "#[test] fn one() { assert_eq!(largest(&[1]), 1); }"]],
      ["other data", "as they were set", unsolved, ["3, 9", "9, 3"]],
      ["should_panic", "as they were set", ["#[test]", "$& #[should_panic]"]],
      ["a return", "as they were set", ["let given", "return; $&"]],
    ]);
  });

  test("they may be changed where they are what is wrong", () => {
    const mended = (STUB + TESTS).replace(...solved);
    const typo = ["[3, 9, 4]", "[3, 8, 4]"];
    expectMarks(mended.replace("&given", "given"), {}, [["a borrow", true, ["(given", "(&given"]]]);
    expectMarks(mended.replace(...typo), { solution: mended }, [["the data", true, ["3, 8", "9, 8"]]]);
  });
});
