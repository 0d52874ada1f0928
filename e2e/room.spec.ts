import type { Locator } from "@playwright/test";
import { markedLine, PROGRAMS } from "../src/testing/student-programs";
import { expect, expectAccessible, FAILING_BORROW, fragmentOf, test, type Playground } from "./playground";

const MAIN_CELLS = ["k", "env", "store", "moved", "borrow"];
const WHOLE = { ratio: 0.98 };

async function boxOf(locator: Locator) {
  return (await locator.boundingBox())!;
}

/** How many line numbers are wholly in view. */
function linesInView({ page }: Playground): Promise<number> {
  return page.locator(".cm-scroller").evaluate((scroller) => {
    const { top, bottom } = scroller.getBoundingClientRect();
    const boxes = [...scroller.querySelectorAll(".cm-line")].map((line) => line.getBoundingClientRect());
    return boxes.filter((box) => box.top >= top && box.bottom <= bottom).length;
  });
}

test("a 40-line program that is stuck shows its code, story, rule, picture and cells at once", async ({
  krust,
  page,
}) => {
  await krust.open(fragmentOf(PROGRAMS.structs));
  await expect(page.locator(".caption [data-role=conflict]")).toBeInViewport();
  await krust.press("Run");
  await expect(krust.rule).toContainText("Stuck");
  expect(await linesInView(krust)).toBeGreaterThanOrEqual(18);
  const story = page.getByRole("list", { name: "Story" });
  const parts = [story, krust.rule.locator(".failed-premise"), krust.picture, page.locator(".mark-halted-line")];
  for (const part of [...parts, ...MAIN_CELLS.map((name) => krust.region(name))])
    await expect(part).toBeInViewport(WHOLE);

  const [moved, lent] = ["moved", "borrow"].map((name) => krust.region(name).getByRole("listitem").first());
  await expect(moved).toHaveText(/^owner has moved \d+ \|-> 1/);
  await expect(lent).toHaveText(/^shelf is lent immutably to longest \d+ \|-> 0/);
  for (const entry of [moved, lent]) await expect(entry).toBeInViewport(WHOLE);
});

test("what each step changes is in view, in the cells and in the picture", async ({ krust, page }) => {
  await krust.open(fragmentOf(PROGRAMS.maps, { breakpoints: [markedLine(PROGRAMS.maps)] }));
  await krust.press("Run", "Zoom in", "Zoom in", "Zoom in");
  let checked = 0;
  for (let step = 0; step < 10; step++) {
    await page.keyboard.press("F8");
    await krust.settled();
    for (const panel of await page.locator(".panel:has([data-change=changed], [data-changed])").all()) {
      await expect(panel.locator("[data-change=changed], [data-changed]").first()).toBeInViewport({ ratio: 0.9 });
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(5);
});

test("space goes where the content is", async ({ krust }) => {
  await krust.open(fragmentOf(PROGRAMS.list));
  for (const name of ["out", "Memory", "borrow"]) expect((await boxOf(krust.region(name))).height).toBeLessThan(32);

  await krust.press("Run");
  await expect(krust.region("out")).toContainText("5 nodes");
  expect((await boxOf(krust.region("out"))).height).toBeGreaterThan(300);

  await krust.type(PROGRAMS.list.replace("value * 10", '"ten"'));
  await expect(krust.verdict).toContainText("E0308");
  expect(await boxOf(krust.verdict)).toMatchObject({ width: expect.closeTo(820, -2), height: expect.closeTo(680, -2) });
  await expect(krust.region("store")).toBeHidden();
});

test("a panel can take the whole side, and a link keeps that and the view", async ({ krust, page, openAfresh }) => {
  await krust.open(fragmentOf(PROGRAMS.graph, { breakpoints: [markedLine(PROGRAMS.graph)] }));
  await krust.press("Run");
  const shown = { Code: ["out"], Memory: ["out", "Memory"], Rules: ["out", "store", "typeEnv"] };
  for (const [view, names] of Object.entries(shown)) {
    await page.getByRole("radio", { name: view }).check();
    for (const name of shown.Rules.concat("Memory"))
      await expect(krust.region(name)).toBeVisible({ visible: names.includes(name) });
  }
  await krust.press("Enlarge store");
  await expectAccessible(page);

  const other = await openAfresh(await krust.share());
  await expect(other.page.getByRole("radio", { name: "Rules" })).toBeChecked();
  expect((await boxOf(other.region("store"))).width).toBeGreaterThan(700);
  await expect(other.region("env")).toBeHidden();
  await other.press("Shrink store");
  await expect(other.region("env")).toBeVisible();
});

test("the picture fits its panel, and can be zoomed and panned", async ({ krust, page }) => {
  await krust.open(fragmentOf(PROGRAMS.graph, { breakpoints: [markedLine(PROGRAMS.graph)] }));
  await krust.press("Run");
  await expect(krust.picture).toBeInViewport(WHOLE);
  const fitted = await boxOf(krust.picture);

  await krust.picture.hover();
  await page.keyboard.down("Control");
  await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect(krust.button("Fit")).toBeVisible();
  await krust.press("Zoom in", "Zoom in");
  const zoomed = await boxOf(krust.picture);
  expect(zoomed.width).toBeGreaterThan(2 * fitted.width);

  await page.mouse.move(800, 500);
  await page.mouse.down();
  await page.mouse.move(860, 540, { steps: 3 });
  await page.mouse.up();
  expect(await boxOf(krust.picture)).toMatchObject({
    x: expect.closeTo(zoomed.x + 60, 0),
    y: expect.closeTo(zoomed.y + 40, 0),
  });
  await krust.press("Fit");
  expect(await boxOf(krust.picture)).toEqual(fitted);
});

test("on a phone the code, the rule and any one panel share the screen", async ({ krust, page }) => {
  await krust.open(fragmentOf(PROGRAMS.structs));
  await krust.press("Run");
  // The line that the run is on stays in view as the window changes.
  for (const [width, height] of [
    [1920, 1080],
    [390, 720],
  ]) {
    await page.setViewportSize({ width, height });
    await expect(page.locator(".mark-halted-line")).toBeInViewport(WHOLE);
  }
  for (const name of ["Memory", "out", ...MAIN_CELLS]) {
    await krust.openTab(name.toLowerCase());
    const parts = [page.locator(".mark-halted-line"), krust.rule, krust.region(name), krust.button("Back")];
    for (const part of [...parts, krust.verdict.getByRole("heading")]) await expect(part).toBeInViewport(WHOLE);
  }
  await expect(krust.region("borrow").locator("[data-change=failed]")).toBeInViewport(WHOLE);
  expect(
    await page.evaluate(() => [document.documentElement.scrollWidth, document.documentElement.scrollHeight]),
  ).toEqual([390, 720]);
  await expectAccessible(page);
});

test("the editor stays where it is scrolled to, until the next step", async ({ krust, page }) => {
  await page.setViewportSize({ width: 390, height: 720 });
  await krust.open(fragmentOf(PROGRAMS.structs));
  await krust.press("Run");
  await expect(page.locator(".mark-halted-line")).toBeInViewport(WHOLE);
  await page.locator(".cm-scroller").hover();
  await page.mouse.wheel(0, -5000);
  const firstLine = page.locator(".cm-line", { hasText: PROGRAMS.structs.split("\n")[0] });
  await expect(firstLine).toBeInViewport();
  await page.setViewportSize({ width: 420, height: 700 });
  await page.evaluate(async () => {
    for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
  });
  await expect(firstLine).toBeInViewport();
  await krust.press("Back");
  await expect(firstLine).not.toBeInViewport();
});

test("an embed of a short program fits 600 px, and keeps its height as it runs", async ({ krust, page }) => {
  const height = () => page.evaluate(() => document.body.offsetHeight);
  for (const width of [750, 380]) {
    await page.setViewportSize({ width, height: 800 });
    await krust.open(`?embed&width=${width}${fragmentOf(FAILING_BORROW)}`);
    const before = await height();
    await krust.press("Run");
    await krust.openTab("memory");
    await expect(krust.picture).toBeInViewport(WHOLE);
    expect(await height()).toBe(before);
    expect(before).toBeLessThanOrEqual(600);
  }
});
