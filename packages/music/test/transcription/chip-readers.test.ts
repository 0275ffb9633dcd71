import { describe, expect, it } from "vitest";
import { held, outline, read } from "./read-notes.ts";

describe("the 2A03's own counters", () => {
  it("decay a note: at period 3, a level in each frame", () => {
    const [first] = read(
      held(
        [
          [0x4000, 0x83],
          [0x4002, 0xfd],
          [0x4003, 0x08],
        ],
        30,
      ),
    );
    expect(first.frames).toBeGreaterThanOrEqual(15);
    expect(first.frames).toBeLessThanOrEqual(16);
    expect([first.volume[0], first.volume.at(-1)]).toEqual([15, 1]);
  });

  it("cut a note: length index 2 is 20 half frames", () => {
    expect(
      outline(
        read(
          held(
            [
              [0x4000, 0x9f],
              [0x4002, 0xfd],
              [0x4003, 2 << 3],
            ],
            30,
          ),
        ),
      ),
    ).toEqual([[1, 10, 69]]);
  });

  it("sweep a note until it is out of range", () => {
    // 256 grows by a quarter each half frame, and is muted from 1905 on, after nine steps.
    const notes = read(
      held(
        [
          [0x4000, 0xbf],
          [0x4001, 0x82],
          [0x4002, 0],
          [0x4003, 1],
        ],
        30,
      ),
    );
    expect(notes).toMatchObject([{ period: 256, frames: 5 }]);
    expect(notes[0].pitch[1] - notes[0].pitch[0]).toBeCloseTo(-24 * Math.log2(1.25), 1);
  });

  it("follow a period that the sweep carries over 256, as smooth vibrato does", () => {
    const start = [
      [0x4000, 0xbf],
      [0x4001, 0x08],
      [0x4002, 0xfd],
      [0x4003, 0],
    ];
    const carry = [
      [0x4017, 0x40],
      [0x4002, 0xff],
      [0x4001, 0x87],
      [0x4017, 0xc0],
      [0x4001, 0x08],
      [0x4002, 0x01],
    ];
    const notes = read([...held(start, 5), ...held(carry, 5)]);
    expect(outline(notes)).toEqual([[1, 10, 69]]);
    expect(notes[0].pitch.at(-1)).toBeCloseTo(12 * Math.log2(1_789_773 / 16 / 258 / 440), 1);
  });

  it("keep a drum's slide whole when every frame writes the whole period", () => {
    const frames = [200, 230, 290, 360, 410, 460].map((period) => [
      [0x4008, 0xff],
      [0x400a, period & 0xff],
      [0x400b, period >> 8],
    ]);
    expect(read(frames, "triangle")).toHaveLength(1);
  });

  it("cut the triangle after its quarter frames, an octave below a pulse", () => {
    expect(
      outline(
        read(
          held(
            [
              [0x4008, 23],
              [0x400a, 0xfd],
              [0x400b, 0x08],
            ],
            30,
          ),
          "triangle",
        ),
      ),
    ).toEqual([[1, 6, 57]]);
  });

  it("play a sample for its length, and obey $4015", () => {
    // 513 bytes at 54 cycles a bit last 7.4 frames.
    const start = [
      [0x4010, 0x0f],
      [0x4012, 2],
      [0x4013, 32],
      [0x4015, 0x0f],
      [0x4015, 0x1f],
    ];
    const notes = read([...held(start, 12), ...held(start, 4), ...held(start, 2), [[0x4015, 0x0f]]], "dmc");
    expect(outline(notes)).toEqual([
      [1, 8, null],
      [13, 4, null],
      [17, 2, null],
    ]);
    expect(notes[0]).toMatchObject({ period: 15, timbre: 0xc080 });
  });

  it("give noise its period and mode", () => {
    const notes = read(
      held(
        [
          [0x400c, 0x3a],
          [0x400e, 0x85],
          [0x400f, 0],
        ],
        3,
      ),
      "noise",
    );
    expect(notes).toMatchObject([{ midi: null, period: 5, timbre: 1, volume: [10] }]);
  });

  it.each([
    [
      "a triangle above hearing",
      "triangle",
      [
        [0x4008, 0xff],
        [0x400a, 0],
        [0x400b, 0],
      ],
    ],
    [
      "a pulse under period 8",
      "pulse1",
      [
        [0x4000, 0xbf],
        [0x4002, 7],
        [0x4003, 0],
      ],
    ],
    [
      "a disabled pulse",
      "pulse2",
      [
        [0x4015, 1],
        [0x4004, 0xbf],
        [0x4006, 0xfd],
        [0x4007, 0],
      ],
    ],
    ["a DAC level that is only set", "dmc", [[0x4011, 0x40]]],
  ])("make no note of %s", (_, channel, writes) => {
    expect(read(held(writes, 5), channel)).toEqual([]);
  });
});

describe("expansion chips", () => {
  const ported = (select, data) => (pairs) =>
    pairs.flatMap(([register, value]) => [
      [select, register],
      [data, value],
    ]);
  const vrc7 = ported(0x9010, 0x9030);
  const n163 = ported(0xf800, 0x4800);
  const s5b = ported(0xc000, 0xe000);

  // Each plays 440 Hz, by the formula in the chip's documentation.
  it.each([
    [
      "vrc6-pulse2",
      [
        [0xa000, 0x79],
        [0xa001, 253],
        [0xa002, 0x80],
      ],
      [[0xa002, 0]],
      9,
    ],
    [
      "vrc6-saw",
      [
        [0xb000, 42],
        [0xb001, 290 & 0xff],
        [0xb002, 0x81],
      ],
      [[0xb000, 0]],
      15,
    ],
    [
      "vrc7-3",
      vrc7([
        [0x12, 290 & 0xff],
        [0x32, 0x45],
        [0x22, 0x19],
      ]),
      vrc7([[0x22, 0x09]]),
      10,
    ],
    [
      "fds",
      [
        [0x4080, 0xa0],
        [0x4082, 1031 & 0xff],
        [0x4083, 1031 >> 8],
      ],
      [[0x4083, 0x80]],
      15,
    ],
    [
      "mmc5-pulse2",
      [
        [0x5015, 2],
        [0x5004, 0xb7],
        [0x5006, 253],
        [0x5007, 0],
      ],
      [[0x5015, 0]],
      7,
    ],
    [
      "n163-2",
      n163([
        [0x7f, 0x10],
        [0x70, 15467 & 0xff],
        [0x72, 15467 >> 8],
        [0x74, 256 - 32],
        [0x77, 6],
      ]),
      n163([[0x7f, 0]]),
      6,
    ],
    [
      "5b-2",
      s5b([
        [2, 127],
        [7, 0x3d],
        [9, 12],
      ]),
      s5b([[7, 0x3f]]),
      12,
    ],
    [
      "5b-1",
      s5b([
        [7, 0x3f],
        [8, 0x10],
        [11, 8],
        [13, 0x08],
      ]),
      s5b([[8, 0]]),
      15,
    ],
  ])("play and stop an A4 on %s", (channel, start, stop, level) => {
    const notes = read([...held(start, 6), ...held(stop, 3)], channel);
    expect(notes).toMatchObject([{ frame: 1, frames: 6, midi: 69, volume: [level] }]);
    expect(Math.abs(notes[0].pitch[0])).toBeLessThan(0.15);
  });

  it("start a VRC7 note at each key-on", () => {
    const keyOn = vrc7([
      [0x10, 0x22],
      [0x20, 0x09],
      [0x20, 0x19],
    ]);
    expect(outline(read([...held(keyOn, 4), ...held(keyOn, 4)], "vrc7-1"))).toEqual([
      [1, 4, 69],
      [5, 4, 69],
    ]);
  });

  it.each([
    // 32 steps of 8 × 8 × 232 cycles, and one ramp of 512 × 930 cycles: 16 frames each.
    [
      "fds",
      [
        [0x4080, 0xa0],
        [0x4080, 0x07],
        [0x4082, 0],
        [0x4083, 4],
      ],
    ],
    [
      "5b-1",
      s5b([
        [0, 127],
        [7, 0x3e],
        [8, 0x10],
        [11, 930 & 0xff],
        [12, 930 >> 8],
        [13, 0],
      ]),
    ],
  ])("let the envelope of %s end a note", (channel, start) => {
    const notes = read(held(start, 40), channel);
    expect(notes).toHaveLength(1);
    expect(Math.abs(notes[0].frames - 16)).toBeLessThanOrEqual(1);
  });
});
