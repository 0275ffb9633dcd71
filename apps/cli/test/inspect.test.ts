import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { buildNsfe, chunk, strings } from "../../../packages/files/test/nsf/build-nsf.ts";
import { cartune, DEMO } from "./cartune.ts";
import { folderWith, JAM, nsfOf, RTS } from "./tiny-programs.ts";

const inspect = (...args) => cartune(["inspect", DEMO, ...args]);

// First Light begins "D4:3 A4 D5:10" at 36 ticks in 256 frames, so its ticks 3 and 6 fall in frames 22 and 43.
const OPENING = [
  { frame: 1, period: 380, midi: 62 },
  { frame: 22, period: 253, midi: 69 },
  { frame: 43, period: 189, midi: 74 },
];

describe("cartune inspect --json", () => {
  it("gives the notes of the demo's source, and the score beside them", () => {
    const { source, channels, score } = JSON.parse(inspect("--track", "1", "--json").stdout);
    expect(source).toBe("decoded");
    expect(channels.map(({ name }) => name)).toEqual(["pulse1", "pulse2", "triangle", "noise"]);
    expect(channels[0].notes.slice(0, 3)).toMatchObject(OPENING.map(({ frame, midi }) => ({ frame, midi })));
    expect(channels[0].notes[0]).toEqual(OPENING[0]);
    expect(channels[3].notes[0].midi).toBeNull();

    expect(Object.keys(score)).toEqual(["driver", "track", "elements", "problems"]);
    const tune = score.elements[score.track];
    expect(Object.keys(tune).join()).toBe("id,kind,label,text,bank,address,bytes,parent,target");
    const stored = readFileSync(DEMO)
      .subarray(16 + tune.address - 0x8000)
      .toString("hex", 0, 9);
    expect(tune).toMatchObject({ kind: "tune", label: "First Light", bank: 0, bytes: stored.toUpperCase() });
  });

  it("gives the same notes and no score with --transcribe", () => {
    const { source, channels, score } = JSON.parse(inspect("--track", "1", "--json", "--transcribe").stdout);
    expect([source, score]).toEqual(["transcribed", null]);
    expect(channels[0].notes.slice(0, 3)).toMatchObject(OPENING.map(({ frame, midi }) => ({ frame, midi })));
  });
});

describe("cartune inspect", () => {
  it("prints a row for each tick, the loop point and what the commands mean", () => {
    const { stdout, stderr, status } = inspect("--track", "1");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^ +0 +0:00\.00 \| D4 +3 \[\d+\]/m);
    expect(stdout).toMatch(/^ +3 +\| A4 +3 /m);
    expect(stdout).toMatch(/the loop starts here --\n +64 /);
    expect(stdout.match(/^ {0,4}\d+ .*\|/gm)).toHaveLength(28 * 16);
    expect(stdout).toMatch(/^ +L3 +.*3 ticks/m);
    expect(stdout).not.toContain("\x1b");
  });

  it("prints an effect's fields by name", () => {
    expect(inspect("--track", "4").stdout).toMatch(/^ +Length +.*7 frames/m);
  });

  it("marks damaged data, and warns of it by its address", () => {
    const file = readFileSync(DEMO);
    const offset = file.indexOf(Buffer.of(0x62, 0x1a, 0x21)) + 2;
    file[offset] = 0x90;
    const { stdout, stderr, status } = cartune(["inspect", "bad.nes", "--track", "1"], {
      cwd: folderWith({ "bad.nes": file }),
    });
    expect(status).toBe(0);
    expect(stdout).toContain("?90!");
    expect(stderr).toContain(`damaged data at 00:${(0x8000 + offset - 16).toString(16).toUpperCase()}`);
  });

  it("keeps escape codes in a title from the terminal", () => {
    const cwd = folderWith({ "a.nsfe": buildNsfe(chunk("tlbl", strings("\x1b[2JOne"))) });
    const { stdout } = cartune(["inspect", "a.nsfe", "--track", "1"], { cwd });
    expect(stdout).toContain("[2JOne");
    expect(stdout).not.toContain("\x1b");
  });

  it("says that a track's code jams", () => {
    const cwd = folderWith({ "a.nsf": nsfOf(RTS, JAM) });
    expect(cartune(["inspect", "a.nsf", "--track", "1"], { cwd }).stderr).toMatch(/jam/i);
  });

  it("refuses a track that is not there, and asks for one that is not given", () => {
    expect(inspect("--track", "12")).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("tracks 1-11"),
    });
    expect(inspect()).toMatchObject({ status: 2, stderr: expect.stringContaining("--track") });
  });
});
