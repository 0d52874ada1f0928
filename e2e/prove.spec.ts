/** The test host sends no special headers, so these also show that the solver needs none. */
import AxeBuilder from "@axe-core/playwright";
import { expect, fragmentOf, test } from "./playground";

const GCD = `//@ requires a > 0 && b > 0
//@ ensures time <= max(a, b)
fn gcd(a: i32, b: i32) -> i32 {
    if a != b {
        if a > b { return gcd(a - b, b); }
        else { return gcd(a, b - a); }
    } else { return a; }
}

fn main() {}
`;

const CUBES = `//@ ensures a * b * c == 0 || a * a * a + b * b * b != c * c * c
fn cubes(a: u64, b: u64, c: u64) {}

fn main() {}
`;

/** The solver is 35 MB of WebAssembly, which a busy computer takes a while to compile. */
const PATIENTLY = { timeout: 90_000 };

test.describe.configure({ timeout: 180_000 });

test("proves the paper's bound on gcd, and steps through a counterexample to a tighter one", async ({
  krust,
  page,
}) => {
  const fetched: string[] = [];
  page.context().on("request", (request) => fetched.push(request.url()));
  await krust.open(fragmentOf(GCD));
  expect(fetched.filter((url) => /\/(z3-built|prover)/.test(url))).toEqual([]);
  expect(await page.evaluate(() => [crossOriginIsolated, typeof SharedArrayBuffer])).toEqual([false, "undefined"]);

  await krust.button("Prove").click();
  const verdict = page.getByRole("article", { name: "gcd" });
  await expect(verdict).toContainText("proved", PATIENTLY);
  await expect(page.getByRole("dialog")).toContainText("termination is not proved");
  expect(fetched.some((url) => /z3-built.*\.wasm/.test(url))).toBe(true);

  await krust.button("Close").click();
  await krust.type(GCD.replace("max", "min"));
  await krust.button("Prove").click();
  await expect(verdict).toContainText(/refuted.*after 2 calls/, PATIENTLY);
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);

  await krust.button("Step through").click();
  await expect(krust.editor).toContainText("let result = gcd(a, b);");
  await krust.settled();
  await krust.press("Step", "Step");
  expect(await krust.step()).toBe(2);
  await krust.press("Run");
  // The call of `main`, then the two of `gcd`.
  await expect(krust.region("time")).toContainText("3");
  await expect(krust.rule).toContainText(/Panicked.*is false: it returns \d+ after 2 calls/);
  await expect(krust.region("env")).toContainText("result");
});

test("explores paths, and opens a sample in the stepper", async ({ krust, page }) => {
  await krust.open(
    fragmentOf(
      "fn share(total: u8, people: u8) -> u8 {\n    if total < 10 {\n        return 0;\n    }\n    total / people\n}\n\nfn main() {}\n",
    ),
  );
  await krust.button("Prove").click();
  await krust.button("Explore").click();
  await page.getByLabel("Line to reach").fill("3", PATIENTLY);
  await krust.button("Find paths").click();
  await expect(page.getByRole("article", { name: "Can line 3 be reached?" })).toContainText("yes", PATIENTLY);
  await expect(page.getByRole("article", { name: "Can share panic?" })).toContainText("yes");
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);

  const panics = krust.region("Paths").getByRole("listitem").filter({ hasText: "people == 0" }).last();
  await panics.getByRole("button", { name: "Step through" }).click();
  await expect(krust.editor).toContainText("let people: u8 = 0;");
  await krust.settled();
  await krust.press("Run");
  await expect(krust.rule).toContainText("divide by zero");
});

test("Cancel stops the solver, and a mistake in a specification has its line", async ({ krust, page }) => {
  await krust.open(fragmentOf(CUBES));
  await krust.button("Prove").click();
  const status = page.getByRole("dialog").getByRole("status");
  await expect(status).toContainText(/Running the solver|Searching/, PATIENTLY);
  await krust.button("Cancel").click();
  await expect(status).toContainText("Cancelled");

  await krust.button("Close").click();
  await krust.type(CUBES.replace("a * b * c", "d"));
  await krust.button("Prove").click();
  await expect(page.getByRole("dialog")).toContainText("d is not a variable or constant here. line 1", PATIENTLY);
});
