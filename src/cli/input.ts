/** Reads the files and flags that the commands share. */
import { readFileSync, statSync } from "node:fs";
import type { Options, RunOptions } from "../session/snapshot";
import { decodeSource } from "../syntax/decode";
import { UsageError } from "./exit";
import { stderr, stdout } from "./output";

export interface SourceFlags {
  edition: "2021" | "2024";
  borrows: "nll" | "lexical";
  json?: boolean;
}

export interface RunFlags extends SourceFlags {
  anyway?: boolean;
  maxSteps?: number;
  input?: string;
}

export interface SourceFile {
  /** As diagnostics name it. */
  name: string;
  text: string;
}

/** The checker has a far lower limit of its own. This one only keeps a huge file out of memory. */
const LARGEST_FILE = 200_000_000;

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

export async function readText(file: string): Promise<SourceFile> {
  const name = file === "-" ? "<stdin>" : file;
  const bytes = await readBytes(file).catch((error: NodeJS.ErrnoException) => {
    throw new UsageError(`cannot read ${name}: ${REASONS[error.code ?? ""] ?? error.message}`);
  });
  const decoded = decodeSource(bytes);
  if ("problem" in decoded) throw new UsageError(`cannot read ${name}: ${decoded.problem}`);
  if (decoded.encoding === "Windows-1252") {
    stderr.write(`note: ${name} is not UTF-8, so it was read as Windows-1252. rustc needs UTF-8.\n`);
  }
  return { name, text: decoded.text };
}

export function optionsOf({ edition, borrows }: SourceFlags): Options {
  return { edition: edition === "2021" ? 2021 : 2024, borrows };
}

export async function runOptionsOf(flags: RunFlags): Promise<RunOptions> {
  const stdin = flags.input === undefined ? undefined : (await readText(flags.input)).text;
  return { ...optionsOf(flags), anyway: flags.anyway, maxSteps: flags.maxSteps, stdin };
}

export function printJson(value: unknown): void {
  stdout.write(`${JSON.stringify(value, undefined, 2)}\n`);
}
