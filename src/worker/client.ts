/** The page's side of the worker. It imports none of the engine, and replaces a worker that hangs or dies. */
import workerUrl from "./main.ts?chunk";
import type { Command, Job, JobResults, Reply, Update } from "./protocol";

/** How long a worker may stay silent: in the ordinary way, with another program waiting, and after Stop. */
const PATIENCE_MS = { work: 30_000, load: 3000, stop: 1200 };
const JOB_PATIENCE_MS = 60_000;
const SPARE_MS = 60_000;

/**
 * `unavailable` is a worker that never started, `incomplete` one that could not fetch a part, `hung` one that went
 * silent, and `died` one that threw.
 */
export type Loss = "unavailable" | "incomplete" | "hung" | "died" | "stopped";

export function spawn(): Worker {
  return new Worker(workerUrl, { type: "module" });
}

export class Engine {
  private worker?: Worker;
  private started = false;
  private busy = false;
  private lastId = 0;
  private lastLoadId = 0;
  private lastTravelId = 0;
  private watchdog?: ReturnType<typeof setTimeout>;
  private unheard?: Reply[];

  constructor(
    private readonly onUpdate: (update: Update) => void,
    private readonly onLoss: (loss: Loss) => void,
  ) {}

  send(command: Command): void {
    const wasBusy = this.busy;
    this.worker ??= this.start();
    this.busy = true;
    this.worker.postMessage({ ...command, id: ++this.lastId });
    if (command.kind === "load") this.lastLoadId = this.lastId;
    if (command.kind === "travel") this.lastTravelId = this.lastId;

    // A slow download is not a hang, so the clock starts only with the worker's first word.
    if (!this.started) return;
    if (command.kind === "stop") {
      this.watch(PATIENCE_MS.stop, () => this.lose("stopped"));
    } else if (command.kind === "load" && wasBusy) {
      this.watch(PATIENCE_MS.load, () => {
        this.discard();
        this.send(command);
      });
    } else if (!wasBusy) {
      this.watch(PATIENCE_MS.work, () => this.lose("hung"));
    }
  }

  /** What the worker says meanwhile is heard afterwards, as though it had taken longer to arrive. */
  async waitFor(moment: Promise<void>): Promise<void> {
    if (this.unheard) return;
    const unheard: Reply[] = (this.unheard = []);
    await moment;
    if (this.unheard !== unheard) return;
    this.unheard = undefined;
    for (const reply of unheard) this.hear(reply);
  }

  private hear(reply: Reply): void {
    if (this.unheard) this.unheard.push(reply);
    else this.receive(reply);
  }

  private start(): Worker {
    const worker = spawn();
    worker.onmessage = (event: MessageEvent<Reply>) => this.hear(event.data);
    worker.onerror = () => this.lose(this.started ? "died" : "unavailable");
    return worker;
  }

  private receive(reply: Reply): void {
    if (reply.kind === "not-loaded") return this.lose("incomplete");
    this.started = true;
    // The clock stands while the worker waits for a part.
    if (reply.kind === "fetching") return clearTimeout(this.watchdog);
    this.busy = !reply.idle || reply.id < this.lastId;
    if (this.busy) this.watch(PATIENCE_MS.work, () => this.lose("hung"));
    else clearTimeout(this.watchdog);
    // The machine is not at rest while a later move is still on its way to the worker.
    if (reply.kind === "snapshot" && reply.id < this.lastTravelId) reply.moving = true;
    if (reply.kind !== "alive" && reply.id >= this.lastLoadId) this.onUpdate(reply);
  }

  private watch(patience: number, giveUp: () => void): void {
    clearTimeout(this.watchdog);
    this.watchdog = setTimeout(giveUp, patience);
  }

  private discard(): void {
    clearTimeout(this.watchdog);
    this.worker?.terminate();
    this.worker = undefined;
    this.unheard = undefined;
    this.started = false;
    this.busy = false;
  }

  private lose(loss: Loss): void {
    this.discard();
    this.onLoss(loss);
  }
}

/** Starting a worker costs more than most jobs, so one that has answered waits a while for the next. */
let spare: { worker: Worker; expiry: ReturnType<typeof setTimeout> } | undefined;

function takeSpare(): Worker | undefined {
  const taken = spare;
  spare = undefined;
  clearTimeout(taken?.expiry);
  return taken?.worker;
}

function keepAsSpare(worker: Worker): void {
  if (spare) return worker.terminate();
  spare = { worker, expiry: setTimeout(() => takeSpare()?.terminate(), SPARE_MS) };
}

/** Answers one question in a worker that has nothing else to do. A rejection's message is fit to show. */
export function ask<J extends Job>(job: J): Promise<JobResults[J["name"]]> {
  const worker = takeSpare() ?? spawn();
  let timer: ReturnType<typeof setTimeout>;
  const result = new Promise<JobResults[J["name"]]>((resolve, reject) => {
    timer = setTimeout(() => reject(new Error("KRust took too long, and gave up.")), JOB_PATIENCE_MS);
    worker.onerror = () => reject(new Error("KRust's engine could not be started. Check your connection."));
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (data.kind === "answer") resolve(data.result as JobResults[J["name"]]);
      if (data.kind === "not-loaded") reject(new Error("A part of KRust could not be loaded. Check your connection."));
      if (data.kind === "bug") reject(new Error(`This is a bug in KRust, not in your program: ${data.message}`));
    };
    worker.postMessage({ kind: "job", job, id: 1 });
  });
  result.then(
    () => keepAsSpare(worker),
    () => worker.terminate(),
  );
  return result.finally(() => clearTimeout(timer));
}
