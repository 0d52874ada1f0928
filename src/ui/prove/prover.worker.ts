/** Runs the verifier off the page's thread. It is sent one request at a time. */
import { WORDING } from "../../explain/wording/part";
import { SPEED } from "../../machine/speed/part";
import { exploreWith } from "../../verify/explore";
import { forgetTerms } from "../../verify/logic/term";
import { proveWith } from "../../verify/prove";
import { listFunctions, RequestError } from "../../verify/subject";
import { fetched, NotLoaded, withParts } from "../../worker/parts";
import type { Answers, Reply, Request } from "./protocol";
import { browserBackend, SolverUnavailable } from "./z3-browser";

function reply(message: Reply): void {
  postMessage(message);
}

function onProgress(activity: string): void {
  reply({ kind: "progress", activity });
}

const backend = browserBackend(onProgress);

async function answer(request: Request): Promise<Answers[keyof Answers]> {
  const { source, options } = request;
  // Contracts are checked as code, and counterexamples are run.
  await fetched(Promise.all([WORDING.load(), SPEED.load()]));
  if (request.kind === "functions") return listFunctions(source, options);
  if (request.kind === "prove") return proveWith(backend, source, { ...options, onProgress });
  return exploreWith(backend, source, request.name, { ...options, onProgress });
}

onmessage = async ({ data }: MessageEvent<Request>) => {
  try {
    reply({ kind: "answer", answer: await withParts(() => answer(data)) });
  } catch (error) {
    if (error instanceof NotLoaded) return reply({ kind: "not-loaded" });
    const isExpected = error instanceof RequestError || error instanceof SolverUnavailable;
    reply({
      kind: "failure",
      message: isExpected ? error.message : `This is a bug in KRust, not in your program: ${error}`,
    });
  }
  forgetTerms();
};
