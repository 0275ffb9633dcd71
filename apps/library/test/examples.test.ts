import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DEMO, ROOT, scratchFolder } from "../../cli/test/cartune.ts";

const page = readFileSync(join(ROOT, "docs/library.md"), "utf8");
const examples = page
  .split(/^## /m)
  .flatMap((section) =>
    [...section.matchAll(/```js\n([^]*?)```/g)].map(([, code]) => [section.split("\n")[0], code]),
  );

test("every example on the library's page is found", () => {
  expect(examples).toHaveLength(page.match(/^```\w/gm).length);
});

test.each(examples)("the example under %j prints what its comments say", (_, code) => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules/cartune"), "junction");
  cpSync(DEMO, join(cwd, "game.nes"));
  writeFileSync(join(cwd, "example.mjs"), code);

  const printed = execFileSync(process.execPath, ["example.mjs"], { cwd, encoding: "utf8" });
  const promised = [...code.matchAll(/console\.log\(.*\); \/\/ (.*)/g)].map(([, line]) => line);
  expect(printed.trimEnd().split("\n")).toEqual(promised);
});
