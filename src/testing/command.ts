/** Runs the built command line as a user would. */
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");
/** KRUST_DIST names another folder that holds a build. */
export const CLI = join(process.env.KRUST_DIST ?? join(ROOT, "dist"), "cli.cjs");

/** A folder that is removed after the file's tests. */
export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "krust-"));
  afterAll(() => rmSync(folder, { recursive: true, force: true }), 60_000);
  return folder;
}

export interface Surroundings {
  cwd?: string;
  input?: string | Uint8Array;
  env?: Record<string, string>;
}

export function execute(command: string, args: string[], { env, ...options }: Surroundings = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    ...options,
    env: { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined, ...env },
    encoding: "utf8",
  });
  if (error) throw error;
  return { status, stdout, stderr };
}

/** Starts `krust serve` on a free port for the rest of the test, and gives the URL that it prints. */
export async function serve(cli: string): Promise<string> {
  const server = spawn(process.execPath, [cli, "serve", "--port", "0"]);
  onTestFinished(() => void server.kill());
  const [said] = await Promise.race([once(server.stdout, "data"), once(server.stderr, "data")]);
  const url = /http:\S+/.exec(String(said))?.[0];
  if (!url) throw new Error(String(said));
  return url;
}
