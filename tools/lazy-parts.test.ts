import { beforeAll, expect, test } from "vitest";
import { buildWithLazyParts, compareParts } from "../conformance/parts/compare.mjs";
import * as whole from "../dist/index.js";

const inMain = (code) => `fn main() { ${code} }`;
const manifest = '[package]\nname = "p"\nversion = "0.1.0"\nedition = "2024"\n';

const NEEDING_NOTHING = {
  "a borrow error": inMain('let mut v = vec![1]; let first = &v[0]; v.push(2); println!("{first}");'),
  "variables named like modules": inMain('let (time, path) = (1, "p"); println!("{time} {path}");'),
  "derives and a cell": `use std::{cell::RefCell, rc::Rc}; #[derive(Debug, PartialEq, Eq, Hash)] struct P(u8);
    ${inMain('let p = Rc::new(RefCell::new(P(1))); p.borrow_mut().0 += 1; println!("{p:?}");')}`,
  "a caught panic": inMain('println!("{}", std::panic::catch_unwind(|| panic!("no")).is_err());'),
  "a long loop": inMain('let mut sum = 0u32; for i in 0..4000 { sum += i.min(7); } println!("{sum}");'),
};

const NEEDING_SMALL_PARTS = {
  "a package": { files: { "Cargo.toml": manifest, "src/main.rs": inMain('println!("hi");') } },
  "a denied lint that finds nothing": `#![deny(unused_mut)] ${inMain("")}`,
};

const NEEDING_THE_ANNEX = {
  "a module": inMain('println!("{:?}", std::collections::BTreeSet::from([2, 1]));'),
  "a module under a glob": `use std::*; mod own { pub mod time { pub fn f() {} } } use own::*; ${inMain("time::f();")}`,
  "a type that it adds to a module": inMain('println!("{}", std::num::Wrapping(255u8) + std::num::Wrapping(1));'),
  "such a type under a glob": `use std::cell::*; ${inMain("OnceCell::new().get_or_init(|| 1);")}`,
  "a method that it adds to a type": inMain("Vec::<u8>::new().try_reserve(1).unwrap();"),
  "a macro": `thread_local!(static N: u8 = 1); ${inMain('N.with(|n| println!("{n}"));')}`,
  "the default panic hook": inMain('std::panic::set_hook(std::panic::take_hook()); panic!("no");'),
  "a spin": inMain("std::hint::spin_loop();"),
  rand: inMain("let _: u8 = rand::random();"),
  "a missing import": inMain("let _: HashMap<u8, u8> = HashMap::new();"),
  "a misspelt module": `use std::colections::HashMap; ${inMain("")}`,
  "a syntax error": inMain("let x = 1 x;"),
  "a type error": inMain('let _: u8 = "1";'),
};

const programs = Object.entries({ ...NEEDING_NOTHING, ...NEEDING_SMALL_PARTS, ...NEEDING_THE_ANNEX }).map(
  ([name, source]) => ({ name, source }),
);

let askingLate, comparison;

beforeAll(async () => {
  const lazy = await buildWithLazyParts();
  askingLate = lazy.itemsThatAskLate();
  comparison = await compareParts(lazy, whole, programs);
}, 120_000);

test("no item of the library first asks for a part in the middle of a run", () => expect(askingLate).toEqual([]));

test("with parts absent or come late, every answer is that of the whole library", () => {
  expect(comparison.differences).toEqual([]);
});

test("a part is asked for only by a program that needs it", () => {
  expect(Object.values(comparison.judged)).toEqual([
    Object.keys(NEEDING_NOTHING),
    Object.keys({ ...NEEDING_NOTHING, ...NEEDING_SMALL_PARTS }),
    programs.map(({ name }) => name),
  ]);
});
