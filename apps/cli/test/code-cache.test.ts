import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { Script } from "node:vm";
import { expect, it } from "vitest";
import { cartune, COMMAND, DEMO, scratchFolder } from "./cartune.ts";

const CHECKSUM_BYTES = 4;

function freshInstall() {
  const folder = scratchFolder();
  cpSync(dirname(COMMAND), folder, { recursive: true, filter: (path) => basename(path) !== "code-cache" });
  const cache = join(folder, "code-cache");
  const info = (...nodeFlags) => {
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [...nodeFlags, "cartune.js", "info", DEMO],
      {
        cwd: folder,
        encoding: "utf8",
      },
    );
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
    cachedData: readFileSync(join(cache, core)).subarray(0, -CHECKSUM_BYTES),
  });
  expect(script.cachedDataRejected).toBe(false);
});

it.each([
  ["emptied", (bytes) => bytes.subarray(0, 0)],
  ["cut short", (bytes) => bytes.subarray(0, 100)],
  ["damaged inside", (bytes) => bytes.fill(0, bytes.length >> 2, bytes.length >> 1)],
])("works with a cache that is %s, and makes it anew", (_, damage) => {
  const { cache, info, cached } = freshInstall();
  const expected = info();
  const files = cached().map((path) => join(cache, path));
  const damaged = files.map((file) => damage(readFileSync(file)));
  files.forEach((file, index) => writeFileSync(file, damaged[index]));
  expect([info(), info()]).toEqual([expected, expected]);
  expect(files.filter((file, index) => readFileSync(file).equals(damaged[index]))).toEqual([]);
});

it("runs a chunk as it was edited, though its length is the same", () => {
  const { folder, info } = freshInstall();
  info();
  for (const name of readdirSync(folder).filter((name) => name.endsWith(".js")))
    writeFileSync(
      join(folder, name),
      readFileSync(join(folder, name), "utf8").replaceAll("Whittaker", "Whottaker"),
    );
  expect(info().stdout).toContain("Whottaker");
});

it("works where no cache can be made", () => {
  const blocked = freshInstall();
  writeFileSync(blocked.cache, "");
  expect(blocked.info()).toEqual(cartune(["info", DEMO]));
});

it.runIf(process.allowedNodeEnvironmentFlags.has("--experimental-default-type"))(
  "works where Node's loader takes no hook",
  () => expect(freshInstall().info("--experimental-default-type=module").stdout).toContain("Whittaker"),
);

it("clears away old caches when it makes one, but not those of another Node in use", () => {
  const { cache, info } = freshInstall();
  for (const name of ["old", "recent"]) mkdirSync(join(cache, name), { recursive: true });
  utimesSync(join(cache, "old"), new Date(2020, 0), new Date(2020, 0));
  info();
  expect(readdirSync(cache).sort()).toEqual([expect.stringMatching(/^\d+$/), "recent"]);
});
