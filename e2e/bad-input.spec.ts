import { deflateRawSync } from "node:zlib";
import { DOUBLING, expect, fragmentOf, test } from "./playground";

const WORKER = /assets\/main-[^/]*\.js$/;

test("a syntax error, an empty program and a missing main each get a message", async ({ krust }) => {
  await krust.open();
  await krust.type("fn main() {\n    let = 1;\n}");
  await expect(krust.verdict).toContainText(/Does not compile.*line 2/);
  await expect(krust.button("Step")).toBeDisabled();
  await krust.type("");
  await expect(krust.verdict).toContainText("The program is empty");
  await krust.type("fn helper() {}");
  await expect(krust.verdict).toContainText("E0601");
});

test("bare statements get an offer to wrap them, which can be undone", async ({ krust }) => {
  await krust.open(fragmentOf('let sum = 2 + 3;\nprintln!("{sum}");'));
  await krust.press("Wrap in fn main", "Run");
  await expect(krust.region("out")).toContainText("5");
  await krust.press("Undo the fix");
  await expect(krust.editor).not.toContainText("fn main");
});

test("an endless loop can be stopped, and endless recursion stops itself", async ({ krust }) => {
  await krust.open(fragmentOf("fn main() {\n    let mut turns = 0u64;\n    loop { turns += 1; }\n}"));
  await krust.button("Run").click();
  await krust.press("Stop");
  expect(await krust.step()).toBeGreaterThan(0);
  await expect(krust.button("Step")).toBeEnabled();
  // The limit is ten million steps away, which on a busy machine is a long wait.
  test.slow();
  await krust.button("Run").click();
  await expect(krust.rule).toContainText("Stopped at a limit", { timeout: 300_000 });

  await krust.type("fn main() {\n    main();\n}");
  await krust.press("Run");
  await expect(krust.rule).toContainText(/stack|recurs/i);
});

test("Stop ends a worker that hangs, and another takes over", async ({ krust, page, site }) => {
  const hang = 'postMessage({ kind: "alive", id: 0, idle: true }); for (;;);';
  await page.route(WORKER, (route) => route.fulfill({ contentType: "text/javascript", body: hang }), { times: 1 });
  await page.goto(site.url + fragmentOf(DOUBLING));
  await krust.press("Stop");
  await expect(krust.verdict).toContainText("Your text is safe");
  await krust.press("Try again", "Run");
  await expect(krust.region("out")).toContainText("42");
});

test("a worker that cannot load is reported, and tried again on the next edit", async ({ krust, page }) => {
  await page.route(WORKER, (route) => route.abort(), { times: 1 });
  await krust.open();
  await expect(krust.verdict).toContainText("KRust could not start");
  await krust.type(DOUBLING);
  await expect(krust.verdict).toContainText("Compiles");
});

test("a bad link names its cause and leaves the draft alone", async ({ krust, page }) => {
  await krust.open();
  await krust.type("fn main() { /* mine */ }");
  const good = fragmentOf(DOUBLING);
  const huge = deflateRawSync(JSON.stringify({ code: " ".repeat(5_000_000) })).toString("base64url");
  const causes = {
    [good.slice(0, -20)]: "cut short",
    [good.replace("v1", "v3")]: "newer version",
    [`#v1.${huge}`]: "too large",
    [`#v1.${deflateRawSync("[]").toString("base64url")}`]: "damaged",
    "?example=missing": "no example called",
  };
  for (const [address, cause] of Object.entries(causes)) {
    await krust.open(address);
    await expect(page.getByRole("alert")).toContainText(cause);
    await expect(krust.editor).toContainText("mine");
  }
  await krust.open(`${good}).`);
  await expect(krust.editor).toContainText("fn double");
});

test("blocked storage does not break the page", async ({ krust, page }) => {
  await page.addInitScript(() => {
    for (const area of ["localStorage", "sessionStorage"]) {
      Object.defineProperty(window, area, {
        get() {
          throw new DOMException("blocked", "SecurityError");
        },
      });
    }
  });
  await krust.open();
  await krust.type(DOUBLING);
  await expect(page.getByRole("alert")).toContainText("storage is full or blocked");
  await krust.press("Run");
  await expect(krust.region("out")).toContainText("42");
});

test("markup in a link stays text, under a policy that runs no inline script", async ({ krust, page }) => {
  const markup = "</text></script><img id=injected src=x>";
  const notes = [{ text: markup, at: "end" as const }];
  await krust.open(fragmentOf(`fn main() { println!("${markup}"); }`, { title: `">${markup}`, notes }));
  await krust.press("Next");
  await expect(krust.lesson.getByText(markup)).toHaveCount(2);
  await expect(krust.region("out")).toContainText(markup);
  await expect(page.locator("#injected")).toHaveCount(0);

  await krust.share();
  expect(await page.getByLabel("Embed snippet").inputValue()).not.toContain("<img");
  await expect(page.locator("meta[http-equiv=Content-Security-Policy]")).toHaveAttribute(
    "content",
    /default-src 'none'; script-src 'self';/,
  );
});
