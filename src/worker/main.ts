import { Driver } from "./driver";
import { lacksPartsFor, loadPartsFor } from "./parts";
import type { Reply, Request } from "./protocol";

const post = (reply: Reply): void => self.postMessage(reply);
const driver = new Driver(post);
/** The requests that wait for a part of the engine, in their order. */
let waiting: Request[] = [];

async function handleWaiting(): Promise<void> {
  let failure: string | undefined;
  try {
    // More may come while one part is on its way.
    while (lacksPartsFor(waiting)) await loadPartsFor(waiting);
  } catch {
    failure = "a part of the engine could not be loaded. Check your connection";
  }
  const requests = waiting;
  waiting = [];
  if (failure) post({ kind: "bug", message: failure, id: requests[requests.length - 1].id, idle: true });
  else for (const request of requests) driver.handle(request);
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if (waiting.length === 0 && !lacksPartsFor(data)) return driver.handle(data);
  if (waiting.push(data) === 1) void handleWaiting();
};
post({ kind: "alive", id: 0, idle: true });
