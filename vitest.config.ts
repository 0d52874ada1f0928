import { defineConfig } from "vitest/config";
import { corePlugins } from "./tools/plugins.ts";

/** These run what `npm run build` has put in dist. */
const OF_THE_BUILD = ["src/cli/**/*.test.ts", "tools/*.test.ts"];

export default defineConfig({
  plugins: corePlugins(),
  test: {
    testTimeout: 60_000,
    isolate: false,
    projects: [
      { extends: true, test: { name: "unit", include: ["{src,lezer}/**/*.test.ts"], exclude: OF_THE_BUILD } },
      { extends: true, test: { name: "package", include: OF_THE_BUILD } },
    ],
  },
});
