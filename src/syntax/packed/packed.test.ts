import { expect, test } from "vitest";
import { parseCrate } from "..";
import type { FnItem, Item } from "../ast";
import { LineMap } from "../span";
import { flattenFile, packFiles } from "./pack";
import { Unpacker } from "./unpack";

const SOURCE = `
macro_rules! double { ($name:ident) => { fn $name(a: u8) -> u8 { a + a } } }
double!(twice);
#[derive(Clone)]
pub struct Pair<'a, T: Copy>(&'a T, [u128; 2]);
impl<T: Copy> Pair<'_, T> {
    const BIG: u128 = 340282366920938463463374607431768211455;
    pub fn show(&self) { println!("{:>3} é\\n", 1.5); }
}
fn many() { ${Array.from({ length: 200 }, (_, index) => `name${index};`).join("")} }`;

function unpacked(): Item[] {
  return new Unpacker(packFiles({ file: flattenFile("file", SOURCE) })).itemsOf("file");
}

/** The parts of `actual` that `model` has, so that inherited getters are read too. */
function shaped(actual: never, model: unknown, lineOf: (offset: number) => number): unknown {
  if (typeof model === "function") return shaped((actual as () => never)(), model(), lineOf);
  if (typeof model !== "object" || model === null) return actual;
  if ("from" in model) return [lineOf(actual["from"]), actual["macro"]];
  return Object.entries(model).map(([key, value]) => [key, shaped(actual[key], value, lineOf)]);
}

test("packing keeps the whole tree, with lines for spans", () => {
  const { items } = parseCrate(SOURCE, { edition: 2024, library: true }).crate;
  const lines = new LineMap(SOURCE);
  const expected = shaped(items as never, items, (offset) => lines.lineOf(offset));
  expect(shaped(unpacked() as never, items, (line) => line)).toEqual(expected);
});

test("a parameter and its uses keep one hygiene mark", () => {
  const { params, body } = unpacked()[0] as FnItem;
  const [{ pattern }] = params;
  const use = body?.().tail;
  if (pattern.kind !== "binding" || use?.kind !== "binary" || use.left.kind !== "path") throw new Error("another tree");
  expect(pattern.ident.hygiene).toBeDefined();
  expect(use.left.path.segments[0].ident.hygiene).toBe(pattern.ident.hygiene);
});

test("a fault in the library names its file and line", () => {
  expect(() => flattenFile("vec.rs", "fn f() {\n  1 +\n}")).toThrow("vec.rs:3");
});
