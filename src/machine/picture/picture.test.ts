import { expect, test } from "vitest";
import { type RunOptions, Session } from "../..";
import { atEnd, atStep } from "../../session/test-moves";
import type { Picture, Tile } from "./graph";

/** The picture on reaching the line marked `// here`, or else at the end of the run. */
function pictureOf(source: string, options: RunOptions = {}): Picture {
  const session = new Session(source, options);
  const line = source.split("\n").findIndex((text) => text.includes("// here")) + 1;
  session.begin({ kind: "run", breakpoints: line > 0 ? [line] : [] });
  while (!session.advance(10_000));
  return session.snapshot().picture as Picture;
}

/** One line for each row, with each arrow's target named by its text or by its block's place in the heap. */
function linesOf({ stack, heap }: Picture): string[] {
  const blocks = [...stack, ...heap];
  const tiles = blocks.flatMap((block) => block.rows.flatMap((row) => row.tiles));
  const nameOf = (id: number): string =>
    tiles.find((tile) => tile.id === id)?.text ?? `block ${blocks.findIndex((block) => block.id === id)}`;
  const show = ({ text, state, arrows }: Tile): string[] => [
    text,
    state ? `(${state})` : "",
    ...arrows.map(
      ({ kind, to, through }) => `${kind}→${nameOf(to)}${through === undefined ? "" : `..${nameOf(through)}`}`,
    ),
  ];
  return blocks.flatMap((block, index) => [
    [`${index}:`, block.kind, block.title, block.freed && "freed"].filter(Boolean).join(" "),
    ...block.rows.map(({ label, tiles }) => [label, ...tiles.flatMap(show)].filter(Boolean).join(" ")),
  ]);
}

const inMain = (body: string, options?: RunOptions): string[] => linesOf(pictureOf(`fn main() {\n${body}\n}`, options));

test.each([
  ["BTreeMap", "iter_mut()", "mutable"],
  ["BTreeMap", "range_mut(1..)", "mutable"],
  ["BTreeMap", "iter()", "shared"],
  ["HashMap", "values_mut()", "mutable"],
])("the arrow of a %s's %s is %s", (map, walk, kind) => {
  const lines = inMain(`let mut map = std::collections::${map}::from([(1, 'a'), (2, 'b')]);
    let mut walk = map.${walk};
    walk.next();
    walk.next(); // here`);
  expect(lines.find((line) => line.startsWith("walk"))?.match(/\w+(?=→)/g)).toEqual([kind]);
});

test("a freed buffer shows what it last held, however the step is reached", () => {
  const source = `fn main() {
    let mut v = vec![0; 2];
    let first = &v[0];
    for n in 0..3_000 { v[1] = n; }
    v.push(1);
    for _ in 0..3_000 {}
    println!("{first}");
  }`;
  const session = new Session(source, { anyway: true });
  const { step, picture } = atEnd(session);
  const freed = ({ heap }: Picture) => linesOf({ stack: [], heap: heap.filter((block) => block.freed) });
  atStep(session, Math.floor(step / 3));
  expect(freed(atStep(session, step).picture as Picture)).toEqual(freed(picture as Picture));
  expect(freed(picture as Picture).join()).toContain("2999");
});

test("a field that is moved out is marked, and its new owner has the arrow", () => {
  const lines = inMain(`struct User { name: String, age: u8 }
    let mut user = User { name: String::from("Al"), age: 7 };
    let name = user.name;
    let age = &mut user.age;
    *age += 1; // here`);
  expect(lines).toEqual([
    "0: frame main",
    "user User",
    "name String (moved)",
    "age 7",
    "name String len 2, cap 2 owning→block 1",
    "age &mut mutable→7",
    "1: heap",
    "A l",
  ]);
});

test("a long vector keeps its ends and the ends of its slices", () => {
  const lines = inMain(`let big: Vec<i32> = (0..1000).collect();
    let part = &big[400..410];
    part.len(); // here`);
  expect(lines).toContain("part &[i32] len 10 shared→400..409");
  expect(lines).toContain("0 1 2 3 … 400 … 409 … 999");
});

test("a string slice covers whole characters", () => {
  const lines = inMain(`let text = String::from("aé🦀z");
    let part = &text[1..7];
    part.len(); // here`);
  expect(lines).toContain("part &str len 6 shared→é..🦀");
});

test("counted pointers share one block, which shows the counts", () => {
  const lines = inMain(`use std::{cell::RefCell, rc::Rc};
    let a = Rc::new(RefCell::new(5));
    let b = a.clone();
    let weak = Rc::downgrade(&a);
    let guard = b.borrow_mut();
    drop(guard); // here`);
  expect(lines.slice(1)).toEqual([
    "a Rc owning→block 1",
    "b Rc owning→block 1",
    "weak Weak weak→block 1",
    "guard RefMut mutable→5",
    "1: heap strong 2, weak 1",
    "RefCell (1 &mut) 5",
  ]);
});

test("a map shows its entries, and not its buckets", () => {
  const lines = inMain(`let map = std::collections::HashMap::from([(1, 'a')]);
    map.len(); // here`);
  expect(lines.slice(1)).toEqual(["map HashMap len 1 owning→block 1", "1: heap", "1 'a'"]);
});

test("with the checks off, a reference outlives its variable", () => {
  const lines = inMain(`let r; { let x = 1; r = &x; } println!("{r}");`, { anyway: true });
  expect(lines).toEqual(["0: frame main", "r & (dangling) shared→block 1", "1: gone x freed"]);
});

test("a result that borrows a local is drawn as the function gets stuck", () => {
  const lines = linesOf(pictureOf("fn f() -> &'static i32 { let x = 4; &x } fn main() { f(); }"));
  expect(lines.slice(1)).toEqual(["1: frame f", "x 4", "(result) & shared→4"]);
});

test("a reference that is no longer used does not dangle", () => {
  const lines = inMain(`let mut v = vec![1]; let r = &v[0]; v.push(2);
    v.len(); // here`);
  expect(lines).toContain("r & (unused)");
  expect(lines.join()).not.toContain("freed");
});

test("the picture stays small however deep the stack and however long the list", () => {
  const lines = linesOf(
    pictureOf(`struct Node(Option<Box<Node>>);
    fn grow(n: u32, list: Node) {
      if n > 0 { return grow(n - 1, Node(Some(Box::new(list)))); }
      drop(list); // here
    }
    fn main() { grow(100, Node(None)); }`),
  );
  expect(lines).toContain("1: gap … 99 more calls");
  expect(lines.at(-1)).toMatch(/gap … 80 more allocations/);
  expect(lines.length).toBeLessThan(60);
});

test("a write marks its own box as changed, and not those that lead to it", () => {
  const { heap, changed } = pictureOf(`fn main() {
    let mut outer = Box::new(Box::new(1));
    let inner = &mut outer;
    ***inner = 2;
    drop(inner); // here
  }`);
  expect(changed).toEqual([heap.find(({ rows }) => rows[0].tiles[0].text === "2")!.location]);
});

test("a reference that a collection keeps past its last use raises no alarm in a program that compiles", () => {
  const picture = pictureOf(`fn main() {
    let text = String::from("a");
    let parts = vec![text.as_str()];
    drop(text);
    println!(); // here
  }`);
  expect(linesOf(picture).at(-1)).toBe("[0] &str len 1 (unused)");
});
