/** Helpers for tests of Cargo packages. */
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Files } from "../syntax/source-map";

export const MANIFEST = '[package]\nname = "my-work"\nversion = "0.1.0"\nedition = "2024"\n';

/** With a plain manifest, unless the files have their own. */
export function packageOf(files: Files): { files: Files } {
  return { files: { "Cargo.toml": MANIFEST, ...files } };
}

/** Reads a text in which each file follows a line such as `//- src/lib.rs`. */
export function filesOfCase(text: string): Files {
  const parts = text.split(/^\/\/- (.*)\n/m).slice(1);
  return Object.fromEntries(parts.flatMap((part, index) => (index % 2 === 0 ? [[part, parts[index + 1]]] : [])));
}

export function writeFiles(folder: string, files: Files): string {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
