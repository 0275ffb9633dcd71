import { describe, expect, it } from "vitest";
import { boot, chrBanks, prgBanks, write } from "./numbered-cartridge.ts";

/** Where, in lines from the top of the next picture, the IRQ handler's first write comes. */
function irqLine(writes: string) {
  const machine = boot({ mapper: 4 }, `2001=18 ${writes}`);
  const pictureEnd = machine.cycle;
  let handledAt = NaN;
  machine.onSoundWrite = (cycle) => (handledAt = cycle);
  machine.runFrame();
  // The handler's write comes about 13 cycles after the IRQ.
  return ((handledAt - 13 - pictureEnd) * 3) / 341 - 22;
}

describe("MMC3", () => {
  it("swaps the PRG and CHR halves", () => {
    const machine = boot({ mapper: 4 }, "8000=06 8001=09 8000=C0 8001=21");
    expect([prgBanks(machine), chrBanks(machine)]).toEqual([
      [30, 1, 9, 31],
      [4, 5, 6, 7, 32, 33, 2, 3],
    ]);
  });

  it("raises its IRQ at dot 260 of the line before the one in the latch", () => {
    expect(irqLine("2000=08 C000=64 C001=00 E001=00")).toBeCloseTo(99 + 260 / 341, 1);
  });

  it("counts at dot 324 when the background has the upper table", () => {
    expect(irqLine("2000=10 C000=64 C001=00 E001=00")).toBeCloseTo(98 + 324 / 341, 1);
  });

  it.each(["2000=08 C000=64 C001=00 E000=00", "2000=00 C000=64 C001=00 E001=00"])(
    "raises none after %s",
    (writes) => {
      expect(irqLine(writes)).toBeNaN();
    },
  );

  it("protects its RAM", () => {
    const machine = boot({ mapper: 4, prgRamSize: 0x2000 }, "A001=80 6000=11 A001=C0 6000=22");
    expect(machine.peek(0x6000)).toBe(0x11);
  });

  it("as an MMC6, enables each half of its 1 KiB apart", () => {
    const machine = boot({ mapper: 4, submapper: 1 }, "8000=20 A001=F0 7000=11 7200=22");
    write(machine, "A001=20 7000=33");
    expect([0x7400, 0x7200].map((address) => machine.peek(address))).toEqual([0x11, 0]);
  });
});
