/** Builds the command line: one bundle, dist/cli/main.cjs, and then dist/cli.cjs, which starts it quickly. */
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build, defineConfig, type Plugin } from "vite";
import { corePlugins } from "./tools/plugins.ts";

/** V8 takes ASCII as it is, whereas other text must be decoded and takes twice the room. */
function asFunction(code: string): string {
  const escape = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `(function (require, module, exports, __filename, __dirname) {${code.replace(/[\u0080-\uffff]/g, escape)}\n})`;
}

/**
 * Node's modules are slow to load, and the bundler would load them all at the start. Wrapped, each loads with the
 * command that uses it. Commander wants child processes only for commands that are programs of their own.
 */
function lazyNodeModules(): Plugin {
  const WRAPPED = "\0wrapped:";
  return {
    name: "lazy-node-modules",
    enforce: "pre",
    resolveId(source, importer = "") {
      if (!isBuiltin(source) || importer.startsWith(WRAPPED)) return null;
      return source === "node:child_process" && importer.includes("commander") ? WRAPPED : WRAPPED + source;
    },
    load(id) {
      if (!id.startsWith(WRAPPED)) return null;
      const name = id.slice(WRAPPED.length);
      return `module.exports = ${name ? `require("${name}")` : "{}"};`;
    },
  };
}

function launcher(): Plugin {
  return {
    name: "launcher",
    generateBundle(_, bundle) {
      for (const chunk of Object.values(bundle)) if (chunk.type === "chunk") chunk.code = asFunction(chunk.code);
    },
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
      for (const command of ["check", "run"]) {
        execFileSync(process.execPath, [join(dir, "cli.cjs"), command, "tools/warm-up.rs"], { stdio: "ignore" });
      }
    },
  };
}

export default defineConfig({
  plugins: [corePlugins(), lazyNodeModules(), launcher()],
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
