import { defineConfig } from "@playwright/test";

// Playwright only runs the tests here: it drives no browser but its own builds. They are not among the other tests,
// as they need Firefox and WebKitGTK. See `launch.ts`.
export default defineConfig({
  testMatch: "*.browsers.ts",
  outputDir: "../../test-results",
  projects: [{ name: "firefox" }, { name: "webkit" }],
  workers: 1,
  timeout: 240_000,
  expect: { timeout: 60_000 },
  reporter: "list",
});
