/** The page's side of the editor's worker, which starts with the first question and is replaced if it hangs or dies. */
import workerUrl from "./main.ts?chunk";
import type { Answers, Question, Reply, Request } from "./protocol";

const PATIENCE_MS = 30_000;

let worker: Worker | undefined;
let lastId = 0;
const waiting = new Map<number, (reply: Reply) => void>();

function giveUp(failure: string): void {
  worker?.terminate();
  worker = undefined;
  for (const [id, settle] of waiting) settle({ id, failure });
}

function start(): Worker {
  const started = new Worker(workerUrl, { type: "module" });
  started.onmessage = ({ data }: MessageEvent<Reply>) => {
    if ("failure" in data && data.isIncomplete) giveUp(`${data.failure}. Check your connection`);
    else waiting.get(data.id)?.(data);
  };
  started.onerror = () => giveUp("its engine could not be started");
  return started;
}

export function askEditorWorker<Q extends Question>(
  request: Omit<Request, "id"> & { question: Q },
): Promise<Answers[Q["kind"]]> {
  const id = ++lastId;
  (worker ??= start()).postMessage({ ...request, id });
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => giveUp("it took too long"), PATIENCE_MS);
    waiting.set(id, (reply) => {
      clearTimeout(timer);
      waiting.delete(id);
      if ("failure" in reply) reject(new Error(`KRust could not answer that: ${reply.failure}.`));
      else resolve(reply.answer as Answers[Q["kind"]]);
    });
  });
}
