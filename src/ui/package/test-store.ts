/** The tests and their results. They run in a worker of their own, which stays warm between edits. */
import { create } from "zustand";
import { spawn } from "../../worker/client";
import type { Job, Reply, TestProgress } from "../../worker/protocol";
import { plainProgramOf } from "../state/program";
import { getState } from "../state/store";

/** How long a new program waits for a test of the old one, before the worker is replaced. */
const PATIENCE_MS = 500;

interface TestState extends TestProgress {
  /** The opening of a lesson that they belong to. */
  visit?: string;
  isRunning: boolean;
  failure?: string;
  doc: boolean;
  includeIgnored: boolean;
}

const NOTHING = { tests: [], results: [], compiles: true, isRunning: false, failure: undefined };

export const useTests = create<TestState>(() => ({ ...NOTHING, doc: false, includeIgnored: false }));

type TestJob = Job & { name: "tests" };

let worker: Worker | undefined;
let wanted: TestJob | undefined;
let sent: TestJob | undefined;
let impatience: ReturnType<typeof setTimeout> | undefined;

function discard(): void {
  worker?.terminate();
  worker = sent = undefined;
}

function fail(failure: string): void {
  discard();
  wanted = undefined;
  useTests.setState({ isRunning: false, failure });
}

function receive({ data }: MessageEvent<Reply>): void {
  if (data.kind === "bug") return fail(`KRust hit a bug of its own: ${data.message}`);
  if (data.kind !== "answer") return;
  if (wanted && sent === wanted) {
    const progress = data.result as TestProgress;
    const results = [...useTests.getState().results.slice(0, wanted.from), ...progress.results];
    const isRunning = progress.compiles && results.length < progress.tests.length;
    useTests.setState({ ...progress, results, isRunning });
    wanted = isRunning ? { ...wanted, from: results.length } : undefined;
  }
  send();
}

function send(): void {
  clearTimeout(impatience);
  sent = wanted;
  if (!sent) return;
  worker ??= Object.assign(spawn(), { onmessage: receive, onerror: () => fail("KRust's engine stopped.") });
  worker.postMessage({ kind: "job", job: sent, id: 1 });
}

let latest = "";

/** Starts the tests afresh, unless nothing that they depend on has changed. */
export function runTests(): void {
  const { lesson, visit } = getState();
  const { doc, includeIgnored, failure } = useTests.getState();
  const program = plainProgramOf({ ...lesson, test: null, bin: null, schedule: null, pastError: false });
  const job: TestJob = { name: "tests", program, from: 0, doc, includeIgnored };
  const key = JSON.stringify([visit, job]);
  if (key === latest && !failure) return;
  latest = key;
  wanted = job;
  if (visit !== useTests.getState().visit) useTests.setState({ ...NOTHING, visit });
  useTests.setState({ isRunning: true, failure: undefined });
  if (!sent) return send();
  clearTimeout(impatience);
  impatience = setTimeout(() => {
    discard();
    send();
  }, PATIENCE_MS);
}
