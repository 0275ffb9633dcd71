import { CartuneError } from "@cartune/core/error";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { extname, join, sep } from "node:path";

export const BINARY_TYPE = "application/octet-stream";

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".md": "text/plain; charset=utf-8",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

const POLICY_IN_PAGE = /<meta http-equiv="Content-Security-Policy" content="([^"]+)"/;

export interface Resource {
  readonly type: string;
  readonly bytes: Uint8Array;
}

export interface AppFiles {
  /** By path in an address. A request is looked up here, and never turned into a path on disk. */
  readonly resources: ReadonlyMap<string, Resource>;
  /** The page's own policy. As a header it also binds the workers, and can forbid framing. */
  readonly contentSecurityPolicy: string;
}

/** Reads the whole built app, so that a rebuild or an update cannot pull it from under an open page. */
export function readAppFiles(folder: string): AppFiles {
  const page = join(folder, "index.html");
  const policy = existsSync(page) ? POLICY_IN_PAGE.exec(readFileSync(page, "utf8")) : null;
  if (!policy) throw new CartuneError("The web app has not been built. Run `npm run build`.");

  const resources = new Map<string, Resource>();
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (!statSync(path).isFile()) continue;
    const resource = { type: CONTENT_TYPES[extname(name)] ?? BINARY_TYPE, bytes: readFileSync(path) };
    resources.set(`/${name.replaceAll(sep, "/")}`, resource);
    if (path === page) resources.set("/", resource);
  }
  return {
    resources,
    contentSecurityPolicy: `${policy[1].replaceAll("&#39;", "'")}; frame-ancestors 'none'`,
  };
}
