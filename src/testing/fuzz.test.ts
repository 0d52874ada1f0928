/** `npm run fuzz` runs many more cases, from a new seed. SEED and CASES set either. */
import { deflateSync, strToU8 } from "fflate";
import { expect, test } from "vitest";
import { parser } from "../../lezer";
import { check, run } from "../index";
import { createLesson, decodeFragment, encodeFragment, fromRecord, toRecord } from "../link";
import { decodeSource } from "../syntax/decode";
import { examples, Mutator } from "./mutations";

const isLong = process.env.KRUST_LONG === "1";
const FIRST_SEED = Number(process.env.SEED ?? (isLong ? Date.now() % 1e9 : 1));
const CASES = Number(process.env.CASES ?? (isLong ? 50_000 : 600));
const TIME_LIMIT = 60_000 + CASES * 100;
const EXAMPLES = examples();

/** Gives each case its own seed, and reports the shortest input for each kind of failure. */
function fuzz(make: (mutator: Mutator) => string, examine: (input: string) => void): void {
  const failures = new Map<string, string>();
  for (let seed = FIRST_SEED; seed < FIRST_SEED + CASES; seed++) {
    const input = make(new Mutator(seed));
    try {
      examine(input);
    } catch (error) {
      const [message, ...frames] = String((error as Error).stack).split("\n    at ");
      const report = `SEED=${seed} CASES=1: ${message}\n${frames.slice(0, 4).join("\n")}\n${input}`;
      if (report.length < (failures.get(frames[0])?.length ?? Infinity)) failures.set(frames[0], report);
    }
  }
  if (failures.size > 0) throw new Error([...failures.values()].join("\n\n"));
}

function mutatedProgram(mutator: Mutator): string {
  let source = mutator.pick(EXAMPLES);
  for (let edits = mutator.pick([1, 1, 1, 2, 3]); edits > 0; edits--) {
    source = mutator.mutate(source, mutator.pick(EXAMPLES));
  }
  return source;
}

function examineProgram(source: string): void {
  expect(parser.parse(source).length).toBe(source.length);
  const { verdict, diagnostics } = check(source);
  expect(diagnostics.length === 0).toBe(verdict === "accepted");
  for (const { message, labels, fixes, from, to } of diagnostics) {
    expect(0 <= from && from <= to && to <= source.length).toBe(true);
    // No small program is deep enough to fill the stack: that would be an endless recursion of ours.
    expect([message, ...labels.map((label) => label.message)].join()).not.toMatch(/undefined|\[object|too deeply/);
    for (const fix of fixes) expect(fix.source).not.toBe(source);
  }
  const { outcome } = run(source, { maxSteps: 2000 });
  const endings = ["finished", "panicked", "limit", "unsupported", ...(source.includes("unsafe") ? ["undefined"] : [])];
  if (verdict === "accepted") expect(endings).toContain(outcome);
}

test("a mutated program gets a verdict, and runs if it can", () => fuzz(mutatedProgram, examineProgram), TIME_LIMIT);

function linkTo(source: string): string {
  const encoded = encodeFragment(createLesson(source, {}));
  if ("problem" in encoded) throw new Error(encoded.problem);
  return encoded.fragment;
}

test(
  "a damaged link gives a problem, or the program that it held",
  () => {
    let source = "";
    const damage = (mutator: Mutator) => {
      const link = linkTo((source = mutator.pick(EXAMPLES)));
      const at = mutator.below(link.length);
      const rest = mutator.pick(["", link.slice(at), link.slice(at + 1), link.slice(at + 9)]);
      return link.slice(0, at) + mutator.pick(["", "A", "z", "-", "%", "=", " ", "é"]) + rest;
    };
    fuzz(damage, (link) => {
      const decoded = decodeFragment(link);
      if (decoded && "lesson" in decoded) expect(decoded.lesson).toEqual(createLesson(source, {}));
    });
  },
  TIME_LIMIT,
);

test(
  "a link that holds other JSON is refused or read",
  () => {
    const record = toRecord(createLesson("fn main() {}", { edition: 2021, borrows: "lexical" }));
    const keys = Object.keys(createLesson(""));
    const values = [null, 0, -1, 1e99, "", "x", true, [], [null], [{}], {}, { line: "1" }];
    const alter = (mutator: Mutator) => JSON.stringify({ ...record, [mutator.pick(keys)]: mutator.pick(values) });
    fuzz(alter, (json) => {
      const unsigned = `#v1.${Buffer.from(deflateSync(strToU8(json))).toString("base64url")}`;
      expect(decodeFragment(unsigned)).toEqual({ problem: "damaged" });
      expect(typeof (fromRecord(JSON.parse(json))?.code ?? "")).toBe("string");
    });
  },
  TIME_LIMIT,
);

test(
  "a file of any bytes is read or named",
  () => {
    const bytes = (mutator: Mutator) =>
      Array.from({ length: mutator.below(12) }, () => mutator.pick(["00", "41", "c3", "a9", "ff", "fe", "81"])).join(
        "",
      );
    fuzz(bytes, (hex) => {
      const decoded = decodeSource(Buffer.from(hex, "hex"));
      expect("text" in decoded ? decoded.text : decoded.problem).not.toContain("\ufffd");
    });
  },
  TIME_LIMIT,
);
