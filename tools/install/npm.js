import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs the npm that started this script, and throws if it fails. Going through Node avoids the shell that
 * npm.cmd would need on Windows. All its output goes to stderr, so that `npm pack` prints only a file name.
 * @param {string[]} args
 * @param {string} cwd
 */
export function npm(args, cwd) {
  const cli = process.env.npm_execpath;
  if (!cli) throw new Error("Start this script with `npm run`.");
  const { status } = spawnSync(process.execPath, [cli, ...args], { cwd, stdio: ["ignore", 2, 2] });
  if (status !== 0) throw new Error(`\`npm ${args.join(" ")}\` failed.`);
}
