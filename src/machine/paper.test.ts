/** The cells and rules that the paper names. */
import { expect, test } from "vitest";
import { run, ruleReference, trace } from "../index";
import { inMain } from "../testing";

const TABLE_II = `Declaration-of-Immutable-Variable Declaration-of-Mutable-Variable Lookup-of-Variable Assignment
  Declaration-of-Mutable-Array Updating-of-Array-Element Evaluation-of-Array-Element Mutable-Reference
  Immutable-Reference Dereference Function-Definition-with-Return-Type mkDecls-Helper-Function Function-Call
  Function-Definition-without-Return-Type Function-Definition-Return-by-Last-Expression Return Struct-Definition
  Declaration-of-Struct-Instance F1-F2-Helper-Function Ownership-Move F3-Helper-Function F4-Helper-Function
  Evaluation-of-Struct-Field Updating-of-Struct-Field`.split(/\s+/);

const EVERY_RULE = `
struct Point { x: i32, y: i32 }
fn double(n: i32) -> i32 { n * 2 }
fn main() {
    let mut row = [1, 2, 3];
    row[0] = row[1];
    let mut n = double(row[0]);
    { let unique = &mut n; *unique += 1; }
    n = n + 1;
    let shared = &n;
    let mut p = Point { x: *shared, y: 0 };
    p.y = p.x;
    let q = p;
}`;

function cellsAfter(rule: string, source: string) {
  const step = [...trace(source)].find((candidate) => candidate.rule === rule);
  if (!step) throw new Error(`${rule} never fired`);
  return step.cells;
}

test("the rules marked as the paper's are those of Table II, and all of them fire", () => {
  const marked = ruleReference().flatMap((rule) => (rule.fromPaper ? rule.name : []));
  expect(marked.sort()).toEqual(TABLE_II.toSorted());
  expect([...trace(EVERY_RULE)].map((step) => step.rule)).toEqual(expect.arrayContaining(TABLE_II));
});

test("the countdown's cells after its first assignment", () => {
  const cells = cellsAfter("Assignment", inMain("let mut x: i32 = 10; while x > 0 { x = x - 1; }"));
  expect(cells).toMatchObject({ env: "x |-> 1", typeEnv: "1 |-> i32", mutType: "1 |-> 1", genv: "main |-> 0" });
  expect(cells.store.split("\n")).toContain("1 |-> 9");
});

test("a declaration and a later assignment are two steps", () => {
  const rules = [...trace(inMain("let x: i32; x = 1;"))].map((step) => step.rule);
  expect(rules.slice(3, 5)).toEqual(["Declaration-of-Immutable-Variable", "Assignment"]);
});

test("an array takes a location for each element, and a struct for each field", () => {
  const cells = cellsAfter("Updating-of-Struct-Field", EVERY_RULE);
  expect(cells.env.split("\n")).toEqual([
    "row |-> 3",
    "n |-> 7",
    "shared |-> 9",
    "p |-> 10",
    "p.x |-> 11",
    "p.y |-> 12",
  ]);
});

test("a reference issues a loan, which expires after its last use", () => {
  const source = inMain("let mut x = 1; let r = &mut x; *r = 2; x = 3;");
  expect(cellsAfter("Mutable-Reference", source)).toMatchObject({
    borrow: "1 |-> 1",
    ref: "2 |-> 1",
    refType: "2 |-> 1",
  });
  expect(cellsAfter("Loan-Expiry", source).borrow).toBe(".Map");
  expect(run(source, { borrows: "lexical" })).toMatchObject({ outcome: "stuck", diagnostic: { code: "E0506" } });
});

test("a move marks its source", () => {
  expect(cellsAfter("F4-Helper-Function", EVERY_RULE).moved.split("\n")).toContain("10 |-> 1");
});
