import { expect, expectAccessible, fragmentOf, test } from "./playground";

const TRANSFERS = `use std::sync::Mutex;
use std::thread;

static ACCOUNTS: [Mutex<i32>; 2] = [Mutex::new(50), Mutex::new(50)];

fn transfer(from: usize, to: usize) {
    let mut source = ACCOUNTS[from].lock().unwrap();
    let mut target = ACCOUNTS[to].lock().unwrap();
    *source -= 10;
    *target += 10;
}

fn main() {
    let other = thread::spawn(|| transfer(0, 1));
    transfer(1, 0);
    other.join().unwrap();
    println!("done");
}
`;

const MANY_ROUNDS = `use std::sync::atomic::{AtomicU32, Ordering::SeqCst};
static TOTAL: AtomicU32 = AtomicU32::new(0);
fn count() {
    for _ in 0..100 { TOTAL.store(TOTAL.load(SeqCst) + 1, SeqCst); }
}
fn main() {
    let other = std::thread::spawn(count);
    count();
    other.join().unwrap();
    println!("{TOTAL:?}");
}
`;

const SHARED_RC = `fn main() {
    let name = std::rc::Rc::new(1);
    let copy = name.clone();
    let other = std::thread::spawn(move || drop(copy));
    drop(name);
    other.join().unwrap();
}
`;

test("a deadlock is found, stepped to and shared", async ({ krust, page, openAfresh }) => {
  await krust.open(fragmentOf(TRANSFERS));
  await krust.press("Run");
  const [threads, schedules] = [krust.region("Threads"), krust.region("Schedules")];
  await expect(threads).toContainText("one schedule of several");

  await krust.press("Every schedule");
  await expect(schedules).toContainText("Every schedule is covered. It assumes sequential consistency");
  await schedules.getByRole("button", { name: /^Deadlock/ }).click();
  await expect(threads).toContainText("Waits for the lock that thread 1 holds in source");
  await expect(krust.rule).toContainText("Deadlock");
  await expectAccessible(page);

  const step = await krust.step();
  const other = await openAfresh(await krust.share());
  await expect(other.rule).toContainText("Deadlock");
  expect(await other.step()).toBe(step);
  await page.keyboard.press("Escape");

  await krust.press("Compare");
  await expect(krust.group("Where they part").getByRole("button", { name: /goes next/ })).toHaveCount(2);
  await expect(threads).toContainText("who goes next?");
});

test("the student chooses who goes next, and an edit forgets the schedule", async ({ krust }) => {
  await krust.open(fragmentOf(TRANSFERS));
  await krust.press("Choose who goes next");
  await expect(krust.group("Choice 1")).toBeVisible();
  await krust.press("Next choice", "Next choice");
  // Main has its first lock. The other thread starts, takes its own, and then neither can go on.
  await krust.group("Choice 3").getByRole("button", { name: "thread 1" }).click();
  await krust.settled();
  await krust.press("Run");
  await expect(krust.rule).toContainText("Deadlock");

  await krust.type(`${TRANSFERS}\n`);
  await expect(krust.button("Choose who goes next")).toBeVisible();
});

test("choosing goes on from the step on screen", async ({ krust }) => {
  await krust.open(fragmentOf(TRANSFERS));
  const threads = krust.region("Threads");
  await expect(krust.button("Choose who goes next")).toBeVisible();
  while (!(await threads.innerText()).includes("Holds")) await krust.press("Step");
  await krust.press("Choose who goes next");
  await expect(krust.group("Choice 3")).toBeVisible();
  await expect(threads).toContainText("Holds a Mutex in source");
});

test("a long search shows endings as it goes, and can be cancelled", async ({ krust, page }) => {
  await krust.open(fragmentOf(MANY_ROUNDS));
  // The worker is asked for one slice at a time, so holding back the later requests keeps the search under way.
  await expect(krust.button("Every schedule")).toBeVisible();
  await page.evaluate(() => {
    const post = Worker.prototype.postMessage;
    let slices = 0;
    Worker.prototype.postMessage = function (request) {
      if (request.job?.name !== "schedules" || slices++ === 0) post.call(this, request);
    };
  });
  await krust.press("Every schedule");
  const schedules = krust.region("Schedules");
  await expect(schedules.getByRole("button", { name: /^Finishes 200/ })).toBeVisible();
  await krust.press("Cancel");
  await expect(schedules).toContainText("Not every schedule is covered: the search was cancelled");
});

test("Run anyway shows the race that Send forbids", async ({ krust }) => {
  await krust.open(fragmentOf(SHARED_RC));
  await krust.press("Run anyway");
  await expect(krust.rule).toContainText("Data race");
  await krust.press("Turn the checks on");
  await expect(krust.button("Run anyway")).toBeVisible();
});
