/** Reads the files and flags that the commands share. */
import { existsSync, readFileSync, statSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import type { Gathered } from "../cargo/gathering";
import type { Options, RunOptions } from "../session/snapshot";
import { decodeSource } from "../syntax/decode";
import { type Files, isPackageText, joinFiles, type Source, splitFiles } from "../syntax/source-map";
import { UsageError } from "./exit";
import { stderr, stdout } from "./output";

export interface SourceFlags {
  edition: "2021" | "2024";
  borrows: "nll" | "lexical";
  json?: boolean;
  /** For `check`: builds the tests. For a run: the test to run. */
  test?: boolean | string;
  lib?: boolean;
  bin?: string;
}

export interface RunFlags extends SourceFlags {
  anyway?: boolean;
  maxSteps?: number;
  input?: string;
  /** Each is NAME=VALUE. */
  env?: string[];
  seed?: number;
  hashSeed?: number;
  schedule?: number[];
}

export interface SourceFile {
  /** As diagnostics name it. */
  name: string;
  /** For a package: its files, joined. */
  text: string;
  /** For a file that is read with its modules: its path among them. */
  root?: string;
}

/** The checker has a far lower limit of its own. This one only keeps a huge file out of memory. */
const LARGEST_FILE = 200_000_000;

const MOST_NOTES = 5;
const SOURCE_FOLDERS = ["src", "tests", "examples"];
const NAMES_OTHER_FILES = /^[^/\n]*(\bmod\s+\w+\s*;|\binclude_(str|bytes)!)/m;

const REASONS: Record<string, string> = {
  ENOENT: "there is no such file",
  ENOTDIR: "there is no such file",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
};

async function readBytes(file: string): Promise<Uint8Array> {
  if (file === "-") return Buffer.concat(await process.stdin.toArray());
  if (statSync(file).size > LARGEST_FILE) throw new Error("it is larger than the limit of 200 MB");
  return readFileSync(file);
}

function refuseToRead(name: string, error: NodeJS.ErrnoException): never {
  throw new UsageError(`cannot read ${name}: ${REASONS[error.code ?? ""] ?? error.message}`);
}

export async function readText(file: string): Promise<SourceFile> {
  const name = file === "-" ? "<stdin>" : file;
  const bytes = await readBytes(file).catch((error) => refuseToRead(name, error));
  const decoded = decodeSource(bytes);
  if ("problem" in decoded) throw new UsageError(`cannot read ${name}: ${decoded.problem}`);
  if (decoded.encoding === "Windows-1252") {
    stderr.write(`note: ${name} is not UTF-8, so it was read as Windows-1252. rustc needs UTF-8.\n`);
  }
  return { name, text: decoded.text };
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

async function readFiles(name: string, read: (folders: typeof import("./folders")) => Gathered): Promise<SourceFile> {
  const { files, notes } = await import("./folders").then(read).catch((error) => refuseToRead(name, error));
  for (const note of notes.slice(0, MOST_NOTES)) stderr.write(`note: ${note.replace(/\p{Cc}/gu, "\ufffd")}\n`);
  const paths = Object.keys(files);
  const sources = paths.filter((path) => path.endsWith(".rs"));
  const isLone = sources.length === 1 && !paths.includes("Cargo.toml") && !sources[0].includes("/");
  return { name, text: joinFiles(files), root: isLone ? sources[0] : undefined };
}

/** Alone, a file lacks its package's edition, library and dependencies, so its verdict may not be cargo's. */
function notePackageAround(path: string): void {
  for (let folder = dirname(resolve(path)); folder !== dirname(folder); folder = dirname(folder)) {
    const root = dirname(folder);
    if (!SOURCE_FOLDERS.includes(basename(folder)) || !existsSync(join(root, "Cargo.toml"))) continue;
    stderr.write(
      `note: ${path} is read without its package. For that, name the folder: ${relative("", root) || "."}\n`,
    );
    return;
  }
}

/** A package's folder, manifest or zip, or a lone file with whatever modules it declares. */
export async function readSource(path: string): Promise<SourceFile> {
  const folder = basename(path) === "Cargo.toml" ? dirname(path) : path;
  if (isFolder(folder)) return readFiles(folder, ({ readFolder }) => readFolder(folder));
  if (/\.zip$/i.test(path)) return readFiles(path, ({ readZipFile }) => readZipFile(path));
  const file = await readText(path);
  if (path.endsWith(".rs")) notePackageAround(path);
  if (!path.endsWith(".rs") || !NAMES_OTHER_FILES.test(file.text)) return file;
  const root = basename(path);
  const whole = await readFiles(path, ({ readNeighbours }) => {
    const { files, notes } = readNeighbours(dirname(path), file.text);
    return { files: { ...files, [root]: file.text }, notes };
  });
  return { ...whole, root };
}

/** For a link or a mark, neither of which can name a root: a file with modules becomes `main.rs`. */
export function sourcesIn({ text, root }: SourceFile): string | Files {
  if (!isPackageText(text)) return text;
  const files = splitFiles(text);
  if (root === undefined) return files;
  const { [root]: own, ...others } = files;
  return Object.keys(others).length === 0 ? own : { ...others, [root === "lib.rs" ? root : "main.rs"]: own };
}

/** JSON speaks of a package's files, as the library does. Text is drawn from the joined files. */
export function sourceFor({ text }: SourceFile, { json }: SourceFlags): Source {
  return json && isPackageText(text) ? { files: splitFiles(text) } : text;
}

export function optionsOf({ edition, borrows, test, lib, bin }: SourceFlags, file?: SourceFile): Options {
  return { edition: edition === "2021" ? 2021 : 2024, borrows, test: test === true, lib, bin, root: file?.root };
}

function variableOf(setting: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
  if (name === undefined) throw new UsageError(`--env takes NAME=VALUE, not "${setting}"`);
  return [name, value];
}

export async function runOptionsOf(flags: RunFlags, file?: SourceFile): Promise<RunOptions> {
  const { anyway, maxSteps, seed, hashSeed, test, schedule } = flags;
  const stdin = flags.input === undefined ? undefined : (await readText(flags.input)).text;
  const env = Object.fromEntries(flags.env?.map(variableOf) ?? []);
  const testName = typeof test === "string" ? test : undefined;
  return { ...optionsOf(flags, file), anyway, maxSteps, stdin, env, seed, hashSeed, testName, schedule };
}

export function printJson(value: unknown): void {
  stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}
