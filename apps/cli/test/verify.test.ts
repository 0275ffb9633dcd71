import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { cartune, DEMO } from "./cartune.ts";
import { folderWith, nsfOf, RTS } from "./tiny-programs.ts";

test("passes on the demo", () => {
  const { status, stdout, stderr } = cartune(["verify", DEMO]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/^(ok +track \d+ .* agree\n){4,}Verified/);
});

test("fails, and says where, when the cartridge's code plays something else", () => {
  const altered = readFileSync(DEMO);
  // Each STA $4008, the triangle's counter, goes to the unused $4009 instead.
  for (let at; (at = altered.indexOf("8d0840", 0, "hex")) >= 0;) altered[at + 1] = 0x09;
  const { status, stdout, stderr } = cartune(["verify", "a.nes"], { cwd: folderWith({ "a.nes": altered }) });
  expect(stdout).toMatch(/FAIL +track 1 .*frame \d+, triangle, source byte \$[\dA-F]{4}/);
  expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/tracks failed: 1/) });
});

test("does not pass a file of which it can check nothing", () => {
  const result = cartune(["verify", "a.nsf"], { cwd: folderWith({ "a.nsf": nsfOf(RTS, RTS) }) });
  expect(result).toMatchObject({ status: 1, stderr: expect.stringMatching(/no decoder to check/) });
});
