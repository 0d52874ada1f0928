/**
 * Vite bundles each worker alone, so the page would fetch the parser and its tables twice. `import url from "./x.ts?chunk"`
 * makes the worker an entry of the page's own build instead, and the two then share their common modules.
 */
import { relative } from "node:path";
import { normalizePath, type Plugin } from "vite";

const QUERY = "?chunk";

export function sharedWorkerCode(): Plugin {
  return {
    name: "shared-worker-code",
    enforce: "pre",
    load(id) {
      if (!id.endsWith(QUERY)) return null;
      const path = id.slice(0, -QUERY.length);
      const { command, root } = this.environment.config;
      if (command === "serve") return `export default "/${normalizePath(relative(root, path))}";`;
      // With a strict signature no other chunk imports the entry, which Safari would evaluate a second time.
      const reference = this.emitFile({ type: "chunk", id: path, preserveSignature: "strict" });
      return `export default import.meta.ROLLUP_FILE_URL_${reference};`;
    },
  };
}
