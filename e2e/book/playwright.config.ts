import { defineConfig } from "@playwright/test";
import site from "../../playwright.config";

// It needs mdbook on the PATH, or named by MDBOOK, so it is not among the other tests.
export default defineConfig({ ...site, testDir: ".", testMatch: "*.book.ts", outputDir: "../../test-results" });
