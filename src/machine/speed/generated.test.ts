/** A superblock has its own text for arithmetic and some natives. Generated loops hold it to the stepped run. */
import { expect, test } from "vitest";
import { analyseSource } from "../../session";
import { launch } from "../../session/launch";
import { Random } from "../../testing/mutations";
import type { Machine } from "..";
import { SOON, useThresholds } from "./test-thresholds";

const PROGRAMS = process.env.KRUST_LONG ? 600 : 24;
/** Enough for the loop to be compiled well before its end. */
const ROUNDS = 700;
const INTEGERS = ["u8", "i8", "u16", "i16", "u32", "i32", "u64", "i64", "usize", "isize", "u128", "i128"];
const OPERATORS = { "+": "add", "-": "sub", "*": "mul", "/": "div", "%": "rem" };
const COMPARISONS = ["<", "<=", "==", "!=", ">=", ">"];
/** Where a type ends, where a double stops being exact, and where JavaScript's bit operators do. */
const EDGES = [7n, 8n, 15n, 16n, 26n, 31n, 32n, 53n, 63n, 64n];
const PROPERTIES = ["alphabetic", "numeric", "uppercase", "whitespace", "control"];
const FLOATS = ["0.0", "-0.0", "0.1", "-2.5", "3.0", "1e30", "1.0 / 0.0", "0.0 / 0.0", "16777217.0"];

function integerOf(random: Random, type: string): string {
  const near = random.below(3) === 0 ? 0n : 1n << random.pick(EDGES);
  return `(${(near + BigInt(random.below(5) - 2)) * random.pick([1n, 1n, -1n])}i128 as ${type})`;
}

/** Each may use `a`, `b`, `x`, `y` and `i`. In the last round, nothing keeps it from panicking. */
const STATEMENTS: ((random: Random, type: string) => string)[] = [
  ...Object.entries(OPERATORS).map(
    ([operator, name]) =>
      () =>
        `if last || a.checked_${name}(b).is_some() { seen.push(a ${operator} b); }`,
  ),
  (random) => `seen.push(a ${random.pick(["&", "|", "^"])} b);`,
  (random) => `seen.push(a ${random.pick(["<<", ">>"])} (i % 8 + last as usize * ${random.below(70)}));`,
  (random, type) => `seen.push(a as ${random.pick([...INTEGERS, "f32", "f64"])} as ${type});`,
  (random) => `if a ${random.pick(COMPARISONS)} b { text.push('a'); } else { text.push('é'); }`,
  (random) => `flags.push(x ${random.pick(COMPARISONS)} y);`,
  (random) => `floats.push(x ${random.pick(Object.keys(OPERATORS))} y);`,
  (_, type) => `seen.push(x as ${type});`,
  (random) => `let at = i * ${random.below(9)} % seen.len(); seen[at] = seen[seen.len() - 1 + last as usize] ^ b;`,
  () => "let pair = &mut grid[i % 3][i % 2]; *pair = (pair.1, larger(&a, &pair.0));",
  () => "let mut range = a..b; seen.push(range.next().unwrap_or(b)); seen.push(range.start);",
  () => "let part = &seen[seen.len() / 2..]; flags.push(part[i % part.len()] < a);",
  (random) => `seen.push(a.${random.pick(["wrapping", "saturating"])}_${random.pick(["add", "sub", "mul"])}(b));`,
  () => "let mut range = a..=b; seen.push(range.next().unwrap_or(a)); seen.extend((a..b).rev().take(2));",
  () => "let end = seen.len() - 1 + last as usize; seen.swap(i % end.max(1), end); seen.push(b); seen.pop();",
  () => "let kept = seen.iter().rev().take(3).filter(|n| **n > a).map(|n| *n ^ b).min(); seen.extend(kept);",
  () => "let mut few = vec![(a, 1), (b, 2), (a, 3)]; few.sort_by_key(|pair| pair.0); seen.push(few[1].0);",
  () => "let mut few = [a, b, 1, a, 0, b, 2, b, a]; few.sort(); seen.push(std::mem::replace(&mut few[i % 9], a));",
  () => "let count = counts.entry((a, text.len() % 3)).or_insert(0); *count += 1; flags.push(*count % 2 == 0);",
  (random) =>
    `text.extend("aÉ\\t1 ж€𝄞".chars()${random.pick(["", ".rev()"])}.skip(i % 8).filter(|c| !c.is_${random.pick(PROPERTIES)}()));`,
  () => 'text += &format!("{a}\\u{b}é {b:?}").split_whitespace().nth(i % 3).unwrap_or("Zz").to_uppercase();',
];

function generate(seed: number): string {
  const random = new Random(seed);
  const [type, float] = [INTEGERS[seed % INTEGERS.length], random.pick(["f32", "f64"])];
  const many = (count: number, make: () => string): string[] => Array.from({ length: count }, make);
  return `fn larger(a: &${type}, b: &${type}) -> ${type} { if *a > *b { *a } else { *b } }
    fn main() {
      let pool = [${many(13, () => integerOf(random, type))}];
      let reals: [${float}; 7] = [${many(7, () => random.pick(FLOATS))}];
      let (mut seen, mut grid, mut text) = (vec![pool[0]], [[(pool[1], pool[2]); 2]; 3], String::new());
      let (mut flags, mut floats) = (Vec::<bool>::new(), Vec::<${float}>::new());
      let mut counts = std::collections::HashMap::<(${type}, usize), u32>::new();
      for i in 0..=${ROUNDS}usize {
        let (a, b, x, y, last) = (pool[i % 13], pool[i / 13 % 13], reals[i % 7], reals[i / 7 % 7], i == ${ROUNDS});
        if last { println!("{:?}", (tail(&seen), tail(&flags), tail(&floats), tail(text.as_bytes()), grid)); }
        ${many(6, () => random.pick(STATEMENTS)(random, type)).join("\n")}
      }
    }
    fn tail<T>(all: &[T]) -> &[T] { &all[all.len().saturating_sub(600)..] }`;
}

test.each(Array.from({ length: PROGRAMS }, (_, seed) => seed))("seed %i", { timeout: 60_000 }, (seed) => {
  useThresholds(SOON);
  const source = generate(seed);
  const analysis = analyseSource(source, {});
  expect(analysis.report.verdict, source).toBe("accepted");
  const [fast, stepped] = [false, true].map((tracked) => {
    const machine = launch(analysis, {}, { tracked }) as Machine;
    const { outcome, message } = machine.runToEnd();
    return { outcome, message, steps: machine.registers.steps, output: machine.stdout.text };
  });
  expect(fast.output, source).not.toBe("");
  expect(fast, source).toEqual(stepped);
});
