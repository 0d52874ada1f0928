/** A plain static host for the built site, under a sub-path, as a course's web space would serve it. */
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { lag } from "./jitter";

const SITE = process.env.KRUST_SITE ?? join(import.meta.dirname, "../dist/site");
const SUB_PATH = "/courses/rust/";
const TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
};

export interface Site {
  url: string;
  /** Files that stand in for the built ones, or beside them, by their path under `url`. */
  overrides: Map<string, string | Buffer>;
  /** Serves another build from now on. The files of the last are gone, as after a deploy. */
  deploy(folder: string): void;
  close(): void;
}

export async function serveSite(): Promise<Site> {
  const overrides = new Map<string, string | Buffer>();
  let root = SITE;
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    const path = pathname.slice(SUB_PATH.length) || "index.html";
    await lag();
    const body = overrides.get(path) ?? (await readFile(join(root, path)).catch(() => undefined));
    if (!pathname.startsWith(SUB_PATH) || body === undefined) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    overrides,
    deploy: (folder) => void (root = folder),
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
