/** A run that reuses the code of an earlier version must be, in every field, the run that starts from nothing. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, expect, test, vi } from "vitest";
import { Runner } from "../machine/run/runner";
import type { Source } from "../syntax/source-map";
import { forgetRuns } from "./reruns";
import { checkAndRun } from "./run";
import { checkAndTest } from "./testing";

const ROOT = join(import.meta.dirname, "../..");

beforeEach(forgetRuns);

function outcomeOf(source: Source): unknown {
  if (typeof source !== "string") return checkAndTest(source, {}).tests;
  const { result } = checkAndRun(source, { maxSteps: 100_000 });
  return { ...Object.getOwnPropertyDescriptors(result), story: "story" in result, diagnostic: undefined };
}

/** Runs the versions in order. Gives, for each after the first, whether nothing had to be run from nothing. */
function expectSameRuns(versions: Source[]): boolean[] {
  const alone = versions.map((version) => (forgetRuns(), outcomeOf(version)));
  forgetRuns();
  const afresh = vi.spyOn(Runner.prototype, "runToEnd");
  const wasReused = versions.map((version, index) => {
    afresh.mockClear();
    expect(outcomeOf(version), JSON.stringify(version)).toEqual(alone[index]);
    return afresh.mock.contexts.every((machine) => (machine as Runner).loader.mode === "silent");
  });
  afresh.mockRestore();
  return wasReused.slice(1);
}

const SHOP = `use std::{any::TypeId, fmt::Debug, sync::atomic::{AtomicU32, Ordering::SeqCst}};
static SOLD: AtomicU32 = AtomicU32::new(0);
const PRICES: [fn(u32) -> u32; 1] = [double];
#[derive(Debug, Clone)] enum Item { Pen, Pad(u32) }
trait Stock { type Unit: Debug; const TAX: u32 = 2; fn unit(&self) -> Self::Unit; }
impl Stock for Item { type Unit = u32; fn unit(&self) -> u32 { match self { Item::Pen => 1, Item::Pad(n) => *n } } }
fn double(n: u32) -> u32 { n * 2 }
fn pads() -> impl Iterator<Item = Item> { (1..3).map(Item::Pad) }
fn sell<S: Stock + 'static>(stock: &S) -> u32 {
  println!("{:?} {:?}", stock.unit(), TypeId::of::<S>());
  SOLD.fetch_add(S::TAX, SeqCst)
}
#[track_caller] fn demand(holds: bool) { assert!(holds); }
fn main() {
  let all: Vec<Item> = pads().chain([Item::Pen]).collect();
  let total: u32 = all.iter().map(|item| PRICES[0](sell(item))).sum();
  let shown: &dyn Debug = &all;
  demand(total < 100);
  println!("{shown:?} {total}");
}`;

test.each([
  ["a body that a constant points to", "n * 2", "n * 3"],
  ["whether a body has a tail, which changes the steps that define it", "{ n * 2 }", "{ return n * 2; }"],
  ["a generic body, with a static and a trait's constant", "S::TAX,", "S::TAX + 1,"],
  ["the order in which types get their ids", "let all", 'println!("{:?}", TypeId::of::<u8>()); let all'],
  ["closures, an opaque type and a dyn", "[Item::Pen]", "[Item::Pen, Item::Pad(9)]"],
  ["a panic in a body that has moved", "{ n * 2 }", "{\n\n n * 2 + 100 }"],
  ["a panic in the edited body", "Item::Pen => 1", "Item::Pen => \n u32::MAX + SOLD.load(SeqCst)"],
])("an edit of %s", (_, before, after) => {
  const edited = SHOP.replace(before, after);
  expect(edited).not.toBe(SHOP);
  expect(expectSameRuns([SHOP, edited, `// A new first line.\n${edited}`, SHOP])).toEqual([true, true, true]);
});

test.each([
  ["an address", "let all", 'let x = 1; println!("{:p}", &x); let all'],
  ["a limit", "let all", "while SOLD.load(SeqCst) == 0 {} let all"],
  ["unsafe code", "let all", "let x = 1; unsafe { *(&raw const x).add(1) }; let all"],
  ["its own line", "n * 2", "n * line!()"],
  ["a new declaration", "fn double", "struct Till; fn double"],
])("an edit that brings %s is run from nothing", (_, before, after) => {
  expect(expectSameRuns([SHOP, SHOP.replace(before, after)])).toEqual([false]);
});

test("a panic in a body that is part of the declarations is run from nothing", () => {
  const source = "const fn half(n: u8) -> u8 { 4 / n }\nfn main() { half(1); }";
  expect(expectSameRuns([source, source.replace("{ 4", "{\n4").replace("(1)", "(0)")])).toEqual([false]);
});

test.each(["dbg!(n);", "dbg!();", 'eprintln!("{}", column!());'])("`%s` tells where it has moved to", (statement) => {
  const source = `fn show(n: u8) { ${statement} }\nfn main() { show(1); }`;
  expectSameRuns([source, `\n${source}`, `  ${source}`]);
});

test("the versions that are kept are limited in all, and the program with the most goes first", () => {
  const version = (name: string, edit: number) => `struct ${name}; fn main() { ${edit}; } //${"-".repeat(25_000)}`;
  const versions = [version("A", 0), ...[0, 1, 2, 3, 4].map((edit) => version("B", edit)), version("A", 1)];
  expect(expectSameRuns(versions)).toEqual([false, true, true, true, false, true]);
});

function filesIn(folder: string): Record<string, string> {
  const paths = readdirSync(join(ROOT, folder), { recursive: true, encoding: "utf8" });
  const sources = paths.filter((path) => /\.(rs|toml)$/.test(path));
  return Object.fromEntries(sources.map((path) => [path, readFileSync(join(ROOT, folder, path), "utf8")]));
}

/** Adds a line to every `nth` body. */
function padded(source: string, nth: number): string {
  let count = 0;
  return source.replace(/\bfn \w+[^;{}]*\{/g, (head) => (count++ % nth === 0 ? `${head}\nlet _ = ${nth};` : head));
}

test("the tests of a package", { timeout: 60_000 }, () => {
  const files = filesIn("bench/programs/library");
  const edited = { ...files, "src/desk.rs": padded(files["src/desk.rs"], 2).replace("+= days", "+= days + 40") };
  expect(expectSameRuns([{ files }, { files: edited }, { files }])).toEqual([true, true]);
});

const FOLDERS = process.env.KRUST_LONG ? ["public/course", "src/std/samples"] : [];

test.each(["bench/programs/homework", ...FOLDERS])("the programs in %s", { timeout: 600_000 }, (folder) => {
  const sources = Object.values(filesIn(folder)).slice(0, process.env.KRUST_LONG ? Infinity : 2);
  const reused = sources.flatMap((source) => expectSameRuns([source, padded(source, 2), padded(source, 1)]));
  expect(reused.filter(Boolean).length).toBeGreaterThan(reused.length / 4);
});
