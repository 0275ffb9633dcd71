import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { buildGame } from "../../../packages/music/test/ripper/games.ts";
import { BANKED, SILENT } from "../../../packages/music/test/ripper/styles.ts";
import { cartune, DEMO, scratchFolder } from "./cartune.ts";

const { file, labels } = buildGame(BANKED);
const hex = (name: string) => labels.get(name)!.toString(16);

/** Runs `info` on a game, beside which lies its label file. */
function info(flags: string[], game = file) {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "game.nes"), game);
  const lines = [...labels.keys()].map((name) => `al ${hex(name).padStart(6, "0")} .${name}\r\n`);
  writeFileSync(join(cwd, "game.lbl"), `${lines.join("")}al 000002 .SOUND_BANK\r\n`);
  return cartune(["info", "game.nes", ...flags], { cwd });
}

const origins = ({ stdout }: { stdout: string }) => JSON.parse(stdout).tracks.map(({ origin }) => origin);

describe("the search", () => {
  it("says how the tracks were found", () => {
    expect(info([]).stdout).toMatch(
      /Tracks ripped by watching the game's own code:\n +1 +music +Tune 1 +loop 0:03\.19/,
    );
  });

  it("says that a game has no music", () => {
    expect(info([], buildGame(SILENT).file).stdout).toContain("No music was found.");
    expect(info([], buildGame({ tune: () => "" }).file).stdout).toContain(
      "No music was found, only sound effects.",
    );
  });

  it("with --rip, finds the same writes as the known driver", () => {
    const trace = (...flags: string[]) =>
      cartune(["trace", DEMO, "--track", "3", "--frames", "600", ...flags])
        .stdout.split("\n")
        .filter((row) => !row.startsWith("0,"))
        .map((row) => row.replace(/,\d+,/, ","));
    const known = trace();
    expect(known.length).toBeGreaterThan(600);
    expect(trace("--rip")).toEqual(known);
  });
});

describe("named routines", () => {
  it.each([
    ["--init", `$${hex("start_number")}`, "--play", `0x${hex("update")}`, "--bank", "2"],
    ["--init", hex("start_number"), "--play", `${hex("update")}h`],
    ["--init", "start_number", "--play", "update", "--bank", "SOUND_BANK", "--labels", "game.lbl"],
  ])("are taken as %s %s %s %s", (...flags) => {
    expect(origins(info(["--json", ...flags]))).toEqual(Array(4).fill("named"));
  });

  it.each([
    ["--init 8000", 2, "Name both routines"],
    ["--init start --play 8003", 2, "--init takes a number such as 0x8000, or with --labels a symbol."],
    ["--init 32768 --play 8003", 2, "up to $FFFF, in hex"],
    [
      "--init start_num --play update --labels game.lbl",
      1,
      "game.lbl: There is no symbol start_num. Try start_number",
    ],
    ["--init a --play b --labels game.nes", 1, "No labels were found"],
  ])("refuse %s", (flags, status, message) => {
    expect(info(flags.split(" "))).toMatchObject({
      status,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  });
});
