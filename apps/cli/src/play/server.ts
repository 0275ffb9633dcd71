import { CartuneError } from "@cartune/core/error";
import { once } from "node:events";
import {
  createServer,
  type IncomingMessage,
  type Server,
  type ServerResponse,
  STATUS_CODES,
} from "node:http";
import type { AddressInfo } from "node:net";
import { warn } from "../io/terminal.ts";
import { type AppFiles, readAppFiles } from "./app-files.ts";
import { DEFAULT_PORT, type PlayOptions } from "./command.ts";
import { ServedGame } from "./served-game.ts";

const LOOPBACK = "127.0.0.1";
const SPARE_PORTS = 20;
/** Another site can point its own name at this computer, but it cannot make a browser send one of these. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

export interface PlayServer {
  /** The address of the page, with the file open. */
  readonly url: string;
  close(): Promise<void>;
}

/** Serves the app that is built in `appFolder` and the file at `path`, and nothing else, on loopback. */
export async function startServer(
  appFolder: string,
  path: string | undefined,
  options: PlayOptions,
): Promise<PlayServer> {
  const game = path === undefined ? null : new ServedGame(path, options);
  const app = readAppFiles(appFolder);
  const server = createServer((request, response) => respond(app, game, request, response));
  const port = await listen(server, options.port);
  const stopWatching = options.watch ? game?.watch() : undefined;
  return {
    url: `http://${LOOPBACK}:${port}/${game?.query() ?? ""}`,
    async close() {
      stopWatching?.();
      server.close().closeAllConnections();
      await once(server, "close");
    },
  };
}

async function listen(server: Server, chosen: number | undefined): Promise<number> {
  const ports =
    chosen === undefined ? Array.from({ length: SPARE_PORTS }, (_, step) => DEFAULT_PORT + step) : [chosen];
  for (const port of ports) {
    if (!(await tryPort(server, port))) continue;
    if (port !== ports[0])
      warn(`Port ${ports[0]} is taken. The browser keeps other saved games for port ${port}.`);
    return (server.address() as AddressInfo).port;
  }
  throw new CartuneError(`Port ${ports[0]} is taken or not allowed. Choose another with --port.`);
}

async function tryPort(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
    return true;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "EADDRINUSE" || code === "EACCES") return false;
    throw error;
  }
}

function respond(
  app: AppFiles,
  game: ServedGame | null,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  response.setHeader("Content-Security-Policy", app.contentSecurityPolicy);
  response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("Referrer-Policy", "no-referrer");
  response.setHeader("Cache-Control", "no-store");

  if (!LOOPBACK_HOST.test(request.headers.host ?? "")) return refuse(response, 403);
  if (request.method !== "GET" && request.method !== "HEAD")
    return refuse(response.setHeader("Allow", "GET, HEAD"), 405);
  const path = decodePath(request.url ?? "");
  if (path === null) return refuse(response, 400);
  if (request.method === "GET" && game?.isEventStream(path)) return game.addListener(request, response);
  const resource = app.resources.get(path) ?? game?.resource(path);
  if (!resource) return refuse(response, 404);
  response.writeHead(200, { "Content-Type": resource.type, "Content-Length": resource.bytes.length });
  response.end(resource.bytes);
}

function decodePath(target: string): string | null {
  try {
    return decodeURIComponent(target.split("?")[0]);
  } catch {
    return null;
  }
}

function refuse(response: ServerResponse, status: number): void {
  response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" });
  response.end(`${STATUS_CODES[status]}\n`);
}
