import { Driver } from "./driver";
import { withParts } from "./parts";
import type { Reply, Request, Status } from "./protocol";

const post = (reply: Reply): void => self.postMessage(reply);
const driver = new Driver(post);
/** The request in hand, which may be waiting for a part of the engine, and those that have come since. */
let queue: Request[] = [];

async function handleAll(requests: Request[]): Promise<void> {
  const isWanted = (): boolean => requests === queue;
  const tell = (kind: Status["kind"]) => isWanted() && post({ kind, id: requests[0].id, idle: false });
  try {
    for (; requests.length > 0; requests.shift()) {
      await withParts(
        () => isWanted() && driver.handle(requests[0]),
        (isFetching) => tell(isFetching ? "fetching" : "alive"),
      );
    }
  } catch {
    tell("not-loaded");
    requests.length = 0;
  }
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  // A new program does not wait for what the last one needed.
  if (data.kind === "load") queue = [];
  if (queue.push(data) === 1) void handleAll(queue);
};
post({ kind: "alive", id: 0, idle: true });
