import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { expect, it } from "vitest";
import { cartune, COMMAND, DEMO, scratchFolder } from "./cartune.ts";

function freshInstall() {
  const folder = scratchFolder();
  cpSync(dirname(COMMAND), folder, { recursive: true, filter: (path) => basename(path) !== "code-cache" });
  const cache = join(folder, "code-cache");
  const info = () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, ["cartune.js", "info", DEMO], {
      cwd: folder,
      encoding: "utf8",
    });
    return { status, stdout, stderr };
  };
  const cached = () =>
    readdirSync(cache, { recursive: true, encoding: "utf8" }).filter((path) => path.endsWith(".bin"));
  return { folder, cache, info, cached };
}

it("keeps bytecode on its first run that V8 accepts, and works the same from it", () => {
  const { folder, cache, info, cached } = freshInstall();
  const first = info();
  expect(first).toMatchObject({ status: 0, stdout: expect.stringContaining("Whittaker"), stderr: "" });
  expect(info()).toEqual(first);
  const core = cached().find((path) => basename(path).startsWith("core-"))!;
  const source = readFileSync(join(folder, basename(core, ".bin")), "utf8");
  const script = new Script(`(function (exports, require, module, __filename, __dirname) {${source}\n})`, {
    cachedData: readFileSync(join(cache, core)),
  });
  expect(script.cachedDataRejected).toBe(false);
});

it("works with a cache that is cut short, and where none can be made", () => {
  const expected = cartune(["info", DEMO]);
  const damaged = freshInstall();
  damaged.info();
  damaged.cached().forEach((path, index) => {
    const file = join(damaged.cache, path);
    writeFileSync(file, readFileSync(file).subarray(0, index % 2 ? 0 : 100));
  });
  expect(damaged.info()).toEqual(expected);

  const blocked = freshInstall();
  writeFileSync(blocked.cache, "");
  expect(blocked.info()).toEqual(expected);
});
