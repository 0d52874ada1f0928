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

test("a question hides the verdict until the machine has marked the answer", async ({ krust, page }) => {
  await krust.open(fragmentOf(FAILING_BORROW, { challenge: "compiles", position: "end" }));
  await expect(page.locator("body")).not.toContainText(/Does not compile|E0499|Stuck/);
  await expect(page.locator(".cm-lintRange, [data-caption], [data-verdict], .loan-bar, [data-block]")).toHaveCount(0);
  await expect(krust.button("Run")).toBeDisabled();
  await krust.press("Yes");
  await expect(krust.lesson).toContainText("Not quite. It does not compile.");
  await expect(krust.verdict).toContainText("E0499");

  await krust.open(fragmentOf(FAILING_BORROW, { challenge: "line" }));
  await page.getByLabel("Your answer").fill("4");
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Right.");

  await krust.open(fragmentOf(DOUBLING, { challenge: "output" }));
  await page.getByLabel("Your answer").fill("42");
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Right. It prints:42");
});

test("a task wants a program that compiles and prints the same", async ({ krust }) => {
  await krust.open(fragmentOf(FAILING_BORROW, { challenge: "fix" }));
  await krust.type("fn main() {}");
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Not quite. It compiles, but the printing of a value is gone.");
  await krust.type(FAILING_BORROW.replace("let second = &mut total;", "").replace("*second", "*first"));
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Right.");
});

test("a page holds several embeds, from a snippet and from mdBook's blocks", async ({ krust, page, site }) => {
  await krust.open(fragmentOf(FAILING_BORROW));
  await krust.share();
  const snippet = await page.getByLabel("Embed snippet").inputValue();
  site.overrides.set(
    "notes.html",
    `<!doctype html><title>Notes</title><link rel="icon" href="icon.svg">
    <pre><pre class="playground"><code class="language-rust krust"><span class="boring">fn main() {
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
