import { Driver } from "./driver";
import type { Reply, Request } from "./protocol";

const post = (reply: Reply): void => self.postMessage(reply);
const driver = new Driver(post);

self.onmessage = (event: MessageEvent<Request>): void => driver.handle(event.data);
post({ kind: "alive", id: 0, idle: true });
