import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { DOUBLING, expect, FAILING_BORROW, fragmentOf, Playground, test, View } from "./playground";
import released from "./released/3430895.json" with { type: "json" };

const documents = (page: Page) => page.getByRole("list", { name: "Documents" }).locator("> li");
const program = (name: string): string => `fn main() { let ${name} = 1; }`;

test("a titled example outlives another visit to it, which offers it", async ({ krust, page }) => {
  await krust.open("?example=copy-basics");
  await krust.press("Teach", "Pin a note here");
  await page.getByLabel("Title").fill("My lecture");
  await page.getByLabel("Text of note 4").fill("Say this slowly.");
  await page.goto("about:blank");

  await krust.open("?example=copy-basics");
  await expect(krust.lesson).toContainText("Numbers are copied");
  await krust.editor.press("x");
  await krust.editor.press("Backspace");
  await page.goto("about:blank");
  await krust.open("?example=copy-basics");
  await krust.press("Open my copy");
  await expect(krust.lesson).toContainText("My lecture");
  await krust.press("Teach");
  await expect(page.getByLabel("Text of note 4")).toHaveValue("Say this slowly.");
});

test("an older tab overwrites nothing, whether it steps or edits", async ({ krust, page, context, site }) => {
  await krust.open();
  await krust.type(program("first"));
  // A tab that is opened like this starts with a copy of its opener's session, as a duplicate does.
  const [tab] = await Promise.all([context.waitForEvent("page"), page.evaluate(() => void open(location.href))]);
  const newer = new Playground(tab, site);
  await expect(newer.editor).toContainText("first");
  await newer.type(program("newer"));
  await expect(page.getByRole("alert")).toContainText("changed in another tab");
  await krust.press("Step");
  await tab.reload();
  await expect(newer.editor).toContainText("newer");
  await tab.close();

  await krust.type(program("older"));
  await expect(page.getByRole("alert")).toContainText("Both are kept");
  await page.reload();
  await expect(krust.editor).toContainText("older");
  await krust.press("My work");
  await expect(documents(page)).toHaveText([/older/, /newer/]);
});

test("the twenty-first program drops none, and work can be searched, renamed, deleted and carried away", async ({
  krust,
  page,
  openAfresh,
}) => {
  await krust.open();
  for (let number = 1; number <= 21; number++) {
    await page.evaluate((hash) => (location.hash = hash), fragmentOf(program(`given${number}`)));
    await expect(krust.editor).toContainText(`given${number} `);
    await krust.editor.fill(program(`mine_${number}_`));
  }
  await krust.press("My work");
  await expect(documents(page)).toHaveCount(21);
  await page.getByLabel("Search your work").fill("mine_1_");
  await page.getByRole("button", { name: /^Rename/ }).click();
  await page.getByLabel("Name", { exact: true }).fill("The first");
  await page.keyboard.press("Enter");
  await krust.press("Delete The first");
  await expect(documents(page)).toHaveCount(0);
  await krust.press("Undo");
  await expect(documents(page)).toHaveText(/The first/);

  const [backup] = await Promise.all([page.waitForEvent("download"), krust.press("Export everything")]);
  const buffer = await readFile(await backup.path());
  const elsewhere = await openAfresh("");
  await elsewhere.type(program("local"));
  await elsewhere.press("My work");
  const files = [
    [buffer.subarray(0, 99), "damaged"],
    [buffer, "Imported 21 documents"],
    [buffer, "Imported 0 documents"],
  ] as const;
  for (const [content, outcome] of files) {
    await elsewhere.page
      .getByRole("dialog")
      .locator("[type=file]")
      .setInputFiles({ name: "work.json", mimeType: "application/json", buffer: content });
    await expect(elsewhere.page.getByRole("dialog")).toContainText(outcome);
  }
  await expect(documents(elsewhere.page)).toHaveCount(22);
  await elsewhere.page.getByRole("button", { name: /^The first/ }).click();
  await expect(elsewhere.editor).toContainText("mine_1_");
});

test("text that was typed over comes back as an earlier version, even if the tab closes at once", async ({
  krust,
  page,
  context,
  site,
}) => {
  await krust.open();
  await krust.type(DOUBLING);
  await krust.editor.fill("oops");
  await page.close();

  const next = new Playground(await context.newPage(), site);
  await next.open();
  await expect(next.editor).toHaveText("oops");
  await next.press("My work", "Earlier versions of oops", "Restore this version");
  await expect(next.editor).toContainText("fn double");
});

test("an embed keeps its reader's edits through a reload", async ({ krust, page, site }) => {
  site.overrides.set(
    "notes.html",
    `<!doctype html><title>Notes</title><link rel="icon" href="icon.svg"><pre class="krust">let given = 1;</pre><script src="embed.js"></script>`,
  );
  await krust.page.goto(`${site.url}notes.html`);
  const embed = new View(page.frameLocator("iframe"));
  await embed.type(program("mine"));
  await page.reload();
  await expect(embed.editor).toContainText("mine");
  await embed.press("Open the original");
  await expect(embed.editor).toContainText("given");
});

test("full storage is said plainly, and the text is saved once there is room", async ({ krust, page }) => {
  await krust.open();
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await krust.type(program("squeezed"));
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  await krust.press("My work");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("storage is full");
  await page.reload();
  await krust.press("My work");
  await expect(documents(page)).toHaveText([/squeezed/]);
});

// The file holds what a build of that commit wrote. Never change it; add one for each release.
test.describe("what release 3430895 wrote", () => {
  test("opens whole from its links", async ({ krust, page }) => {
    await krust.open(released.links.lesson);
    await expect(krust.lesson).toContainText("Doubling é🦀On the way.");
    await expect(krust.rule).toContainText(/Function-Call.*line 8/);
    await expect(page.locator(".breakpoint")).toHaveCount(1);
    await krust.press("Next");
    await expect(krust.region("out")).toContainText("42");

    await krust.open(released.links.anyway);
    await expect(krust.rule).toContainText(/freed/i);
    await expect(krust.lesson).toContainText(/My lecture on growth.*\/4/);

    await krust.open(released.links.input);
    await expect(krust.region("out")).toContainText("2 lines");

    await krust.open(released.links.task);
    await krust.type(FAILING_BORROW.replace("let second = &mut total;", "").replace("*second", "*first"));
    await krust.press("Check");
    await expect(krust.lesson).toContainText("Right.");
  });

  test("opens whole from its storage, in a tab that has just updated", async ({ krust, page, site }) => {
    site.overrides.set("blank.html", '<link rel="icon" href="icon.svg">');
    await page.goto(`${site.url}blank.html`);
    await page.evaluate((old) => {
      Object.assign(localStorage, old.localStorage);
      Object.assign(sessionStorage, old.sessionStorage);
      history.replaceState(old.entry, "", `./${old.links.task}`);
    }, released);
    await page.reload();
    await expect(krust.editor).toContainText("a poor attempt");
    await krust.press("Check");
    await expect(krust.lesson).toContainText("Not quite.");

    await krust.open();
    await expect(krust.lesson).toContainText("Doubling é🦀On the way.");
    await krust.press("My work");
    for (const name of ["Doubling é🦀", "My lecture on growth", "let mut lines", "a poor attempt"]) {
      await expect(documents(page).filter({ hasText: name }).first()).toBeVisible();
    }
    await krust.press("Delete My lecture on growth");
    await page.getByText("Deleted (1)").click();
    await krust.press("Erase for good");
    await expect(page.getByText("Deleted (1)")).toHaveCount(0);
    await page.reload();
    await krust.press("My work");
    await expect(documents(page).filter({ hasText: "Doubling" })).toHaveCount(1);
    await expect(page.getByText("My lecture on growth")).toHaveCount(0);
  });
});
