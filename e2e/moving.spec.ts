import { DOUBLING, expect, fragmentOf, test } from "./playground";

const ROUNDS = `fn main() {
    let mut total = 0;

    for n in 1..=3 { total += n; }
    let twice = total * 2;
    println!("{twice}");
}
`;

test("a breakpoint moves to a line with a step, stops on each round, and is met going back", async ({
  krust,
  page,
}) => {
  const total = krust
    .region("store")
    .getByRole("listitem")
    .filter({ hasText: /\d total/ });
  await krust.open(fragmentOf(ROUNDS));
  await page.locator(".cm-lineNumbers").getByText("3", { exact: true }).click();
  for (const value of [0, 1, 3, 6]) {
    await krust.press("Run");
    await expect(total).toContainText(`|-> ${value} `);
  }
  const [dot, line] = await Promise.all(
    [".breakpoint", ".mark-next-line"].map((each) => page.locator(each).boundingBox()),
  );
  expect(dot!.y).toBeCloseTo(line!.y, 0);

  await krust.press("Line", "Line");
  await expect(page.locator(".mark-next-line")).toContainText("println");
  await krust.press("Previous line");
  await expect(page.locator(".mark-next-line")).toContainText("let twice");
  await krust.press("Rewind", "Rewind");
  await expect(total).toContainText("|-> 3 ");
});

test("breakpoints survive select-all, delete and undo", async ({ krust, page }) => {
  await krust.open(fragmentOf(DOUBLING, { breakpoints: [2, 9] }));
  await krust.editor.click();
  for (const key of ["Control+a", "Delete", "Control+z"]) await page.keyboard.press(key);
  for (const code of ["let twice", "println"]) {
    await krust.press("Run");
    await expect(page.locator(".mark-next-line")).toContainText(code);
  }
});

test("no key press is lost, though none has been answered before the next", async ({ krust, page }) => {
  const pressAtOnce = (...keys: KeyboardEventInit[]) =>
    page.evaluate((all) => all.forEach((key) => document.body.dispatchEvent(new KeyboardEvent("keydown", key))), keys);
  const [step, back, run] = [{ key: "F8" }, { key: "F8", shiftKey: true }, { key: "End" }];
  await krust.open(fragmentOf("fn main() {\n let mut n = 0;\n for _ in 0..30_000 { n += 1; }\n}"));
  await pressAtOnce(step, step, step, back);
  await krust.settled();
  expect(await krust.step()).toBe(2);

  await pressAtOnce(run, back, back, back, step);
  await krust.settled();
  expect(await krust.step()).toBe(Number(await krust.timeline.getAttribute("max")) - 2);
  expect(await krust.step()).toBeGreaterThan(100_000);
});

test("Tab passes through the editor until the user has typed there", async ({ krust, page }) => {
  await krust.open(fragmentOf(DOUBLING));
  await krust.editor.focus();
  await page.keyboard.press("Tab");
  await expect(krust.editor).not.toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await expect(krust.editor).toBeFocused();
  expect(await page.locator(".cm-line").first().textContent()).toMatch(/^fn double/);

  for (const key of ["/", "/", "Tab"]) await page.keyboard.press(key);
  expect(await page.locator(".cm-line").first().textContent()).toMatch(/^ {4}\/\/fn double/);
});

test("a printing loop never keeps the page busy for 100 ms", async ({ krust, page }) => {
  await krust.open(fragmentOf('fn main() {\n for n in 0u64.. { println!("this is line number {n}"); }\n}'));
  // The tasks' own CPU time, which other work on the machine does not add to.
  const browser = page.context().browser()!;
  await browser.startTracing(page, { categories: ["disabled-by-default-devtools.timeline", "devtools.timeline"] });
  await krust.button("Run").click();
  await expect(krust.region("out")).toContainText(/number \d{6}/);
  await page.keyboard.press("Escape");
  await krust.settled();
  const events = JSON.parse((await browser.stopTracing()).toString()).traceEvents;
  const { pid, tid } = events.find(({ name }: { name: string }) => name === "Layout");
  const tasks = events.filter(
    (event: Record<string, unknown>) => event.name === "RunTask" && event.pid === pid && event.tid === tid,
  );
  const longest = Math.max(...tasks.map(({ tdur = 0 }) => tdur / 1000));
  expect(longest).toBeGreaterThan(0);
  expect(longest).toBeLessThan(100);
});
