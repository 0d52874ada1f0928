import { expect, expectAccessible, fragmentOf, test } from "./playground";

const OWN_VEC = `use std::alloc::{Layout, alloc, dealloc};

struct MyVec {
    buffer: *mut i32,
    len: usize,
    capacity: usize,
}

impl MyVec {
    fn push(&mut self, value: i32) {
        unsafe {
            if self.len == self.capacity {
                let larger = alloc(Layout::array::<i32>(self.capacity * 4).unwrap()) as *mut i32;
                larger.copy_from(self.buffer, self.len);
                dealloc(self.buffer as *mut u8, Layout::array::<i32>(self.capacity).unwrap());
                self.buffer = larger;
                self.capacity *= 4;
            }
            self.buffer.add(self.len).write(value);
        }
        self.len += 1;
    }
}

fn main() {
    let buffer = unsafe { alloc(Layout::new::<i32>()) } as *mut i32;
    let mut numbers = MyVec { buffer, len: 0, capacity: 1 };
    numbers.push(10);
    let first = numbers.buffer;
    numbers.push(20);
    let value = unsafe { *first };
    println!("{value}");
}
`;

test("a hand-written Vec is stepped to its use after free, and the story leads back", async ({ krust, page }) => {
  await krust.open(fragmentOf(OWN_VEC));
  await krust.press("Step", "Step", "Run");
  await expect(krust.verdict).toContainText("Compiles, and this run has undefined behaviour");
  const story = page.getByRole("list", { name: "Story of this run" });
  await expect(story).toContainText(/line 26.*freed.*line 15.*line 31/);
  await expectAccessible(page);
  const end = await krust.step();

  await story.getByRole("link", { name: "line 15" }).click();
  await expect(krust.rule).toContainText(/line 15.*dealloc/);
  expect(await krust.step()).toBeLessThan(end);
  await story.getByRole("link", { name: "line 26" }).click();
  await expect(krust.rule).toContainText(/line 26.*alloc/);
  await expect(krust.region("Memory")).toContainText("not yet initialised");
  await story.getByRole("link", { name: "line 31" }).click();
  await expect(krust.timeline).toHaveValue(String(end));
});

test("the borrow cell shows a location's stack, and the rule card leads to the rule's source", async ({
  krust,
  page,
}) => {
  const code = `fn main() {
    let mut n = 1;
    let p = &raw mut n;
    let r = unsafe { &mut *p };
    unsafe { *p = 2 };
    *r = 3;
}`;
  await krust.open(fragmentOf(code));
  await krust.press("Run");
  await page.getByRole("list", { name: "Story of this run" }).getByRole("link", { name: "line 5" }).click();
  await expect(krust.rule).toContainText(/Borrow-Stack-Pop.*borrow/);
  await krust.button("Source of Borrow-Stack-Pop").click();
  await expect(page.getByRole("dialog")).toContainText(/raw-pointers\.ts.*stacks\.popAbove\(place, use\)/s);
  await expectAccessible(page);
});
