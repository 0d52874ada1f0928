import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test, View } from "../playground";

test("a book built by mdBook gets a stepper for each marked block", async ({ page, site }, { outputDir }) => {
  execFileSync(process.env.MDBOOK ?? "mdbook", ["build", import.meta.dirname, "--dest-dir", outputDir]);
  for (const file of readdirSync(outputDir, { recursive: true, withFileTypes: true }).filter((each) => each.isFile())) {
    const path = join(file.parentPath, file.name);
    site.overrides.set(`book/${relative(outputDir, path)}`, readFileSync(path));
  }
  // mdBook's own script would ask the Rust Playground for its crates.
  await page.route(
    ({ href }) => !href.startsWith(site.url),
    (route) => route.abort(),
  );
  await page.goto(`${site.url}book/moves.html`);
  await expect(page.locator("main iframe")).toHaveCount(4);
  await expect(page.locator("main pre")).toContainText("let plain = 1;");

  async function embed(index: number) {
    const element = page.locator("main iframe").nth(index);
    await element.scrollIntoViewIfNeeded();
    const frame = element.contentFrame();
    const view = new View(frame);
    await view.press("Run");
    await view.openTab("out");
    return { frame, view, lines: frame.locator(".cm-line") };
  }

  const statements = await embed(0);
  await expect(statements.lines).toHaveText([
    /^…$/,
    /^ {4}let mut ages/,
    /^ {4}let text/,
    /^lines";$/,
    /^ {4}for/,
    /^ {8}ages/,
    /^ {4}}$/,
    /^ {4}println/,
    /^…$/,
    /^$/,
  ]);
  await expect(statements.view.region("out")).toContainText(/\{"Ada": 42\} two\nlines <b>/);
  await statements.frame.locator(".cm-foldPlaceholder").first().click();
  await expect(statements.view.editor).toContainText("let secret = 6;");

  const whole = await embed(1);
  await expect(whole.lines.first()).toHaveText("#[derive(Debug)]");
  await whole.view.openTab("verdict");
  await expect(whole.view.verdict).toContainText(/E0382/);
  await expect(whole.frame.getByText("asks for edition")).toHaveCount(0);

  await expect((await embed(2)).frame.getByText("asks for edition 2018")).toContainText("checked as edition 2021");

  const unwrapped = await embed(3);
  await expect(unwrapped.lines).toHaveText([/^fn main/, /^…$/, /^ {4}println/, /^}$/, /^$/]);
  await expect(unwrapped.view.region("out")).toContainText("1");
});
