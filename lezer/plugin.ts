/** Lets Vite import `x.grammar` (the parser) and `x.grammar.terms` (its term numbers). */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const MODULES = fileURLToPath(new URL("../node_modules", import.meta.url));
const GRAMMAR_IMPORT = /^(.*\.grammar)(\.terms)?$/;

interface Generated {
  parser: string;
  terms: string;
}

/** Building the tables takes seconds, so they are kept under a hash of the grammar and the generator's version. */
async function generate(fileName: string): Promise<Generated> {
  const grammar = readFileSync(fileName, "utf8");
  const generator = readFileSync(join(MODULES, "@lezer/generator/package.json"));
  const hash = createHash("sha256").update(grammar).update(generator).digest("hex");
  const cached = join(MODULES, ".cache/lezer", `${hash}.json`);
  if (existsSync(cached)) return JSON.parse(readFileSync(cached, "utf8")) as Generated;

  const { buildParserFile } = await import("@lezer/generator");
  const generated = buildParserFile(grammar, { fileName, moduleStyle: "es" });
  // Renaming is atomic, so a build running beside this one never reads half a file.
  const partial = `${cached}.${process.pid}`;
  mkdirSync(dirname(cached), { recursive: true });
  writeFileSync(partial, JSON.stringify(generated));
  renameSync(partial, cached);
  return generated;
}

export function lezer(): Plugin {
  return {
    name: "lezer",
    enforce: "pre",
    resolveId(source, importer) {
      if (importer === undefined || !source.startsWith(".") || !GRAMMAR_IMPORT.test(source)) return null;
      return resolve(dirname(importer), source);
    },
    async load(id) {
      const [, fileName, wantsTerms] = GRAMMAR_IMPORT.exec(id) ?? [];
      if (fileName === undefined) return null;
      this.addWatchFile(fileName);
      const generated = await generate(fileName);
      return wantsTerms ? generated.terms : generated.parser;
    },
  };
}
