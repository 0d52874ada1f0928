/** Builds the library (dist/index.js) and the command line (dist/cli.js). Only proofs need a package at run time. */
import { defineConfig } from "vite";
import { corePlugins } from "./tools/plugins.ts";

export default defineConfig({
  plugins: corePlugins(),
  publicDir: false,
  logLevel: "warn",
  ssr: { noExternal: true, external: ["z3-solver"] },
  build: {
    ssr: true,
    target: "node20",
    minify: false,
    // The site and the type declarations are built into the same folder.
    emptyOutDir: false,
    rolldownOptions: {
      input: { index: "src/index.ts", cli: "src/cli/main.ts" },
      output: { entryFileNames: "[name].js", chunkFileNames: "chunks/[name].js" },
    },
  },
});
