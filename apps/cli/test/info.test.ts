import { zipSync } from "fflate";
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { cartune, DEMO } from "./cartune.ts";
import { cartridgeOf, folderWith, JAM, nsfOf, RTS, store } from "./tiny-programs.ts";

const demo = readFileSync(DEMO);

function infoJson(args, cwd?) {
  const { status, stdout, stderr } = cartune(["info", "--json", ...args], { cwd });
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  return JSON.parse(stdout);
}

test("--json lists the demo's three tunes and then its effects", () => {
  const { tracks, ...file } = infoJson([DEMO]);
  expect(file).toMatchObject({ mapper: 1, region: "ntsc", driver: expect.stringMatching(/whittaker/i) });
  expect(tracks.map(({ number }) => number)).toEqual(tracks.map((_, index) => index + 1));
  expect(tracks.map(({ kind }) => kind).join(" ")).toMatch(/^(music ){3}effect( effect)+$/);
  const tunes = tracks.slice(0, 3);
  expect(tunes.some(({ introSeconds, loopSeconds }) => introSeconds > 0 && loopSeconds > 0)).toBe(true);
  expect(tunes.filter(({ loopSeconds }) => loopSeconds === null)).toMatchObject([{ ending: "ends" }]);
});

test("the text names the board, the region and how the tracks were found", () => {
  const { stdout } = cartune(["info", DEMO, "--region", "PAL"]);
  expect(stdout).toMatch(/Board +MMC1 \(mapper 1\)/);
  expect(stdout).toMatch(/Region +PAL \(your choice\)/);
  expect(stdout).toMatch(/Tracks found in the tables of .*\n +1 +music /);
});

test("files as people have them give the same tracks as the clean one", () => {
  const dirty = Buffer.concat([demo, Buffer.from("A title".padEnd(128))]).fill("DiskDude!", 7, 16);
  const cwd = folderWith({
    "Mon jeu préféré": dirty,
    "DEMO.NES.GZ": gzipSync(demo),
    "two.zip": zipSync({ "readme.txt": Buffer.from("Hello"), "a/demo.nes": demo, "b.nsf": nsfOf(RTS, RTS) }),
  });
  const { tracks } = infoJson([DEMO]);
  for (const args of [["Mon jeu préféré"], ["DEMO.NES.GZ"], ["two.zip", "--entry", "demo"]]) {
    expect(infoJson(args, cwd)).toMatchObject({ mapper: 1, tracks });
  }
  expect(cartune(["info", "two.zip"], { cwd }).stderr).toMatch(/2 games: a\/demo.nes, b.nsf.*--entry/);
});

test("the m3u beside an NSF orders and names its tracks", () => {
  const playlist = Buffer.from("\ufeffa.nsf::NSF,2,Fin du thé,1:30\r\na.nsf::NSF,1,Début\r\n", "utf16le");
  const cwd = folderWith({ "a.nsf": nsfOf(RTS, RTS, "Album"), "a.m3u": playlist });
  const tracks = [
    { title: "Fin du thé", statedSeconds: 90 },
    { title: "Début", statedSeconds: null },
  ];
  expect(infoJson(["a.nsf"], cwd)).toMatchObject({ format: "nsf", mapper: null, title: "Album", tracks });
});

test("escape codes in tags and names never reach the terminal", () => {
  const cwd = folderWith({
    "a.nsf": nsfOf(RTS, RTS, "\x1b]0;title\x07\xc2\x9b2J"),
    "b.zip": zipSync({ "\x1b[31m.nsf": nsfOf(RTS, RTS), "\u009b2J\n.nsf": nsfOf(RTS, RTS) }),
  });
  for (const args of [
    ["a.nsf"],
    ["b.zip"],
    ["b.zip", "--entry", "2J", "--json"],
    ["a.nsf", "--region", "\x1b[2J"],
  ]) {
    const { stdout, stderr } = cartune(["info", ...args], { cwd });
    expect(stdout + stderr).toContain("2J");
    expect((stdout + stderr).replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  }
});

test("a track whose code jams is listed with the reason", () => {
  const cwd = folderWith({ "a.nsf": nsfOf(RTS, JAM) });
  expect(cartune(["info", "a.nsf"], { cwd }).stdout).toMatch(/ 2 +music .*jammed/);
});

test("--init and --play name a cartridge's routines", () => {
  const tone = [...store(0x4000, 0xbf), ...store(0x4002, 253), ...store(0x4003, 0), ...RTS];
  const cwd = folderWith({ "a.nes": cartridgeOf([0x4c, 0x00, 0x80, ...RTS, ...tone]) });
  const { tracks } = infoJson(["a.nes", "--init", "$8004", "--play", "8003"], cwd);
  expect(tracks).toMatchObject([{ number: 1, origin: "named" }]);
  expect(cartune(["info", "a.nes", "--init", "8004"], { cwd }).status).toBe(2);
});
