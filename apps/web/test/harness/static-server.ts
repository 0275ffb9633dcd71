import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";

/** The app must not assume that it is at the root of its host. */
const SUB_PATH = "/some/sub-path/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

export interface StaticServer {
  readonly url: string;
  /** Served beside the folder's files, by name. */
  readonly extraFiles: Map<string, Uint8Array>;
  /** The name of every file that has been asked for. */
  readonly requested: string[];
  close(): Promise<void>;
}

/** A plain static host on loopback, with no special headers. */
export async function serveFolder(folder: string): Promise<StaticServer> {
  const extraFiles = new Map<string, Uint8Array>();
  const requested: string[] = [];

  async function contents(name: string): Promise<Uint8Array> {
    return extraFiles.get(decodeURIComponent(name)) ?? readFile(join(folder, name));
  }

  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? "/", "http://localhost");
    if (!pathname.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    const name = pathname.slice(SUB_PATH.length) || "index.html";
    requested.push(name);
    const type = TYPES[extname(name)] ?? "application/octet-stream";
    contents(name).then(
      (body) => response.writeHead(200, { "content-type": type }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve());
      server.closeAllConnections();
    });
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    extraFiles,
    requested,
    close,
  };
}
