/** Makes a package of the files in a folder or a zip, whichever shell has listed them. */
import { decodeSource } from "../syntax/decode";
import { folderOf, resolveFilePath } from "../syntax/file-paths";
import { canJoin, type Files } from "../syntax/source-map";

export const MOST_FILES = 1000;
const LARGEST_FILE = 1_000_000;
const LARGEST_PACKAGE = 4_000_000;

/** Its message says why the files make no package, and reads on from "cannot open it:". */
export class CannotGather extends Error {}

export interface Listed {
  path: string;
  size: number;
}

export interface Gathered {
  files: Files;
  /** What was left out or guessed, in a sentence each. */
  notes: string[];
}

/** What cargo, an editor or an archiver leaves beside the work. */
export function isClutter(path: string): boolean {
  const isCode = /(^|\/)(src|tests)\//.test(path.split(/(?:^|\/)target(?:\/|$)/)[0] + "/");
  return (
    /(^|\/)(\.|(__MACOSX|node_modules|Cargo\.lock)(\/|$))/.test(path) || (/(^|\/)target(\/|$)/.test(path) && !isCode)
  );
}

function isNeeded(path: string): boolean {
  return /\.rs$|(^|\/)Cargo\.toml$/.test(path);
}

/** Which of the listed files to read. It looks only at their sizes, so that nothing too large is ever unpacked. */
export function chooseFiles<File extends Listed>(listed: File[]): { chosen: File[]; notes: string[] } {
  const stray = listed.find(({ path }) => resolveFilePath("", path) === undefined);
  if (stray) throw new CannotGather(`the path ${stray.path} leads out of the package`);
  const wanted = listed.filter(({ path }) => !isClutter(path));
  const large = wanted.filter(({ size }) => size > LARGEST_FILE);
  const needed = large.find(({ path }) => isNeeded(path));
  if (needed) throw new CannotGather(`${needed.path} is larger than the limit of 1 MB for a file`);
  const chosen = wanted.filter(({ size }) => size <= LARGEST_FILE);
  if (chosen.length > MOST_FILES) throw new CannotGather("it has more than the limit of 1,000 files");
  const total = chosen.reduce((sum, { size }) => sum + size, 0);
  if (total > LARGEST_PACKAGE) throw new CannotGather("its files come to more than the limit of 4 MB");
  return { chosen, notes: large.map(({ path }) => `${path} is left out, since it is larger than 1 MB.`) };
}

/** A zip mostly holds one folder, in which the package is. */
function rootOf(paths: string[]): string {
  const depthOf = (folder: string) => folder.split("/").filter(Boolean).length;
  for (const mark of [/(^|\/)Cargo\.toml$/, /(^|\/)src\/(main|lib)\.rs$/, /(^|\/)(main|lib)\.rs$/]) {
    const folders = new Set(paths.filter((path) => mark.test(path)).map((path) => path.replace(mark, "")));
    const [root, rival] = [...folders].sort((a, b) => depthOf(a) - depthOf(b));
    if (rival !== undefined && depthOf(rival) === depthOf(root)) {
      throw new CannotGather(`it holds several packages, such as ${root} and ${rival}. Open one of them`);
    }
    if (root !== undefined) return root;
  }
  const sources = paths.filter(isNeeded);
  if (sources.length === 1) return folderOf(sources[0]);
  throw new CannotGather("it has no Cargo.toml, main.rs or lib.rs");
}

/** With `root`, that folder is the package's. Otherwise it is sought. */
export function gather(
  contents: Map<string, Uint8Array>,
  earlierNotes: string[],
  root = rootOf([...contents.keys()]),
): Gathered {
  const prefix = root && `${root}/`;
  const texts: [string, string][] = [];
  const notes = [...earlierNotes];
  for (const [whole, bytes] of contents) {
    if (!whole.startsWith(prefix)) continue;
    const path = whole.slice(prefix.length);
    const decoded = decodeSource(bytes);
    if ("text" in decoded && canJoin(path, decoded.text)) {
      texts.push([path, decoded.text]);
      if (decoded.encoding === "Windows-1252") notes.push(`${path} is not UTF-8, so it was read as Windows-1252.`);
    } else if (isNeeded(path)) {
      throw new CannotGather(
        `in ${path}, ${"problem" in decoded ? decoded.problem : "there is a character that is not text"}`,
      );
    } else {
      notes.push(`${path} is left out, since it is not text.`);
    }
  }
  return { files: Object.fromEntries(texts), notes };
}
