import { defineConfig } from "vitest/config";
import { corePlugins } from "./tools/plugins.ts";

/** These run what `npm run build` has put in dist. */
const OF_THE_BUILD = ["src/cli/**/*.test.ts", "tools/*.test.ts"];

export default defineConfig(({ mode }) => {
  // A project's tests do not see the mode that the command line gives, but they do see the environment.
  if (mode === "long") process.env.KRUST_LONG = "1";
  return {
    plugins: corePlugins(),
    test: {
      testTimeout: 60_000,
      isolate: false,
      projects: [
        { extends: true, test: { name: "unit", include: ["{src,lezer}/**/*.test.ts"], exclude: OF_THE_BUILD } },
        { extends: true, test: { name: "package", include: OF_THE_BUILD } },
      ],
    },
  };
});
