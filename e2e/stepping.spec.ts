import { DOUBLING, expect, FAILING_BORROW, fragmentOf, test } from "./playground";

test("type a failing borrow, step to it, step back, and share that step", async ({ krust, openAfresh }) => {
  await krust.open();
  await krust.type(FAILING_BORROW);
  await expect(krust.verdict).toContainText("Does not compile");
  await expect(krust.verdict).toContainText("E0499");

  while (await krust.button("Step").isEnabled()) await krust.press("Step");
  await expect(krust.rule).toContainText(/Stuck.*Mutable-Reference.*line 4.*Needs.*Found/);
  await expect(krust.region("borrow")).toContainText("fails the premise");
  const stuckAt = await krust.step();

  await krust.press("Back");
  expect(await krust.step()).toBe(stuckAt - 1);
  await expect(krust.rule).not.toContainText("Stuck");

  const other = await openAfresh(await krust.share());
  expect(await other.step()).toBe(stuckAt - 1);
  await expect(other.editor).toContainText("let second = &mut total;");
  for (const name of ["Current rule", "k", "env", "store", "borrow", "moved"]) {
    expect(await other.region(name).textContent()).toBe(await krust.region(name).textContent());
  }
});

test("a first visit leads to the error and to what it prevents, all in view", async ({ krust, page }) => {
  await krust.open();
  await expect(page.locator(".cm-lintRange-error").first()).toBeVisible();
  await krust.press("Go to the error");
  await expect(krust.rule).toContainText("Stuck");
  for (const name of ["Verdict", "Current rule", "Memory", "k", "env", "store", "borrow", "moved", "out"]) {
    await expect(krust.region(name)).toBeInViewport({ ratio: 0.99 });
  }
  expect(await page.evaluate(() => document.documentElement.scrollHeight)).toBe(768);

  await krust.press("Run anyway");
  await expect(krust.rule).toContainText("Use after free");
  await expect(krust.verdict).toContainText("Does not compile");
});

test("breakpoints, and moving by line, over and out", async ({ krust, page }) => {
  const nextLine = page.locator(".mark-next-line");
  await krust.open(`?code=${encodeURIComponent(DOUBLING)}`);
  await page.locator(".cm-lineNumbers").getByText("8", { exact: true }).click();
  await krust.press("Run");
  await expect(nextLine).toContainText("let large");
  await krust.press("Over");
  await expect(nextLine).toContainText("println!");

  await krust.press("Reset", "Run", "Line", "Line");
  await expect(krust.region("env")).toContainText("number |->");
  await krust.press("Out");
  await expect(krust.region("env")).toContainText("small |->");
  await expect(krust.region("env")).not.toContainText("number");
  await krust.press("Run");
  await expect(krust.region("out")).toContainText("42");
  await expect(krust.rule).toContainText("Finished");
});

test("the keys and the timeline move the machine, and a reload keeps its place", async ({ krust, page }) => {
  await krust.open();
  await krust.type(DOUBLING);
  for (const key of ["F8", "F8", "F8", "Shift+F8"]) await page.keyboard.press(key);
  await expect(krust.timeline).toHaveValue("2");
  await krust.timeline.fill("7");
  await krust.settled();
  await krust.show("typeEnv");

  await page.reload();
  await expect(krust.timeline).toHaveValue("7");
  await expect(krust.editor).toContainText("fn double");
  await expect(krust.region("typeEnv")).toBeVisible();
});

test("a step's changes are marked, and pointing at a variable lights it up", async ({ krust, page }) => {
  await krust.open(fragmentOf(DOUBLING, { position: { line: 8 } }));
  const lit = krust.region("store").locator(".lit");
  await krust.region("env").getByText("large").hover();
  await expect(lit).toContainText("42");
  await page.locator(".cm-line", { hasText: "let small" }).hover({ position: { x: 100, y: 10 } });
  await expect(lit).toContainText("21");
  await krust.press("Back");
  while (!(await krust.region("store").textContent())?.includes("just changed")) await krust.press("Back");
  await expect(krust.region("store").locator("[data-change=changed]")).toContainText("42");
});

test("the editor indents and folds", async ({ krust, page }) => {
  await krust.open("?code=");
  await krust.editor.pressSequentially("fn main() {\nlet one = 1;\n}");
  expect(await krust.editor.innerText()).toBe("fn main() {\n    let one = 1;\n}");
  await page.getByTitle("Fold line", { exact: true }).first().click();
  await expect(krust.editor).not.toContainText("one");
});

test("the borrow mode changes the verdict", async ({ krust, page }) => {
  await krust.open("?example=last-use");
  await expect(krust.verdict).toContainText("Compiles");
  await krust.press("Options");
  await page.getByLabel("KRust 2018").check();
  await expect(krust.verdict).toContainText(/Does not compile.*KRust 2018/);
});

test("a program reads the standard-input box", async ({ krust, page }) => {
  const echo = `fn main() {
    let mut line = String::new();
    std::io::stdin().read_line(&mut line).unwrap();
    println!("got {line}");
}`;
  await krust.open(fragmentOf(echo));
  await krust.show("stdin");
  await page.getByLabel("Standard input").fill("tea");
  await expect(page.getByLabel("Standard input")).toHaveJSProperty("spellcheck", false);
  await krust.press("Run");
  await expect(krust.region("out")).toContainText("got tea");
});

test("the rule reference can be searched", async ({ krust, page }) => {
  await krust.open();
  await krust.button("Rules").click();
  await expect(page.getByLabel("Search the rules")).toBeFocused();
  await page.keyboard.type("ownership");
  await expect(page.getByRole("heading", { name: "Ownership-Move in the paper" })).toBeVisible();
  await expect(page.getByRole("heading", { name: "Mutable-Reference in the paper" })).toHaveCount(0);
});
