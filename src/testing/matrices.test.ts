import { expect, test } from "vitest";
import { hasRustc } from "../../conformance/generated/rustc.mjs";
import { differences } from "../../conformance/matrices/compare.mjs";
import { KNOWN, MATRICES } from "../../conformance/matrices/tables.mjs";
import * as library from "../index";

/** It shares no factor with the number of pieces in any matrix, so the sample meets most of them. */
const strideOf = ({ length }: string[]) => (process.env.KRUST_LONG ? 1 : length > 1000 ? 23 : 7);

test.for(Object.keys(MATRICES))("the matrix of %s agrees with rustc", { timeout: 180_000 }, (name, { skip }) => {
  if (!hasRustc()) skip();
  const stride = strideOf(MATRICES[name]);
  const sources = MATRICES[name].filter((source, index) => index % stride === 0 && !KNOWN.test(source));
  expect(sources.length).toBeGreaterThan(10);
  expect(differences(library, sources, 2024)).toEqual([]);
});
