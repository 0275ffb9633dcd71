import { expect, it } from "vitest";
import { Machine } from "../../src/machine.ts";
import { readSamples, sameBytes, seededRandom } from "./programs.ts";
import { restlessCartridge } from "./restless-program.ts";

// NROM, and one board for each way of watching the PPU.
const MAPPERS = [0, 4, 4, 5, 9, 64];
const SEEDS = Number(process.env.CARTUNE_SEEDS ?? 12);

it.each(Array.from({ length: SEEDS }, (_, seed) => [seed, MAPPERS[(seed >> 1) % MAPPERS.length]]))(
  "catching up equals running every cycle: program %i on mapper %i",
  (seed, mapper) => {
    const cartridge = restlessCartridge(seed, mapper);
    const [fast, slow] = [false, true].map((everyCycle) => new Machine(cartridge, { everyCycle }));
    const random = seededRandom(seed);
    for (let slice = 0; slice < 16; slice++) {
      const until = fast.cycle + 1 + random(60_000);
      for (const machine of [fast, slow]) machine.run(until);
      const same = {
        pixels: sameBytes(fast.pixels, slow.pixels),
        samples: sameBytes(readSamples(fast), readSamples(slow)),
        state: sameBytes(fast.saveState(), slow.saveState()),
      };
      expect(same, `slice ${slice}`).toEqual({ pixels: true, samples: true, state: true });
    }
    expect(fast.cpu.jammed).toBe(false);
    expect(new Set(fast.pixels).size).toBeGreaterThan(1);
  },
);
