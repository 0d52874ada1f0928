/** From the last key of a line to its verdict in the page, against rustc on the same text. */
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { spawnSync } from "node:child_process";
import { expect } from "@playwright/test";
import { expectSame, median, programText, ratioRow, timeOf } from "../measure.mjs";
import { withPage } from "./browser.mjs";

const ROUNDS = 5;
/** About 100 words a minute. */
const KEY_INTERVAL_MS = 120;
/** Each is typed into a fresh page, as the last line of `main`. */
const LINES = [
  { what: "a line that compiles", text: "let _n = 1;", verdict: "Compiles" },
  { what: "a line with a type error", text: "let _n: bool = 1;", verdict: "Does not compile" },
  { what: "a line with a borrow error", text: "let n = 1; n = 2;", verdict: "Does not compile" },
];

/** In the page: the time from the next key until the verdict is up to date and has been drawn. */
function watchNextKey() {
  const verdict = () => document.querySelector("[aria-label=Verdict]");
  window.answered = new Promise((resolve) => {
    const watch = ({ timeStamp }) =>
      new MutationObserver((_, observer) => {
        if (verdict().ariaBusy !== "false") return;
        observer.disconnect();
        const title = verdict().querySelector("h2").textContent;
        requestAnimationFrame(() => setTimeout(() => resolve({ title, time: performance.now() - timeStamp })));
      }).observe(verdict(), { attributeFilter: ["aria-busy"] });
    // From the edit on, so that an earlier key's answer is not taken for this one's.
    const awaitEdit = (key) => addEventListener("input", () => watch(key), { once: true });
    addEventListener("keydown", awaitEdit, { once: true });
  });
}

async function timeLastKey(page, url, source, { text, verdict }) {
  await page.goto("about:blank");
  await page.goto(`${url}?code=${encodeURIComponent(source)}`);
  await expect(page.getByRole("heading", { name: "Compiles" })).toBeVisible({ timeout: 30_000 });
  await page.getByRole("textbox", { name: "Program" }).focus();
  for (const key of ["Control+End", "ArrowUp", "End", "Enter"]) await page.keyboard.press(key);
  await page.keyboard.type(text.slice(0, -1), { delay: KEY_INTERVAL_MS });
  await page.evaluate(watchNextKey);
  await page.keyboard.type(text.at(-1));
  const { title, time } = await page.evaluate(() => window.answered);
  expectSame("the verdict", title, verdict);
  return time;
}

export async function typing() {
  const source = programText("book-sized.rs").trimEnd();
  const folder = mkdtempSync(join(tmpdir(), "krust-bench-"));
  const file = join(folder, "typed.rs");
  const rustc = () => {
    const { error } = spawnSync("rustc", ["--edition=2024", "--emit=metadata", "--out-dir", folder, file]);
    if (error) throw error;
  };
  const measure = async (page, url) => {
    const rows = [];
    for (const line of LINES) {
      writeFileSync(file, source.replace(/\}$/, `${line.text}\n}`));
      const [ours, theirs] = [[], []];
      for (let round = 0; round < ROUNDS; round++) {
        ours.push(await timeLastKey(page, url, source, line));
        await page.goto("about:blank");
        theirs.push(timeOf(rustc));
      }
      rows.push(ratioRow(`Last key to verdict, against rustc: ${line.what}`, median(ours), median(theirs), 1));
    }
    return rows;
  };
  return withPage(measure).finally(() => rmSync(folder, { recursive: true }));
}
