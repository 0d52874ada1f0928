/** A package as a zip. */
import { strToU8, type UnzipFileInfo, unzipSync, zipSync } from "fflate";
import type { Files } from "../syntax/source-map";
import { CannotGather, chooseFiles, gather, type Gathered } from "./gathering";

/** Far above the limit on a package, since a zip often holds a `target` folder too, which is never unpacked. */
const LARGEST_ZIP = 50_000_000;

export function checkZipSize(size: number): void {
  if (size > LARGEST_ZIP) throw new CannotGather("it is larger than the limit of 50 MB for a zip");
}

function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    throw new CannotGather("it is not a zip, or it is damaged or locked with a password");
  }
}

export function readZip(bytes: Uint8Array): Gathered {
  checkZipSize(bytes.length);
  const listed: { name: string; path: string; size: number }[] = [];
  unzip(bytes, ({ name, size, originalSize }) => {
    // Some Windows tools write backslashes.
    const path = name.replaceAll("\\", "/").replace(/^\.\//, "");
    if (path !== "" && !path.endsWith("/")) listed.push({ name, path, size: Math.max(size, originalSize) });
    return false;
  });
  const { chosen, notes } = chooseFiles(listed);
  const names = new Set(chosen.map(({ name }) => name));
  const contents = unzip(bytes, ({ name }) => names.has(name));
  return gather(new Map(chosen.map(({ name, path }) => [path, contents[name]])), notes);
}

export function writeZip(folder: string, files: Files): Uint8Array {
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [`${folder}/${path}`, strToU8(text)])));
}
