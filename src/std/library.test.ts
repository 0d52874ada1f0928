import { describe, expect, test } from "vitest";
import { run } from "../index";
import { standardLibrary } from "../resolve/library";
import { expectErrors, inMain, outputOf } from "../testing";
import { checkStandardLibrary } from "../types";
import { ALL_IMPLS_KNOWN } from "../types/infer/failed-goals";
import { implHeader } from "../types/signatures";
import { headOf } from "../types/traits/impls";
import { isRealStdImpl } from "./real-names";

const SLOW = 120_000;

// Each NAME.out is what NAME.rs prints when rustc builds it: `rustc --edition 2024 NAME.rs && ./NAME < /dev/null`.
const samples = import.meta.glob<string>("./samples/*", { query: "?raw", import: "default", eager: true });
const programs = Object.keys(samples).filter((path) => path.endsWith(".rs"));
// The errors that these mark are the ones that rustc reports.
const rejected = import.meta.glob<string>("./samples/rejected/*", { query: "?raw", import: "default", eager: true });

test("every body in the library type-checks", () => expect(checkStandardLibrary()).toEqual([]), SLOW);

test("each impl's summary names the head of its real type", () => {
  const impls = standardLibrary().items.filter((def) => def.kind === "impl");
  const wrong = impls.filter((impl) => impl.item.selfHead !== headOf(implHeader(impl).selfType));
  expect(impls.length).toBeGreaterThan(500);
  expect(wrong.map((impl) => impl.item.selfHead)).toEqual([]);
});

test("the library has every common trait that Rust's types of the same names have", () => {
  const { items } = standardLibrary();
  const types = new Set(items.filter(({ kind }) => kind === "struct" || kind === "enum").map(({ name }) => name));
  const headers = items.filter((def) => def.kind === "impl").map(implHeader);
  const ours = new Set(headers.map(({ trait, selfType }) => `${trait?.trait.name} for ${selfType.def?.name}`));
  const real = [...types].flatMap((type) =>
    ALL_IMPLS_KNOWN.filter((trait) => trait !== "From" && isRealStdImpl(type, trait)).map(
      (trait) => `${trait} for ${type}`,
    ),
  );
  expect(real.length).toBeGreaterThan(500);
  expect(real.filter((impl) => !ours.has(impl))).toEqual([]);
});

test.each(programs)(
  "%s prints what it prints in Rust",
  (path) => expect(outputOf(samples[path])).toBe(samples[path.replace(/rs$/, "out")]),
  SLOW,
);

test.each(Object.keys(rejected))("%s fails where it fails in Rust", (path) => void expectErrors(rejected[path]), SLOW);

test("ranges of a slice can be borrowed side by side", () => {
  const body = `let mut v = [1, 2, 3, 4];
    let [a, b] = v.get_disjoint_mut([0..2, 2..4]).unwrap();
    a.swap_with_slice(b);
    print!("{:?} ", v.get_disjoint_mut([0..=1, 1..=2]));
    print!("{:?} ", v.get_disjoint_mut([3..5]));
    print!("{:?}", v.get_disjoint_mut([3, 0]));`;
  expect(outputOf(inMain(body))).toBe("Err(OverlappingIndices) Err(IndexOutOfBounds) Ok([2, 3])");
});

test("a text is no stream of bytes, though it has a trait called `Write`", () => {
  expectErrors("fn log(_: impl std::io::Write) {}\nfn main() { log(String::new()) } // error E0277");
});

describe("standard input", () => {
  test("bytes, lines and the rest come from one stream", () => {
    const program = `use std::io::{stdin, BufRead, Read};
      fn main() {
        let (mut byte, mut line, mut rest) = ([0], String::new(), String::new());
        stdin().read_exact(&mut byte).unwrap();
        stdin().read_line(&mut line).unwrap();
        let second = stdin().lock().lines().next().unwrap().unwrap();
        stdin().read_to_string(&mut rest).unwrap();
        println!("{byte:?} {line:?} {second:?} {rest:?} {:?}", stdin().read_line(&mut line));
      }`;
    expect(outputOf(program, { stdin: "ab\ncd\r\né\nf" })).toBe(`[97] "b\\n" "cd" "é\\nf" Ok(0)\n`);
  });
});

describe("threads", () => {
  test("locking a mutex twice is reported as a deadlock", () => {
    const result = run(inMain("let m = std::sync::Mutex::new(0); let _first = m.lock(); let _second = m.lock();"));
    expect(result.outcome).toBe("limit");
    expect(result.message).toMatch(/deadlock/);
  });

  test("sleeping threads wake in the order of their deadlines", () => {
    const body = `std::thread::scope(|scope| for millis in [30, 10, 20] {
      scope.spawn(move || { std::thread::sleep(std::time::Duration::from_millis(millis)); print!("{millis} "); });
    });`;
    expect(outputOf(inMain(body))).toBe("10 20 30 ");
  });
});

describe("growing moves to a new buffer", () => {
  test.each([
    ["Vec", "let mut c = vec![1]; let r = &c[0]; c.push(2);"],
    ["String", `let mut c = String::from("a"); let r = &c[..]; c.push('b');`],
    ["VecDeque", "let mut c = std::collections::VecDeque::from([1]); let r = &c[0]; c.extend(2..9);"],
    ["HashMap", "let mut c = std::collections::HashMap::from([(0, 0)]); let r = &c[&0]; c.extend((1..9).zip(1..));"],
  ])("%s", (_, body) => {
    expect(run(inMain(`${body} println!("{r}");`), { anyway: true }).fault).toBe("use-after-free");
  });
});
