/** Holds the verifier's library to rustc, and the list of what a proof may rest on to what is so held. */
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, expect, test, vi } from "vitest";
import { hasRustc } from "../../../conformance/generated/rustc.mjs";
import { SAMPLES } from "../../testing/library-samples";
import { Inquiry } from "../inquiry";
import { prove } from "../index";
import { forgetTerms, integer, TRUE } from "../logic/term";
import { contractNamed, prepare, type Subject } from "../subject";
import { nodeBackend } from "../z3-node";
import { parameterTypes } from "./contract";
import { MODELLED_FUNCTIONS, MODELLED_TYPES } from "./modelled";
import { Path } from "./path";
import { unroll } from "./unrolling";
import { compound, fieldsOf, listOf, scalar } from "./values";

const functions = SAMPLES.flatMap(({ parameters, expressions }) => {
  const declared = Object.entries(parameters);
  const inputs = declared.reduce(
    (rows, [, [, values]]) => rows.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
  const head = declared.map(([name, [type]]) => `${name}: ${type}`).join(", ");
  return expressions.map((expression) => ({ expression, head, inputs, types: declared.map(([, [type]]) => type) }));
});
const source = functions
  .map(({ head, expression }, index) => `fn f${index}(${head}) -> impl std::fmt::Debug { ${expression} }`)
  .join("\n");

function valueOf(type, input) {
  if (type.kind === "int") return scalar(type, integer(input));
  if (Array.isArray(input))
    return listOf(
      type.args[0],
      input.map((item) => valueOf(type.args[0], item)),
    );
  return input === undefined ? compound(type, [], 0) : compound(type, [valueOf(type.args[0], input)], 1);
}

function literalOf(type, input) {
  if (Array.isArray(input)) return `vec![${input}]`;
  if (!type.startsWith("Option")) return `${input}`;
  return input === undefined ? "None" : `Some(${input})`;
}

/** As `{:?}` prints it. */
function show(value) {
  if (value.kind === "scalar") return value.type.kind === "bool" ? `${value.term.value === 1n}` : `${value.term.value}`;
  if (value.kind === "sequence") {
    return `[${Array.from({ length: Number(value.length.value) }, (_, index) => show(value.at(integer(index)))).join(", ")}]`;
  }
  const variant = Number(value.tag.value);
  const fields = fieldsOf(value, variant).map(show).join(", ");
  return value.type.kind === "adt" ? value.type.def.variants[variant].name + (fields && `(${fields})`) : `(${fields})`;
}

const ours: string[] = [];
const used = { functions: new Set(), types: new Set() };

beforeAll(async () => {
  const noting = (list: Set<string>, notes: Set<unknown>) =>
    vi.spyOn(list, "has").mockImplementation((name) => notes.add(name) && Set.prototype.has.call(list, name));
  noting(MODELLED_FUNCTIONS, used.functions);
  noting(MODELLED_TYPES, used.types);
  const subject = prepare(source, {}, nodeBackend) as Subject;
  expect(subject).not.toHaveProperty("diagnostics");
  for (const [index, { expression, inputs }] of functions.entries()) {
    forgetTerms();
    const contract = contractNamed(subject, `f${index}`);
    const inquiry = new Inquiry(subject, { contract });
    for (const row of inputs) {
      const args = parameterTypes(subject.types, contract.def).map((type, position) => valueOf(type, row[position]));
      const strategy = { hints: "ignored", recursion: 1, runLoop: (...loop) => unroll(...loop, 70) };
      const { risks, outcomes } = await inquiry.run(strategy, { path: new Path(), args });
      const [risk] = risks;
      const failure = risk && (risk.kind === "panic" && risk.condition === TRUE ? "panics" : risk.message);
      ours.push(`${expression} of ${row.join("; ")}: ${failure ?? show(outcomes[0].value)}`);
    }
  }
  vi.restoreAllMocks();
}, 120_000);

test.runIf(hasRustc())("every sample comes to what it does in Rust", () => {
  const tables = functions.map(({ inputs, types }, index) => {
    const rows = inputs.map((row) => `(${row.map((input, position) => literalOf(types[position], input))},)`);
    const names = types.map((_, position) => `x${position}`);
    return `for (${names},) in [${rows}] { report(&|| format!("{:?}", f${index}(${names.map((name) => `Clone::clone(&${name})`)}))); }`;
  });
  const program = `${source}
    fn report(call: &dyn Fn() -> String) {
      println!("{}", std::panic::catch_unwind(std::panic::AssertUnwindSafe(call)).unwrap_or("panics".into()));
    }
    ${tables.map((table, index) => `fn t${index}() { ${table} }`).join("\n")}
    fn main() { std::panic::set_hook(Box::new(|_| ())); ${tables.map((_, index) => `t${index}();`).join("")} }`;
  const folder = mkdtempSync(join(tmpdir(), "krust-"));
  const binary = join(folder, "samples");
  execFileSync("rustc", ["--edition=2024", "-Awarnings", "-o", binary, "-"], { input: program });
  const printed = execFileSync(binary, { encoding: "utf8" }).trimEnd().split("\n");
  rmSync(folder, { recursive: true });
  const questions = functions.flatMap(({ expression, inputs }) =>
    inputs.map((row) => `${expression} of ${row.join("; ")}`),
  );
  expect(printed).toHaveLength(ours.length);
  const differences = ours.flatMap((answer, index) =>
    answer === `${questions[index]}: ${printed[index]}` ? [] : `${answer}, not ${printed[index]}`,
  );
  expect(differences).toEqual([]);
});

test("all that is listed is among the samples", () => {
  expect([...MODELLED_FUNCTIONS].filter((name) => !used.functions.has(name))).toEqual([]);
  expect([...MODELLED_TYPES].filter((name) => !used.types.has(name))).toEqual([]);
});

const UNEQUAL =
  "struct V; impl PartialEq for V { fn eq(&self, _: &V) -> bool { true } fn ne(&self, _: &V) -> bool { true } }";

test.each([
  ["the arguments", "result == 1", "fn f() -> usize { std::env::args().count() }"],
  ["the environment", "result", 'fn f() -> bool { Some("HOME").map(std::env::var).unwrap().is_err() }'],
  ["a closure that formats", "true", 'fn f(x: u8) { println!("{}", std::fmt::from_fn(|_| Ok(assert!(x != 7)))); }'],
  ["the count of a range", "true", "fn f(n: u64) -> usize { (0..=n).count() }"],
  ["a tuple's `!=`", "!result", `fn f() -> bool { (V,) != (V,) } ${UNEQUAL}`],
  ["a slice's `==`", "result", `fn f() -> bool { [V] == [V] } ${UNEQUAL}`],
  ["a full vector of nothing", "true", "fn f() { let mut v = vec![(); usize::MAX]; v.push(()); }"],
  [
    "what `zip` computes",
    "result == 2",
    "fn f() -> u8 { let mut n = 0; for _ in [1, 2, 3].iter().map(|_| n += 1).zip([1].iter()) {} n }",
  ],
  [
    "what `skip` computes",
    "result == 3",
    "fn f() -> u8 { let mut n = 0; let _: Vec<_> = vec![1, 2, 3].into_iter().map(|x| { n += 1; x }).skip(2).collect(); n }",
  ],
  ["what `zip` takes", "result == 4", "fn f() -> u8 { let mut r = 1..7; (&mut r).zip(0..2).count(); r.start }"],
  [
    "when `extend` asks for a size",
    "true",
    `fn f() { vec![0].extend(I(true)) } struct I(bool); impl Iterator for I { type Item = u8;
      fn next(&mut self) -> Option<u8> { std::mem::take(&mut self.0).then_some(1) }
      fn size_hint(&self) -> (usize, Option<usize>) { assert!(self.0); (0, None) } }`,
  ],
  [
    "how `rev` folds",
    "result == 0",
    `fn f() -> u8 { I.rev().sum() } struct I; impl Iterator for I { type Item = u8; fn next(&mut self) -> Option<u8> { None } }
    impl DoubleEndedIterator for I { fn next_back(&mut self) -> Option<u8> { None }
      fn rfold<B, F: FnMut(B, u8) -> B>(self, start: B, mut step: F) -> B { step(start, 7) } }`,
  ],
])("no proof rests on our idea of %s", async (_, claim, code) => {
  const { functions } = await prove(`//@ ensures ${claim}\n${code}\nfn main() {}`, { timeLimit: 2 });
  expect(functions.map(({ verdict }) => verdict)).toEqual([expect.stringMatching(/unknown|refuted/)]);
});

test.each([
  "// @ ensures result > 5",
  "///@ensures result > 5",
  "/* @requires x > 5 */",
  "//ensures result > 5",
  "//# ensures result > 5",
  "// @Ensure result > 5",
  "// ensures result.is_power_of_two()",
  "//  && result > 5",
  "#[inline] // @ ensures result > 5",
])("`%s` is not passed over in silence", async (comment) => {
  const { warnings } = await prove(`//@ ensures result >= 0\n${comment}\nfn f(x: u8) -> u8 { x } // requires care`);
  expect(warnings).toMatchObject([{ line: 2, message: expect.stringContaining("is not read") }]);
});
