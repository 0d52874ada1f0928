import { readFile } from "node:fs/promises";
import { createLesson, encodeShared, type Lesson } from "../src/link";
import { DOUBLING, expect, FAILING_BORROW, fragmentOf, Playground, test } from "./playground";

const MENDED = FAILING_BORROW.replace("let second = &mut total;", "").replace("*second", "*first");

test("a question shows nothing that answers it, and its mark outlives a reload", async ({ krust, page }) => {
  await krust.open(fragmentOf(FAILING_BORROW, { challenge: "line", position: "end", breakpoints: [4] }));
  await page.getByLabel("Your answer").fill("5");
  await expect(page.locator("body")).not.toContainText(/Does not compile|E0499|Stuck|warning/);
  await expect(
    page.locator(".cm-lintRange, [data-caption], [data-verdict], .loan-bar, [data-block], .breakpoint"),
  ).toHaveCount(0);
  await expect(krust.button("Run")).toBeDisabled();
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Not quite. The compiler rejects line 4.");
  await page.reload();
  await expect(krust.lesson).toContainText("Not quite.");
  await expect(krust.verdict).toContainText("E0499");
  await krust.press("Ask again");
  await page.getByLabel("Your answer").fill("4");
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Right.");

  await krust.open(fragmentOf(DOUBLING, { challenge: "output" }));
  await page.getByLabel("Your answer").fill("42");
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Right. It prints:42");
});

test("a task's key stays its own when the attempt is reopened or passed on", async ({ krust, page, openAfresh }) => {
  await krust.open(fragmentOf(FAILING_BORROW, { challenge: "fix" }));
  await expect(krust.verdict).toContainText("E0499");
  await krust.type('fn main() { println!("3"); }');
  await krust.press("Check");
  await expect(krust.lesson).toContainText("Not quite. It compiles, but the printing of a value is gone.");

  await krust.open();
  await krust.press("My work");
  await page.getByRole("button", { name: /^println/ }).click();
  await expect(krust.lesson).toContainText("Not quite.");
  const friend = await openAfresh(await krust.share());
  await friend.press("Check");
  await expect(friend.lesson).toContainText("Not quite.");
  await friend.type(MENDED);
  await friend.press("Check");
  await expect(friend.lesson).toContainText("Right.");
  await friend.page.reload();
  await expect(friend.lesson).toContainText("Right.");
});

test("a teacher locks lines and gives a solution or tests, which the student never sees", async ({
  krust,
  page,
  openAfresh,
}) => {
  const start = DOUBLING.replace("number * 2", "number");
  await krust.open();
  await krust.type(start);
  await krust.press("Teach");
  await page.getByLabel("Question").selectOption("fix");
  await expect(krust.lesson).toContainText("This compiles as it is");
  await page.getByLabel("What to do").fill("Make `double` double.");
  await krust.editor.locator(".cm-line", { hasText: "let small" }).click();
  await krust.press("Lock or unlock the selected lines", "Write a solution");
  await krust.type(DOUBLING);
  await krust.share();
  await expect(page.getByRole("dialog")).toContainText("Students would see the repair");
  await krust.press("Close", "Use as the solution");
  await expect(krust.lesson).toContainText("A solution sets the output.");
  await expect(krust.editor).not.toContainText("* 2");

  const student = await openAfresh(await krust.share());
  await expect(student.editor.locator(".locked")).toHaveText("let small = 21;");
  await student.editor.locator(".locked").click();
  await student.page.keyboard.press("Backspace");
  await expect(student.page.getByRole("alert")).toContainText("locked");
  await student.press("Check");
  await expect(student.lesson).toContainText("does not print what the program was meant to");
  await student.type(start.replace("= number", "= number + number"));
  await student.press("Check");
  await expect(student.lesson).toContainText("Right.");

  await page.keyboard.press("Escape");
  await krust.lesson.getByText("Tests").click();
  await page.getByLabel("Tests", { exact: true }).fill("#[test] fn odd() { assert_eq!(double(4938), 9876); }");
  await student.page.goto(await krust.share());
  await student.press("Teach", "Change the solution", "Back to the task");
  await student.lesson.getByText("Tests (set)").click();
  await expect(student.page.getByLabel("Tests", { exact: true })).toHaveValue("");
  await student.press("Done", "Check");
  await expect(student.lesson).toContainText("fails odd");
  await expect(student.page.locator("body")).not.toContainText(/9876|\* 2/);
});

function worksheetOf(...lessons: Lesson[]): string {
  const items = lessons.map((lesson, index) => ({ id: `item${index}`, chapter: "", lesson }));
  const encoded = encodeShared({ worksheet: { id: "week", title: "Week", items } });
  if ("problem" in encoded) throw new Error(encoded.problem);
  return encoded.fragment;
}

test("a question is answered once in all tabs, a corrected one anew, and an unchecked repair is handed in", async ({
  krust,
  page,
  context,
  site,
}) => {
  const question = (code: string) => createLesson(code, { challenge: "output" });
  const task = createLesson(FAILING_BORROW, { challenge: "fix" });
  const other = new Playground(await context.newPage(), site);
  await Promise.all([krust, other].map((tab) => tab.open(worksheetOf(question(DOUBLING), task))));
  await page.getByLabel("Your answer").fill("21");
  await krust.press("Check", "Next lesson");
  await expect(other.lesson).toContainText("Not quite. It prints:42");
  await expect(other.button("Check")).toHaveCount(0);
  await expect(krust.editor).toContainText("second");
  await krust.type(MENDED);

  await other.open(worksheetOf(question(DOUBLING.replace("21", "4")), task));
  await expect(other.page.getByRole("alert")).toContainText("another version of this lesson");
  await other.page.getByLabel("Your answer").fill("8");
  await other.press("Check");
  await expect(other.lesson).toContainText("Right.");
  await other.press("1 of 2", "Hand in");
  await other.page.getByLabel("Your name").fill("Ada");
  await other.page.goto(await other.page.getByLabel("Hand-in link").inputValue());
  await expect(other.page.getByRole("row", { name: /Ada/ })).toHaveText(/2\/2/);
});

test("a worksheet is built, worked through, handed in, and marked again for the class", async ({
  krust,
  page,
  openAfresh,
}) => {
  await krust.open(fragmentOf(FAILING_BORROW, { title: "Mend it", challenge: "fix" }));
  await krust.press("My work", "New worksheet", "Add the open lesson");
  await page.getByLabel("Worksheet title").fill("Week 3");
  await page.getByLabel("Link to add").fill(fragmentOf(DOUBLING, { title: "Guess", challenge: "output" }));
  await krust.press("Add", "Add the open lesson", "Remove lesson 3", "Move lesson 2 earlier", "Edit lesson 1");
  await page.getByLabel("Title", { exact: true }).fill("=Predict");
  // A later worksheet does not take the place of the one whose lesson is open.
  await krust.press("My work", "New worksheet", "Add the open lesson", "Close");
  await krust.press("Worksheet");
  await page.getByLabel("Chapter that begins at lesson 2").fill("Borrows");
  const link = await page.getByLabel("Worksheet link").inputValue();

  const student = await openAfresh(link);
  await expect(student.lesson).toContainText(/1 of 2.*=Predict/);
  await student.page.getByLabel("Your answer").fill("21");
  await student.press("Check");
  await expect(student.lesson).toContainText("Done");
  await student.press("Next lesson");
  await expect(student.lesson).toContainText(/2 of 2.*Borrows/);
  await student.press("2 of 2", "Hand in");
  await expect(student.page.getByRole("dialog")).toContainText("1 of 2 done");
  await student.page.getByLabel("Your name").fill("Grace");
  const early = await student.page.getByLabel("Hand-in link").inputValue();
  await student.press("Close");
  await student.type(MENDED);
  await student.press("Previous lesson", "Next lesson");
  await expect(student.editor).not.toContainText("second");
  await student.press("Check");
  await expect(student.lesson).toContainText("Right.");
  await student.press("Finish", "Hand in");
  await student.page.getByLabel("Your name").fill('=HYPERLINK("x"), Ada');
  const [file] = await Promise.all([student.page.waitForEvent("download"), student.press("Save as a file")]);

  // A student who makes the question easier in their copy gains nothing.
  const honest = await readFile(await file.path(), "utf8");
  const forged = honest.replace("number * 2", "number").replace(/"student": ".*"/, '"student": "Mallory"');
  await krust.press("Close", "My work", "Mark hand-ins");
  const files = [forged, honest, "{"].map((text, index) => ({
    name: `${index}.json`,
    mimeType: "application/json",
    buffer: Buffer.from(text),
  }));
  await page.getByRole("dialog").locator("[type=file]").setInputFiles(files);
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText(/Added 2 of 3.*2\.json/s);
  await expect(page.getByText(/answered another version/)).toContainText(": Mallory (1).");
  await page.getByLabel("Hand-in links").fill(`From Grace:\n${early}\nand again ${early}`);
  await krust.press("Add links");
  await expect(page.getByRole("row")).toHaveText([/Student/, /Ada1\/2/, /Grace0\/2/, /Mallory1\/2/]);

  const [csv] = await Promise.all([page.waitForEvent("download"), krust.press("Save as CSV")]);
  expect((await readFile(await csv.path(), "utf8")).split("\r\n")).toEqual([
    '\uFEFF"Student","Right","Out of","1. =Predict","2. Mend it"',
    `"'=HYPERLINK(""x""), Ada",1,2,"wrong","right"`,
    '"Grace",0,2,"wrong","missing"',
    '"Mallory",1,2,"wrong","right"',
    "",
  ]);
  await page.getByRole("row", { name: /Ada/ }).getByRole("button", { name: "right" }).click();
  await krust.press("Open this attempt");
  await expect(krust.editor).toContainText("*first += 2");

  // Opened by itself, a hand-in is marked against the copy that it brings, with a warning.
  await student.page.goto(early);
  await expect(student.page.getByRole("dialog")).toContainText(/could have changed.*Grace0\/2/s);
});

test("the course leads from lesson to lesson, keeps its progress, and ticks only what is done", async ({
  krust,
  page,
}) => {
  await krust.open();
  await krust.button("Examples").click();
  const first = page.getByRole("link", { name: "A value changes hands" });
  await expect(first).toBeVisible();
  await expect(page.getByRole("dialog").locator(".error-code, [aria-label=done]")).toHaveCount(0);
  await first.click();
  await expect(krust.lesson).toContainText(/1 of \d+.*Moves/);
  await krust.press("Yes", "Next");
  await expect(krust.lesson).toContainText(/Right\..*on the heap/);
  await expect(krust.region("store")).toContainText("hello");

  await krust.press("Next lesson");
  await expect(krust.lesson).toContainText("Use after a move");
  await krust.press("Next lesson");
  await expect(krust.verdict).toContainText("E0382");
  await expect(krust.button("See it mended")).toHaveCount(0);
  await expect(krust.group("Fixes")).toHaveCount(0);
  await krust.type((await krust.editor.innerText()).replace("shout(word)", "shout(word.clone())"));
  await krust.press("Check", "See it mended");
  await expect(krust.lesson).toContainText("(mended)");

  await page.reload();
  await krust.button("Examples").click();
  await expect(page.getByRole("link", { name: /done$/ })).toHaveText([/changes hands/, /takes ownership.*E0382/]);
  await krust.press("Continue");
  await expect(krust.lesson).toContainText("Use after a move");
});
