/** Z3 under Node. It runs on this thread and starts no other, so the process ends by itself afterwards. */
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { createContext, Script } from "node:vm";
import type { Backend } from "./logic/solver";
import { type Evaluate, startZ3, type Z3Factory } from "./z3";

const require = createRequire(import.meta.url);

let compiled: Promise<WebAssembly.Module> | undefined;
let evaluate: Evaluate | undefined;

async function start(): Promise<Evaluate> {
  compiled ??= readFile(require.resolve("z3-solver/build/z3-built.wasm")).then((bytes) => WebAssembly.compile(bytes));
  return startZ3(require("z3-solver/build/z3-built.js") as Z3Factory, await compiled);
}

/** Z3's own time limit needs threads and is not always heeded. A script's limit can interrupt any code. */
const watched = { script: new Script("work()"), context: createContext({}) };

export const nodeBackend: Backend = {
  async run(commands, milliseconds) {
    const running = (evaluate ??= await start());
    const began = performance.now();
    let output: string | undefined;
    try {
      watched.context.work = () => running(commands);
      output = watched.script.runInContext(watched.context, { timeout: milliseconds }) as string;
    } catch {
      // It ran out of time or memory, and was left half-way through.
      evaluate = undefined;
    }
    return { output, elapsed: performance.now() - began };
  },
};
