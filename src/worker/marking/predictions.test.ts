import { expect, test } from "vitest";
import { markPrediction } from "./predictions";

const printing = (stdout, outcome = "finished") => ({
  report: { verdict: "accepted", diagnostics: [] },
  outcome,
  stdout,
});
const rejected = { report: { verdict: "rejected", diagnostics: [{ line: 4 }, { line: 7 }] }, stdout: "early\n" };
const unsupported = { report: { verdict: "unsupported", diagnostics: [{ line: 4 }] }, stdout: "" };

test.each([
  ["compiles", true, printing(""), true],
  ["compiles", true, rejected, false],
  ["compiles", false, unsupported, undefined],
  ["line", 7, rejected, true],
  ["line", 5, rejected, false],
  ["line", null, printing(""), true],
  ["output", "a \nb", printing("a\nb\n"), true],
  ["output", "a b", printing("a\nb\n"), false],
  ["output", null, printing(""), false],
  ["output", "early", rejected, false],
  ["output", "a", printing("a", "limit"), undefined],
])("%s answered with %j: case %#", (prediction, answer, judgement, right) => {
  expect(markPrediction(prediction, answer, judgement).right).toBe(right);
});
