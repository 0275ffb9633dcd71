import { hexDigits } from "@cartune/core/hex";
import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import type { Cartridge } from "@cartune/core/cartridge";
import { loadCartridge } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { noteName } from "@cartune/music/timeline/pitch";
import { recordLog } from "@cartune/music/track/record-log";
import { forEachWrite } from "@cartune/music/track/register-log";
import type { Track } from "@cartune/music/track/track";
import { ELITE_NTSC, ELITE_PAL, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { assertVerifies } from "../verifies.ts";

const TRACED_FRAMES = 10_000;
const EFFECTS = 32;
const BANK_SIZE = 0x4000;
const SOUND_BANK = 6;
const TUNE_TABLE = SOUND_BANK * BANK_SIZE + 0x115f;
const TUNE_SIZE = 9;

/** Measured by running the game's code on another emulator: intro and loop in ticks and seconds, notes, and the trace's SHA-256. */
// prettier-ignore
const TUNES = [
  { title: "Elite Theme", ticks: [0, 1600], seconds: [0, 174.26], notes: [358, 388, 668, 375], trace: "0b9c8739a0a563aab883be7eb898b9afa855ca4f880fc74d0654816f7ae89690" },
  { title: "The Blue Danube", ticks: [0, 1212], seconds: [0, 105.55], notes: [278, 245, 284, 0], trace: "fafa75f5cada094a9f5c5817b99d12b329c4dcf5e472404c7f6873ddfd0a5bfc" },
  { title: "Game Theme", ticks: [0, 1536], seconds: [0, 131.04], notes: [768, 312, 74, 768], trace: "43936bf9664b7a7412d1f0f42a1c26f389894c9e44e1e1e4b8e260b9b00f8730" },
  { title: "Assassin's Touch", ticks: [0, 336], seconds: [0, 28.66], notes: [63, 44, 44, 121], trace: "e41e5188bdf80cfc4a4a03bab8d991c70a571846b5cd9fa448e59548168e68c3" },
  { title: "Combat demo", ticks: [336, 1536], seconds: [28.66, 131.06], notes: [831, 356, 118, 889], trace: "4d0e9666c14154cace32f0252aae5272394d2ca933d56128cdb63025e322b9a2" },
];

function traceHash(track: Track): string {
  const hash = createHash("sha256");
  forEachWrite(recordLog(track, TRACED_FRAMES), (frame, _cycle, address, value) => {
    if (frame > 0) hash.update(`${frame},${hexDigits(address)},${hexDigits(value)}\n`);
  });
  return hash.digest("hex");
}

function checkTraces(cartridge: Cartridge): string {
  const { tracks } = openSoundtrack(cartridge);
  assert.equal(tracks.length, TUNES.length + EFFECTS);
  TUNES.forEach(({ trace }, index) => assert.equal(traceHash(tracks[index]), trace));
  return `${TUNES.length} hashes`;
}

function checkTable(cartridge: Cartridge): string {
  const soundtrack = openSoundtrack(cartridge);
  TUNES.forEach(({ title, ticks, seconds, notes }, index) => {
    const length = soundtrack.length(index + 1);
    const { source, loopTick, tickFrames, channels } = soundtrack.timeline(index + 1);
    assert.ok(source === "decoded" && loopTick !== null && length.type === "loops");
    const found = {
      title: soundtrack.tracks[index].title,
      ticks: [loopTick, tickFrames.length - 1 - loopTick],
      seconds: [length.introSeconds, length.loopSeconds].map((time) => Number(time.toFixed(2))),
      notes: channels.map((channel) => channel.notes.length),
    };
    assert.deepEqual(found, { title, ticks, seconds, notes });
  });
  assert.equal(noteName(soundtrack.timeline(1).channels[0].notes[0].midi ?? 0), "C3");
  assert.deepEqual(soundtrack.score(1)?.score.problems, []);
  return `${TUNES.length} tunes`;
}

/** Moves the sound bank, swaps two tunes and breaks a third. */
function checkModdedBuild(cartridge: Cartridge): string {
  const prgRom = Uint8Array.from(cartridge.prgRom);
  const tune = (index: number): Uint8Array =>
    cartridge.prgRom.subarray(TUNE_TABLE + index * TUNE_SIZE, TUNE_TABLE + (index + 1) * TUNE_SIZE);
  prgRom.set([...tune(1), ...tune(0), ...tune(2).map(() => 0x12)], TUNE_TABLE);
  prgRom.copyWithin(BANK_SIZE, SOUND_BANK * BANK_SIZE, (SOUND_BANK + 1) * BANK_SIZE);
  prgRom.fill(0, SOUND_BANK * BANK_SIZE, (SOUND_BANK + 1) * BANK_SIZE);
  const soundtrack = openSoundtrack({ ...cartridge, prgRom });
  const titles = soundtrack.tracks.filter(({ kind }) => kind === "music").map(({ title }) => title);
  assert.deepEqual(titles, [TUNES[1].title, TUNES[0].title, "Tune 3", TUNES[3].title, TUNES[4].title]);
  assert.equal(traceHash(soundtrack.track(1)), TUNES[1].trace);
  assert.deepEqual(
    soundtrack.score(3)?.score.problems.map(({ bank }) => bank),
    [1, 1, 1, 1],
  );
  return `${soundtrack.tracks.length} tracks`;
}

function checkOf(name: string, file: string, run: (cartridge: Cartridge) => string): Check {
  return { name, needs: [file], run: () => run(loadCartridge(readOutside(file))) };
}

export const checks: Check[] = [
  ...Object.entries({ PAL: ELITE_PAL, NTSC: ELITE_NTSC }).flatMap(([image, file]) => [
    checkOf(`Elite ${image}: register traces`, file, checkTraces),
    checkOf(`Elite ${image}: loops and notes`, file, checkTable),
    checkOf(`Elite ${image}: verify`, file, (cartridge) => assertVerifies(openSoundtrack(cartridge))),
  ]),
  checkOf("Elite, moved and modded", ELITE_PAL, checkModdedBuild),
];
