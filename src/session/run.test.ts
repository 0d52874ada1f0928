import { expect, test } from "vitest";
import { check, run } from "../index";
import { inMain } from "../testing";

test("a run after a check goes by its own source and options", () => {
  const source = inMain('let mut x = 1; let r = &mut x; x = 2; print!("{x}");');
  check(source);
  expect(run(source).outcome).toBe("finished");
  check(source);
  expect(run(source, { borrows: "lexical" }).outcome).toBe("stuck");
  check(source);
  expect(run("fn").outcome).toBe("rejected");
});
