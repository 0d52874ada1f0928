/** What a first visit fetches, as a browser sees it. */
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "@playwright/test";
import { sizeRow } from "../measure.mjs";
import { SITE, withPage } from "./browser.mjs";

async function takeFirstStep(page, url) {
  await page.goto(url);
  await page.getByRole("button", { name: "Step", exact: true }).click();
  await expect(page.getByRole("slider", { name: "Timeline" })).toHaveValue("1", { timeout: 30_000 });
}

export async function download() {
  const fetched = new Set();
  await withPage(takeFirstStep, (path) => fetched.add(join(SITE, path === "/" ? "index.html" : path)));
  const bytes = [...fetched].filter(existsSync).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  return [sizeRow("Fetched until the first step, gzipped", bytes / 1000, 550, "KB")];
}
