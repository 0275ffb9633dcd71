import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Signature } from "../../src/drivers/scanning/signature.ts";
import { verifySoundtrack } from "../../src/verify/verify.ts";
import {
  DEMO,
  DemoBank,
  NEXT,
  PITCH,
  STOP,
  SWITCH_LIST,
  TABLES,
  ticks,
  tracksOf,
  VOLUME,
  word,
} from "./demo-bank.ts";

const MELODY = [[ticks(2), 24, 26, NEXT]];
const DEMO_TRACKS = 11;

function problemsOf(bank) {
  const tracks = bank.tracks();
  expect(tracks).toHaveLength(DEMO_TRACKS);
  expect(tracks[4].decode().timeline.source).toBe("decoded");
  return tracks[0].decode().score.problems.map(({ address, text }) => [address, text]);
}

describe("damaged data", () => {
  it("has a tune's pointer out of the bank at its byte, and the other channels' notes", () => {
    const bank = new DemoBank().setTune(64, MELODY, 0x1234);
    expect(problemsOf(bank)).toEqual([[TABLES.tunes + 3, "The pointer to $1234 leaves the bank"]]);
    expect(bank.tune().decode().timeline.channels[0].notes).toHaveLength(2);
    expect(bank.tune().verify()).toMatchObject({
      type: "damaged",
      frame: 1,
      channel: "pulse2",
      source: { bank: 0, address: TABLES.tunes + 3 },
    });
  });

  it("has a list's pointer out of the bank at its byte", () => {
    const bank = new DemoBank();
    const list = bank.addList([...MELODY, 0xf000]);
    expect(problemsOf(bank.setTune(64, list))).toEqual([[list + 2, "The pointer to $F000 leaves the bank"]]);
    expect(bank.tune().length().type).toBe("ends");
  });

  it("has a stream with no note", () => {
    const bank = new DemoBank();
    const section = bank.add([ticks(1), VOLUME, 0, NEXT]);
    expect(problemsOf(bank.setTune(64, MELODY, [section]))).toEqual([
      [section, expect.stringContaining("no note")],
    ]);
    expect(bank.tune().verify()).toMatchObject({ type: "damaged", channel: "pulse2" });
    // The length, the envelope and the end of the section, once each.
    const { commands, sections } = bank.tune().decode().timeline.channels[1];
    expect([commands.length, sections.length]).toEqual([3, 1]);
  });

  it("has lists that only switch to each other", () => {
    const bank = new DemoBank();
    const list = bank.addList([[SWITCH_LIST, ...word(bank.free + 3)]]);
    expect(problemsOf(bank.setTune(64, list))).toEqual([[list - 3, expect.stringContaining("no note")]]);
  });

  it("has an envelope with no end, at its last byte", () => {
    const bank = new DemoBank();
    const last = bank.free + 2;
    bank.setEnvelope(TABLES.volumeEnvelopes, 1, [0, 9, 8]).setEnvelope(TABLES.volumeEnvelopes, 2, [0, 0x81]);
    expect(problemsOf(bank)).toEqual([[last, "Volume envelope 1 has no end"]]);
  });

  it.each([
    ["volume", VOLUME, TABLES.volumeEnvelopes, "Volume envelope 1 has no end"],
    ["pitch", PITCH, TABLES.pitchEnvelopes, "Pitch envelope 1 has no end"],
  ])("fails verification where a %s envelope with no end is first played", (_, command, table, text) => {
    const bank = new DemoBank();
    const address = bank.free + 2;
    bank.setEnvelope(table, 1, [0, 9, 8]).setEnvelope(table, 2, [0, 0x80]);
    const tune = bank.setTune(64, undefined, [[ticks(2), 24, command, 1, 26, NEXT]]).tune();
    const source = { bank: 0, address };
    expect(tune.verify()).toEqual({ type: "damaged", frame: 9, channel: "pulse2", source, text });
  });

  it("keeps the decoded notes of a tune whose envelope's pointer leaves the bank", () => {
    const bank = new DemoBank();
    const address = TABLES.volumeEnvelopes.high + 1;
    bank.write(address, [0x03]);
    const tune = bank.setTune(64, [[VOLUME, 1, ticks(2), 24, 26, NEXT]]).tune();
    expect(tune.verify()).toMatchObject({
      type: "damaged",
      frame: 1,
      channel: "pulse1",
      source: { address },
    });
    expect(tune.decode().timeline.channels[0].notes).toHaveLength(2);
  });

  it("keeps the entries of a table that follow several bad ones", () => {
    const count = (bank) =>
      bank
        .tune()
        .decode()
        .score.elements.filter(({ kind }) => kind === "envelope").length;
    const bank = new DemoBank();
    bank.write(TABLES.volumeEnvelopes.high + 1, [0, 0, 0, 0]);
    expect(count(bank)).toBe(count(new DemoBank()) - 4);
  });

  it("has an envelope that is not in the table", () => {
    const bank = new DemoBank();
    const section = bank.add([VOLUME, 99, ticks(1), 24, NEXT]);
    expect(problemsOf(bank.setTune(64, [section]))).toEqual([
      [section + 1, "There is no volume envelope 99"],
    ]);
    expect(bank.tune().verify()).toMatchObject({ type: "damaged", source: { address: section + 1 } });
  });

  it("has a byte that is no command, on which the channel stalls as the driver's does", () => {
    const bank = new DemoBank();
    const section = bank.add([ticks(1), 24, 0x90, 26, NEXT]);
    expect(problemsOf(bank.setTune(255, [section], MELODY))).toEqual([
      [section + 2, expect.stringContaining("$90")],
    ]);
    expect(bank.tune().verify().type).toBe("same");
    expect(bank.tune().decode().timeline.channels[0].notes).toHaveLength(1);
  });

  it("has an effect's pointer out of the bank", () => {
    const bank = new DemoBank();
    bank.write(TABLES.effects.list, word(0x0100));
    expect(problemsOf(bank)).toEqual([[TABLES.effects.list, "The pointer to $0100 leaves the bank"]]);
  });

  it("anywhere in the sound bank gives a result or our own error", () => {
    const changes = fc.array(fc.tuple(fc.nat(0x1420), fc.nat(255)), { minLength: 1, maxLength: 24 });
    const survives = (edits, pick) => {
      const prgRom = Uint8Array.from(DEMO.prgRom);
      for (const [offset, value] of edits) prgRom[offset] = value;
      const tracks = tracksOf(prgRom);
      try {
        const decoded = tracks[pick % tracks.length]?.decode();
        for (const { element } of decoded?.score.problems ?? [])
          expect(decoded.score.elements[element]).toBeDefined();
      } catch (error) {
        expect(error).toBeInstanceOf(CartuneError);
      }
    };
    fc.assert(fc.property(changes, fc.nat(), survives), { seed: 6502, numRuns: 15 });
  });
});

describe("a driver that differs from the sequencer", () => {
  const bank = new DemoBank();
  const section = bank.add([ticks(2), 0, 24, STOP]);
  bank.setTune(64, undefined, [section]);
  // The edited driver no longer doubles a note to index its table of words, which leaves note 0 as it was.
  const { offset } = new Signature("adc _,x; asl; tay; lda _,y").find(bank.prgRom);
  bank.prgRom[offset + 3] = 0xea;
  // The scanner still needs to see the look-up somewhere.
  bank.prgRom.set(
    [0x0a, 0xa8, 0xb9, ...word(TABLES.periods), 0x95, 0, 0x95, 0, 0xb9, 0, 0],
    TABLES.periods - 0x8000 + 160,
  );
  const tune = bank.tune();

  it("is reported with the frame, channel and source byte", () => {
    const [report] = verifySoundtrack({ tracks: [{ ...tune.track, number: 1 }], driverTrack: () => tune });
    expect(report.passed).toBe(false);
    // C4's period is $1AB, and C3's $356.
    expect(report.text).toBe(
      "differs at frame 9, pulse2, source byte $A002 in bank 0: the decoder writes $AB to $4006, the cartridge $56 to $4006",
    );
  });

  it("keeps its score, and leaves the notes to transcription", () => {
    expect(tune.decode()).toMatchObject({ timeline: null, score: { driver: "Whittaker" } });
  });
});
