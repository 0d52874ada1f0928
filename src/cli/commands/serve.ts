import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import sirv from "sirv";
import { EXIT, UsageError } from "../exit";
import { stdout } from "../output";

/** This module is built into dist/cli. */
const SITE = join(__dirname, "../site");
const LOOPBACK = "127.0.0.1";

export async function execute({ port }: { port: number }): Promise<number> {
  if (port > 65535) throw new UsageError("--port must be at most 65535");
  if (!existsSync(join(SITE, "index.html")))
    throw new UsageError("the playground has not been built: run `npm run build`");
  const server = createServer(sirv(SITE, { etag: true }));
  await new Promise<void>((resolve, reject) => {
    server.once("error", ({ code, message }: NodeJS.ErrnoException) => {
      const reason = code === "EADDRINUSE" ? "it is in use; choose another with --port" : message;
      reject(new UsageError(`cannot serve on port ${port}: ${reason}`));
    });
    server.listen(port, LOOPBACK, resolve);
  });
  const address = server.address() as AddressInfo;
  stdout.write(`The playground is at http://localhost:${address.port}/ (Ctrl+C stops it)\n`);
  return EXIT.success;
}
