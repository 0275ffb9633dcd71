import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EXPANSIONS } from "../../src/expansion/list.ts";
import type { SoundChip } from "../../src/sound/sound-chip.ts";
import type { StateArray, StateIo } from "../../src/state/state-io.ts";
import { TIMINGS } from "../../src/timing.ts";
import { Bench, swing } from "./bench.ts";

const range = (first: number, count: number) => Array.from({ length: count }, (_, index) => first + index);
const hex = (value: number) => value.toString(16);
const direct = (addresses: number[]) =>
  fc
    .tuple(fc.constantFrom(...addresses), fc.nat(255))
    .map(([address, value]) => `${hex(address)}=${hex(value)}`);
const indexed = (select: string, data: string, registers: number[]) =>
  direct(registers).map((write) => `${select}=${write.replace("=", ` ${data}=`)}`);

const WRITES = {
  vrc6: direct([...range(0x9000, 4), ...range(0xa000, 3), ...range(0xb000, 3)]),
  vrc7: indexed("9010", "9030", [...range(0, 8), 0x10, 0x11, 0x20, 0x21, 0x30, 0x31]),
  fds: direct([...range(0x4040, 4), ...range(0x4080, 11)]),
  mmc5: direct([...range(0x5000, 8), 0x5011, 0x5015]),
  n163: indexed("F800", "4800", [...range(0, 4), ...range(0x70, 16)]),
  "5b": indexed("C000", "E000", range(0, 14)),
};

function copyState(from: SoundChip, to: SoundChip) {
  const values: unknown[] = [];
  const keep = <T>(value: T) => (values.push(value), value);
  const take = <T>() => values.shift() as T;
  const io = (loading: boolean, each, array: (values: StateArray) => void): StateIo => ({
    loading,
    int: each,
    ranged: each,
    float: each,
    bool: each,
    array,
  });
  from.syncState(io(false, keep, (array) => keep(array.slice())));
  to.syncState(io(true, take, (array) => array.set(take())));
}

describe.each(EXPANSIONS)("$title", ({ name, create }) => {
  test("sounds the same however time is cut, and with its state moved to a new chip at each cut", () => {
    const passage = fc.record({
      writes: fc.array(WRITES[name], { minLength: 12, maxLength: 24 }),
      cuts: fc.array(fc.nat(1500), { minLength: 2, maxLength: 5 }),
    });
    let loudest = 0;
    const property = fc.property(fc.array(passage, { minLength: 8, maxLength: 8 }), (passages) => {
      const whole = new Bench(create(TIMINGS.pal));
      const cut = new Bench(create(TIMINGS.pal));
      for (const { writes, cuts } of passages) {
        const expected = whole.write(writes.join(" ")).runAll(cuts.reduce((sum, cycles) => sum + cycles));
        loudest = Math.max(loudest, ...expected.map(swing));
        cut.write(writes.join(" "));
        let start = 0;
        for (const cycles of cuts) {
          const chip = create(TIMINGS.pal);
          copyState(cut.chip, chip);
          cut.chip = chip;
          const differs = cut
            .runAll(cycles)
            .some((wave, channel) => wave.some((level, at) => level !== expected[channel][start + at]));
          expect(differs).toBe(false);
          start += cycles;
        }
      }
    });
    fc.assert(property, { seed: 6, numRuns: 25, unbiased: true });
    expect(loudest).toBeGreaterThan(0.1);
  });

  test("sets next to no levels while it is silent", () => {
    const chip = create(TIMINGS.ntsc);
    const levels: number[] = [];
    chip.run(8000, { audible: true, setLevel: (_channel, _offset, level) => levels.push(Math.abs(level)) });
    expect(levels.length).toBeLessThanOrEqual(2 * chip.channels.length);
    expect(Math.max(...levels)).toBe(0);
  });
});

test("no two chips claim one address", () => {
  const shared = range(0x4000, 0xc000).filter(
    (address) => EXPANSIONS.filter((chip) => chip.hasRegister(address)).length > 1,
  );
  expect(shared).toEqual([]);
});
