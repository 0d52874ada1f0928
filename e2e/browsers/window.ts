/** The page as a user sees it, through WebDriver. */
import { writeFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { By, Key, until, type WebDriver, type WebElement } from "selenium-webdriver";
import { serveSite, type Site } from "../site";
import { LAUNCHERS } from "./launch";

const PATIENCE_MS = 60_000;

export const labelled = (name: string): string => `[aria-label="${name}"]`;

export class Window {
  constructor(
    readonly driver: WebDriver,
    readonly site: Site,
  ) {}

  /** Loads the page anew, even if only the address's fragment differs. */
  async open(address = ""): Promise<void> {
    await this.driver.get("about:blank");
    await this.driver.get(this.site.url + address);
    await this.settled();
  }

  find(locator: By): Promise<WebElement> {
    return this.driver.wait(until.elementLocated(locator), PATIENCE_MS);
  }

  button(name: string): Promise<WebElement> {
    return this.find(By.xpath(`//button[normalize-space() = "${name}" or @aria-label = "${name}"]`));
  }

  async settled(): Promise<void> {
    await this.find(By.css("main:not([aria-busy=true])"));
    await this.find(By.xpath('//button[normalize-space() = "Stop" and @aria-disabled = "true"]'));
  }

  async press(...names: string[]): Promise<void> {
    for (const name of names) {
      await (await this.button(name)).click();
      await this.settled();
    }
  }

  /** Replaces the program, key by key. */
  async type(code: string): Promise<void> {
    await (await this.find(By.css(labelled("Program")))).click();
    await this.driver.actions().keyDown(Key.CONTROL).sendKeys("a").keyUp(Key.CONTROL).sendKeys(code).perform();
  }

  async pressEscape(): Promise<void> {
    await this.driver.actions().sendKeys(Key.ESCAPE).perform();
  }

  /** An element's text, or a field's value. */
  read(selector: string): Promise<string> {
    const script = "const found = document.querySelector(arguments[0]); return found?.value ?? found?.textContent";
    return this.driver.executeScript(`${script} ?? ""`, selector);
  }

  async shows(selector: string, text: string | RegExp): Promise<void> {
    await expect.poll(() => this.read(selector)).toMatch(text);
  }

  /** Kept in test-results, to be looked at. */
  async photograph(name: string): Promise<void> {
    await writeFile(base.info().outputPath(`${name}.png`), await this.driver.takeScreenshot(), "base64");
  }
}

export const test = base.extend<{ krust: Window }, { driver: WebDriver }>({
  driver: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
    async ({}, use, { project }) => {
      const driver = await LAUNCHERS[project.name]();
      await driver.manage().window().setRect({ width: 1366, height: 850 });
      await use(driver);
      await driver.quit();
    },
    { scope: "worker" },
  ],
  /** Each test has a port of its own, and so storage of its own. */
  async krust({ driver }, use) {
    const window = new Window(driver, await serveSite());
    await use(window);
    await window.photograph("end");
    await driver.get("about:blank");
    window.site.close();
  },
});
