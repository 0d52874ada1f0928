/** What a student reads at each step. */
import { expect, test } from "vitest";
import { inMain, outputOf } from "../testing";
import { Session } from "./session";
import { after, atEnd, everyStep } from "./test-moves";

test.each([
  ["Some(3)", "Some(3)"],
  ['String::from("hi")', '"hi"'],
  ["vec![1, 2]", "[1, 2]"],
  ["(1.0, 'a', (), &true)", "(1.0, 'a', (), &true)"],
  ["Rc::new(RefCell::new(Box::new(1)))", "Rc(RefCell(Box(1)))"],
  ['HashMap::from([("a", 1)])', '{"a": 1}'],
  ["BTreeSet::from([2, 1])", "{1, 2}"],
  ["{ let mut queue = VecDeque::from([2]); queue.push_front(1); queue }", "[1, 2]"],
  ["HashSet::from([1]).into_iter()", "IntoIter([1])"],
  ["[1, 2].chunks(1)", "Iterator([1, 2])"],
  ["(1..3).zip(5..)", "Zip(1..3, 5..)"],
  ["{ let mut items = (1..3).peekable(); items.peek(); items }", "Peekable(peeked 1, 2..3)"],
  ['{ let mut words = "a,b,c".split(","); words.next(); words }', 'Split("b,c")'],
  ['{ let mut lines = "a\\nb\\nc".lines(); lines.next_back(); lines }', 'Lines("a\\nb\\n")'],
  ["std::sync::atomic::AtomicBool::new(true)", "AtomicBool(true)"],
  ["vec![1, 2].into_iter().map(|n| n)", "Map(IntoIter([1, 2]))"],
  ["{ let mut items = [1, 2].iter(); items.next(); items }", "Iter([2])"],
])("the store shows %s as %s", (code, shown) => {
  const source = `use std::{cell::*, collections::*, rc::Rc}; ${inMain(`let it = ${code};`)}`;
  const entries = everyStep(new Session(source)).flatMap(({ cells }) => cells.store);
  expect(entries.find((entry) => entry.note === "it")?.value).toBe(shown);
});

test.each([
  "map.iter()",
  "map.values_mut()",
  "map.range(3..37)",
  "map.into_keys()",
  "map.keys().copied()",
  "map.values().cloned()",
  "map.into_iter().collect::<VecDeque<_>>().into_iter()",
  "queue.iter()",
  "queue.iter_mut()",
  "queue.drain(1..)",
  "queue.iter().copied()",
  "[1, 2, 3, 4, 5].into_iter()",
  '"abcde".bytes()',
])("the store shows the items that `%s` has left", (code) => {
  const body = `let mut map = BTreeMap::new();
    map.extend((0..400).map(|n| (n * 7 % 400, n)));
    let mut queue = VecDeque::with_capacity(8);
    queue.extend([3, 4, 5, 6]);
    queue.push_front(2);
    let mut it = ${code};
    while it.size_hint().0 > 390 || (it.size_hint().0 < 50 && it.size_hint().0 > 3) { it.next(); }
    it.next_back();
    let left = it.collect::<Vec<_>>();
    print!("{:?}", &left[..left.len().min(12)]);`;
  const source = `use std::collections::*; ${inMain(body)}`;
  const line = source.split("\n").findIndex((text) => text.includes("let left")) + 1;
  const { cells } = after(new Session(source), { kind: "run", breakpoints: [line] });
  const shown = cells.store.find((entry) => entry.note === "it")!.value;
  expect(shown.replace(/^\w+\(|(, … \d+ more)?\]\)$/g, "") + "]").toBe(outputOf(source));
});

test.each([
  ["#[derive(Clone)] struct Id; Id.clone();", "Rust runs the derived `Id::clone`"],
  ["let hits = std::cell::Cell::new(0); hits.set(1);", "may still change"],
  ["let names = vec![1]; for name in names {}", "The loop's iterator is no longer needed"],
  ['match Some(String::new()) { Some(text) => print!("{text}"), None => {} }', "`text` goes out of scope"],
  ["let v = vec![1, 2]; let all = &v[..]; if let [.., last] = all { drop(last) }", "the last element of"],
])("a step of `%s` says: %s", (body, words) => {
  expect(
    everyStep(new Session(inMain(body)))
      .map(({ rule }) => rule!.sentence)
      .join("\n"),
  ).toContain(words);
});

test("the block of an `Rc<str>` holds a text", () => {
  const steps = everyStep(new Session(inMain('let it: std::rc::Rc<str> = "hi".into();')));
  const blocks = steps.flatMap(({ cells }) => cells.store.filter(({ note }) => note?.startsWith("heap")));
  expect(new Set(blocks.map(({ value }) => value))).toEqual(new Set(['"hi"']));
});

test("a whole run, with the k cell before each step", async () => {
  const source = `
struct Loud(i32);
impl Drop for Loud { fn drop(&mut self) { println!("{}", self.0); } }
fn first(items: &[i32]) -> Option<i32> { Some(*items.first()?) }
fn main() {
    let mut items = vec![4];
    let step = 1;
    items.push(items.iter().map(|n| *n + step).sum());
    items[0] += 1;
    for item in &items { if *item > 4 { break; } }
    if let Some(n) = first(&items) { Loud(n); }
}`;
  const steps = everyStep(new Session(source)).map(({ rule, cells }) => {
    const k = cells.k.slice(0, 3).map((entry) => entry.value);
    return `${rule?.name}: ${rule?.sentence}\n    k: ${k.join(" ~> ") || ".K"}\n`;
  });
  await expect(steps.join("")).toMatchFileSnapshot("view.snapshot.txt");
});

test("a stuck step names the premise that failed and the entry that it read", () => {
  const { rule, cells } = atEnd(new Session(inMain("let mut a = 1; let b = &mut a; let c = &a; *b = 2;")));
  const failed = rule?.premises.filter((premise) => !premise.holds);
  expect(failed).toMatchObject([{ found: "`a` is still mutably borrowed by `b`, since line 1" }]);
  expect(failed?.[0].read).toEqual({ cell: "borrow", id: cells.borrow[0].id });
});

test("a spent reference into a variant that is gone is shown as dangling", () => {
  const source = `enum Either { Text(String), Number(u64, u64, u64) }
    ${inMain('let mut e = Either::Text("a".into()); if let Either::Text(text) = &e { e = Either::Number(1, 2, 3); }')}`;
  const shown = everyStep(new Session(source)).flatMap(({ cells }) =>
    cells.store.filter(({ note }) => note === "text"),
  );
  expect(shown.at(-1)).toMatchObject({ value: "&<freed>", state: "dangling" });
});
