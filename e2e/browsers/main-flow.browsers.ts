import { expect } from "@playwright/test";
import { fragmentOf } from "../playground";
import { labelled, test } from "./window";

const [PROGRAM, VERDICT, RULE, TIMELINE, OUT] = ["Program", "Verdict", "Current rule", "Timeline", "out"].map(labelled);

const printing = (code: string) => `fn main() {\n    println!("{}", ${code});\n}\n`;

test("a first visit explains a borrow, runs into it, and mends it", async ({ krust }) => {
  await krust.open();
  await krust.shows(VERDICT, "E0502");
  await krust.press("Run");
  await krust.shows(RULE, "Stuck");
  await krust.shows(labelled("Fixes"), "Apply");
  await krust.photograph("stuck");
  await krust.press("Apply");
  await krust.shows(VERDICT, "Compiles");
});

test("a program is typed, stepped, shared, and reopened from its link and from storage", async ({ krust }) => {
  await krust.open();
  await krust.type('fn main() { let set = std::collections::BTreeSet::from([2, 1]); println!("{set:?}") 7 }');
  await krust.shows(VERDICT, "Does not compile");
  await krust.type('fn main() { let set = std::collections::BTreeSet::from([2, 1]); println!("{set:?}"); }');
  await krust.shows(VERDICT, "Compiles");
  await krust.press("Step", "Step", "Step", "Step", "Back");
  await krust.shows(TIMELINE, /^3$/);

  await krust.press("Share");
  await krust.shows(`input${labelled("Link")}`, "#v1.");
  const link = await krust.read(`input${labelled("Link")}`);
  await krust.photograph("shared");
  await krust.open(link.replace(krust.site.url, ""));
  await krust.shows(TIMELINE, /^3$/);
  await krust.press("Run");
  await krust.shows(OUT, "{1, 2}");

  await krust.open();
  await krust.shows(PROGRAM, "BTreeSet");
});

test("Escape closes a dialog from its search field", async ({ krust }) => {
  await krust.open();
  await krust.press("Examples");
  await krust.shows("dialog", "Use after a move");
  await krust.pressEscape();
  await krust.shows("dialog", /^$/);
});

test("a contract is proved, and a false one refuted", async ({ krust }) => {
  const larger = (name: string, claim: string) =>
    `//@ ensures ${claim}\nfn ${name}(a: i32, b: i32) -> i32 {\n    if a > b { a } else { b }\n}\n\n`;
  await krust.open(fragmentOf(larger("sound", "result >= a") + larger("bold", "result > a") + "fn main() {}\n"));
  await krust.press("Prove");
  await krust.shows(`article${labelled("sound")}`, "proved");
  await krust.shows(`article${labelled("bold")}`, "refuted");
});

test("a deep recursion runs, and an endless one meets its limit", async ({ krust }) => {
  const depth = "fn depth(n: u32) -> u32 {\n    if n == 0 { 0 } else { 1 + depth(n - 1) }\n}\n\n";
  await krust.open(fragmentOf(depth + printing("depth(20_000)")));
  await krust.press("Run");
  await krust.shows(OUT, "20000");

  await krust.open(fragmentOf("fn main() {\n    main();\n}\n"));
  await krust.press("Run");
  await krust.shows(RULE, /stack|recurs/i);
});

/** Just within src/syntax/limits.ts. A worker's stack is smaller in some browsers than in others. */
const DEEP_PROGRAMS = {
  brackets: [printing("(1 + ".repeat(240) + "0" + ")".repeat(240)), "240"],
  blocks: [printing("{ let n = ".repeat(150) + "150" + "; n }".repeat(150)), "150"],
  operators: [printing("1 + ".repeat(480) + "0"), "480"],
  methods: [printing("0u32" + ".wrapping_add(1)".repeat(240)), "240"],
  branches: [printing("if false { 0 } else ".repeat(400) + "{ 400 }"), "400"],
  macros: [
    "macro_rules! count { () => { 0 }; ($first:tt $($rest:tt)*) => { 1 + count!($($rest)*) } }\n" +
      printing(`count!(${"a ".repeat(120)})`),
    "120",
  ],
  "a list": [
    `struct List(Option<Box<List>>);
fn main() {
    let mut list = List(None);
    for _ in 0..3000 { list = List(Some(Box::new(list))); }
    println!("{}", 3000);
    std::process::exit(0);
}`,
    "3000",
  ],
};

test("programs nested nearly to the limits are checked and run", async ({ krust }) => {
  for (const [name, [code, output]] of Object.entries(DEEP_PROGRAMS)) {
    await krust.open(fragmentOf(code));
    expect.soft(await krust.read(VERDICT), name).toContain("Compiles");
    await krust.press("Run");
    expect.soft(await krust.read(OUT), name).toContain(output);
  }
});

test("the site works offline after one visit", async ({ krust }) => {
  await krust.open();
  await expect.poll(() => krust.driver.executeScript("return !!navigator.serviceWorker.controller")).toBe(true);
  krust.site.close();
  await krust.open(fragmentOf('fn main() {\n    let _: u8 = "1";\n}\n'));
  await krust.shows(VERDICT, "E0308");
});
