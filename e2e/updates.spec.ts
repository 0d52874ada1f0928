import type { Page } from "@playwright/test";
import { build } from "vite";
import { DOUBLING, expect, fragmentOf, Playground, test, View } from "./playground";

test.use({ serviceWorkers: "allow" });

const scriptOf = (page: Page) => page.locator("script[type=module]").getAttribute("src");

/** A whole build in which every file has another name, as in a release that changes them all. */
async function buildAnotherRelease(outDir: string): Promise<void> {
  const rolldownOptions = { output: { hashCharacters: "hex" as const } };
  await build({
    logLevel: "error",
    build: { outDir, rolldownOptions, reportCompressedSize: false },
    worker: { rolldownOptions },
  });
}

test("a first visit lives through a deploy, and only the tab that asks for the update reloads", async ({
  krust,
  page,
  context,
  site,
}, { outputDir }) => {
  await buildAnotherRelease(outputDir);
  await krust.open();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await krust.type(`//@ requires number == 1\n${DOUBLING}`);
  const firstScript = await scriptOf(page);
  await expect(krust.button("Update")).toHaveCount(0);

  const other = new Playground(await context.newPage(), site);
  await other.open(fragmentOf("fn main() { /* in another tab */ }"));
  const book = await context.newPage();
  site.overrides.set("notes.html", `<pre class="krust">let given = 1;</pre><script src="embed.js"></script>`);
  await book.goto(`${site.url}notes.html`);
  const embed = new View(book.frameLocator("iframe"));
  await embed.type("fn main() { /* in a book */ }");

  // The prover is fetched on first use, and this release's is gone.
  site.deploy(outputDir);
  await krust.button("Prove").click();
  await expect(page.getByRole("dialog")).toContainText("a new version of KRust has replaced this one");
  await page.keyboard.press("Escape");

  await krust.button("Examples").click();
  await page.getByRole("link", { name: "Numbers are copied" }).click();
  await expect(krust.lesson).toContainText("Numbers are copied");
  await page.goBack();
  await expect(krust.editor).toContainText("fn double");
  await Promise.all([page.waitForEvent("load"), krust.button("Update").click()]);
  await expect(krust.editor).toContainText("fn double");
  expect(await scriptOf(page)).not.toBe(firstScript);
  expect(await krust.share()).toContain("#v1.");
  await expect(krust.button("Update")).toHaveCount(0);

  // The others still run the first release, with all that it loads on demand.
  expect(await scriptOf(other.page)).toBe(firstScript);
  expect(await other.share()).toContain("#v1.");
  await other.press("Close");
  await expect(book.frameLocator("iframe").locator("script[type=module]")).toHaveAttribute("src", firstScript!);
  await expect(embed.editor).toContainText("in a book");
  await Promise.all([other.page.waitForEvent("load"), other.button("Update").click()]);
  expect(await scriptOf(other.page)).not.toBe(firstScript);
});
