import { describe, expect, it } from "vitest";
import { buildPattern } from "../../src/pattern/build-pattern.ts";
import { nearestOccurrence, occurrencesOf } from "../../src/pattern/occurrences.ts";
import { entriesOf, soundsOnRow } from "../../src/pattern/pattern.ts";
import { accentOfRow, rowAtSeconds, secondsOfRow } from "../../src/pattern/row-time.ts";

/** Eight rows of six frames at 60 frames a second. */
function timelineOf(source, channel) {
  return {
    source,
    frameHz: 60,
    length: { type: "ends", seconds: 0.8 },
    tickFrames: [1, 7, 13, 19, 25, 31, 37, 43, 49],
    loopTick: null,
    tempos: [{ tick: 0, framesPerTick: 6 }],
    beat: { ticksPerBeat: 2, beatsPerBar: 2, firstBarTick: 1 },
    channels: [{ name: "pulse1", pitched: true, notes: [], commands: [], sections: [], ...channel }],
  };
}

function note(tick, ticks, more = {}) {
  return {
    tick,
    ticks,
    frame: 1 + 6 * tick,
    frames: 6 * ticks,
    period: 253,
    midi: 69,
    pitch: [],
    volume: [15],
    ...more,
  };
}

function scoreOf(elements, problems = []) {
  const common = { bank: 0, address: 0x8000, bytes: [0], parent: null, target: null };
  return {
    driver: "test",
    elements: elements.map((element, id) => ({ id, text: `About ${element.label}`, ...common, ...element })),
    blocks: [],
    problems,
  };
}

function rowsOf(pattern) {
  const { cells } = pattern.channels[0];
  return Array.from({ length: pattern.rows }, (_, row) =>
    entriesOf(cells.get(row))
      .map(({ label }) => label.trim())
      .join(" "),
  );
}

describe("a decoded pattern", () => {
  const elements = [
    { kind: "section", label: "Section 7" },
    { kind: "envelope", label: "Volume envelope 2", uses: [3] },
    { kind: "envelope", label: "Pitch envelope 5", uses: [] },
    { kind: "event", role: "command", label: "Vol2", target: 1 },
    { kind: "event", role: "command", label: "L2" },
    { kind: "event", role: "note", label: "C3" },
    { kind: "event", role: "rest", label: "Rest" },
    { kind: "event", role: "wait", label: "Tie" },
    { kind: "instrument", label: "Instrument 1", uses: [] },
  ];
  const timeline = timelineOf("decoded", {
    notes: [
      note(0, 2, { element: 5, uses: [1, 2] }),
      note(2, 2, { element: 5, uses: [1], midi: 61 }),
      note(6, 1, { element: 5, uses: [8, 1] }),
    ],
    commands: [
      { tick: 0, element: 4 },
      { tick: 0, element: 3 },
      { tick: 3, element: 7 },
      { tick: 4, element: 6 },
    ],
    sections: [{ tick: 0, element: 0 }],
  });
  const pattern = buildPattern(timeline, scoreOf(elements));

  it("shows each note at the pitch heard, then its envelopes, its commands and its section", () => {
    expect(rowsOf(pattern)).toEqual(["A4 Vol2 p5 L2 Section 7", "", "C#4 Vol2", ":", "---", "", "A4 i1", ""]);
  });

  it("tells a command from the envelope that goes on after it", () => {
    const { cells } = pattern.channels[0];
    expect(cells.get(0).details[0]).toMatchObject({ kind: "command", element: 3 });
    expect(cells.get(2).details[0]).toMatchObject({ kind: "voice", element: 1 });
  });

  it("describes a note and its envelopes in plain words", () => {
    expect(pattern.channels[0].cells.get(2).head.text).toBe(
      "C#4 (period 253) for 2 ticks, 12 frames\nAbout Volume envelope 2",
    );
  });

  it("finds every row that plays an element, and the nearest", () => {
    const found = occurrencesOf(pattern, 5);
    expect(found.map(({ row }) => row)).toEqual([0, 2, 6]);
    expect(nearestOccurrence(found, 5).row).toBe(6);
    expect(nearestOccurrence([], 5)).toBeUndefined();
  });

  it("marks damage on the entry that holds it", () => {
    const problem = { element: 4, bank: 0, address: 0x8000, text: "No such length" };
    const damaged = entriesOf(buildPattern(timeline, scoreOf(elements, [problem])).channels[0].cells.get(0));
    expect(damaged.filter((entry) => entry.damaged)).toMatchObject([
      { label: "L2", text: "About L2\nDamaged: No such length" },
    ]);
  });

  it("knows on which rows a note sounds", () => {
    const sounding = [0, 1, 2, 3, 4, 5, 6, 7].filter((row) => soundsOnRow(pattern.channels[0], row));
    expect(sounding).toEqual([0, 1, 2, 3, 6]);
  });
});

describe("a transcribed pattern", () => {
  const rows = (notes, channel = {}) =>
    rowsOf(buildPattern(timelineOf("transcribed", { notes, ...channel }), null));

  it("shows where a note ends, unless the next one starts there", () => {
    expect(rows([note(0, 2), note(2, 1), note(6, 2)])).toEqual([
      "A4 vF",
      "",
      "A4 vF",
      "---",
      "",
      "",
      "A4 vF",
      "",
    ]);
  });

  it("loses neither of two notes on one row", () => {
    expect(rows([note(0, 1), note(0, 1, { midi: 72 })])[0]).toBe("A4 vF C5");
  });

  it.each([
    [{ volume: [3, 10, 4], timbre: 2 }, "A4 vA d2"],
    [{ pitch: [0, 0.2, 0, -0.2, 0] }, "A4 vF vib"],
    [{ pitch: [0, 4, 7, 0, 4, 7] }, "A4 vF arp"],
    [{ pitch: [0, 1, 2] }, "A4 vF up"],
    [{ pitch: [0, -0.5, -3] }, "A4 vF down"],
    [{ pitch: [0.1, 0.12] }, "A4 vF"],
  ])("names what is heard in %j", (shape, words) => {
    expect(rows([note(0, 8, shape)])[0]).toBe(words);
  });

  it("shows noise by its period", () => {
    const drum = note(0, 8, { midi: null, period: 12, timbre: 1 });
    expect(rows([drum], { name: "noise", pitched: false })[0]).toBe("NC vF m1");
  });
});

describe("rows in time", () => {
  const timeline = timelineOf("decoded", {});

  it("starts a row with its first frame", () => {
    expect([0, 0.099, 0.1, 0.35].map((seconds) => rowAtSeconds(timeline, seconds))).toEqual([0, 0, 1, 3]);
  });

  it("holds times and rows outside the track at its ends", () => {
    expect([-1, 99].map((seconds) => rowAtSeconds(timeline, seconds))).toEqual([0, 7]);
    expect([-1, 99].map((row) => secondsOfRow(timeline, row))).toEqual([0, 0.7]);
  });

  it("comes back to the same row from its time, at a rate that is no whole number", () => {
    const rows = Array.from({ length: 20_000 }, (_, row) => row);
    const long = {
      ...timeline,
      frameHz: 50.00697796826829,
      tickFrames: [...rows, rows.length].map((row) => row + 1),
    };
    expect(rows.filter((row) => rowAtSeconds(long, secondsOfRow(long, row)) !== row)).toEqual([]);
  });

  it("counts bars from the first one, after an upbeat", () => {
    expect([0, 1, 2, 3, 5].map((row) => accentOfRow(timeline.beat, row))).toEqual([
      null,
      "bar",
      null,
      "beat",
      "bar",
    ]);
  });
});
