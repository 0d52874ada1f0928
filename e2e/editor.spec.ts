import AxeBuilder from "@axe-core/playwright";
import { expect, FAILING_BORROW, fragmentOf, type Playground, test } from "./playground";

/** It lacks a `;` and a `}`, and one statement breaks off. */
const HALF_WRITTEN = `struct Basket {
    items: Vec<String>,
}

fn first(basket: &Basket) -> &str {
    &basket.items[0]
}

fn main() {
    let mut basket = Basket { items: Vec::new() }
    basket.items.push(String::from("fig"));
    let count = basket.items.len();
    if count > 0 {
        let label = first(&basket).
}
`;

const CARELESS = `fn main() {
    let mut total = 5;
    "7".parse::<i32>();
    println!("{total}");
}
`;

/** Puts the cursor after the first of a text, by keys, once the services have come. */
async function placeAfter({ editor, page }: Playground, code: string, text: string): Promise<void> {
  await editor.focus();
  await expect(editor).toHaveAttribute("aria-keyshortcuts", /F2/);
  const lines = code.slice(0, code.indexOf(text) + text.length).split("\n");
  await editor
    .locator(".cm-line")
    .nth(lines.length - 1)
    .click({ position: { x: 1, y: 4 } });
  await page.keyboard.press("End");
  const toEnd = code.split("\n")[lines.length - 1].length - lines[lines.length - 1].length;
  for (let count = 0; count < toEnd; count++) await page.keyboard.press("ArrowLeft");
}

async function expectAccessible({ page }: Playground): Promise<void> {
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
}

test.describe("in code that does not parse", () => {
  test.beforeEach(async ({ krust }) => {
    await krust.open(fragmentOf(HALF_WRITTEN));
    await expect(krust.verdict).toContainText("is missing");
  });

  test("hover gives types and signatures", async ({ krust, page }) => {
    const card = page.getByRole("note", { name: "About this name" });
    await placeAfter(krust, HALF_WRITTEN, "let cou");
    await page.keyboard.press("F1");
    await expect(card).toContainText("count: usize");
    await expect(card).toContainText("usize is Copy");
    await page.keyboard.press("ArrowUp");
    await krust.editor.getByText("push").hover();
    await expect(card).toContainText("fn push(&mut self, value: T)");
    await expectAccessible(krust);
  });

  test("completion says how each method takes self", async ({ krust, page }) => {
    await placeAfter(krust, HALF_WRITTEN, "items.len();");
    await page.keyboard.type("\nbasket.");
    await expect(page.getByRole("option").first()).toHaveText(/items.*Vec<String>/);
    await page.keyboard.insertText("items.");
    await page.keyboard.type("p");
    await expect(page.getByRole("option", { name: /pop\s*\(/ })).toContainText("&mut self");
    await page.getByRole("option", { name: /pop\s*\(/ }).click();
    await expect(krust.editor).toContainText("basket.items.pop()");
  });

  test("go to definition, in the program and in the library", async ({ krust, page }) => {
    await placeAfter(krust, HALF_WRITTEN, "label = fir");
    await page.keyboard.press("F12");
    await expect.poll(() => page.evaluate(() => getSelection()?.toString())).toBe("first");
    await krust.editor.getByText("push").click({ modifiers: ["ControlOrMeta"] });
    await expect(krust.region("Definition").locator(".defined").first()).toContainText("pub fn push");
    await expect(krust.region("Definition").locator(".defined").first()).toBeInViewport();
    await page.keyboard.press("Escape");
    await expect(krust.region("Definition")).toBeHidden();
  });

  test("rename changes one variable and not its namesake, or says why not", async ({ krust, page }) => {
    const renameTo = async (name: string) => {
      await page.keyboard.press("F2");
      await page.getByRole("textbox", { name: /^Rename/ }).fill(name);
      await page.keyboard.press("Enter");
    };
    await placeAfter(krust, HALF_WRITTEN, "let mut bas");
    await renameTo("count");
    await expect(page.getByText("would change what the program means")).toBeVisible();
    await renameTo("bag");
    await expect(krust.editor).toContainText("first(&bag)");
    await expect(krust.editor).toContainText("&basket.items[0]");
  });

  test("inferred types and elided lifetimes are written out, and kept in a link", async ({ krust, openAfresh }) => {
    await krust.press("types", "Options");
    await krust.page.getByRole("radio", { name: "Written out" }).check();
    await krust.page.keyboard.press("Escape");
    const other = await openAfresh(await krust.share());
    const hints = () => other.editor.locator(".inferred").evaluateAll((all) => all.map((each) => each.dataset.text));
    await expect.poll(hints).toEqual(["<'a>", "'a ", "'a ", ": Basket", ": usize"]);
  });
});

test("warnings wait behind a count, come with fixes, and can be turned off in a link", async ({
  krust,
  page,
  openAfresh,
}) => {
  await krust.open(fragmentOf(CARELESS));
  await krust.press("2 warnings");
  await expect(krust.verdict.getByRole("heading")).toHaveText(/Compiles/);
  await krust.verdict.getByRole("link", { name: /needs no mut/ }).click();
  await expect(krust.button("Apply")).toBeVisible();
  await expectAccessible(krust);
  await krust.press("Apply");
  await expect(krust.editor).toContainText("let total = 5;");
  await expect(krust.button("1 warning")).toBeVisible();

  await krust.press("Options");
  await page.getByRole("radio", { name: "Hidden" }).check();
  await page.keyboard.press("Escape");
  await expect(krust.button("1 warning")).toBeHidden();
  const other = await openAfresh(await krust.share());
  await other.press("Options");
  await expect(other.page.getByRole("radio", { name: "Hidden" })).toBeChecked();
});

test("a denied warning is an error from the first verdict on", async ({ krust }) => {
  await krust.open(fragmentOf(`#![deny(unused_mut)]\n${CARELESS}`));
  await expect(krust.verdict).toContainText("makes an error of the lint unused_mut");
});

test("an error's code leads to its page, whose example opens", async ({ krust, page }) => {
  await krust.open(fragmentOf(FAILING_BORROW));
  await krust.press("Explain E0499");
  await expect(page.getByRole("heading", { name: "Two mutable borrows overlap" })).toBeVisible();
  await expectAccessible(krust);
  await page.getByRole("combobox", { name: "Error code" }).selectOption("E0597");
  await krust.press("Open this example");
  await expect(krust.verdict).toContainText("E0597");
});
