/** Reads a package from a folder or a zip. */
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { checkZipSize, readZip } from "../cargo/archive";
import {
  CannotGather,
  chooseFiles,
  gather,
  type Gathered,
  isClutter,
  type Listed,
  MOST_FILES,
} from "../cargo/gathering";

const SIGN_OF_ROOT = /^(Cargo\.toml|(src\/)?(main|lib)\.rs|tests\/[^/]+\.rs)$/;

/** A link is followed only to a file within the folder, so a submission cannot pull in the marker's own files. */
function listFolder(root: string, isWanted = (_name: string) => true): { listed: Listed[]; notes: string[] } {
  const inside = realpathSync(root) + sep;
  const [listed, notes, folders]: [Listed[], string[], string[]] = [[], [], [""]];
  for (const folder of folders) {
    for (const entry of readdirSync(join(root, folder), { withFileTypes: true })) {
      const path = folder + entry.name;
      const whole = join(root, path);
      if (isClutter(path) || !isWanted(entry.name)) continue;
      const isWithin = !entry.isSymbolicLink() || (existsSync(whole) && realpathSync(whole).startsWith(inside));
      if (entry.isDirectory()) folders.push(`${path}/`);
      else if (isWithin && statSync(whole).isFile()) listed.push({ path, size: statSync(whole).size });
      else notes.push(`${path} is left out, since it is no file of this folder.`);
    }
    if (listed.length + folders.length > 2 * MOST_FILES)
      throw new CannotGather("it has more than the limit of 1,000 files");
  }
  return { listed, notes };
}

function contentsOf(folder: string, files: Listed[]): Map<string, Uint8Array> {
  return new Map(files.map(({ path }) => [path, readFileSync(join(folder, path))]));
}

export function readFolder(folder: string): Gathered {
  const { listed, notes } = listFolder(folder);
  const { chosen, notes: more } = chooseFiles(listed);
  const contents = contentsOf(folder, chosen);
  const isRoot = chosen.some(({ path }) => SIGN_OF_ROOT.test(path));
  return gather(contents, [...notes, ...more], isRoot ? "" : undefined);
}

/** The files beside and below a lone file that its modules may need: those whose names the code mentions. */
export function readNeighbours(folder: string, code: string): Gathered {
  for (let known = code, count = 0; ;) {
    const isMentioned = (name: string) => known.includes(name.replace(/\.rs$/, ""));
    const { chosen } = chooseFiles(listFolder(folder, isMentioned).listed);
    const gathered = gather(contentsOf(folder, chosen), [], "");
    if (chosen.length === count) return { ...gathered, notes: [] };
    count = chosen.length;
    known = [code, ...chosen.map(({ path }) => (path.endsWith(".rs") ? gathered.files[path] : ""))].join("\n");
  }
}

export function readZipFile(path: string): Gathered {
  checkZipSize(statSync(path).size);
  return readZip(readFileSync(path));
}
