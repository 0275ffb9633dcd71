import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { driverTrack } from "../../src/drivers/driver-track.ts";
import { famitone2 } from "../../src/drivers/famitone2/driver.ts";
import { findDriverTracks } from "../../src/drivers/list.ts";
import { romOf } from "../../src/drivers/scanning/rom.ts";
import { Signature } from "../../src/drivers/scanning/signature.ts";
import { recordLog } from "../../src/track/record-log.ts";
import { call } from "../../src/track/track.ts";
import { DEMO } from "./demo-bank.ts";
import { FAMITONE2_EFFECTS, famitone2Block, layOut } from "./family-data.ts";

const BANK = 0x4000;
const FIXED_BANK = 3;
const UNROM = 2;

/** Instructions as a signature writes them, with numbers for operands. */
function assemble(source, isAbsolute) {
  return new Signature(source).instructions.flatMap(({ encodings, operand }) => {
    const { opcode, operandBytes } = isAbsolute || operand > 0xff ? encodings.at(-1) : encodings[0];
    return [opcode, operand & 0xff, operand >> 8].slice(0, 1 + operandBytes);
  });
}

/**
 * No sound driver, but a program with FamiTone2's entry points. Each frame it shows what it was given:
 * the byte that begins its music block in $4000, the song in $4002, and the effect's first pointer in $4006.
 */
const STAND_IN = [
  [
    0xc100,
    "stx 2; sty 3; stx 0; sty 1; lda #64; sta 4; jsr $c140; ldy #1; lda (0),y; sta 5; iny; lda (0),y; sta 5",
  ],
  [null, "iny; lda (0),y; sta 5; iny; lda (0),y; sta 5; rts"],
  [0xc140, "lda #0; sta 6; sta 7; ldx #0; rts"],
  [0xc160, "ldx 2; stx 0; ldx 3; stx 1; ldy #0; cmp (0),y; sta 7; inc 6; rts"],
  [0xc180, "lda 6; bmi 0; bne 0; ldy #0; lda (2),y; sta $4000; lda 7; sta $4002; lda 10; sta $4006; rts"],
  [0xc1c0, "stx 0; sty 1; ldy #0; lda (0),y; sta 8; iny; lda (0),y; sta 9; ldx #0; jsr $c140; txa; rts"],
  [0xc200, "asl; tay; jsr $c140; lda 8; sta 0; lda 9; sta 1; lda (0),y; sta 10; rts"],
  [0xc240, "tay; adc $c300,x; sta $4002; tya; ora #$7f; bmi 2; lda #0; adc $c380,x"],
];

function cartridgeWith(blocks, isAbsolute = false) {
  const prgRom = new Uint8Array(4 * BANK);
  let next;
  for (const [address, source] of STAND_IN) {
    const bytes = assemble(source, isAbsolute);
    next = address ?? next;
    prgRom.set(bytes, FIXED_BANK * BANK + (next % BANK));
    next += bytes.length;
  }
  for (const [bank, address, items] of blocks)
    prgRom.set(layOut(address, items).bytes, bank * BANK + (address % BANK));
  return { ...DEMO, mapper: UNROM, prgRom };
}

const tracksOf = (cartridge) => findDriverTracks({ type: "cartridge", cartridge }, "ntsc");
const song = (note) => famitone2Block(["loop:", note]);
const firstFrame = ({ track }) => [...recordLog(track, 1).values];

const BLOCKS = [
  [0, 0x8123, song(50)],
  [1, 0x8123, song(52)],
  [2, 0xb000, FAMITONE2_EFFECTS],
  [FIXED_BANK, 0xe000, song(54)],
];

describe("the FamiTone2 scanner", () => {
  it.each([false, true])(
    "plays each bank's music and effects with the fixed bank's code (absolute: %s)",
    (isAbsolute) => {
      const tracks = tracksOf(cartridgeWith(BLOCKS, isAbsolute));
      expect(tracks.map(({ track }) => track.title)).toEqual([
        "Tune 1",
        "Tune 2",
        "Tune 3",
        "Effect 0",
        "Effect 1",
      ]);
      expect(tracks[0].driver).toBe("FamiTone2");
      expect(tracks.slice(0, 3).map(firstFrame)).toEqual(Array(3).fill([1, 0, 0]));
      // The two effects begin at $B008 and $B015.
      expect(tracks.slice(3).map((track) => firstFrame(track)[2])).toEqual([0x08, 0x15]);
      const { labels } = layOut(0x8123, song(0));
      expect(tracks.slice(0, 2).map(({ track }) => track.image.program.data[labels.loop - 0x8000])).toEqual([
        50, 52,
      ]);
    },
  );

  it("lists once a block that two banks repeat", () => {
    expect(tracksOf(cartridgeWith([0, 1].map((bank) => [bank, 0x9000, song(50)])))).toHaveLength(1);
  });

  it("leaves out a block that cannot be in view with the code", () => {
    expect(tracksOf(cartridgeWith([[1, 0xc100, song(50)]]))).toEqual([]);
  });

  it("leaves a driver that needs the rest of its game", () => {
    const cartridge = cartridgeWith(BLOCKS);
    // The routine jams where it would return, after its writes.
    cartridge.prgRom[cartridge.prgRom.indexOf(0x60, FIXED_BANK * BANK + 0x180)] = 0x02;
    expect(tracksOf(cartridge)).toEqual([]);
  });

  it("shows no notes for code that plays something else", () => {
    const [track] = tracksOf(cartridgeWith(BLOCKS));
    expect(track.verify()).toMatchObject({
      type: "different",
      frame: 1,
      channel: "pulse1",
      source: { bank: 0 },
    });
    expect(track.decode()).toBeNull();
    expect(track.length()).toBeNull();
  });

  it("shows a song whose damage stops the code, since there is nothing to transcribe", () => {
    const silent = famitone2Block(["loop:", 0x80]);
    const cartridge = cartridgeWith([[0, 0x8123, silent]]);
    expect(tracksOf(cartridge)[0].decode().timeline).toBeNull();
    const [piece] = famitone2.scan(romOf({ type: "cartridge", cartridge }), "ntsc");
    const jam = 0x8000 + piece.memory.bytes.indexOf(0x02);
    const crashing = driverTrack(famitone2, { ...piece, play: [call(jam)] }, "", "ntsc");
    expect(crashing.decode().timeline.source).toBe("decoded");
  });

  it("gives a result or our own error for damaged code and data", () => {
    const cartridge = cartridgeWith(BLOCKS);
    const used = [...cartridge.prgRom.keys()].filter((offset) => cartridge.prgRom[offset] !== 0);
    const survives = (edits) => {
      const prgRom = Uint8Array.from(cartridge.prgRom);
      for (const [offset, value] of edits) prgRom[offset] = value;
      try {
        for (const track of tracksOf({ ...cartridge, prgRom })) track.decode();
      } catch (error) {
        expect(error).toBeInstanceOf(CartuneError);
      }
    };
    const edits = fc.array(fc.tuple(fc.constantFrom(...used), fc.nat(255)), { minLength: 1, maxLength: 6 });
    fc.assert(fc.property(edits, survives), { seed: 1983, numRuns: 25 });
  });
});
