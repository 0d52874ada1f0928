import { Driver } from "./driver";
import { withParts } from "./parts";
import type { Reply, Request, Status } from "./protocol";

const post = (reply: Reply): void => self.postMessage(reply);
const driver = new Driver(post);
/** The request in hand, which may be waiting for a part of the engine, and those that have come since. */
const requests: Request[] = [];

async function handleRequests(): Promise<void> {
  while (requests.length > 0) {
    const [request] = requests;
    const tell = (kind: Status["kind"]) => post({ kind, id: request.id, idle: false });
    await withParts(
      () => driver.handle(request),
      (isFetching) => tell(isFetching ? "fetching" : "alive"),
    );
    requests.shift();
  }
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if (requests.push(data) === 1) handleRequests().catch(() => post({ kind: "not-loaded", id: data.id, idle: true }));
};
post({ kind: "alive", id: 0, idle: true });
