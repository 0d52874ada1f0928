/** The panel's side of the worker. Answers are kept, so that coming back from the stepper shows them at once. */
import { create } from "zustand";
import { whyNotLoaded } from "../state/updates";
import type { Answers, Reply, Request } from "./protocol";
import workerUrl from "./prover.worker.ts?chunk";

const MOST_KEPT = 20;

export type Job<Answer> =
  | { status: "working"; activity: string }
  | { status: "answered"; answer: Answer }
  | { status: "stopped"; message: string };

/** By request. At most one is working. */
const useJobs = create<Record<string, Job<unknown>>>(() => ({}));

let worker: Worker | undefined;
let working: string | undefined;

function keyOf(request: Request): string {
  return JSON.stringify(request);
}

function update(key: string, job: Job<unknown>): void {
  const others = Object.entries(useJobs.getState()).filter(([other]) => other !== key);
  useJobs.setState(Object.fromEntries([...others.slice(-MOST_KEPT), [key, job]]), true);
  working = job.status === "working" ? key : undefined;
}

/** The solver cannot be interrupted, so its worker is shut down. */
function stop(message: string): void {
  if (working === undefined) return;
  worker?.terminate();
  worker = undefined;
  update(working, { status: "stopped", message });
}

export function cancel(): void {
  stop("Cancelled.");
}

export function start(request: Request): void {
  cancel();
  const key = keyOf(request);
  update(key, { status: "working", activity: "Reading the program" });
  worker ??= new Worker(workerUrl, { type: "module" });
  const explainLoadFailure = async () => {
    const reason = await whyNotLoaded("The verifier");
    if (working === key) stop(reason);
  };
  worker.onerror = explainLoadFailure;
  worker.onmessage = ({ data }: MessageEvent<Reply>) => {
    if (data.kind === "not-loaded") void explainLoadFailure();
    if (data.kind === "progress") update(key, { status: "working", activity: data.activity });
    if (data.kind === "answer") update(key, { status: "answered", answer: data.answer });
    if (data.kind === "failure") update(key, { status: "stopped", message: data.message });
  };
  worker.postMessage(request);
}

export function startUnlessAnswered(request: Request): void {
  const status = useJobs.getState()[keyOf(request)]?.status;
  if (status === undefined || status === "stopped") start(request);
}

export function useJob<R extends Request>(request: R | undefined): Job<Answers[R["kind"]]> | undefined {
  return useJobs((jobs) => request && jobs[keyOf(request)]) as Job<Answers[R["kind"]]> | undefined;
}
