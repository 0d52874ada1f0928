import { DOUBLING, expect, expectAccessible, FAILING_BORROW, fragmentOf, test } from "./playground";

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing in the ${colorScheme} theme`, async ({ krust, page }) => {
    await page.emulateMedia({ colorScheme });
    await krust.open("?example=push-while-borrowed");
    await krust.press("Next", "implicit");
    await krust.group("Fixes").getByRole("insertion").first().waitFor();
    await krust.share();
    await expectAccessible(page);
    await page.keyboard.press("Escape");
    await krust.press("Run", "Teach", "Options");
    await page.getByLabel("Projector").waitFor();
    await expectAccessible(page);
    await krust.button("Examples").click();
    await page.getByLabel("Search the examples").fill("paper");
    await page.getByRole("link", { name: "Countdown" }).waitFor();
    await expectAccessible(page);
    await krust.open(`?embed${fragmentOf(FAILING_BORROW, { challenge: "line" })}`);
    await page.getByLabel("Your answer").waitFor();
    await expectAccessible(page);
  });
}

test("the keyboard alone is enough, and each step is announced", async ({ krust, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await krust.open(fragmentOf(DOUBLING));
  const focused = (text: string) => page.locator(":focus", { hasText: text }).count();
  while (!(await focused("Step"))) await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await page.keyboard.press("ArrowRight");
  await expect(page.locator("main > [aria-live]")).toContainText(/^2: [\w-]+, line \d+\. \S+/);

  while (!(await focused("fn double"))) await page.keyboard.press("Tab");
  for (const key of ["ArrowDown", "F9", "Control+Enter"]) await page.keyboard.press(key);
  await expect(page.locator(".mark-next-line")).toContainText("let twice");
  await page.keyboard.press("Escape");
  await page.keyboard.press("Tab");
  await expect(krust.editor).not.toBeFocused();
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("it updates without losing work, and then works offline", async ({ krust, page, site }) => {
    await krust.open();
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    await page.reload();
    await krust.type(DOUBLING);

    const worker = await (await fetch(`${site.url}sw.js`)).text();
    site.overrides.set("sw.js", `${worker}\n// A later release`);
    await page.evaluate(async () => void (await navigator.serviceWorker.ready).update());
    const reloaded = page.waitForEvent("load");
    await krust.button("Update").click();
    await reloaded;
    await expect(krust.editor).toContainText("fn double");

    site.close();
    await krust.open("?example=use-after-move");
    await expect(krust.group("Fixes").getByRole("insertion").first()).toContainText("&name");
    await krust.open("?example=copy-basics");
    await krust.press("Run");
    await expect(krust.region("out")).toContainText("5 6");
    expect(await krust.share()).toContain("#v1.");
  });
});
