import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));
export const COMMAND = join(ROOT, "dist/node/cartune.js");
export const DEMO = join(ROOT, "roms/demo/demo.nes");

/** Runs the built command to its end. `node` takes flags for Node itself. */
export function cartune(args: string[], options: { cwd?: string; node?: string[] } = {}) {
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [...(options.node ?? []), COMMAND, ...args],
    {
      cwd: options.cwd,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
      timeout: 55_000,
    },
  );
  return { status, stdout, stderr };
}

/** Starts the built command, and stops it when the test ends. */
export function startCartune(args: string[], options: { cwd?: string } = {}) {
  const child = spawn(process.execPath, [COMMAND, ...args], options);
  const output = { stdout: "", stderr: "" };
  child.stdout.setEncoding("utf8").on("data", (text) => (output.stdout += text));
  child.stderr.setEncoding("utf8").on("data", (text) => (output.stderr += text));
  const exit = new Promise<number | null>((resolve) => child.on("close", resolve));
  onTestFinished(async () => {
    child.kill();
    await exit;
  });
  return { child, output, exit };
}

/** An empty folder that is removed when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "cartune-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
