import { expect, test } from "vitest";
import { test as runTests } from "../../index";
import { packageOf } from "../../testing/packages";
import { combine } from "./combine";

const testsOf = (call) => `\n#[cfg(test)]\nmod tests { #[test] fn is_one() { assert_eq!(super::${call}, 1); } }`;
const LIBRARY = "pub mod work_queue;\npub fn given() -> u8 { 1 }";
const SOLVED = "pub fn size() -> u8 { 1 }";
const { files: assignment } = packageOf({
  "src/lib.rs": LIBRARY + testsOf("given()"),
  "src/work_queue.rs": `pub fn size() -> u8 { todo!() }${testsOf("size()")}`,
  "tests/api.rs": "#[test] fn api() { my_work::work_queue::size(); }",
});

test.each([
  ["the other layout", packageOf({ "src/lib.rs": LIBRARY, "src/work_queue/mod.rs": SOLVED }).files],
  ["the other layout and no manifest", { "src/work_queue/mod.rs": SOLVED }],
  ["only what was in src", { "lib.rs": LIBRARY, "work_queue.rs": SOLVED }],
  ["a lone file named after its author", SOLVED],
  ["a module of tests with no cfg", `${SOLVED}\nmod tests { #[test] fn mine() {} }`],
])("a right submission gets every mark, with %s", (_, submission) => {
  const { tests } = runTests({ files: combine(assignment, submission, "ada_17_work_queue.rs") as never });
  expect(tests.map(({ outcome }) => outcome)).toEqual(["passed", "passed", "passed"]);
});
