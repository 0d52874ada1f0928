import { expect, test } from "vitest";
import { compare } from "../../conformance/generated/compare.mjs";
import { generate } from "../../conformance/generated/generate.mjs";
import { generatePair } from "../../conformance/generated/pairs.mjs";
import { hasRustc } from "../../conformance/generated/rustc.mjs";
import * as library from "../index";

const RUNS = [
  { kind: "generated programs", make: generate, count: 60, edition: 2021 },
  { kind: "generated programs", make: generate, count: 60, edition: 2024 },
  { kind: "pairs of operations", make: generatePair, count: 300, edition: 2024 },
];

test.for(RUNS)(
  "$kind get rustc's errors and output in edition $edition",
  { timeout: 180_000 },
  ({ make, count, edition }, { skip }) => {
    if (!hasRustc()) {
      console.warn("rustc is not installed, so the comparison with it is skipped");
      skip();
    }
    const seeds = Array.from({ length: count }, (_, index) => edition * 1000 + index);
    const results = compare(library, seeds.map(make), edition).map((result, index) => ({
      seed: seeds[index],
      ...result,
    }));
    expect(results.filter(({ difference, invalid }) => difference ?? invalid)).toEqual([]);
    expect(new Set(results.map(({ rejected }) => rejected))).toEqual(new Set([true, false]));
  },
);
