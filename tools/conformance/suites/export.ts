import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import type { FormatName } from "@cartune/export/formats/list";
import { exportTrack, renderTrack } from "@cartune/export/in-memory";
import { openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { ELITE_PAL, outsidePath, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { decode, inLibgme, inScratchFolder, probe } from "../ffmpeg.ts";
import { COMPARISON_RATE, decibels, likeness, rms } from "../listening.ts";

const COMMAND = join(import.meta.dirname, "../../../dist/node/cartune.js");
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";
const RATE = 48_000;
/** A tune against itself a third of a second late comes to 0.7. */
const ALIKE = 0.9;

function open(path: string): Soundtrack {
  return openSoundtrack(openFile(readOutside(path)), { title: "Album" });
}

/** Runs the built command, and returns its peak memory in MB. */
function exportByCommand(input: string, ...args: string[]): number {
  const run = spawnSync(
    process.execPath,
    ["--import", REPORT_MEMORY, COMMAND, "export", outsidePath(input), ...args],
    { encoding: "utf8" },
  );
  assert.equal(run.status, 0, run.stderr);
  return Math.round((Number(run.stderr.trim().split("\n").at(-1)) * 1024) / 1e6);
}

async function checkAlbum(folder: string): Promise<string> {
  exportByCommand(ELITE_PAL, "-o", folder);
  const names = readdirSync(folder)
    .filter((name) => name.endsWith(".wav"))
    .sort();
  assert.equal(names.length, 37);
  const endless = await decode(readFileSync(join(folder, names[7])));
  assert(endless.length > RATE && endless.length < 10 * RATE, "effect 2 is not cut sensibly");
  assert(rms(endless.subarray(-RATE / 100)) < rms(endless) / 100, "effect 2 does not fade");
  const once = (await decode(await exportTrack(open(ELITE_PAL), 4, { loops: 1 }))).length / RATE;
  assert.equal(once.toFixed(2), "36.66");
  return `37 files; track 4 with one loop ${once.toFixed(2)} s; effect 2 ${(endless.length / RATE).toFixed(2)} s`;
}

async function checkReadBack(format: FormatName): Promise<string> {
  const elite = open(ELITE_PAL);
  const options = { loops: 1, fade: 0 };
  const errors: number[] = [];
  for (const number of [4, 10]) {
    const bytes = await exportTrack(elite, number, { format, ...options });
    const [expected, samples, tags] = [
      renderTrack(elite, number, options),
      await decode(bytes),
      await probe(bytes),
    ];
    assert.equal(samples.length, expected.length);
    assert.deepEqual(
      [tags.title, tags.album, tags.track],
      [elite.track(number).title, "Album", String(number)],
    );
    if (number === 4 && (format === "ogg" || format === "flac"))
      assert.deepEqual([tags.loopstart, tags.looplength], ["0", String(expected.length)]);
    errors.push(decibels(rms(samples.map((sample, index) => sample - expected[index])) / rms(expected)));
  }
  const error = Math.max(...errors);
  assert(error < (format === "wav" || format === "flac" ? -60 : -15), `differs by ${error.toFixed(0)} dB`);
  return `a tune and an effect to the sample, with tags; error ${error.toFixed(0)} dB`;
}

/** Makes an NSF of a whole soundtrack, and has libgme play one of its tracks. */
function checkInLibgme(path: string, format: FormatName, number: number, seconds: number): Promise<string> {
  return inScratchFolder(async (folder) => {
    const output = join(folder, `album.${format}`);
    exportByCommand(path, "-o", output);
    const bytes = readFileSync(output);
    const original = open(path);
    const copy = openSoundtrack(openFile(bytes));
    assert.deepEqual([copy.driver, copy.tracks.length], [original.driver, original.tracks.length]);
    assert.equal(copy.timeline(number).source, original.timeline(number).source);
    if (format === "nsfe") {
      const tags = await probe(bytes, inLibgme(number));
      assert.equal(tags.song, original.track(number).title);
      assert(
        Math.abs(Number(tags.duration) - Number(copy.track(number).statedSeconds)) < 0.01,
        "libgme reads another time",
      );
    }
    const theirs = await decode(bytes, inLibgme(number), [
      "-t",
      String(seconds),
      "-ar",
      String(COMPARISON_RATE),
    ]);
    // libgme's high-pass is nearer to the Famicom's than to the NES's.
    const score = likeness(
      renderTrack(original, number, { seconds, rate: COMPARISON_RATE, filter: "famicom" }),
      theirs,
    );
    assert(score >= ALIKE, `the spectrograms correlate by only ${score.toFixed(3)}`);
    return `${Math.ceil(bytes.length / 1024)} KiB; spectrograms of track ${number} correlate by ${score.toFixed(3)} over ${seconds} s`;
  });
}

function checkMemory(folder: string): string {
  const [short, long] = ["6:00", "60:00"].map((time) =>
    exportByCommand(ELITE_PAL, "--track", "1", "--seconds", time, "--force", "-o", join(folder, "a.wav")),
  );
  const report = `${short} MB for 6 minutes, ${long} MB for 60`;
  assert(long < 150 && long < short * 1.15, report);
  return report;
}

const IN_LIBGME: readonly (readonly [path: string, format: FormatName, track: number, seconds: number])[] = [
  [ELITE_PAL, "nsf", 2, 60],
  [ELITE_PAL, "nsfe", 5, 40],
  ["26_Full_Game/BUILD/full_game.nes", "nsf", 2, 20],
  ["FamiStudio/SoundEngine/demo_ca65.nes", "nsfe", 1, 20],
  ["Sabre/SabreUNROM.nes", "nsf", 1, 20],
  ["eznsf/brahms.nsf", "nsfe", 2, 20],
];

export const checks: Check[] = [
  { name: "Elite's soundtrack", needs: [ELITE_PAL], run: () => inScratchFolder(checkAlbum) },
  ...(["wav", "flac", "mp3", "ogg"] as const).map((format) => ({
    name: `${format} in ffmpeg`,
    needs: [ELITE_PAL],
    run: () => checkReadBack(format),
  })),
  ...IN_LIBGME.map((row) => ({
    name: `${basename(row[0])} as ${row[1]} in libgme`,
    needs: [row[0]],
    run: () => checkInLibgme(...row),
  })),
  { name: "peak memory", needs: [ELITE_PAL], run: () => inScratchFolder(checkMemory) },
];
