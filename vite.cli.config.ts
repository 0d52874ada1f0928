/** Builds the command line: one bundle, dist/cli/main.cjs, and then dist/cli.cjs, which starts it quickly. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build, defineConfig, type Plugin } from "vite";
import { corePlugins } from "./tools/plugins.ts";

function launcher(): Plugin {
  return {
    name: "launcher",
    async writeBundle({ dir = "" }) {
      const hash = createHash("sha256")
        .update(readFileSync(join(dir, "cli/main.cjs")))
        .digest("hex");
      await build({
        configFile: false,
        logLevel: "warn",
        publicDir: false,
        define: { BUNDLE_HASH: JSON.stringify(hash.slice(0, 12)) },
        build: {
          ssr: "src/cli/launch.ts",
          outDir: dir,
          emptyOutDir: false,
          rolldownOptions: { output: { format: "cjs", entryFileNames: "cli.cjs" } },
        },
      });
      // The first run leaves behind the compiled form of all that it has used.
      execFileSync(process.execPath, [join(dir, "cli.cjs"), "run", "tools/warm-up.rs"], { stdio: "ignore" });
    },
  };
}

export default defineConfig({
  plugins: [corePlugins(), launcher()],
  publicDir: false,
  logLevel: "warn",
  ssr: { noExternal: true },
  build: {
    ssr: "src/cli/main.ts",
    target: "node20",
    emptyOutDir: false,
    rolldownOptions: {
      checks: { pluginTimings: false },
      output: {
        format: "cjs",
        entryFileNames: "cli/main.cjs",
        codeSplitting: false,
        dynamicImportInCjs: false,
        // Names stay, for the stack trace in a bug report.
        minify: { compress: false, mangle: false, codegen: { removeWhitespace: true } },
      },
    },
  },
});
