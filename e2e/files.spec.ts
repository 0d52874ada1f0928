import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { DOUBLING, expect, FAILING_BORROW, fragmentOf, test, type Playground } from "./playground";

async function download(krust: Playground, item: string): Promise<Buffer> {
  const started = krust.page.waitForEvent("download");
  await krust.press("File", item);
  return readFile(await (await started).path());
}

/** Fails unless the file is well-formed, and has no script. */
async function textOfSvg(page: Page, svg: string): Promise<string> {
  const { text, strays } = await page.evaluate((markup) => {
    const document = new DOMParser().parseFromString(markup, "image/svg+xml");
    return {
      text: document.documentElement.textContent,
      strays: document.querySelectorAll("script, parsererror").length,
    };
  }, svg);
  expect(strays).toBe(0);
  return text;
}

test("the cells, the picture, the trace and the source can be taken away", async ({ krust, page }) => {
  const title = "<script>&\u0001";
  await krust.open(fragmentOf(FAILING_BORROW, { position: "end", title }));

  const svg = String(await download(krust, "Export the cells as SVG"));
  expect(await textOfSvg(page, svg)).toMatch(/Does not compile.*<script>&.*total \|-> /s);

  const picture = String(await download(krust, "Export the picture as SVG"));
  expect(await textOfSvg(page, picture)).toMatch(/Does not compile \(E0499, line 4\).*<script>&.*Stuck.*total.*first/s);
  expect(picture).toContain('data-arrow="mutable"');
  expect(picture).not.toContain("var(");
  expect((await download(krust, "Export the picture as PNG")).subarray(1, 4).toString()).toBe("PNG");

  const png = await download(krust, "Export the cells as PNG");
  expect(png.subarray(1, 4).toString()).toBe("PNG");
  expect(png.length).toBeGreaterThan(20_000);

  const trace = JSON.parse(String(await download(krust, "Export the trace as JSON")));
  expect(trace).toMatchObject({ verdict: "rejected", complete: true, ending: { outcome: "stuck" } });
  expect(trace.steps).toHaveLength(await krust.step());

  expect(String(await download(krust, "Save as .rs"))).toBe(FAILING_BORROW);

  await krust.press("File");
  const link = new URL((await page.getByRole("link", { name: "Rust Playground" }).getAttribute("href"))!);
  expect([link.host, link.searchParams.get("code")]).toEqual(["play.rust-lang.org", FAILING_BORROW]);
});

test("each export has a name of its own, and looks the same whatever the page's theme", async ({ krust, page }) => {
  const names: string[] = [];
  page.on("download", (file) => names.push(file.suggestedFilename()));
  await krust.open(fragmentOf(DOUBLING, { position: { line: 7 }, title: "Doubling" }));
  const step = await krust.step();
  const light = String(await download(krust, "Export the picture as SVG"));
  await page.emulateMedia({ colorScheme: "dark" });
  expect(String(await download(krust, "Export the picture as SVG"))).toBe(light);
  await krust.press("Step");
  await download(krust, "Export the cells as SVG");
  expect(names.slice(1)).toEqual([`doubling-picture-step-${step}.svg`, `doubling-cells-step-${step + 1}.svg`]);
});

test("a file can be opened or dropped, and one that is not text is refused", async ({ krust, page }) => {
  await krust.open();
  await krust.press("File");
  const picker = page.locator('input[accept^=".rs"]');
  await picker.setInputFiles({ name: "photo.rs", mimeType: "text/plain", buffer: Buffer.from([0xff, 0xd8]) });
  await expect(page.getByRole("alert")).toContainText("photo.rs could not be read");
  await picker.setInputFiles({ name: "double.rs", mimeType: "text/plain", buffer: Buffer.from(DOUBLING) });
  await expect(krust.editor).toContainText("fn double");

  const dataTransfer = await page.evaluateHandle((code) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([code], "dropped.rs"));
    return transfer;
  }, FAILING_BORROW);
  await krust.editor.dispatchEvent("drop", { dataTransfer });
  await expect(krust.verdict).toContainText("E0499");
  await expect(krust.editor).not.toContainText("fn double");
});

test("projector mode enlarges the type, and print keeps the verdict and the cells", async ({ krust, page }) => {
  await krust.open(fragmentOf(FAILING_BORROW, { position: "end" }));
  const typeSize = () => krust.editor.evaluate((editor) => parseFloat(getComputedStyle(editor).fontSize));
  const normal = await typeSize();
  await krust.press("Options");
  await page.getByLabel("Projector").check();
  expect(await typeSize()).toBeGreaterThan(normal * 1.2);

  await page.emulateMedia({ media: "print" });
  await expect(krust.button("Step")).toBeHidden();
  for (const part of [krust.editor, krust.verdict, krust.rule, krust.picture, krust.region("borrow")])
    await expect(part).toBeVisible();
});
