/** What the tests share: the site, and the page as a user sees it. */
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { createLesson, encodeFragment, type Lesson } from "../src/link";
import { addJitter } from "./jitter";
import { serveSite, type Site } from "./site";

export const FAILING_BORROW = `fn main() {
    let mut total = 0;
    let first = &mut total;
    let second = &mut total;
    *first += 1;
    *second += 2;
    println!("{total}");
}
`;

export const DOUBLING = `fn double(number: i32) -> i32 {
    let twice = number * 2;
    twice
}

fn main() {
    let small = 21;
    let large = double(small);
    println!("{large}");
}
`;

export function fragmentOf(code: string, fields: Partial<Lesson> = {}): string {
  const encoded = encodeFragment(createLesson(code, fields));
  if ("problem" in encoded) throw new Error(encoded.problem);
  return encoded.fragment;
}

export async function expectAccessible(page: Page): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .options({ resultTypes: ["violations"] })
    .analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
}

export class View {
  readonly editor: Locator;
  readonly verdict: Locator;
  readonly rule: Locator;
  readonly lesson: Locator;
  readonly timeline: Locator;
  readonly picture: Locator;

  constructor(private readonly root: Page | FrameLocator) {
    this.editor = root.getByRole("textbox", { name: "Program" });
    this.verdict = this.region("Verdict");
    this.rule = this.region("Current rule");
    this.lesson = this.region("Lesson");
    this.picture = this.region("Memory").getByRole("img");
    this.timeline = root.getByRole("slider", { name: "Timeline" });
  }

  region(name: string): Locator {
    return this.root.getByRole("region", { name, exact: true });
  }

  button(name: string): Locator {
    return this.root.getByRole("button", { name, exact: true });
  }

  group(name: string): Locator {
    return this.root.getByRole("group", { name, exact: true });
  }

  /** Waits until what was asked for has opened, and its machine is at rest. */
  async settled(): Promise<void> {
    await expect(this.root.locator("main[aria-busy=true], dialog [aria-busy=true]")).toHaveCount(0);
    await expect(this.button("Stop")).toBeDisabled();
  }

  /** Presses each button, and waits for the machine to come to rest. */
  async press(...names: string[]): Promise<void> {
    for (const name of names) {
      await this.button(name).click();
      await this.settled();
    }
  }

  /** Ticks a panel in the menu of those that are not shown at first. */
  async show(panel: string): Promise<void> {
    await this.button("More panels").click();
    await this.root.getByRole("checkbox", { name: new RegExp(`^${panel} `) }).check();
    await this.button("More panels").click();
  }

  async openTab(name: string): Promise<void> {
    await this.root.getByRole("tab", { name, exact: true }).click();
  }

  async step(): Promise<number> {
    return Number(await this.timeline.inputValue());
  }

  async type(code: string): Promise<void> {
    await this.editor.fill(code);
    await this.settled();
  }
}

export class Playground extends View {
  constructor(
    readonly page: Page,
    private readonly site: Site,
  ) {
    super(page);
  }

  async open(address = ""): Promise<void> {
    await this.page.goto(this.site.url + address);
    await this.settled();
  }

  async share(): Promise<string> {
    await this.press("Share");
    return this.page.getByRole("textbox", { name: "Link" }).inputValue();
  }
}

interface Fixtures {
  site: Site;
  krust: Playground;
  /** Opens a link as somebody else would: in a browser that has never seen the site. */
  openAfresh(link: string): Promise<Playground>;
}

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another host. */
async function watch(page: Page, site: Site, problems: string[]): Promise<Page> {
  await addJitter(page);
  page.on("pageerror", (error) => problems.push(error.message));
  page.on("console", (message) => /Content.Security.Policy/i.test(message.text()) && problems.push(message.text()));
  page.on("request", (request) => {
    if (request.url().startsWith("http") && !request.url().startsWith(site.url)) problems.push(request.url());
  });
  return page;
}

export const test = base.extend<Fixtures>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  async site({}, use) {
    const site = await serveSite();
    await use(site);
    site.close();
  },
  async krust({ page, site }, use) {
    const problems: string[] = [];
    await use(new Playground(await watch(page, site, problems), site));
    expect(problems).toEqual([]);
  },
  async openAfresh({ browser, site }, use) {
    const problems: string[] = [];
    const context = await browser.newContext();
    await use(async (link) => {
      const other = new Playground(await watch(await context.newPage(), site, problems), site);
      await other.open(link.replace(site.url, ""));
      return other;
    });
    await context.close();
    expect(problems).toEqual([]);
  },
});

export { expect };
