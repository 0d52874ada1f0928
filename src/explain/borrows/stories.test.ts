import { expect, test } from "vitest";
import { check } from "../../index";
import { inMain } from "../../testing";

function storyOf(source: string): string[] {
  const [{ message, labels }] = check(source).diagnostics;
  return [message, ...labels.map(({ role, line, message }) => `${role} ${line}: ${message}`)];
}

test("calls of the library that only hand a borrow on are left out", () => {
  const story = storyOf(inMain("let mut v = vec![1];\nlet r = v.iter().skip(0).next().unwrap();\nv.clear();\n*r;"));
  expect(story.filter((line) => line.startsWith("travel"))).toEqual([
    "travel 2: the result of `iter` keeps the borrow",
    "travel 2: `r` holds the borrow",
  ]);
});

test("a method's signature borrows all of self", () => {
  const source = `struct Shop { stock: Vec<u8>, sold: u32 }
    impl Shop { fn count(&mut self) { self.sold += 1; }
    fn sell(&mut self) { for _ in &self.stock { self.count(); } } } fn main() {}`;
  expect(storyOf(source)).toContain(
    "note 2: this signature borrows all of `self`, and so `self.stock` too, whichever fields `count` uses",
  );
});

test("a borrow that shares its lifetime with what it borrows lasts for the rest of its life", () => {
  const source = `struct Game<'a>(&'a str); fn play<'a>(game: &'a mut Game<'a>) {}
    fn main() { let mut chess = Game(""); play(&mut chess); chess.0.len(); }`;
  const story = storyOf(source).join("\n");
  expect(story).toContain("so `chess` stays borrowed for the rest of its life");
  expect(story).not.toMatch(/by `chess`|arguments|store/);
});

test.each([
  ["fn pick<'a, 'b>(x: &'a u8, y: &'b u8) -> (&'a u8, &'b u8) { (x, y) }", ["note 1: `'b` ties the result to `y`"]],
  ["fn pick(x: u8, y: &u8) -> &u8 { y }", ["note 1: with no lifetime named, the result borrows from `y`"]],
  ["fn pick<T, U>(x: T, y: U) -> U { y }", []],
])("the note on %s names what really ties the result", (signature, notes) => {
  const first = signature.includes("x: &") ? "&0" : "0";
  const story = storyOf(`${signature}\n${inMain(`let mut n = 1; let r = pick(${first}, &n); n = 2; drop(r);`)}`);
  expect(story.filter((line) => line.startsWith("note"))).toEqual(notes);
});

test("the Box<dyn _> that asks for 'static is blamed, and not a closure that hands the borrow on", () => {
  const source = `fn show() -> Option<Box<dyn std::fmt::Debug>> { let text = String::new();
    let word = text.split(' ').map(|part| part.trim()).next();
    word.map(|word| -> Box<dyn std::fmt::Debug> { let boxed: Box<dyn std::fmt::Debug> = Box::new(word); boxed }) }
    fn main() {}`;
  expect(storyOf(source).join("\n")).toMatch(/ 3: it goes into a `Box<dyn Debug>`.*'static/);
  expect(storyOf(source).join("\n")).not.toContain("2: it is returned");
});

test("a use after a loop is not said to be in its next round", () => {
  expect(storyOf(inMain("let s = String::new();\nfor _ in 0..2 { let f = move || drop(s); }\ns.len();"))).toEqual([
    "`s` is used after it was moved",
    "note 1: `s` has type `String`, which is not `Copy`",
    "origin 2: `s` is moved into the closure",
    "note 2: the closure takes `s` because it uses it here",
    "conflict 2: in the loop's next round, the closure takes `s` again, but its value is gone",
    "note 3: here too, `len` borrows `s`, but its value is gone",
  ]);
});

test("a return that the conflict cannot follow is told as another path", () => {
  const source = `fn top(v: &mut Vec<u8>) -> &u8 {\nif let Some(n) = v.first() { return n; }\nv.push(1); &v[0] } fn main() {}`;
  expect(storyOf(source).join("\n")).toMatch(/note 2: on another path it is returned.*\nconflict 3/);
});

test.each([
  ["let n: &Option<String> = &None; n.unwrap();", "`unwrap` takes `self`, so it would move `*n`"],
  ["let c = std::cell::RefCell::new(String::new()); let s = *c.borrow();", "move what `c.borrow()` refers to"],
  [
    "struct Pet { name: String } fn f(c: &std::cell::RefCell<Pet>) -> String { c.borrow().name }",
    "move the field `name` of what `c.borrow()` refers to",
  ],
  ["let v: &Vec<u8> = &vec![]; for _ in *v {}", "the `for` loop would move `*v`"],
])("%s names what takes the value", (body, words) => {
  expect(storyOf(inMain(body)).join("\n")).toContain(words);
});
