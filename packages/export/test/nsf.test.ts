import { recordLog } from "@cartune/music/track/record-log";
import { forEachWrite } from "@cartune/music/track/register-log";
import { call, poke } from "@cartune/music/track/track";
import { createMachine } from "@cartune/music/track/track-machine";
import { describe, expect, it } from "vitest";
import { renderTrack } from "../src/in-memory.ts";
import { exported, latin1 } from "./files.ts";
import { decibels, rms } from "./measures.ts";
import { captured, demo, loops, nsfBytes, nsfImage, open, pulse, soundtrackOf, stores } from "./sources.ts";

function playWrites(track, frames) {
  const rows = [];
  forEachWrite(
    recordLog(track, frames),
    (frame, _cycle, address, value) => frame > 0 && rows.push(`${frame} ${address.toString(16)} ${value}`),
  );
  return rows;
}

async function roundTrip(soundtrack, numbers = soundtrack.tracks.map(({ number }) => number), options = {}) {
  const { bytes, warnings } = await exported(soundtrack, numbers, { format: "nsf", ...options });
  return { copy: open(bytes), bytes, warnings };
}

describe.each(["nsf", "nsfe"])("the demo as %s", (format) => {
  const original = demo();

  it("plays and decodes as the cartridge does, with titles and times", async () => {
    const { copy, bytes, warnings } = await roundTrip(original, undefined, { format });
    const listing = ({ tracks }) => tracks.map(({ title, kind }) => [title, kind]);
    expect(latin1(bytes.subarray(0, 4))).toBe(format === "nsf" ? "NESM" : "NSFE");
    expect([warnings, copy.title, copy.driver, listing(copy)]).toEqual([
      [],
      "Demo",
      original.driver,
      listing(original),
    ]);
    for (const track of original.tracks)
      expect(playWrites(copy.track(track.number), 300)).toEqual(playWrites(track, 300));
    expect(copy.track(2).statedSeconds).toBeCloseTo(2 * 50.7, 0);
    expect(copy.track(2).statedFadeSeconds).toBe(8);
    expect(copy.timeline(1).source).toBe("decoded");
  });

  it("holds one track alone", async () => {
    const { copy } = await roundTrip(original, [3], { format });
    expect(copy.nsf.songs.map(({ title }) => title)).toEqual(["Homeward"]);
    expect(playWrites(copy.track(1), 300)).toEqual(playWrites(original.track(3), 300));
  });
});

describe("an NSF source", () => {
  // Init keeps A and X, and play writes them out.
  const program = {
    init: [0x85, 0x00, 0x86, 0x01],
    play: [0xa5, 0x00, 0x8d, 0x02, 0x40, 0xa5, 0x01, 0x8d, 0x06, 0x40],
    songs: 3,
    chips: 0x01,
  };

  it("keeps its program when all of it is exported", async () => {
    const source = open(nsfBytes(program));
    const { copy } = await roundTrip(source, undefined, { format: "nsfe" });
    expect(copy.nsf.program).toEqual(source.nsf.program);
  });

  it.each([[[1, 2, 3]], [[2]]])("keeps its chips' levels and instruments with tracks %j", async (numbers) => {
    const source = open(nsfBytes(program));
    const settings = { decibels: { vrc6: -3.5 }, vrc7Patches: new Uint8Array(128).fill(7) };
    Object.assign(source.nsf.program, settings);
    const { copy } = await roundTrip(source, numbers, { format: "nsfe" });
    expect(copy.nsf.program).toMatchObject(settings);
  });

  it.each([false, true])("gives up the chosen songs in their order (banked: %s)", async (banked) => {
    const bytes = nsfBytes({ ...program, banked });
    bytes[0x7a] = 1;
    const { copy } = await roundTrip(open(bytes), [3, 1]);
    expect(copy.tracks.map((track) => playWrites(track, 1))).toEqual([
      ["1 4002 2", "1 4006 1"],
      ["1 4002 0", "1 4006 1"],
    ]);
  });

  it("keeps an unusual play rate, and cuts a long title between characters", async () => {
    const bytes = nsfBytes(program);
    bytes.set([0x88, 0x13], 0x6e);
    const source = Object.assign(open(bytes), { title: "悪".repeat(20) });
    const nsf = await roundTrip(source);
    const nsfe = await roundTrip(source, undefined, { format: "nsfe" });
    expect([nsf, nsfe].map(({ copy }) => [copy.track(1).frameHz, copy.title])).toEqual(
      Array(2).fill([200, source.title]),
    );
    expect(new TextDecoder().decode(nsf.bytes.subarray(0x0e, 0x2e))).toBe(`${"悪".repeat(10)}\0\0`);
  });
});

describe("a rip", () => {
  const length = loops(0, 20);
  const banks = [0, 1, 1, 1, 1, 1, 1, 1];

  /** Bank 0 holds `code`; banks 1 and 2 are filled with their own number. */
  function image(code) {
    const data = Uint8Array.from({ length: 0x3000 }, (_, index) => index >> 12);
    data.set([...code, 0x60]);
    return nsfImage(data, { banks });
  }
  const send = (address) => [0xad, address & 0xff, address >> 8, 0x8d, 0x02, 0x40];

  it("takes along the RAM that its driver reads, its banks and its own play routine", async () => {
    const reader = image([0x300, 0x301, 0x305, 0x0f, 0x7000].flatMap(send));
    const machine = createMachine(reader);
    [
      [0x300, 1],
      [0x301, 2],
      [0x305, 3],
      [0x0f, 4],
      [0x7000, 5],
    ].forEach(([address, value]) => machine.poke(address, value));
    const { copy, warnings } = await roundTrip(
      soundtrackOf(
        {
          image: reader,
          snapshot: machine.captureMemory(),
          start: [poke(0x301, 9)],
          play: [call(0x8000)],
          length,
        },
        { image: image([0xea, ...send(0x9000)]), start: [poke(0x5ff9, 2)], play: [call(0x8001)], length },
      ),
    );
    expect(warnings).toEqual([]);
    expect(playWrites(copy.track(1), 1)).toEqual([1, 9, 3, 4, 5].map((value) => `1 4002 ${value}`));
    expect(playWrites(copy.track(2), 1)).toEqual(["1 4002 2"]);
  });

  it("is stored as its writes if it switches banks, and says so", async () => {
    const switching = image([1, 2].flatMap((bank) => [...stores([[0x5ff9, bank]]), ...send(0x9000)]));
    const { copy, warnings } = await roundTrip(
      soundtrackOf({ image: switching, start: [], play: [call(0x8000)], length }),
    );
    expect(warnings).toEqual([expect.stringContaining("track 1 does not run in an NSF")]);
    expect(playWrites(copy.track(1), 100).slice(-2)).toEqual(["100 4002 1", "100 4002 2"]);
  });

  it("is stored as its writes if it plays differently outside the game", async () => {
    // The stack under a call is the NSF player's, so this byte cannot be carried over.
    const reader = image(send(0x1e8));
    const machine = createMachine(reader);
    machine.poke(0x1e8, 77);
    const { copy, warnings } = await roundTrip(
      soundtrackOf({
        image: reader,
        snapshot: machine.captureMemory(),
        start: [],
        play: [call(0x8000)],
        length,
      }),
    );
    expect([warnings.length, playWrites(copy.track(1), 1)]).toEqual([1, ["1 4002 77"]]);
  });

  it("is refused, with the reason, where the tracks need different rates", async () => {
    const track = { image: image([]), start: [], play: [call(0x8000)], length };
    await expect(roundTrip(soundtrackOf(track, { ...track, frameHz: 120 }))).rejects.toThrow(
      "different rates",
    );
  });
});

describe("a captured track", () => {
  it("loops for ever, across banks and long rests", async () => {
    const writesOf = (frame) => {
      const step = frame <= 10 ? frame : ((frame - 11) % 1500) + 11;
      return step > 1000 && step < 1400
        ? []
        : [
            [0x4003, step & 7],
            [0x9001, step & 0xff],
          ];
    };
    const track = captured(3100, writesOf, nsfImage(new Uint8Array(1), { chips: ["vrc6"] }));
    const { copy, warnings } = await roundTrip(soundtrackOf({ ...track, length: loops(10, 1500) }));
    expect(warnings).toEqual([]);
    expect(playWrites(copy.track(1), 6200)).toEqual(
      playWrites({ ...captured(6200, writesOf, track.image), region: "ntsc" }, 6200),
    );
  });

  it("sounds the same, samples included, and then falls silent", async () => {
    const samples = Uint8Array.from({ length: 0x5000 }, (_, index) => (index & 4 ? 0xff : 0x00));
    const drum = [
      [0x4010, 0x0f],
      [0x4012, 0],
      [0x4013, 0x40],
      [0x4015, 0x1f],
    ];
    const writesOf = (frame) =>
      frame === 1 ? drum : frame === 30 ? pulse(200) : frame === 59 ? [[0x4000, 0x30]] : [];
    const source = soundtrackOf({
      ...captured(60, writesOf, nsfImage(samples)),
      length: { type: "ends", seconds: 1 },
    });
    const { copy } = await roundTrip(source);
    const [before, after] = [source, copy].map((soundtrack) =>
      renderTrack(soundtrack, 1, { seconds: 4, rate: 8000 }),
    );
    for (const [from, to] of [
      [0, 1600],
      [4400, 7200],
    ])
      expect(decibels(rms(after.subarray(from, to)) / rms(before.subarray(from, to)))).toBeCloseTo(0, 0);
    expect(rms(after.subarray(12000))).toBeLessThan(1e-6);
  });

  it("is refused, with the reason, if it is sampled sound", async () => {
    const pcm = captured(5, () => Array.from({ length: 400 }, (_, index) => [0x4011, index & 0x7f]));
    await expect(roundTrip(soundtrackOf({ ...pcm, length: { type: "ends", seconds: 0.1 } }))).rejects.toThrow(
      /Track 1 cannot be made an NSF.*timed writes/,
    );
  });
});
