/** Installs KRust into an empty folder in both ways, and uses it there. */
import { cpSync, existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, test } from "vitest";
import { execute, ROOT, scratchFolder, serve } from "../src/testing/command";

const scratch = scratchFolder();

const PROGRAM = `
//@ ensures result >= a
fn larger(a: u8, b: u8) -> u8 { if a > b { a } else { b } }
fn main() { println!("{}", larger(1, 2)); }`;

const USER_OF_THE_LIBRARY = `
import { check, run, type Diagnostic } from "krust";
const diagnostics: Diagnostic[] = check("fn main() { nope; }").diagnostics;
// @ts-expect-error This would pass if the types were lost.
export const line: string = diagnostics[0].line;
console.log(diagnostics[0].code, run("fn main() {}").outcome);`;

function outputIn(cwd: string, command: string, ...args: string[]): string {
  const { status, stdout, stderr } = execute(command, args, { cwd });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** A copy of the project as it stands, uncommitted changes included. */
function copyOfProject(name: string): string {
  const copy = join(scratch, name);
  const files = outputIn(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
  for (const file of files) if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  return copy;
}

/** It packs the present build, where a plain `npm pack` would first build again under the other tests. */
function tarball(): string {
  const copy = copyOfProject("packed");
  cpSync(join(ROOT, "dist"), join(copy, "dist"), { recursive: true });
  outputIn(copy, "npm", "pkg", "delete", "scripts.prepare");
  return join(copy, outputIn(copy, "npm", "pack", "--silent").trim());
}

function gitUrl(): string {
  const copy = copyOfProject("repository");
  outputIn(copy, "git", "init");
  outputIn(copy, "git", "add", ".");
  const settings = ["user.name=Test", "user.email=test@example.org", "commit.gpgsign=false"];
  outputIn(copy, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--message=All");
  return `git+${pathToFileURL(copy).href}`;
}

// A git install fetches every tool and builds anew, which takes minutes, so it is left to `npm run test:install`.
const SOURCES = { "a tarball": tarball, ...(process.env.KRUST_LONG === "1" && { "a git URL": gitUrl }) };

describe.each(Object.entries(SOURCES))("installed from %s", (_, source) => {
  const folder = join(scratch, source.name);
  const krust = (...args: string[]) => outputIn(folder, "npx", "--no", "krust", ...args);

  beforeAll(() => {
    mkdirSync(folder);
    writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
    writeFileSync(join(folder, "main.rs"), PROGRAM);
    writeFileSync(join(folder, "user.ts"), USER_OF_THE_LIBRARY);
    outputIn(folder, "npm", "install", "--prefer-offline", "--no-audit", source());
  }, 600_000);

  test("krust run", () => expect(krust("run", "main.rs")).toBe("2\n"));

  test("krust prove", () => {
    const { functions } = JSON.parse(krust("prove", "main.rs", "--json"));
    expect(functions).toContainEqual(expect.objectContaining({ name: "larger", verdict: "proved" }));
  });

  test("krust serve", async () => {
    const url = await serve(join(folder, "node_modules/.bin/krust"));
    expect(await (await fetch(url)).text()).toContain("<title>KRust");
  });

  test("the library, with its types", () => {
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    outputIn(folder, process.execPath, tsc, "--strict", "--module", "nodenext", "user.ts");
    expect(outputIn(folder, process.execPath, "user.js")).toBe("E0425 finished\n");
  });
});
