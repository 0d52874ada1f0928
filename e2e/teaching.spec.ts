import { DOUBLING, expect, FAILING_BORROW, fragmentOf, test, View } from "./playground";

test("a teacher's title and notes travel in the link, and follow an edit", async ({ krust, page, openAfresh }) => {
  await krust.open(fragmentOf(DOUBLING, { position: { line: 7 } }));
  await krust.press("Teach", "Pin a note here");
  await page.getByLabel("Title").fill("Doubling");
  await page.getByLabel("Text of note 1").fill("`small` has its value.");
  const pinnedAt = await krust.step();
  await krust.press("Run", "Pin a note here");
  await page.getByLabel("Text of note 2").fill("All done.");
  await krust.editor.press("Control+Home");
  await page.keyboard.insertText("// A late comment\n");
  await krust.settled();

  const student = await openAfresh(await krust.share());
  await expect(student.page).toHaveTitle(/^Doubling/);
  await student.press("Next");
  await expect(student.lesson).toContainText("small has its value.");
  expect(await student.step()).toBe(pinnedAt);
  await student.press("Next");
  await expect(student.lesson).toContainText("All done.");
  await expect(student.region("out")).toContainText("42");

  await page.getByText("QR code").click();
  await expect(page.getByRole("img", { name: "QR code" })).toBeVisible();
});

test("an example never overwrites the draft, and the browser's Back button works", async ({ krust, page }) => {
  await krust.open();
  await krust.type("fn main() { /* my own */ }");
  await krust.press("Examples");
  await page.getByLabel("With questions").uncheck();
  await page.getByLabel("Search the examples").fill("e0499");
  await expect(page.getByRole("dialog").getByRole("link", { name: "Use after a move" })).toHaveCount(0);
  await page.getByRole("link", { name: "Two mutable borrows" }).click();
  await expect(krust.verdict).toContainText("E0499");
  await krust.press("See it mended");
  await expect(krust.verdict).toContainText("Compiles");
  await krust.type("fn main() { /* an experiment */ }");
  await page.reload();
  await expect(krust.editor).toContainText("an experiment");

  await page.goBack();
  await expect(krust.verdict).toContainText("E0499");
  await page.goBack();
  await expect(krust.editor).toContainText("my own");

  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await expect(krust.editor).toContainText("my own");
  await krust.press("My work");
  await page.getByRole("button", { name: /^Two mutable borrows \(mended\)/ }).click();
  await expect(krust.editor).toContainText("an experiment");
});

test("a page holds several embeds, from a snippet and from mdBook's blocks", async ({ krust, page, site }) => {
  await krust.open(fragmentOf(FAILING_BORROW));
  await krust.share();
  const snippet = await page.getByLabel("Embed snippet").inputValue();
  site.overrides.set(
    "notes.html",
    `<!doctype html><title>Notes</title><link rel="icon" href="icon.svg">
    <pre><pre class="playground"><code class="language-rust krust edition2018"><span class="boring">fn main() {
</span>let text = &amp;"&lt;b&gt;";
<span class="boring">println!("{text}");
}</span></code></pre></pre>
    <pre class="krust"># let hidden = 6;\nprintln!("{}", hidden * 7);</pre>
    <pre><code class="language-rust">left alone</code></pre>${snippet}`,
  );
  await page.goto(`${site.url}notes.html`);
  const frames = page.locator("iframe");
  await expect(frames).toHaveCount(3);
  await expect(page.locator("pre")).toHaveText("left alone");

  const [first, second] = [0, 1].map((index) => frames.nth(index).contentFrame());
  await expect(first.getByRole("alert")).toContainText(/asks for edition 2018.*checked as edition 2021/);
  await expect(first.locator(".cm-line")).toHaveText([/^…$/, /^ {4}let text/, /^…$/, /^$/]);
  await frames.nth(1).scrollIntoViewIfNeeded();
  await expect(second.locator(".cm-line")).toHaveText([/^fn main/, /^…$/, /^ {4}println/, /^}$/, /^$/]);

  const results = { 0: ["out", "<b>"], 1: ["out", "42"], 2: ["Verdict", "Does not compile"] };
  for (const [index, [region, text]] of Object.entries(results)) {
    const frame = frames.nth(Number(index));
    await frame.scrollIntoViewIfNeeded();
    const embed = new View(frame.contentFrame());
    await embed.press("Run");
    await expect(embed.region(region)).toContainText(text);
    const body = frame.contentFrame().locator("body");
    await expect.poll(() => body.evaluate(({ clientHeight }) => Math.abs(clientHeight - innerHeight))).toBeLessThan(2);
  }
});
