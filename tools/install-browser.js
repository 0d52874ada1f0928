/** Sees that the browser tests have a Chromium: the system's, Debian's package, or Playwright's own. */
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { chromium } from "@playwright/test";
import { findChromium } from "./chromium.js";

function succeeds(command, stdio = "inherit") {
  return spawnSync(command, { shell: true, stdio }).status === 0;
}

function installDebianPackage() {
  if (!succeeds("apt-get --version", "ignore")) return false;
  // With -n, sudo fails at once if it would ask for a password.
  const apt = `${process.getuid() === 0 ? "" : "sudo -n "}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  return succeeds(`${apt} update && ${apt} install -y --no-install-recommends chromium fonts-dejavu-core`);
}

function hasBrowser() {
  return existsSync(findChromium() ?? chromium.executablePath());
}

function fail(message) {
  console.error(`error: ${message}`);
  process.exit(1);
}

if (!hasBrowser()) {
  if (process.env.CHROMIUM) fail(`CHROMIUM is set to ${process.env.CHROMIUM}, but there is no such file`);
  if (!installDebianPackage() || !hasBrowser()) succeeds("npx playwright install chromium");
  if (!hasBrowser()) fail("the browser tests need Chromium. Install it, and put it on PATH or its path in CHROMIUM");
}
