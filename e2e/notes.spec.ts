import { expect, fragmentOf, test } from "./playground";

const GROWING = `fn main() {
    let mut scores = vec![70, 85];
    let bonus = 7;
    let first = &scores[0];
    scores.push(bonus);
    println!("first: {first}");
}
`;

test("notes stay on their code through every kind of edit, or say that they cannot", async ({ krust, page }) => {
  await krust.open(fragmentOf(GROWING, { position: { line: 2 } }));
  await krust.press("Teach", "Pin a note here", "Line", "Pin a note here", "Line", "Pin a note here");
  const places = krust.lesson.getByTitle(/^Go to note/);
  const line = (text: string) => krust.editor.locator(".cm-line", { hasText: text });

  async function visitNotes(): Promise<string[]> {
    const seen = [];
    for (const place of await places.all()) {
      await place.click();
      await krust.settled();
      seen.push(await krust.rule.getByRole("heading").first().innerText(), await place.innerText());
    }
    return seen;
  }
  async function keys(on: string, ...presses: string[]): Promise<void> {
    await line(on).click();
    for (const key of presses) await page.keyboard.press(key);
    await krust.settled();
  }

  const pinned = await visitNotes();
  await expect(places).toHaveText(["line 2", "line 3", "line 4"]);
  await keys("let bonus", "End", "Backspace", ";");
  expect(await visitNotes()).toEqual(pinned);

  await keys("let bonus", "Control+Shift+K");
  await expect(krust.lesson).toContainText("The code that this note was on is gone: let bonus = 7;");
  await page.keyboard.press("Control+z");
  await page.getByRole("button", { name: "Apply" }).first().click();
  await krust.press("Undo the fix");
  expect(await visitNotes()).toEqual(pinned);

  await krust.type(GROWING.replaceAll("bonus", "extra"));
  expect(await visitNotes()).toEqual(pinned);
  await keys("let extra", "Alt+ArrowUp");
  await expect(places).toHaveText(["line 3", "line 2", "line 4"]);
  const moved = await visitNotes();
  expect([moved[0], moved[2], moved[4]]).toEqual([pinned[0], pinned[2], pinned[4]]);

  await krust.type(GROWING.replace("    let bonus = 7;\n", "").replace("bonus", "7"));
  await page.reload();
  await krust.press("Teach");
  await expect(places).toHaveText(["line 2", "nowhere", "line 3"]);
  await krust.press("Run", "Pin note 2 here");
  await expect(places).toHaveText(["line 2", "line 4", "line 3"]);

  await krust.type(GROWING.replace("    let bonus = 7;\n", "    return;\n").replace("bonus", "7"));
  await expect(krust.lesson.getByText("The run no longer reaches")).toHaveCount(2);
});

test("a note keeps its run, the note on show follows the step, and a teacher can preview it all", async ({
  krust,
  page,
  openAfresh,
}) => {
  const notes = [
    { text: "Borrowed.", at: { line: 4 } },
    { text: "Made.", at: { line: 2 } },
  ];
  await krust.open(fragmentOf(GROWING, { notes }));
  await krust.press("Teach", "Move note 1 later", "Delete note 1", "Undo", "Run", "Run anyway", "Pin a note here");
  await page.getByLabel("Text of note 3").fill("Read after it was freed.");
  await expect(page.getByLabel("Text of note 1")).toHaveValue("Made.");
  await krust.lesson.getByTitle("Go to note 1").click();
  await krust.press("Reset", "Preview as a student", "Next");
  await expect(krust.lesson).toContainText("Made.");
  await expect(krust.button("Teach")).toBeDisabled();
  await krust.type("fn main() { /* a student's try */ }");
  await krust.press("End the preview");
  await expect(page.getByLabel("Text of note 3")).toBeVisible();
  await expect(krust.editor).toContainText("scores");

  const student = await openAfresh(await krust.share());
  await student.press("Run");
  await expect(student.lesson).toContainText("Borrowed.");
  await student.page.reload();
  await expect(student.lesson).toContainText("Borrowed.");
  await student.press("Next");
  await expect(student.rule).toContainText(/freed/i);
  await student.press("Previous", "Back");
  await expect(student.lesson).toContainText("Made.");
  await student.press("Run");
  await expect(student.rule).toContainText("Stuck");
});
