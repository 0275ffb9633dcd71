import { cpSync, existsSync, realpathSync, unlinkSync } from "node:fs";
import { basename, join } from "node:path";
import { ROOT } from "./npm.js";

/**
 * For `npm install --global git+...`, npm runs a second `npm install` in a temporary clone, and hands it the
 * global flag too. That one replaces the package's new folder with a link to the clone, which is deleted a
 * moment later. This puts the folder back, with the dependencies that were in it, for npm to unpack into.
 * @param {Record<string, { dev?: boolean, link?: boolean }>} locked The lock file's packages, by path.
 */
export function undoLinkToTemporaryClone(locked) {
  const { npm_config_global_prefix: prefix, npm_package_name: name } = process.env;
  if (!prefix || !name || !basename(ROOT).startsWith("git-clone")) return;
  const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", name);
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync(ROOT)) return;

  unlinkSync(installed);
  for (const [path, { dev, link }] of Object.entries(locked)) {
    if (!path.startsWith("node_modules/") || dev || link) continue;
    cpSync(join(ROOT, path), join(installed, path), { recursive: true });
  }
}
