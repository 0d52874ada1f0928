/** Builds the library, dist/index.js. Only proofs need a package at run time. */
import { defineConfig } from "vite";
import { corePlugins } from "./tools/plugins.ts";

export default defineConfig({
  plugins: corePlugins(),
  publicDir: false,
  logLevel: "warn",
  ssr: { noExternal: true },
  build: {
    ssr: "src/index.ts",
    target: "node20",
    minify: false,
    // The command line, the site and the type declarations are built into the same folder.
    emptyOutDir: false,
    rolldownOptions: { checks: { pluginTimings: false }, output: { chunkFileNames: "chunks/[name].js" } },
  },
});
