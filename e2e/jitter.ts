/** `KRUST_JITTER=200 npm run test:browser` delays files, workers and storage by up to 200 ms each, to bring out races. */
import type { Page } from "@playwright/test";

const JITTER_MS = Number(process.env.KRUST_JITTER ?? 0);

export async function lag(): Promise<void> {
  if (JITTER_MS > 0) await new Promise((resolve) => setTimeout(resolve, Math.random() * JITTER_MS));
}

/** Runs in the page. Each worker's messages keep their order, as a browser promises. */
function delayAnswers(most: number): void {
  const pause = () => new Promise((resolve) => setTimeout(resolve, Math.random() * most));

  const queues = new WeakMap<Worker, Promise<unknown>>();
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (this: Worker, ...message: Parameters<typeof post>) {
    const turn = Promise.all([queues.get(this), pause()]);
    queues.set(
      this,
      turn.then(() => post.apply(this, message)),
    );
  } as typeof post;

  // A transaction that writes would end while one of its requests was held, so only its end is late.
  const listen = EventTarget.prototype.addEventListener;
  for (const kind of [IDBRequest, IDBTransaction]) {
    kind.prototype.addEventListener = function (this: EventTarget, type: string, listener: EventListener) {
      const isRead = type === "success" && this instanceof IDBRequest && this.transaction?.mode === "readonly";
      const late: EventListener = (event) => void pause().then(() => listener(event));
      listen.call(this, type, isRead || type === "complete" ? late : listener);
    };
  }
}

export async function addJitter(page: Page): Promise<void> {
  if (JITTER_MS > 0) await page.addInitScript(delayAnswers, JITTER_MS);
}
