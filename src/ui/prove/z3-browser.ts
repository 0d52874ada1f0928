/** Z3 in a browser. It needs no `SharedArrayBuffer`, and so no headers from the host. */
import wasmUrl from "z3-solver/build/z3-built.wasm?url";
import type { Backend } from "../../verify/logic/solver";

/** Its message is fit to show. */
export class SolverUnavailable extends Error {}

async function download(report: (activity: string) => void): Promise<WebAssembly.Module> {
  report("Fetching the solver");
  const response = await fetch(wasmUrl);
  if (!response.ok || !response.body) throw new Error(response.statusText);
  let received = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      const before = Math.floor(received / 1e6);
      received += chunk.length;
      if (Math.floor(received / 1e6) > before) report(`Fetching the solver: ${Math.floor(received / 1e6)} MB`);
      controller.enqueue(chunk);
    },
  });
  // Not every host knows the type of a `.wasm` file, and streaming insists on it.
  const headers = { "content-type": "application/wasm" };
  return WebAssembly.compileStreaming(new Response(response.body.pipeThrough(counter), { headers }));
}

/** The worker's answer to a message. Nothing if it fails or takes too long. */
function exchange(
  worker: Worker,
  message: WebAssembly.Module | string,
  milliseconds: number,
): Promise<string | undefined> {
  let timer: ReturnType<typeof setTimeout>;
  const answer = new Promise<string | undefined>((resolve) => {
    timer = setTimeout(() => resolve(undefined), milliseconds);
    worker.onmessage = ({ data }: MessageEvent<string>) => resolve(data);
    worker.onerror = (event) => {
      event.preventDefault();
      resolve(undefined);
    };
    worker.postMessage(message);
  });
  return answer.finally(() => clearTimeout(timer));
}

const START_PATIENCE_MS = 120_000;

export function browserBackend(report: (activity: string) => void): Backend {
  let compiled: WebAssembly.Module | undefined;
  let running: Worker | undefined;

  async function start(): Promise<Worker> {
    compiled ??= await download(report).catch(() => {
      throw new SolverUnavailable("The solver could not be fetched. It needs a connection the first time.");
    });
    report("Running the solver");
    const worker = new Worker(new URL("./z3-built.worker.ts", import.meta.url), { type: "module" });
    if (await exchange(worker, compiled, START_PATIENCE_MS)) return worker;
    worker.terminate();
    throw new SolverUnavailable("The solver could not start in this browser. It asks for 2 GB of address space.");
  }

  return {
    async run(commands, milliseconds) {
      running ??= await start();
      const began = performance.now();
      const output = await exchange(running, commands, milliseconds);
      if (output === undefined) {
        running.terminate();
        running = undefined;
      }
      return { output, elapsed: performance.now() - began };
    },
  };
}
