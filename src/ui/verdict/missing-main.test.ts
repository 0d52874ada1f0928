import { expect, test } from "vitest";
import { supplyMain } from "./missing-main";

test.each([
  ["fn main() {", undefined],
  ["let a = 1;\n\nprintln!();\n", "fn main() {\n    let a = 1;\n\n    println!();\n}\n"],
  ["fn f() {}\nf();", "fn main() {\n    fn f() {}\n    f();\n}\n"],
  ["fn f() {\n    let a = 1;\n}", "fn f() {\n    let a = 1;\n}\n\nfn main() {}\n"],
  ['let a = "x\ny";', 'fn main() {\nlet a = "x\ny";\n}\n'],
])("%j", (code, whole) => {
  expect(supplyMain(code)?.source).toBe(whole);
});
