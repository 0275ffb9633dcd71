import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { rip } from "../../src/ripper/rip.ts";
import { openSoundtrack } from "../../src/soundtrack/open-soundtrack.ts";
import { recordLog } from "../../src/track/record-log.ts";
import { TrackRunner } from "../../src/track/track-runner.ts";
import { EFFECT_COUNT, melodyOf, NOTE_FRAMES, TUNE_COUNT } from "./driver.ts";
import { buildGame } from "./games.ts";
import type { Style } from "./games.ts";
import { melodyIn } from "./heard.ts";
import { NO_ROUTINE, REQUEST_BYTE, SILENT, STYLES } from "./styles.ts";

const NTSC_FRAME_HZ = 60.0988;
const MELODIES = Array.from({ length: TUNE_COUNT }, (_, tune) => melodyOf(tune));

const ripStyle = (style: Style) => rip(buildGame(style).cartridge, { region: "ntsc" });
const tunesOf = <Track extends { kind: string }>(tracks: readonly Track[]) =>
  tracks.filter(({ kind }) => kind === "music");

describe("finds every tune and effect, and nothing past their tables, in a game with", () => {
  it.each(Object.entries(STYLES))("%s", (_name, style) => {
    const tracks = ripStyle(style);
    const melodies = tunesOf(tracks).map((track) => melodyIn(track));
    expect(melodies.toSorted()).toEqual(MELODIES.toSorted());
    expect(tracks.map(({ origin }) => origin)).toEqual(Array(TUNE_COUNT + EFFECT_COUNT).fill("ripped"));
  });
});

describe("a ripped soundtrack", () => {
  const { cartridge } = buildGame(REQUEST_BYTE);
  const fractions: number[] = [];
  const soundtrack = openSoundtrack(cartridge, { onProgress: (fraction) => fractions.push(fraction) });

  it("lists the tunes by their numbers in the game, then the effects", () => {
    const titles = "Tune 1,Tune 2,Tune 3,Tune 4,Effect 1,Effect 2,Effect 3";
    expect(soundtrack.tracks.map(({ title }) => title).join()).toBe(titles);
    expect(tunesOf(soundtrack.tracks).map((track) => melodyIn(track))).toEqual(MELODIES);
  });

  it("has loops and notes", () => {
    const { length, source, channels } = soundtrack.timeline(2);
    expect(length).toMatchObject({
      type: "loops",
      loopSeconds: expect.closeTo((16 * NOTE_FRAMES) / NTSC_FRAME_HZ, 2),
    });
    expect(source).toBe("transcribed");
    expect(channels[0].notes.slice(0, 16).map(({ period }) => period)).toEqual(melodyOf(1));
  });

  it("keeps the registers that the game set before the tune", () => {
    const { addresses, values } = recordLog(soundtrack.track(1), 0);
    expect(values[addresses.lastIndexOf(0x4001)]).toBe(8);
  });

  it("reports progress that only grows", () => {
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  });

  it("is the same each time", () => {
    const again = openSoundtrack(cartridge).tracks;
    expect(
      again.map(({ start, play, snapshot }) => [start, play, Buffer.from(snapshot!).toString("hex")]),
    ).toEqual(
      soundtrack.tracks.map(({ start, play, snapshot }) => [
        start,
        play,
        Buffer.from(snapshot!).toString("hex"),
      ]),
    );
  });
});

it("plays a driver that runs in every other frame at half the rate", () => {
  const [first] = ripStyle({ nmi: "", main: "lda frame; lsr; bcs odd; jsr update; odd: nop" });
  expect(first.frameHz).toBeCloseTo(NTSC_FRAME_HZ / 2, 2);
  expect(melodyIn(first)).toEqual(melodyOf(0));
});

it("records what is heard where no routine plays it", () => {
  const tracks = ripStyle(NO_ROUTINE);
  expect(tracks).toMatchObject([{ kind: "music", origin: "captured" }]);
  expect(melodyIn(tracks[0])).toEqual(melodyOf(1));
});

describe("a sample that loops", () => {
  const looping = (byte: number): Style => ({
    ...SILENT,
    boot: "lda #$4f; sta $4010; lda #0; sta $4012; lda #1; sta $4013; lda #$10; sta $4015",
    banks: ["", { origin: 0xc000, source: `.byte ${Array(17).fill(byte)}` }],
  });

  it("is recorded with its bytes", () => {
    const [track] = ripStyle(looping(0x0f));
    expect(track).toMatchObject({ kind: "music", origin: "captured" });
    const runner = new TrackRunner(track);
    runner.runFrame();
    expect(runner.machine.peek(0xc000)).toBe(0x0f);
  });

  it("is no track if it is silent, as a timer's is", () => {
    expect(ripStyle(looping(0))).toEqual([]);
  });
});

it.each([
  ["is silent", SILENT],
  ["jams", { boot: "jam" }],
  ["never comes out of its driver", { nmi: "stuck: jmp stuck" }],
])("finds nothing in a game that %s", (_name, style) => {
  expect(ripStyle(style)).toEqual([]);
});

describe("a game that is silent on an NTSC console", () => {
  // A pass takes 14 cycles, so Y counts to 8 in an NTSC frame and to 9 in a PAL one.
  const timing = `first: bit $2002; bpl first; second: bit $2002; bpl second; ldx #0; ldy #0
    count: inx; bne same; iny; same: nop; bit $2002; bpl count
    refuse: cpy #9; bcc refuse; jsr setup`;
  const { cartridge } = buildGame({ boot: timing });

  it("is tried on a PAL one, unless its region is stated", () => {
    expect(rip(cartridge, { region: "ntsc", regionIsGuess: true })[0]).toMatchObject({
      region: "pal",
      kind: "music",
    });
    expect(rip(cartridge, { region: "ntsc" })).toEqual([]);
  });
});

it("gives tracks that play, whatever is damaged in a game", () => {
  const { cartridge, labels } = buildGame(REQUEST_BYTE);
  const offset = fc.integer({ min: 0, max: labels.get("tune1")! - 0x8000 });
  const damage = fc.array(fc.tuple(offset, fc.nat(255)), { minLength: 1, maxLength: 3 });
  fc.assert(
    fc.property(damage, (bytes) => {
      const prgRom = cartridge.prgRom.slice();
      for (const [at, value] of bytes) prgRom[at] = value;
      for (const track of rip({ ...cartridge, prgRom }, { region: "ntsc" }))
        expect(recordLog(track, 60).values.length).toBeGreaterThan(0);
    }),
    { seed: 8, numRuns: 5 },
  );
});
