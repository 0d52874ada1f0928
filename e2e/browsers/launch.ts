/** Starts the system's Firefox and WebKitGTK. Each driver is named by its path, so Selenium looks for none online. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { Capabilities, WebDriver } from "selenium-webdriver";
import firefox from "selenium-webdriver/firefox.js";
import { Executor, HttpClient } from "selenium-webdriver/http/index.js";
import { findFreePort } from "selenium-webdriver/net/portprober.js";
import { DriverService } from "selenium-webdriver/remote/index.js";

/** Besides what geckodriver turns off. With no names resolved, only the test's own server can be reached. */
const QUIET_FIREFOX = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "services.settings.server": "data:,#remote-settings-dummy/v1",
  "app.normandy.enabled": false,
  "browser.region.update.enabled": false,
  "datareporting.healthreport.uploadEnabled": false,
  "datareporting.policy.dataSubmissionEnabled": false,
  "datareporting.usage.uploadEnabled": false,
  "toolkit.telemetry.enabled": false,
  "dom.push.connection.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

/** The program that a setting names, or else the first of these names on PATH. */
function findProgram(setting: string, names: string[], source: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const given = process.env[setting];
  const places = given ? [given] : names.flatMap((name) => folders.map((folder) => join(folder, name)));
  const found = places.find(existsSync);
  if (found) return found;
  const fault = given ? `${setting} names ${given}, which does not exist` : `There is no ${names[0]} on PATH`;
  throw new Error(`${fault}. Install ${source}, or set ${setting} to its path.`);
}

async function launchFirefox(): Promise<WebDriver> {
  const browser = findProgram("FIREFOX", ["firefox-esr", "firefox"], "Debian's firefox-esr");
  const driver = findProgram("GECKODRIVER", ["geckodriver"], "geckodriver from conda-forge or crates.io");
  const options = new firefox.Options().setBinary(browser).addArguments("-headless");
  for (const [name, value] of Object.entries(QUIET_FIREFOX)) options.setPreference(name, value);
  // A release of Firefox takes another server for its settings only with this.
  const environment = { ...process.env, MOZ_REMOTE_SETTINGS_DEVTOOLS: "1" };
  return firefox.Driver.createSession(options, new firefox.ServiceBuilder(driver).setEnvironment(environment).build());
}

/** WebKitGTK has no headless mode. */
async function openDisplay(): Promise<{ name: string; close(): void }> {
  const xvfb = findProgram("XVFB", ["Xvfb"], "Debian's xvfb");
  const server = spawn(xvfb, ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1000x24"]);
  const [number] = await Promise.race([once(server.stdout, "data"), once(server, "exit")]);
  if (!Buffer.isBuffer(number)) throw new Error("Xvfb could not open a display.");
  return { name: `:${number.toString().trim()}`, close: () => void server.kill() };
}

async function launchWebKit(): Promise<WebDriver> {
  const driver = findProgram("WEBKIT_DRIVER", ["WebKitWebDriver"], "Debian's webkit2gtk-driver");
  const [display, port] = await Promise.all([openDisplay(), findFreePort()]);
  const env = { ...process.env, DISPLAY: display.name, GDK_BACKEND: "x11", NO_AT_BRIDGE: "1" };
  const service = new DriverService(driver, { port, args: [`--port=${port}`], env, hostname: "127.0.0.1" });
  const executor = new Executor(service.start().then((url: string) => new HttpClient(url)));
  return WebDriver.createSession(executor, new Capabilities(), () => service.kill().finally(display.close));
}

export const LAUNCHERS: Record<string, () => Promise<WebDriver>> = { firefox: launchFirefox, webkit: launchWebKit };
