/** Lets Vite import `virtual:packed-std` and `virtual:packed-annex`: the Rust files of src/std, parsed and packed. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { build, type Plugin, type Rolldown } from "vite";
import { lezer } from "../lezer/plugin.ts";
import { ANNEX_PATHS } from "../src/resolve/annex/contents.ts";
import type { PackedFiles } from "../src/syntax/packed/format.ts";
import type * as Packer from "../src/syntax/packed/pack.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const STD = join(ROOT, "src/std");
const CACHE = join(ROOT, "node_modules/.cache/packed-std");
const CORE = "virtual:packed-std";
const ANNEX = "virtual:packed-annex";
const IN_ANNEX = new RegExp(`^(${ANNEX_PATHS.join("|")})\\b`);

function filesIn(folder: string, pattern: RegExp): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => pattern.test(name));
  return names.sort().map((name) => join(folder, name));
}

function read(path: string): string {
  return readFileSync(path, "utf8");
}

/** The path of a file that holds what `make` gives. It is made again only when its inputs have changed. */
async function cached(extension: string, inputs: string[], make: () => Promise<string>): Promise<string> {
  const path = join(CACHE, createHash("sha256").update(inputs.join("\0")).digest("hex") + extension);
  if (existsSync(path)) return path;
  // Renaming is atomic, so a build running beside this one never reads half a file.
  const partial = `${path}.${process.pid}`;
  const contents = await make();
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(partial, contents);
  renameSync(partial, path);
  return path;
}

/** The packer uses our own parser, which is TypeScript and a grammar, so it must be built before it can run. */
async function bundlePacker(): Promise<string> {
  const result = await build({
    configFile: false,
    root: ROOT,
    logLevel: "error",
    plugins: [lezer()],
    ssr: { noExternal: true },
    build: { ssr: "src/syntax/packed/pack.ts", write: false, copyPublicDir: false },
  });
  return (result as Rolldown.RolldownOutput).output[0].code;
}

function nameOf(path: string): string {
  return relative(STD, path).replaceAll("\\", "/").replace(/\.rs$/, "");
}

async function packStd(paths: string[], packerPath: string): Promise<PackedFiles> {
  const { flattenFile, packFiles }: typeof Packer = await import(pathToFileURL(packerPath).href);
  // What ships does without line numbers, to load sooner.
  const keepsLines = process.env.VITEST !== undefined;
  const packed = await cached(".json", [packerPath, String(keepsLines), ...paths, ...paths.map(read)], async () => {
    const flattened: Record<string, Packer.Symbols> = {};
    for (const path of paths) {
      const source = read(path);
      const flatten = async () => JSON.stringify(flattenFile(`src/std/${nameOf(path)}.rs`, source, keepsLines));
      flattened[nameOf(path)] = JSON.parse(
        read(await cached(".json", [packerPath, String(keepsLines), source], flatten)),
      );
    }
    return JSON.stringify(packFiles(flattened));
  });
  return JSON.parse(read(packed));
}

/** By module of the core, the names that the annex adds to it. */
async function annexNames(core: PackedFiles, annex: PackedFiles, packerPath: string) {
  const { namesIn }: typeof Packer = await import(pathToFileURL(packerPath).href);
  const added: Record<string, string[]> = {};
  for (const file of Object.keys(annex.files)) {
    const [module] = file.split("/");
    const siblings = Object.keys(core.files).filter((other) => other.startsWith(`${module}/`));
    const [owner, names] = siblings.length > 0 ? [module, namesIn(annex, file)] : ["root", [module]];
    const known = [...siblings.flatMap((sibling) => namesIn(core, sibling)), ...(added[owner] ?? [])];
    (added[owner] ??= []).push(...new Set(names.filter((name) => !known.includes(name))));
  }
  return added;
}

export function packedStd(): Plugin {
  return {
    name: "packed-std",
    resolveId: (source) => (source === CORE || source === ANNEX ? `\0${source}` : null),
    async load(id) {
      if (id !== `\0${CORE}` && id !== `\0${ANNEX}`) return null;
      const paths = filesIn(STD, /^(?!samples[\\/]).*\.rs$/);
      const parserFiles = ["src/syntax", "lezer"].flatMap((folder) =>
        filesIn(join(ROOT, folder), /(?<!\.test)\.(ts|grammar)$/),
      );
      for (const path of [...paths, ...parserFiles]) this.addWatchFile(path);
      const packerPath = await cached(".mjs", parserFiles.map(read), bundlePacker);
      const annexPaths = paths.filter((path) => IN_ANNEX.test(nameOf(path)));
      const annex = await packStd(annexPaths, packerPath);
      if (id === `\0${ANNEX}`) return `export default ${JSON.stringify(annex)};`;
      const corePaths = paths.filter((path) => !annexPaths.includes(path));
      const core = await packStd(corePaths, packerPath);
      const names = await annexNames(core, annex, packerPath);
      return `export default ${JSON.stringify(core)}; export const annexNames = ${JSON.stringify(names)};`;
    },
  };
}
