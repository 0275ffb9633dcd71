import { execFileSync } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

/** Builds the app as it is released, into a new temporary folder that the caller removes. */
export function buildApp(): string {
  const folder = mkdtempSync(join(tmpdir(), "cartune-web-"));
  const vite = join(dirname(createRequire(import.meta.url).resolve("vite/package.json")), "bin", "vite.js");
  const app = join(import.meta.dirname, "..", "..");
  execFileSync(process.execPath, [vite, "build", app, "--outDir", folder, "--logLevel", "error"], {
    env: { ...process.env, NODE_ENV: "production" },
    stdio: "inherit",
  });
  return folder;
}
