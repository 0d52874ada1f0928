/** What a first visit fetches, as a browser sees it. */
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromium, expect } from "@playwright/test";
import sirv from "sirv";
import { DIST, sizeRow } from "../measure.mjs";

const SITE = join(DIST, "site");

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The service worker is blocked: it fills the offline cache in the background, and nothing waits for it. */
async function takeFirstStep(url) {
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  try {
    const page = await browser.newPage({ serviceWorkers: "block" });
    await page.goto(url);
    await page.getByRole("button", { name: "Step", exact: true }).click();
    await expect(page.getByRole("button", { name: "Back", exact: true })).toBeEnabled({ timeout: 30_000 });
  } finally {
    await browser.close();
  }
}

export async function download() {
  const fetched = new Set();
  const serve = sirv(SITE);
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    fetched.add(join(SITE, pathname === "/" ? "index.html" : pathname));
    serve(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  try {
    await takeFirstStep(`http://127.0.0.1:${server.address().port}/`);
  } finally {
    server.close();
  }
  const bytes = [...fetched].filter(existsSync).reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0);
  return [sizeRow("Fetched until the first step, gzipped", bytes / 1000, 600, "KB")];
}
