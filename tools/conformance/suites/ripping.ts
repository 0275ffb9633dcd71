import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { recordLog } from "@cartune/music/track/record-log";
import type { Track } from "@cartune/music/track/track";
import { ELITE_NTSC, ELITE_PAL, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";

const COMPARED_FRAMES = 10_000;
const PLAYED_FRAMES = 1200;
const MAX_SECONDS = 15;
const DEMO = new URL("../../../roms/demo/demo.nes", import.meta.url);

/** Games whose tunes the ripper must find exactly as their known drivers do. */
const EXACT = [
  ELITE_PAL,
  ELITE_NTSC,
  "26_Full_Game/BUILD/full_game.nes",
  ...["asm6", "ca65", "cc65", "nesasm", "sdas"].map((name) => `FamiStudio/SoundEngine/demo_${name}.nes`),
];

type Row = readonly [file: string, tunes: number, origin?: Track["origin"]];

function inFolder(folder: string, rows: readonly Row[]): Row[] {
  return rows.map(([file, ...rest]) => [`${folder}/${file}`, ...rest]);
}

/** What the ripper alone finds, as docs/ripping.md lists it. */
const CENSUS: readonly Row[] = [
  ...inFolder("MK1_NES/examples", [
    ["bootee.nes", 2],
    ["cadaverion.nes", 3],
    ["che-man.nes", 2],
    ["cheril_of_the_bosque.nes", 4],
    ["cheril_perils_classic.nes", 3],
    ["cheril_the_goddess.nes", 3],
    ["cheril_the_writer.nes", 5],
    ["d'veel'ng.nes", 3],
    ["espitene.nes", 8],
    ["jet_paco.nes", 4],
    ["lala_prologue.nes", 1],
    ["sgt_helmet_training_day_R0.1.nes", 3],
  ]),
  ["ggsound/demo.nes", 7],
  ["Sabre/SabreUNROM.nes", 4],
  ["eznsf/temp/eznsf.nes", 4],
  ["eznsf/temp/eznsf_nrom.nes", 2],
  ...inFolder("nes-test-roms", [
    ["nes15-1.0.0/nes15-NTSC.nes", 1],
    ["ny2011/ny2011.nes", 1],
    ["spritecans-2011/spritecans.nes", 1],
    ["stomper/smwstomp.nes", 15],
    ["stars_se/StarsSE.NES", 0],
    ["dpcmletterbox/dpcmletterbox.nes", 0],
  ]),
  ...inFolder("nes-test-roms/other", [
    ["8bitpeoples_-_deadline_console_invitro.nes", 1],
    ["BladeBuster.nes", 4],
    ["CMC80s.NES", 18],
    ["high-hopes.nes", 1],
    ["minipack.nes", 1],
    ["quantum_disco_brothers_by_wAMMA.nes", 1],
    ["Retrocoders - Years behind.NES", 3],
    ["Sayoonara!.NES", 9],
    ["snow.nes", 2],
    ["SPRITE.NES", 1],
    ["Streemerz_bundle.nes", 2],
    ["TANESPOT.NES", 1],
    ["DROPOFF7.NES", 1, "captured"],
    ["manhole.nes", 1, "captured"],
    ["max-300.nes", 1, "captured"],
    ["PCM.demo.wgraphics.nes", 1, "captured"],
    ["pulsar.nes", 1, "captured"],
    ["rastesam4.nes", 1, "captured"],
    ["Duelito.nes", 0],
  ]),
];

function tunesIn(tracks: readonly Track[]): Track[] {
  return tracks.filter(({ kind }) => kind === "music");
}

function ripTimed(bytes: Uint8Array): { tracks: readonly Track[]; report: string } {
  const before = process.cpuUsage();
  const { tracks } = openSoundtrack(openFile(bytes), { rip: true });
  const { user, system } = process.cpuUsage(before);
  const seconds = (user + system) / 1e6;
  const tunes = tunesIn(tracks).length;
  const report = `${tunes} tunes, ${tracks.length - tunes} effects, ${seconds.toFixed(1)} s of CPU`;
  assert.ok(seconds < MAX_SECONDS, report);
  return { tracks, report };
}

/** The play calls' writes. The start call's differ, as a rip also restores the game's registers there. */
function writesOf(track: Track): string {
  const { frameStarts, addresses, values } = recordLog(track, COMPARED_FRAMES);
  const first = frameStarts[1];
  const starts = frameStarts.subarray(1).map((start) => start - first);
  return [starts, addresses.subarray(first), values.subarray(first)].join(" ");
}

function checkExact(bytes: Uint8Array): string {
  const known = tunesIn(openSoundtrack(openFile(bytes)).tracks);
  assert.ok(known.length > 0 && known.every(({ origin }) => origin === "driver"), "No known driver");
  const { tracks, report } = ripTimed(bytes);
  const expected = known.map(writesOf);
  const matches = tunesIn(tracks).map((track) => expected.indexOf(writesOf(track)));
  assert.deepEqual(matches.sort(), [...known.keys()], report);
  return `the same writes; ${report}`;
}

function checkRow([file, tunes, origin = "ripped"]: Row): string {
  const { tracks, report } = ripTimed(readOutside(file));
  const origins = tunesIn(tracks).map((track) => track.origin);
  assert.deepEqual(origins, new Array<string>(tunes).fill(origin), `${report}: ${origins.join()}`);
  for (const track of tracks) recordLog(track, PLAYED_FRAMES);
  return tunes > 0 ? `${origin}: ${report}` : report;
}

export const checks: Check[] = [
  { name: "the demo", needs: [], run: () => checkExact(readFileSync(DEMO)) },
  ...EXACT.map((file) => ({ name: file, needs: [file], run: () => checkExact(readOutside(file)) })),
  ...CENSUS.map((row) => ({ name: row[0], needs: [row[0]], run: () => checkRow(row) })),
];
