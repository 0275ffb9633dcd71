import { describe, expect, it } from "vitest";
import { ByteMap } from "../../src/tracker/bytes/byte-map.ts";
import { findTrigger } from "../../src/tracker/drawing/oscilloscope.ts";
import { keyRangeOf, notesBetween, RollLayout } from "../../src/tracker/drawing/roll-layout.ts";
import { curvePaths } from "../../src/tracker/inspector/curve-path.ts";
import { fitDetails } from "../../src/tracker/pattern/columns.ts";
import { RollWindow } from "../../src/tracker/roll/roll-window.ts";

describe("the oscilloscope", () => {
  it("triggers on a rising edge whatever the phase, in spite of ripple", () => {
    for (const phase of [0, 17, 63, 99]) {
      const level = (index) => ((index + phase) % 100 < 25 ? 1 : 0) + 0.1 * Math.sin(index * 2);
      expect(
        (findTrigger(Float32Array.from({ length: 1024 }, (_, index) => level(index))) + phase) % 100,
      ).toBe(0);
    }
  });
});

describe("the piano roll", () => {
  const note = (frame, frames, midi) => ({ frame, frames, midi, period: 0, pitch: [], volume: [15] });
  const lead = {
    name: "pulse1",
    pitched: true,
    notes: [note(1, 50, 60), note(51, 10, 69), note(200, 10, 64)],
  };
  const drums = { name: "noise", pitched: false, notes: [note(51, 5, null)] };
  // The keyboard takes 34 pixels and the strip 18, which leaves 2 pixels for a frame and 10 for a key.
  const box = { x: 0, y: 0, width: 234, height: 118 };
  const layout = new RollLayout([lead, drums], {
    box,
    firstFrame: 1,
    frames: 100,
    keys: { low: 60, high: 69 },
  });

  it("takes only the notes in sight, with one that began earlier", () => {
    expect(notesBetween(lead.notes, 40, 100)).toEqual(lead.notes.slice(0, 2));
    expect(notesBetween(lead.notes, 61, 199)).toEqual([]);
  });

  it("finds the note under a point", () => {
    expect(layout.noteAt(40, 95).note).toBe(lead.notes[0]);
    expect(layout.noteAt(136, 5).note).toBe(lead.notes[1]);
    expect(layout.noteAt(136, 104).channel).toBe(drums);
    expect(layout.noteAt(136, 50)).toBeNull();
  });

  it("has two octaves of keys around a narrow tune, or around none", () => {
    expect(keyRangeOf([lead, drums])).toEqual({ low: 52, high: 77 });
    expect(keyRangeOf([drums])).toEqual({ low: 48, high: 72 });
  });

  it("zooms about a frame and stays inside the track", () => {
    const window = new RollWindow({ frameHz: 50, tickFrames: [1, 1001] });
    window.zoom(2, 201);
    expect(window.span.get()).toEqual({ firstFrame: 101, frames: 200 });
    window.scroll(99);
    expect(window.span.get().firstFrame).toBe(801);
    window.zoom(0.01, 900);
    expect(window.span.get()).toEqual({ firstFrame: 1, frames: 1000 });
  });
});

describe("a crowded cell", () => {
  const details = [
    { kind: "voice", label: "V1" },
    { kind: "command", label: "L4" },
    { kind: "command", label: "T+12" },
  ];
  const labels = (width, selected = null) =>
    fitDetails({ head: null, details, sections: [] }, { width, lengthWidth: 3 }, selected).shown.map(
      ({ label }) => label,
    );

  it("gives up its inherited envelopes before its commands, and never the selected entry", () => {
    expect(labels(19)).toEqual(["V1", "L4", "T+12"]);
    expect(labels(18)).toEqual(["L4", "T+12"]);
    expect(labels(11, details[2])).toEqual(["T+12"]);
  });
});

describe("the hex pane's map", () => {
  const whole = { id: 0, bank: 1, address: 0x8006, bytes: [1, 2, 3] };
  const part = { id: 1, bank: 1, address: 0x8007, bytes: [2] };
  const blocks = [whole, { bank: 2, address: 0x8003, bytes: [9] }];
  const map = new ByteMap({ blocks, elements: [part, whole], problems: [] });

  it("lines bytes up by their addresses", () => {
    expect(map.lines.map(({ bank, address, bytes }) => [bank, address, bytes.join()])).toEqual([
      [1, 0x8000, ",,,,,,1,2"],
      [1, 0x8008, "3,,,,,,,"],
      [2, 0x8000, ",,,9,,,,"],
    ]);
  });

  it("gives a byte to the smallest element that holds it, in its own bank", () => {
    expect(map.ownerOf({ bank: 1, address: 0x8007 })).toBe(part);
    expect(map.ownerOf({ bank: 2, address: 0x8007 })).toBeUndefined();
  });

  it("steps over gaps and stops at the ends", () => {
    expect(map.step({ bank: 1, address: 0x8008 }, 1)).toEqual({ bank: 2, address: 0x8003 });
    expect(map.step({ bank: 1, address: 0x8006 }, -1)).toBeNull();
  });
});

it("plots an envelope as steps, with full volume at the top", () => {
  expect(curvePaths({ quantity: "volume", values: [15, 15, 3, 0] }).line).toBe("M0 0H2V80H3V100H4");
  expect(curvePaths({ quantity: "pitch", values: [0, 2, -1] }).line).toBe("M0 50H1V0H2V75H3");
});
