import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it } from "vitest";
import { nsfBytes, pulse, stores } from "../../../packages/export/test/sources.ts";
import { cartune, COMMAND, DEMO, scratchFolder, startCartune } from "./cartune.ts";

const TONE = nsfBytes({ init: stores(pulse(253)) });
const SHORT = ["--seconds", "0.1"];
const onWindows = process.platform === "win32";

/** A scratch folder with these files in it, and a way to export there. */
function workplace(files = {}) {
  const cwd = scratchFolder();
  for (const [name, bytes] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), bytes);
  }
  const list = (folder) =>
    readdirSync(join(cwd, folder), { recursive: true })
      .filter((name) => statSync(join(cwd, folder, name)).isFile())
      .map((name) => name.replaceAll("\\", "/"))
      .sort();
  const read = (name) => readFileSync(join(cwd, name));
  return { cwd, list, read, run: (...args) => cartune(["export", ...args], { cwd }) };
}

const secondsOf = (wav) => wav.readUInt32LE(40) / wav.readUInt32LE(28);

describe("a soundtrack", () => {
  it("becomes named files and a playlist, the same on one thread as on two", () => {
    const { run, list, read } = workplace();
    const { status, stdout, stderr } = run(DEMO, "-o", "two/", "--rate", "8000", "--jobs", "2");
    const names = list("two");
    expect([status, stderr]).toEqual([0, ""]);
    expect(names).toHaveLength(12);
    expect([names[0], names[3], names[11]]).toEqual(["01 First Light.wav", "04 Laser.wav", "playlist.m3u"]);
    expect(stdout.trim().split("\n")).toEqual(names.map((name) => join("two", name)));
    expect(
      read("two/playlist.m3u")
        .toString()
        .match(/^[^#\n].*/gm),
    ).toEqual(names.slice(0, -1));
    expect(secondsOf(read("two/02 Ion Storm.wav"))).toBeCloseTo(2 * 50.7 + 8, 0);

    run(DEMO, "-o", "one", "--rate", "8000", "--jobs", "1");
    expect(names.filter((name) => !read(`one/${name}`).equals(read(`two/${name}`)))).toEqual([]);
  });

  it("gives the tracks of a list, for a time as people type it", () => {
    const { run, list, read } = workplace();
    expect(
      run(
        DEMO,
        "--track",
        "2-3",
        "--track",
        "3,5",
        "--seconds",
        "0:01.5",
        "--stereo",
        "--depth",
        "24",
        "-o",
        "out",
      ).status,
    ).toBe(0);
    expect(list("out")).toEqual(["02 Ion Storm.wav", "03 Homeward.wav", "05 Explosion.wav"]);
    const wav = read("out/05 Explosion.wav");
    expect([secondsOf(wav), wav.readUInt16LE(22), wav.readUInt16LE(34)]).toEqual([1.5, 2, 24]);
  });

  it.each([
    ["a.FLAC", "fLaC"],
    ["a.mp3", "ID3"],
    ["a.ogg", "OggS"],
    ["a.mid", "MThd"],
    ["a.midi", "MThd"],
    ["a.nsfe", "NSFE"],
  ])("takes the format from the name %s", (name, signature) => {
    const { run, list, read } = workplace();
    expect(run(DEMO, "--track", "4", "-o", `new/${name}`)).toMatchObject({ status: 0, stderr: "" });
    expect(list("new")).toEqual([name]);
    expect(read(`new/${name}`).toString("latin1", 0, signature.length)).toBe(signature);
  });

  it("warns where the name of a format that it lacks becomes a folder", () => {
    const { run, list } = workplace({ "a.nsf": TONE });
    expect(run("a.nsf", "-o", "a.opus", ...SHORT).stderr).toContain("writes no .opus files");
    expect(list("a.opus")).toEqual(["01 Track 1.wav"]);
  });

  it.each(["ogg", "mp3"])("gives a track the same %s whatever was encoded before it", (format) => {
    const { run, read } = workplace();
    run(DEMO, "--track", "4-5", "--jobs", "1", "--format", format, "-o", "after");
    run(DEMO, "--track", "5", "-o", `alone.${format}`);
    expect(read(`after/05 Explosion.${format}`).equals(read(`alone.${format}`))).toBe(true);
  });

  it("keeps a title inside the output folder, and its escape codes off the terminal", () => {
    const { run, list } = workplace({
      "a.nsf": nsfBytes({ init: stores(pulse(253)), title: "../../\x1b[2Jx" }),
    });
    const { stdout } = run("a.nsf", "-o", "out", "--stems", ...SHORT);
    expect(list(".")).toContain("out/01 [2Jx - pulse1.wav");
    expect(list(".")).toHaveLength(6);
    expect(stdout).not.toContain("\x1b");
  });
});

describe("a batch", () => {
  it("keeps equal names apart, and goes on past a bad file", () => {
    const { run, list } = workplace({
      "a/game.nsf": TONE,
      "b/Game.NSF": TONE,
      "b/bad.nes": "text",
      "b/readme.txt": "",
      "b/more/game.nsf": TONE,
    });
    const { status, stderr } = run(
      "a/game.nsf",
      "b",
      "missing.nes",
      "a/game.nsf",
      "-o",
      "out",
      "--jobs",
      "2",
      ...SHORT,
    );
    expect(list("out")).toEqual([
      "Game (2)/01 Track 1.wav",
      "game/01 Track 1.wav",
      "more/game/01 Track 1.wav",
    ]);
    expect(status).toBe(1);
    expect(stderr.trim().split("\n").sort()).toEqual([
      expect.stringContaining("bad.nes: "),
      expect.stringContaining("missing.nes: No such file"),
    ]);
  });

  it("goes on past a track whose code jams", () => {
    // Song 1 runs into a jam opcode.
    const { run, list } = workplace({
      "a.nsf": nsfBytes({ songs: 3, init: [0xc9, 0x01, 0xd0, 0x01, 0x02, ...stores(pulse(253))] }),
    });
    const { status, stderr } = run("a.nsf", "-o", "out", ...SHORT);
    expect([status, list("out")]).toEqual([1, ["01 Track 1.wav", "03 Track 3.wav", "playlist.m3u"]]);
    expect(stderr).toMatch(/^cartune: a.nsf, track 2: The CPU jammed at \$8004.*\n$/);
  });
});

describe("what is on disk", () => {
  it("is replaced only with --force, and an input never", () => {
    const { run, list, read } = workplace({
      "a.nsf": nsfBytes({ songs: 2, init: stores(pulse(253)) }),
      "out/02 Track 2.wav": "mine",
    });
    expect(run("a.nsf", "-o", "out", ...SHORT)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("--force"),
    });
    expect([list("out"), read("out/02 Track 2.wav").toString()]).toEqual([["02 Track 2.wav"], "mine"]);
    expect(run("a.nsf", "-o", "out", "--force", ...SHORT).status).toBe(0);
    expect(secondsOf(read("out/02 Track 2.wav"))).toBe(0.1);
    expect(run("a.nsf", "-o", "a.nsf", "--force")).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("also an input"),
    });
  });

  it.skipIf(onWindows)("is reached through a link, which stays a link", () => {
    const { cwd, run, read } = workplace({ "a.nsf": TONE, "real.wav": "old" });
    const links = { "link.wav": "real.wav", "broken.wav": "nothing", "input.nsf": "a.nsf", here: "." };
    for (const [name, target] of Object.entries(links)) symlinkSync(target, join(cwd, name));
    const to = (output) => run("a.nsf", "-o", output, "--force", ...SHORT);

    expect([to("link.wav").status, secondsOf(read("real.wav"))]).toEqual([0, 0.1]);
    expect(to("broken.wav").stderr).toContain("a link to no file");
    expect(to("input.nsf").stderr).toContain("also an input");
    expect(to("here/a.nsf").stderr).toContain("also an input");
    expect(Object.keys(links).map((name) => readlinkSync(join(cwd, name)))).toEqual(Object.values(links));
  });

  it.skipIf(onWindows).each(["1", "2"])("has no partial file after Ctrl-C, with --jobs %s", async (jobs) => {
    const { cwd, list } = workplace();
    const { child, exit } = startCartune(["export", DEMO, "--seconds", "1h", "-o", "out", "--jobs", jobs], {
      cwd,
    });
    await expect
      .poll(() => existsSync(join(cwd, "out")) && list("out").length, { timeout: 50_000 })
      .toBe(Number(jobs));
    child.kill("SIGINT");
    expect([await exit, list("out")]).toEqual([130, []]);
  });

  it.skipIf(onWindows)("has no partial file when the disk takes no more, and keeps the old one", () => {
    const { cwd, list, read } = workplace({ "out/01 First Light.wav": "old" });
    const command = [
      process.execPath,
      COMMAND,
      "export",
      DEMO,
      "--track",
      "1-3",
      "-o",
      "out",
      "--force",
      "--jobs",
      "2",
    ];
    const { status, stderr } = spawnSync("sh", ["-c", 'ulimit -f 200 && exec "$@"', "sh", ...command], {
      cwd,
      encoding: "utf8",
    });
    expect([status, list("out"), read("out/01 First Light.wav").toString()]).toEqual([
      1,
      ["01 First Light.wav"],
      "old",
    ]);
    expect(stderr).toBe("cartune: out/01 First Light.wav: The file is too large for this disk.\n");
  });

  it("is finished even if nobody reads the list of files", async () => {
    const { cwd, list } = workplace();
    const { child, exit } = startCartune(["export", DEMO, "-o", "out", ...SHORT], { cwd });
    child.stdout.destroy();
    expect([await exit, list("out").length]).toEqual([0, 12]);
  });
});

it.each([
  ["-o a.wav", 2, "11 tracks cannot go into the one file"],
  ["-o a.wav --track 1 --format mp3", 2, "ends in .wav"],
  ["other.nes -o a.wav", 2, "Several inputs"],
  ["-o out --seconds 7h", 2, "at most 6 hours"],
  ["-o out --pan pulse1", 2, "pulse1=-0.5"],
  ["-o out --track 12", 1, "tracks 1-11"],
  ["-o out --track 1 --loops 1000", 1, "the limit is 6"],
])("refuses %s in one line, and writes nothing", (args, status, message) => {
  const { run, list } = workplace();
  const result = run(DEMO, ...args.split(" "));
  expect([result.status, result.stderr.trim().split("\n"), list(".")]).toEqual([
    status,
    [expect.stringContaining(message)],
    [],
  ]);
});
