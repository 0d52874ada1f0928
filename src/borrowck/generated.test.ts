import { expect, test } from "vitest";
import { compare } from "../../conformance/generated/compare.mjs";
import { generate } from "../../conformance/generated/generate.mjs";
import { hasRustc } from "../../conformance/generated/rustc.mjs";
import * as library from "../index";

const COUNT = 60;

test.for([2021, 2024])(
  "generated programs get rustc's errors and output in edition %i",
  { timeout: 180_000 },
  (edition, { skip }) => {
    if (!hasRustc()) {
      console.warn("rustc is not installed, so the comparison with it is skipped");
      skip();
    }
    const seeds = Array.from({ length: COUNT }, (_, index) => edition * 1000 + index);
    const results = compare(library, seeds.map(generate), edition).map((result, index) => ({
      seed: seeds[index],
      ...result,
    }));
    expect(results.filter(({ difference, invalid }) => difference ?? invalid)).toEqual([]);
    expect(new Set(results.map(({ rejected }) => rejected))).toEqual(new Set([true, false]));
  },
);
