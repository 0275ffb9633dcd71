// Installs what is missing and then builds, so that `npm start` and `npm test` work on a fresh clone.
// Plain JavaScript, because it runs before anything is installed.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { undoLinkToTemporaryClone } from "./global-link.js";
import { npm, ROOT } from "./npm.js";

/** Undoes what `npm install --global`, `npm pack --dry-run` or NODE_ENV=production would hand down. */
const INSTALL_HERE = ["--global=false", "--dry-run=false", "--include=dev", `--prefix=${ROOT}`];

/** @param {string} path */
function readJson(path) {
  return existsSync(join(ROOT, path)) ? JSON.parse(readFileSync(join(ROOT, path), "utf8")) : {};
}

const locked = readJson("package-lock.json").packages;

function isInstalled() {
  const { dependencies, devDependencies } = readJson("package.json");
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`;
    return readJson(`${folder}/package.json`).version === locked[folder]?.version;
  });
}

try {
  // No dependency needs an install script, and our own would start this script again.
  if (!isInstalled()) npm(["ci", ...INSTALL_HERE, "--ignore-scripts", "--no-audit", "--no-fund"], ROOT);
  if (!process.env.CARTUNE_SKIP_BUILD) npm(["run", "--global=false", "build"], ROOT);
  undoLinkToTemporaryClone(locked);
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
