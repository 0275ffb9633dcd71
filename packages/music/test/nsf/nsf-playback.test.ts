import { describe, expect, it } from "vitest";
import { nsfTracks } from "../../src/nsf/nsf-tracks.ts";
import { recordLog } from "../../src/track/record-log.ts";
import { createMachine, imageChips } from "../../src/track/track-machine.ts";
import { TrackPlayer } from "../../src/track/track-player.ts";
import { TrackRunner } from "../../src/track/track-runner.ts";
import {
  CLI,
  EXTRA,
  inc,
  jmp,
  lda,
  ldaValue,
  programNsf,
  programTrack,
  REPORT,
  RTI,
  squareWave,
  sta,
  store,
  stx,
  sty,
  INIT,
} from "./programs.ts";

/** Four banks, each filled with its own number plus $10. */
const BANKED = Uint8Array.from({ length: 0x4000 }, (_, offset) => 0x10 + (offset >> 12));
const machineFor = (program) => createMachine({ type: "nsf", program: programNsf({ program }).program });
const reports = (track, frames) => [...recordLog(track, frames).values];

describe("an NSF's memory", () => {
  it("holds the data at its load address, with cleared RAM around it", () => {
    const machine = machineFor({ data: Uint8Array.of(7, 8), loadAddress: 0xc123 });
    machine.poke(0x7000, 5);
    machine.poke(0xc123, 5);
    machine.poke(0x5ffc, 1);
    const addresses = [0xc122, 0xc123, 0xc124, 0x0000, 0x07ff, 0x6000, 0x7000];
    expect(addresses.map((address) => machine.peek(address))).toEqual([0, 7, 8, 0, 0, 0, 5]);
  });

  it("may be loaded from $6000", () => {
    const machine = machineFor({ data: BANKED, loadAddress: 0x6000 });
    expect([0x6000, 0x7fff, 0x8000].map((address) => machine.peek(address))).toEqual([0x10, 0x11, 0x12]);
  });

  it("switches banks, padded by the load address, and keeps them in a state", () => {
    const machine = machineFor({ data: BANKED, loadAddress: 0x8100, banks: [0, 1, 2, 3, 3, 2, 1, 0] });
    expect([0x80ff, 0x8100, 0x9100, 0xc100].map((address) => machine.peek(address))).toEqual([
      0, 0x10, 0x11, 0x13,
    ]);
    const state = machine.saveState();
    machine.poke(0x5ff9, 3);
    expect(machine.peek(0x9100)).toBe(0x13);
    machine.loadState(state);
    expect(machine.peek(0x9100)).toBe(0x11);
  });

  it("is RAM up to $DFFF with the Disk System, and a bank is copied into it", () => {
    const machine = machineFor({ data: BANKED, banks: [0, 0, 0, 0, 0, 0, 2, 3], chips: ["fds"] });
    expect([machine.peek(0x6000), machine.peek(0x7000)]).toEqual([0x12, 0x13]);
    for (const address of [0x8000, 0xdfff, 0xe000]) machine.poke(address, 0x99);
    expect([0x8000, 0x9000, 0xdfff, 0xe000].map((address) => machine.peek(address))).toEqual([
      0x99, 0x10, 0x99, 0x12,
    ]);
    machine.poke(0x5ff6, 1);
    machine.poke(0x5ff8, 0);
    expect([machine.peek(0x6000), machine.peek(0x8000)]).toEqual([0x11, 0x10]);
  });

  it("has MMC5's multiplier and RAM", () => {
    const machine = machineFor({ chips: ["mmc5"] });
    machine.poke(0x5205, 200);
    machine.poke(0x5206, 100);
    machine.poke(0x5ff5, 9);
    expect([0x5205, 0x5206, 0x5ff5].map((address) => machine.peek(address))).toEqual([0x20, 0x4e, 9]);
  });
});

describe("expansion chips", () => {
  const chips = ["vrc6", "vrc7", "fds", "mmc5", "n163", "5b"];
  const registers = [0x9000, 0x9010, 0x4080, 0x5000, 0xf800, 0xc000];
  const play = registers.map((address) => store(address, 1));

  it("all work at once, and their writes spare the Disk System's RAM", () => {
    const track = programTrack({ play, program: { chips } });
    expect([...recordLog(track, 1).addresses]).toEqual(registers);
    expect(imageChips(track.image)).toEqual(chips);
    const runner = new TrackRunner(track);
    runner.runFrame();
    expect(runner.machine.sound.channels).toHaveLength(5 + 3 + 6 + 1 + 3 + 8 + 3);
    expect(runner.machine.peek(0x9000)).toBe(0);
  });

  it("are absent unless the header names them", () => {
    expect([...recordLog(programTrack({ play, program: { chips: ["vrc7"] } }), 1).addresses]).toEqual([
      0x9010,
    ]);
  });

  it("can be read back", () => {
    const init = [
      store(0xf800, 0x85),
      store(0x4800, 0x42),
      store(0xf800, 0x05),
      ldaValue(0),
      lda(0x4800),
      sta(REPORT),
    ];
    expect(reports(programTrack({ init, program: { chips: ["n163"] } }), 0).at(-1)).toBe(0x42);
  });
});

describe("init", () => {
  const init = [sta(REPORT), stx(REPORT), sty(REPORT)];

  it.each([
    ["ntsc", ["ntsc", "pal"], 0],
    ["pal", ["ntsc", "pal"], 1],
    ["dendy", ["ntsc", "pal"], 1],
    ["dendy", ["ntsc", "dendy"], 2],
  ])("gets the song in A and the region in X on %s, when it knows %j", (region, regions, x) => {
    const nsf = programNsf({ init, regions });
    const [track] = nsfTracks({ ...nsf, tracks: [{ ...nsf.tracks[0], song: 6 }] }, region);
    expect(reports(track, 0)).toEqual([6, x, 0]);
  });

  it("is called twice in NSF2, with $80 and $81 in Y", () => {
    expect(reports(programTrack({ init: [sty(REPORT)], program: { initRunsOn: true } }), 2)).toEqual([
      0x80, 0x81,
    ]);
  });

  it("runs on in NSF2, and play interrupts it without touching its registers", () => {
    const returnFirstTime = [0xc0, 0x80, 0xd0, 1, 0x60];
    const storeForEver = [ldaValue(0x55), sta(0x10), jmp(INIT + 7)];
    const play = [lda(0x10), sta(REPORT), ldaValue(0)];
    const track = programTrack({
      init: [returnFirstTime, ...storeForEver],
      play,
      program: { initRunsOn: true },
    });
    expect(reports(track, 5).slice(1)).toEqual([0x55, 0x55, 0x55, 0x55]);
  });
});

describe("an init routine that waits for a byte of RAM to change", () => {
  const BRANCH_BACK_IF_ZERO = [0xf0, 0xfb];
  const init = [lda(0x10), BRANCH_BACK_IF_ZERO, sta(REPORT), store(0x10, 0), jmp(INIT)];

  it("is interrupted by a play routine that makes sound, and goes on between its calls", () => {
    const track = programTrack({ init, play: [store(REPORT, 1), store(0x10, 2)] });
    expect(reports(track, 3)).toEqual([1, 2, 1, 2, 1, 2]);
  });

  it("is reported where the play routine makes none", () => {
    expect(() => reports(programTrack({ init }), 3)).toThrow("The init routine at $8000 never returns.");
  });
});

describe("the sound chips", () => {
  function render(init, program) {
    const samples = new Float32Array(9600);
    new TrackPlayer(programTrack({ init, program })).render(samples);
    return samples;
  }
  const decibelsOf = (samples) => 10 * Math.log10(samples.reduce((sum, sample) => sum + sample ** 2, 0));

  it("are as loud against a 2A03 pulse as the file says", () => {
    const vrc6 = [store(0x9000, 0x7f), store(0x9001, 253), store(0x9002, 0x80)];
    const level = decibelsOf(render(vrc6, { chips: ["vrc6"], decibels: { vrc6: -6 } }));
    expect(level - decibelsOf(render(squareWave(253), {}))).toBeCloseTo(-6, 0);
  });

  it("play a VRC7 instrument of the file's as the same bytes in the program's own", () => {
    const patch = [0x21, 0x21, 0x3f, 0x00, 0xf0, 0xf0, 0x0f, 0x0f];
    const write = (register, value) => [...store(0x9010, register), ...store(0x9030, value)];
    const playWith = (instrument, vrc7Patches) => {
      const note = [write(0x30, instrument << 4), write(0x10, 0xac), write(0x20, 0x18)];
      return render([...patch.map((value, index) => write(index, value)), ...note], {
        chips: ["vrc7"],
        vrc7Patches,
      });
    };
    const patches = new Uint8Array(128);
    patches.set(patch, 3 * 8);
    expect(playWith(3, patches)).toEqual(playWith(0));
    expect(playWith(3)).not.toEqual(playWith(0));
  });
});

describe("the play rate", () => {
  it.each([
    [null, 60.0988],
    [16639, 60.0988],
    [16666, 60.0024],
    [4000, 250],
  ])("of %s microseconds is %f Hz", (ntsc, hz) => {
    const runner = new TrackRunner(programTrack({ playMicroseconds: { ntsc } }));
    const first = runner.machine.cycle;
    while (runner.frame < 1000) runner.runFrame();
    expect((1000 * 1_789_772.7) / (runner.machine.cycle - first)).toBeCloseTo(hz, 3);
  });
});

describe("the NSF2 timer", () => {
  const init = [
    store(0xfffe, EXTRA & 0xff),
    store(0xffff, EXTRA >> 8),
    store(0x401b, 999 & 0xff),
    store(0x401c, 999 >> 8),
    store(0x401d, 1),
    CLI,
  ];
  const extra = [lda(0x401d), sta(REPORT), inc(0x10), RTI];

  it("interrupts once every reload + 1 cycles, through a vector in RAM", () => {
    const values = reports(programTrack({ init, extra, program: { usesIrq: true } }), 100);
    expect(values).toHaveLength(Math.floor((100 * 29780.5) / 1000));
    expect(new Set(values)).toEqual(new Set([0x81]));
  });

  it("is absent unless the header asks for it", () => {
    expect(reports(programTrack({ init, extra }), 10)).toEqual([]);
  });
});
