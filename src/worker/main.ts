import { linter, loadLinter } from "../explain/warnings";
import { Driver } from "./driver";
import type { Reply, Request } from "./protocol";

const post = (reply: Reply): void => self.postMessage(reply);
const driver = new Driver(post);
/** The requests that wait for the lints, in their order. */
let waiting: Request[] = [];

/** A denied lint is part of the verdict, so such a program cannot be checked before the lints have come. */
function needsLinter(request: Request): boolean {
  return !linter() && /\b(deny|forbid)\s*\(/.test(JSON.stringify(request));
}

async function handleWaiting(): Promise<void> {
  const failure = await loadLinter().catch(() => "the lints could not be loaded. Check your connection");
  const requests = waiting;
  waiting = [];
  if (failure) post({ kind: "bug", message: failure, id: requests[requests.length - 1].id, idle: true });
  else for (const request of requests) driver.handle(request);
}

self.onmessage = ({ data }: MessageEvent<Request>): void => {
  if (waiting.length === 0 && !needsLinter(data)) return driver.handle(data);
  if (waiting.push(data) === 1) void handleWaiting();
};
post({ kind: "alive", id: 0, idle: true });
