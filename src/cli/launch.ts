#!/usr/bin/env node
/**
 * Starts the command line from V8's compiled form of it, since compiling takes longer than checking a program does.
 * The build makes that form. Under another version of Node, the first run makes its own.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

/** The build defines it as a hash of the bundle. V8 would notice only a change in its length. */
declare const BUNDLE_HASH: string;

const folder = join(__dirname, "cli");
const bundle = join(folder, "main.cjs");
// Loading compiled code takes time too, so `check` has a form of its own, without the machine.
const [, , command] = process.argv;
const form = command === "check" ? "check" : "run";
const cache = join(folder, `${BUNDLE_HASH}-${form}-${process.version}-${process.arch}.cache`);

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cache);
  } catch {
    return undefined;
  }
}

function writeCache(script: Script): void {
  // Renaming is atomic, so a run beside this one never reads half a file.
  const partial = `${cache}.${process.pid}`;
  try {
    writeFileSync(partial, script.createCachedData());
    renameSync(partial, cache);
  } catch {
    // A read-only install works too, only slower.
    rmSync(partial, { force: true });
  }
}

const cachedData = readCache();
// The bundle is one function expression, in ASCII.
const script = new Script(readFileSync(bundle, "latin1"), { filename: bundle, cachedData });
// By the exit, all that the command has used is compiled.
if (!cachedData && command === form) process.once("exit", () => writeCache(script));
script.runInThisContext()(require, { exports: {} }, {}, bundle, folder);
