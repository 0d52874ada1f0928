/** Z3 in a worker of its own, so that a question that takes too long can be stopped. The first message is its code. */
// @ts-expect-error -- The package has types only for its own API, which needs threads.
import factory from "z3-solver/build/z3-built.js";
import { type Evaluate, startZ3 } from "../../verify/z3";

let evaluate: Evaluate | undefined;

onmessage = ({ data }: MessageEvent<WebAssembly.Module | string>) => {
  if (typeof data === "string") return postMessage(evaluate?.(data));
  startZ3(factory, data).then((started) => {
    evaluate = started;
    postMessage("ready");
  }, reportError);
};
