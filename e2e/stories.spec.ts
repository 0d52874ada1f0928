import { expect, expectAccessible, fragmentOf, test } from "./playground";

const STILL_BORROWED = `use std::cell::RefCell;

fn add(list: &RefCell<Vec<i32>>) {
    list.borrow_mut().push(1);
}

fn main() {
    let list = RefCell::new(vec![1]);
    for _ in list.borrow().iter() {
        add(&list);
    }
}
`;

const NOT_TAKEN = `fn main() {
    let letter = String::from("hi");
    if letter.len() > 10 {
        drop(letter);
    }
    println!("{letter}");
}
`;

const CHANGES = `fn main() {
    let mut names = vec!["Ana", "Bo"];
    let first = &names[0];
    names.remove(0);
    println!("{first}");
}
`;

test("a RefCell's panic has a story, which stays while its links go back in time", async ({ krust, page }) => {
  await krust.open(fragmentOf(STILL_BORROWED));
  await krust.press("Run");
  const story = page.getByRole("list", { name: "Story of this run" });
  await expect(story).toContainText(/list.borrow\(\).*line 9.*temporary.*line 11.*line 10.*panics.*line 4/);
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await expectAccessible(page);
  }
  await story.getByRole("link").first().click();
  await expect(krust.rule).toContainText(/Library-Call.*line 9/);
  await expect(page.locator(".caption .number")).toHaveCount(4);
  await krust.type("fn main() {}");
  await expect(story).toHaveCount(0);
});

test("a link into a path that the run does not take starts the what-if", async ({ krust, page }) => {
  await krust.open(fragmentOf(NOT_TAKEN));
  await page.getByRole("list", { name: "Story" }).getByRole("link", { name: "line 4" }).click();
  await expect(krust.rule).toContainText("What-if");
  await expect(krust.rule).toContainText(/Ownership-Move.*line 4/);
  await expect(krust.button("Leave the what-if")).toBeVisible();
});

test("Run anyway points out a value that changed behind a reference", async ({ krust }) => {
  await krust.open(fragmentOf(CHANGES));
  await krust.press("Run anyway");
  await expect(krust.rule).toContainText(/"Ana".*"Bo"/);
  await expect(krust.rule).not.toContainText("Nothing went wrong");
});
