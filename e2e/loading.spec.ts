import { gzipSync } from "node:zlib";
import { DOUBLING, expect, expectAccessible, fragmentOf, test } from "./playground";

const ANNEX = /assets\/[^/]*annex[^/]*\.js$/;
const FIXES = /assets\/find-[^/]*\.js$/;
const WITH_A_SET = 'fn main() {\n    println!("{:?}", std::collections::BTreeSet::from([2, 1]));\n}\n';

test("a first visit fetches at most 550 KB, gzipped, until its first step", async ({ krust, page, site }) => {
  const urls = new Set<string>();
  page.on("request", (request) => urls.add(request.url()));
  // The page asks for fixes after a pause, which on a busy machine would end before the click.
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (request) {
      if (request.kind !== "details") post.call(this, request);
    };
  });
  await krust.open();
  await krust.press("Step");
  await expect(krust.timeline).toHaveValue("1");
  const served = [...urls].filter((url) => url.startsWith(site.url));
  const sizes = await Promise.all(served.map(async (url) => gzipSync(await (await fetch(url)).arrayBuffer()).length));
  expect(served.join()).toContain("assets/main-");
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(550_000);
});

test("only a verdict that needs a part waits for it", async ({ krust, page, site }) => {
  await page.route(ANNEX, () => {});
  const asked = page.waitForRequest(ANNEX);
  await page.goto(site.url + fragmentOf(WITH_A_SET));
  await asked;
  await expect(krust.verdict).toContainText("Checking…");
  await krust.type(DOUBLING);
  await expect(krust.verdict).toContainText("Compiles");
});

test("a part that cannot be fetched is reported, and can be tried again", async ({ krust, page }) => {
  await page.route(ANNEX, (route) => route.abort());
  await krust.open(fragmentOf(WITH_A_SET));
  await expect(krust.verdict).toContainText("A part of its engine did not load. Check your connection.");
  await page.unroute(ANNEX);
  await krust.press("Try again", "Run");
  await expect(krust.region("out")).toContainText("{1, 2}");
});

test("fixes that cannot be fetched are said to be missing, and the run goes on", async ({ krust, page }) => {
  await page.route(FIXES, (route) => route.abort());
  await krust.open();
  await expect(krust.verdict).toContainText("The fixes could not be loaded. Check your connection.");
  await expectAccessible(page);
  await krust.press("Step");
  await expect(krust.timeline).toHaveValue("1");
});
