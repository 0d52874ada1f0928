/** How a run ends, its console, and the life of a value. */
import AxeBuilder from "@axe-core/playwright";
import { expect, fragmentOf, test } from "./playground";

const PANICS = `fn get(v: &Vec<i32>, i: usize) -> i32 {
    v[i]
}
fn main() {
    let v = vec![1, 2, 3];
    println!("before");
    eprintln!("warn");
    println!("between");
    get(&v, 7);
}
`;

const ASKS = `fn main() {
    let mut total = 0;
    loop {
        println!("How many?");
        let mut answer = String::new();
        if std::io::stdin().read_line(&mut answer).unwrap() == 0 {
            break;
        }
        total += answer.trim().parse().unwrap_or(0);
    }
    println!("That makes {total}");
}
`;

const PASSES = `fn shout(mut text: String) -> String {
    text.push('!');
    text
}
fn main() {
    let greeting = String::from("hi");
    let loud = shout(greeting);
    let view = &loud;
    println!("{view}");
    let count = 1;
}
`;

test("Run stops on a panic with its variables, and unwinding can be stepped after it", async ({ krust, page }) => {
  await krust.open(fragmentOf(PANICS));
  await krust.press("Run");
  await expect(krust.rule).toContainText(/Panicked.*the index is 7/);
  await expect(page.locator(".mark-halted-line")).toContainText("v[i]");
  await expect(krust.region("env")).toContainText(/v \|-> .*i \|-> /);
  await expect(krust.region("out")).toContainText(/before\s+warn\s+between\s+thread 'main' panicked/);
  await krust.press("Step", "Step");
  await expect(krust.rule).toContainText("v is left behind by the panic");
  await krust.press("Run");
  await expect(page.locator(".mark-halted-line")).toContainText("v[i]");
});

test("no failure is green, and a finished run offers the last state of main", async ({ krust }) => {
  const endings = {
    "fn main() { std::process::exit(3) }": "Exit code 3",
    'fn main() -> Result<(), &\'static str> { Err("no") }': "returned an Err",
    "fn main() { let m = std::sync::Mutex::new(1); let _a = m.lock(); let _b = m.lock(); }": "Deadlock",
  };
  await krust.open();
  for (const [code, words] of Object.entries(endings)) {
    await krust.type(code);
    await krust.press("Run");
    await expect(krust.rule.locator(".banner.bad")).toContainText(words);
  }
  await krust.type(PASSES);
  await krust.press("Run", "Last state of main");
  await expect(krust.region("env")).toContainText(/loud.*view.*count/);
});

test("a read waits for the console, and what was typed is replayed and shared", async ({ krust, page, openAfresh }) => {
  await krust.open(`?code=${encodeURIComponent(ASKS)}`);
  await krust.press("Run");
  await expect(krust.rule).toContainText("Waiting for input");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  const field = page.getByRole("textbox", { name: "Input for the program" });
  for (const line of ["<b>", "3", "4"]) {
    await expect(field).toBeFocused();
    await page.keyboard.type(`${line}\n`);
    await expect(krust.region("out")).toContainText(`${line} How many?`);
  }
  await krust.press("End input");
  const transcript = "How many? <b> How many? 3 How many? 4 How many? That makes 7";
  await expect(krust.region("out")).toContainText(transcript);
  await krust.press("Reset", "Run");
  await expect(krust.region("out")).toContainText(transcript);

  const other = await openAfresh(await krust.share());
  await expect(other.region("out")).toContainText(transcript);
  await other.press("Clear input");
  await other.editor.press("Control+Enter");
  await expect(other.rule).toContainText("Waiting for input");
  await expect(other.page.getByRole("textbox", { name: "Input for the program" })).toBeFocused();
});

test("a click on a value shows its life, and each event goes to its step", async ({ krust, page }) => {
  await krust.open(fragmentOf(PASSES, { position: { line: 8 } }));
  await krust.region("env").getByText("loud").click();
  const life = krust.region("Life of a value");
  const events = [/made/, /from greeting to text/, /lent mutably/, /to loud/, /lent to view/, /given back/, /dropped/];
  await expect(life.getByRole("listitem")).toHaveText(events);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await life.getByRole("button", { name: /from greeting to text/ }).click();
  await expect(krust.rule).toContainText("moves out of greeting");
  await page.locator(".life-gutter [data-kind=dropped]").click();
  await expect(krust.rule).toContainText("loud goes out of scope");

  await krust.editor.getByText("count").click();
  await page.keyboard.press("Home");
  await page.keyboard.press("Control+ArrowRight");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("F7");
  await expect(life.getByRole("listitem")).toHaveText([/made, in count/, /out of scope/]);
  await life.getByRole("button", { name: /made/ }).click();
  await krust.settled();
  await krust.picture.getByText("h", { exact: true }).click();
  await expect(life.getByRole("listitem")).toHaveText(events);
});
