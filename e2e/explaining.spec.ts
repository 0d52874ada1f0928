import type { Locator, Page } from "@playwright/test";
import { expect, FAILING_BORROW, fragmentOf, test } from "./playground";

const THROUGH_A_SIGNATURE = `fn longest<'a>(a: &'a str, b: &'a str) -> &'a str {
    if a.len() > b.len() { a } else { b }
}

fn main() {
    let mut name = String::from("Ferris");
    let best = longest(&name, "Bo");
    name.push('!');
    println!("{best}");
}
`;

const ON_ONE_PATH = `fn main() {
    let letter = String::from("hi");
    let urgent = letter.len() > 10;
    if urgent {
        drop(letter);
    }
    println!("{letter}");
}
`;

const NEVER_CALLED = `fn unused(items: &mut Vec<i32>) {
    let first = &items[0];
    items.clear();
    println!("{first}");
}

fn main() {}
`;

const main = (body: string): string => `fn main() {\n${body}\n}\n`;

/** The number of the line that each element stands on or beside. */
async function linesOf(page: Page, elements: Locator): Promise<number[]> {
  const tops = await page
    .locator(".cm-line")
    .evaluateAll((lines) => lines.map((line) => line.getBoundingClientRect().top));
  const middles = await elements.evaluateAll((all) =>
    all.map((each) => each.getBoundingClientRect()).map(({ top, bottom }) => (top + bottom) / 2),
  );
  return middles.map((middle) => tops.findLastIndex((top) => top <= middle) + 1);
}

test("the story follows a loan through a signature, and each link leads to its step", async ({ krust, page }) => {
  await krust.open(fragmentOf(THROUGH_A_SIGNATURE));
  const story = page.getByRole("list", { name: "Story" });
  await expect(story).toContainText(/name.*line 7.*longest.*best.*push.*line 8.*best.*line 9/);
  await expect(page.locator(".caption .number")).toHaveCount(await story.getByRole("link").count());
  expect(await linesOf(page, page.locator(".caption [data-role=conflict]"))).toEqual([8]);

  await story.getByRole("link").first().click();
  await expect(krust.rule).toContainText(/line 7/);
  await story.getByRole("link", { name: "line 8" }).click();
  await expect(krust.rule).toContainText(/Stuck.*Needs.*Found.*best.*\d \|-> 0.*borrow/);
  await expect(krust.region("borrow").locator("[data-change=failed]")).toContainText("name is lent immutably to best");
  await story.getByRole("link", { name: "line 9" }).click();
  await expect(krust.rule).toContainText(/as if Rust allowed the error/);
  await expect(krust.rule).toContainText(/line 9/);
  await story.getByRole("link").first().click();
  await expect(krust.rule).not.toContainText("What-if");
});

test("the picture follows the stepper, and lights up with the cells", async ({ krust }) => {
  const code = main('let a = String::from("hi");\nlet mut b = a;\nlet r = &mut b;\nr.clear();');
  await krust.open(fragmentOf(code, { position: { line: 2 } }));
  await expect(krust.picture).toHaveAccessibleName(/main: a String len 2, cap 2 owns heap 1\. heap 1: hi/);
  await krust.press("Over", "Over");
  await expect(krust.picture).toHaveAccessibleName(/a String moved; b .* owns heap 1; r &mut mutably borrows b/);
  await expect(krust.picture.locator("[data-arrow]")).toHaveCount(2);
  await krust.picture.locator("[data-state=moved]").hover();
  await expect(krust.region("env").locator(".lit")).toContainText("a |->");
});

test("a long vector, a deep stack and a linked list all fit the picture", async ({ krust }) => {
  const programs = {
    "0 1 2 3 … 500 … 999": main("let big: Vec<i32> = (0..1000).collect();\nlet one = &big[500];\n let _copy = *one;"),
    "99 more calls": "fn main() { down(100); }\nfn down(n: u32) {\nif n > 0 { down(n - 1) } else {\nlet _end = n; } }",
    "value 3; next None": `struct Node { value: i32, next: Option<Box<Node>> }
      fn main() { let mut head = None;
      for value in 3..9 { head = Some(Box::new(Node { value, next: head })); }
      let _last = head; }`,
  };
  for (const [words, code] of Object.entries(programs)) {
    await krust.open(fragmentOf(code, { breakpoints: [4] }));
    await krust.press("Run");
    await expect(krust.picture).toHaveAccessibleName(new RegExp(words));
    await expect(krust.picture).toBeInViewport({ ratio: 0.9 });
    await expect(krust.region("store")).toBeInViewport();
  }
});

test("the editor shows loans, permissions and implicit operations", async ({ krust, page }) => {
  await krust.open(fragmentOf(THROUGH_A_SIGNATURE));
  const bars = page.locator(".loan-gutter .loan-bar:not(.mutable)");
  await expect.poll(() => linesOf(page, bars)).toEqual([7, 8, 9]);
  expect(await linesOf(page, page.locator(".loan-gutter .conflicts"))).toEqual([8]);

  await page.locator(".cm-line", { hasText: "name.push" }).hover({ position: { x: 60, y: 10 } });
  await expect(page.getByRole("tooltip")).toContainText(/name: String may read may not write may not move.*best/);
  await krust.editor.press("Control+Home");
  for (const key of ["ArrowDown", "End", "ArrowLeft", "ArrowLeft", "F1"]) await page.keyboard.press(key);
  await expect(page.getByRole("tooltip")).toContainText("b: &");

  await krust.press("implicit", "loans");
  await expect(bars).toHaveCount(0);
  expect(await linesOf(page, page.locator(".implicit[data-text='&mut']"))).toEqual([8]);
  expect(await linesOf(page, page.locator(".implicit[data-kind=drop]"))).toContain(10);
});

test("running anyway shows what goes wrong in the picture, or says that nothing did", async ({ krust }) => {
  const faults = [
    [
      "Use after free",
      /dangling borrows freed heap/,
      'let mut v = vec![1];\nlet r = &v[0];\nv.push(2);\nprintln!("{r}");',
    ],
    ["Double free", /b Box dangling owns freed heap/, "let a = Box::new(1);\nlet b = a;\nlet c = a;"],
    ["Read of uninitialised memory", /x not yet initialised/, "let x: i32;\nlet y = x + 1;"],
  ] as const;
  for (const [fault, picture, body] of faults) {
    await krust.open(fragmentOf(main(body)));
    await krust.press("Run anyway");
    await expect(krust.rule).toContainText(fault);
    await expect(krust.picture).toHaveAccessibleName(picture);
    await expect(krust.verdict).toContainText("Does not compile");
  }
  await krust.open(fragmentOf(FAILING_BORROW));
  await krust.press("Run anyway");
  await expect(krust.rule).toContainText("Nothing went wrong this time");
  await expect(krust.verdict).toContainText("Why the rule?");
  await krust.press("Turn the checks on");
  await expect(krust.rule).toContainText("Stuck");
});

test("a lucky run offers the path not taken, which a link keeps", async ({ krust, openAfresh }) => {
  await krust.open(fragmentOf(ON_ONE_PATH, { position: "end" }));
  await expect(krust.rule).toContainText("This run was lucky");
  await krust
    .group("The path not taken")
    .getByRole("link", { name: /urgent.*true/ })
    .click();
  await expect(krust.rule).toContainText(/What-if.*Supposition/);
  await krust.press("Run");
  await expect(krust.rule).toContainText(/What-if: stuck.*line 7/);

  const other = await openAfresh(await krust.share());
  await expect(other.rule).toContainText("What-if: stuck");
  await other.press("Leave the what-if", "Run");
  await expect(other.rule).toContainText("This run was lucky");
});

test("an error in a function that nothing calls, or in a signature, still has its story", async ({ krust, page }) => {
  await krust.open(fragmentOf(NEVER_CALLED));
  await expect(page.getByRole("list", { name: "Story" })).toContainText(/line 2.*line 3.*line 4/);
  await expect.poll(() => linesOf(page, page.locator(".loan-gutter .conflicts"))).toEqual([3]);
  await krust.press("Follow the what-if");
  await expect(krust.rule).toContainText(/What-if: stuck.*line 3/);

  await krust.type("fn pick<'a>(a: &'a str, b: &str) -> &'a str {\n    b\n}\nfn main() {}");
  await expect(page.getByRole("list", { name: "Story" })).toContainText(/line 1.*line 2/);
});

test("a fix shows its cost and its diff, mends the program, and can be undone", async ({ krust }) => {
  await krust.open("?example=use-after-move");
  const best = krust.group("Fixes").getByRole("listitem").first();
  await expect(best.getByRole("deletion")).toContainText("= name;");
  await expect(best.getByRole("insertion")).toContainText("= &name;");
  await expect(best.locator(".cost")).not.toBeEmpty();
  await expect(krust.group("Fixes").getByRole("listitem").nth(1)).toContainText(/clone/i);

  await best.getByRole("button", { name: "Apply" }).click();
  await expect(krust.verdict).toContainText("Compiles");
  await krust.press("Undo the fix");
  await expect(krust.verdict).toContainText("E0382");
  await expect(krust.editor).not.toContainText("&name");
});

test("a fix shows what the program then prints, and a larger repair is named", async ({ krust }) => {
  await krust.open("?example=use-after-move");
  await krust.type('fn main() {\n    let n = 1;\n    n += 1;\n    println!("<b>{n}</b>");\n}');
  await expect(krust.group("Fixes").locator("samp")).toHaveText("<b>2</b>");

  await krust.type("static N: u8 = 1;\nfn main() {\n    N = 2;\n}");
  await expect(krust.group("Fixes")).toContainText(/A larger repair:.*Mutex/);
});

test("when the borrow modes disagree, the page says so and shows both extents", async ({ krust, page }) => {
  await krust.open("?example=last-use");
  await expect(krust.verdict).toContainText("Compiles");
  await expect(krust.group("Then and now")).toContainText(/reject line 5.*lines 3–4 today.*lines 3–\d in 2018/);
  expect(await linesOf(page, page.locator(".loan-gutter .loan-bar:not(.lexical)"))).toEqual([3, 4]);
  expect(await linesOf(page, page.locator(".loan-gutter .lexical"))).toContain(5);

  await krust.press("Switch to KRust 2018");
  await expect(krust.verdict).toContainText(/Does not compile.*KRust 2018.*Rust today accepts/);
  await krust.type(FAILING_BORROW);
  await expect(krust.group("Then and now")).toHaveCount(0);

  await krust.type(`fn main() {\n  let mut n = 1;\n  let r = &n;\n  n = 2;${"\n".repeat(20)}}`);
  await expect(krust.group("Then and now")).not.toContainText("The loan");
  await krust.press("Why?");
  await expect(krust.group("Then and now")).toContainText("The loan &n, held by r");
});
