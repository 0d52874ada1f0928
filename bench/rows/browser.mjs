/** The built site in Chromium. */
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";
import sirv from "sirv";
import { DIST } from "../measure.mjs";

export const SITE = join(DIST, "site");

function findChromium() {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  return process.env.CHROMIUM || names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

/** The service worker is blocked: it fills the offline cache in the background, and nothing waits for it. */
export async function withPage(use, onRequest = () => {}) {
  const serve = sirv(SITE);
  const server = createServer((request, response) => {
    onRequest(new URL(request.url, "http://localhost").pathname);
    serve(request, response);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
  let browser;
  try {
    browser = await chromium.launch({ executablePath: findChromium(), args });
    const page = await browser.newPage({ serviceWorkers: "block", viewport: { width: 1366, height: 768 } });
    return await use(page, `http://127.0.0.1:${server.address().port}/`);
  } finally {
    await browser?.close();
    server.close();
  }
}
