import { describe, expect, it } from "vitest";
import { findDriverTracks } from "../../src/drivers/list.ts";
import { flatImage } from "../../src/drivers/scanning/rom.ts";
import { elementsAt, elementsOfKind } from "../../src/score/lookup.ts";
import { DEMO, tracksOf } from "./demo-bank.ts";

const BANK = 0x4000;
const TUNES = ["First Light", "Ion Storm", "Homeward"];

describe("the demo cartridge", () => {
  const tracks = tracksOf(DEMO.prgRom);
  const { score } = tracks[0].decode();

  it("lists its tunes by name, then its effects", () => {
    const titlesOf = (kind) =>
      tracks.filter(({ track }) => track.kind === kind).map(({ track }) => track.title);
    expect(titlesOf("music")).toEqual(TUNES);
    expect(titlesOf("effect")).toHaveLength(8);
    expect(tracks[3].track.title).toBe("Laser");
  });

  it("plays every track as the sequencer does", () => {
    expect(tracks.map((track) => track.verify().type)).toEqual(tracks.map(() => "same"));
  });

  it("has a tune with an intro, one that loops from its start and one that ends", () => {
    expect(tracks[0].length().introSeconds).toBeGreaterThan(0);
    expect(tracks[1].length()).toMatchObject({ type: "loops", introSeconds: 0 });
    expect(tracks[2].length().type).toBe("ends");
    for (const track of tracks) expect(track.decode().timeline.length).toEqual(track.length());
  });

  it("has the notes of its source text", () => {
    // Homeward begins "E5:6 C5:2 D5 E5 | A5:8 F5:4", over "A2:7 r:1 E3:4" in the bass.
    const [melody, , bass] = tracks[2].decode().timeline.channels.map(({ notes }) => notes);
    expect(melody.slice(0, 6).map(({ midi }) => midi)).toEqual([76, 72, 74, 76, 81, 77]);
    expect(melody.slice(0, 6).map(({ tick }) => tick)).toEqual([0, 6, 8, 10, 12, 20]);
    expect(bass.slice(0, 2)).toMatchObject([
      { midi: 45, tick: 0, ticks: 7 },
      { midi: 52, tick: 8, ticks: 4 },
    ]);
  });

  it("gives every element the bytes at its address, inside a block", () => {
    expect(score.problems).toEqual([]);
    for (const { bank, address, bytes, text } of score.elements) {
      const offset = bank * BANK + (address % BANK);
      expect(bytes).toEqual([...DEMO.prgRom.subarray(offset, offset + bytes.length)]);
      expect(text).not.toBe("");
      const holds = (block) =>
        address >= block.address && address + bytes.length <= block.address + block.bytes.length;
      expect(score.blocks.some(holds)).toBe(true);
    }
  });

  it("leads from a note to its byte, and from the byte back", () => {
    const [note] = tracks[0].decode().timeline.channels[0].notes;
    const event = score.elements[note.element];
    expect(event).toMatchObject({ kind: "event", role: "note" });
    expect(elementsAt(score, event).map(({ id }) => id)).toEqual([event.id, event.parent]);
  });

  it("lists the commands that select each envelope", () => {
    const used = elementsOfKind(score, "envelope").filter(({ label }) => label.startsWith("Volume envelope"));
    expect(used.flatMap(({ uses }) => uses).length).toBeGreaterThan(used.length);
    used.forEach(({ uses }, index) => {
      for (const use of uses) expect(score.elements[use].bytes).toEqual([0xf6, index]);
    });
  });

  it("is plain data", () => {
    expect(JSON.parse(JSON.stringify(score))).toEqual(score);
  });
});

describe("the scanner", () => {
  it("follows the sound bank to another place in a larger cartridge", () => {
    const prgRom = new Uint8Array(8 * BANK);
    prgRom.set(DEMO.prgRom.subarray(0, BANK), 5 * BANK);
    const [first] = tracksOf(prgRom);
    expect(first.track.title).toBe(TUNES[0]);
    expect(first.decode().score.blocks.map(({ bank }) => bank)).toEqual([5]);
    expect(first.decode().timeline.source).toBe("decoded");
  });

  it("finds the driver in an NSF, whose banks are 4 KiB", () => {
    const data = new Uint8Array(0x1000 + BANK);
    data.set(DEMO.prgRom.subarray(0, BANK), 0x1000);
    const { program } = flatImage(data);
    const tracks = findDriverTracks(
      { type: "nsf", program: { ...program, banks: [1, 2, 3, 4, 0, 0, 0, 0] } },
      "ntsc",
    );
    expect(tracks.slice(0, 3).map(({ track }) => track.title)).toEqual(TUNES);
    expect(tracks[3].verify().type).toBe("same");
  });

  it("lists once the tracks of an image that is there twice", () => {
    expect(tracksOf(Uint8Array.from([...DEMO.prgRom, ...DEMO.prgRom]))).toHaveLength(11);
  });

  it("finds nothing in the game's other banks", () => {
    expect(tracksOf(DEMO.prgRom.subarray(2 * BANK))).toEqual([]);
  });
});
