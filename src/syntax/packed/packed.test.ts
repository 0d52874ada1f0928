import { expect, test } from "vitest";
import { parseCrate } from "..";
import type { FnItem, Item } from "../ast";
import { flattenFile, packFiles } from "./pack";
import { Unpacker } from "./unpack";

const SOURCE = `
macro_rules! double { ($name:ident) => { fn $name(a: u8) -> u8 { let $name = a; $name + a } } }
double!(a);
#[derive(Clone)]
pub struct Pair<'a, T: Copy>(&'a T, [u128; 2]);
impl<T: Copy> Pair<'_, T> {
    const BIG: u128 = 340282366920938463463374607431768211455;
    pub fn show(&self) { println!("{:>3} é\\n", 1.5); }
}
fn many() { ${Array.from({ length: 200 }, (_, index) => `name${index};`).join("")} }`;

function unpacked(keepsLines: boolean): Item[] {
  return new Unpacker(packFiles({ file: flattenFile("file", SOURCE, keepsLines) })).itemsOf("file");
}

/** The parts of `actual` that `model` has, so that inherited getters are read too. */
function shaped(actual: never, model: unknown): unknown {
  if (typeof model === "function") return shaped((actual as () => never)(), model());
  if (typeof model !== "object" || model === null) return actual;
  if ("from" in model) return { macro: actual["macro"] };
  const fields = Object.entries(model).filter(([key]) => key !== "hygiene");
  return fields.map(([key, value]) => [key, shaped(actual[key], value)]);
}

test.each([true, false])("packing keeps the whole tree (with lines: %s)", (keepsLines) => {
  const { items } = parseCrate(SOURCE, { edition: 2024, library: true }).crate;
  expect(shaped(unpacked(keepsLines) as never, items)).toEqual(shaped(items as never, items));
});

test("a span holds its line", () => {
  expect(unpacked(true).map((item) => item.span.from)).toEqual([2, 5, 4, 6, 10]);
});

test("hygiene still tells apart two variables of one name", () => {
  const { params, body } = unpacked(false)[0] as FnItem;
  const [{ pattern }] = params;
  const sum = body?.().tail;
  if (pattern.kind !== "binding" || sum?.kind !== "binary") throw new Error("another tree");
  const marks = [sum.left, sum.right].map((use) => use.kind === "path" && use.path.segments[0].ident.hygiene);
  expect(marks.map((mark) => mark === pattern.ident.hygiene)).toEqual([false, true]);
});

test("a fault in the library names its file and line", () => {
  expect(() => flattenFile("vec.rs", "fn f() {\n  1 +\n}", false)).toThrow("vec.rs:3");
});
