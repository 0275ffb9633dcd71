import assert from "node:assert/strict";
import { openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Timeline } from "@cartune/music/timeline/timeline";
import { ELITE_PAL, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";

/** Intro and loop in seconds, then the notes of pulse 1, pulse 2 and the triangle, as the scores have them. */
const ELITE_TUNES = [
  { intro: 0, loop: 174.26, notes: [358, 388, 668] },
  { intro: 0, loop: 105.55, notes: [278, 245, 284] },
  { intro: 0, loop: 131.04, notes: [768, 312, 74] },
  { intro: 0, loop: 28.66, notes: [63, 44, 44] },
  { intro: 28.66, loop: 131.06, notes: [831, 356, 118] },
];
const LOOP_TOLERANCE_SECONDS = 0.1;
const NOTE_TOLERANCE = 0.03;
const GAME_NOTE_TOLERANCE = 0.15;

/** The times that each album lists for its tracks, which include a pause before the next. */
const ALBUMS = { "eznsf/brahms.nsf": [170, 309], "eznsf/debussy.nsf": [183, 188, 206, 213] };
const LONGEST_PAUSE_SECONDS = 6;

/** Games whose drivers have a decoder to compare with. */
const DECODED_GAMES = [
  "26_Full_Game/BUILD/full_game.nes",
  "FamiStudio/SoundEngine/demo_ca65.nes",
  "MK1_NES/examples/cadaverion.nes",
  "MK1_NES/examples/cheril_perils_classic.nes",
  "MK1_NES/examples/espitene.nes",
  "MK1_NES/examples/jet_paco.nes",
];

function transcribed(path: string): Soundtrack {
  return openSoundtrack(openFile(readOutside(path)), { transcribe: true });
}

function checkEliteTune(index: number): string {
  const expected = ELITE_TUNES[index];
  const { source, length, channels } = transcribed(ELITE_PAL).timeline(index + 1);
  assert.equal(source, "transcribed");
  assert(length.type === "loops", `the track ${length.type}`);
  const counts = expected.notes.map((_, channel) => channels[channel].notes.length);
  const found = `${length.introSeconds.toFixed(2)} s + ${length.loopSeconds.toFixed(2)} s, notes ${counts.join(", ")}`;
  assert(Math.abs(length.introSeconds - expected.intro) <= LOOP_TOLERANCE_SECONDS, found);
  assert(Math.abs(length.loopSeconds - expected.loop) <= LOOP_TOLERANCE_SECONDS, found);
  expected.notes.forEach((count, channel) =>
    assert(Math.abs(counts[channel] / count - 1) <= NOTE_TOLERANCE, found),
  );
  return found;
}

function checkAlbum(path: string, listed: readonly number[]): string {
  const soundtrack = transcribed(path);
  const ends = listed.map((seconds, index) => {
    const length = soundtrack.length(index + 1);
    assert(length.type === "ends", `track ${index + 1} ${length.type}`);
    const pause = seconds - length.seconds;
    assert(pause >= 0 && pause <= LONGEST_PAUSE_SECONDS, `track ${index + 1} ends at ${length.seconds} s`);
    return length.seconds.toFixed(1);
  });
  return `ends at ${ends.join(", ")} s`;
}

/** A repeated triangle note leaves no mark in these drivers' writes, so only the pulses are counted. */
function pulseNotes(timeline: Timeline | null | undefined): number {
  const [first, second] = timeline?.channels ?? [];
  return first.notes.length + second.notes.length;
}

/** Intros are not compared: the sound may repeat from earlier or later than the score does. */
function checkAgainstDecoder(path: string): string {
  const soundtrack = transcribed(path);
  const tunes = soundtrack.tracks.filter(({ kind }) => kind === "music");
  assert(tunes.length > 0, "no tunes");
  const notes = { heard: 0, decoded: 0 };
  for (const { number } of tunes) {
    notes.heard += pulseNotes(soundtrack.timeline(number));
    notes.decoded += pulseNotes(soundtrack.driverTrack(number)?.decode()?.timeline);
    const heard = soundtrack.length(number);
    const decoded = soundtrack.driverTrack(number)?.length();
    const found = `track ${number}: ${JSON.stringify(heard)}, decoded ${JSON.stringify(decoded)}`;
    assert(heard.type === decoded?.type, found);
    if (heard.type === "loops" && decoded.type === "loops")
      assert(Math.abs(heard.loopSeconds - decoded.loopSeconds) <= LOOP_TOLERANCE_SECONDS, found);
  }
  const counts = `${notes.heard} pulse notes for ${notes.decoded}`;
  assert(Math.abs(notes.heard / notes.decoded - 1) <= GAME_NOTE_TOLERANCE, counts);
  return `${tunes.length} tunes loop or end as decoded, ${counts}`;
}

export const checks: Check[] = [
  ...ELITE_TUNES.map((_, index) => ({
    name: `Elite track ${index + 1}`,
    needs: [ELITE_PAL],
    run: () => checkEliteTune(index),
  })),
  ...Object.entries(ALBUMS).map(([path, listed]) => ({
    name: path,
    needs: [path],
    run: () => checkAlbum(path, listed),
  })),
  ...DECODED_GAMES.map((path) => ({ name: path, needs: [path], run: () => checkAgainstDecoder(path) })),
];
