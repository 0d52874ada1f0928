import { defineConfig } from "@playwright/test";
import { findChromium } from "./tools/chromium.js";

/** Each window would start a renderer for its address bar's popup, which takes longer than loading the page. */
const BROWSER_PAGES = "WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup,PreloadTopChromeWebUI";
/** Chromium reads only the last such list, so Playwright's own is repeated. */
const OFF_IN_PLAYWRIGHT = `AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
  HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding ThirdPartyStoragePartitioning
  AvoidCorsURLLoaderRestartOnRedirect OptimizationHints NetworkTimeServiceQuerying AimEnabled PreconnectToSearch`;

// The tests serve dist/site themselves, so build it first. KRUST_SITE names another folder.
export default defineConfig({
  testDir: "e2e",
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  // A test takes a few seconds. These leave room for a machine that is busy with much else.
  timeout: 180_000,
  expect: { timeout: 45_000 },
  reporter: "list",
  use: {
    viewport: { width: 1366, height: 768 },
    serviceWorkers: "block",
    actionTimeout: 45_000,
    launchOptions: {
      executablePath: findChromium(),
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
        "--disable-gpu",
        `--disable-features=${BROWSER_PAGES},${OFF_IN_PLAYWRIGHT.replace(/\s+/g, ",")}`,
      ],
    },
  },
});
