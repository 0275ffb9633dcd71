import { describe, expect, it } from "vitest";
import type { Machine } from "../../src/machine.ts";
import { boot, chrBanks, load, nametables, prgBanks, write } from "./numbered-cartridge.ts";

function send(machine: Machine, address: number, value: number) {
  for (let bit = 0; bit < 5; bit++) machine.poke(address, (value >> bit) & 1);
}

describe("MMC1", () => {
  it.each([
    [0x00, [4, 5, 6, 7], [0, 0, 0, 0]],
    [0x05, [4, 5, 6, 7], [1, 1, 1, 1]],
    [0x0a, [0, 1, 6, 7], [0, 1, 0, 1]],
    [0x0f, [6, 7, 30, 31], [0, 0, 1, 1]],
  ])("control %i sets the PRG layout and the mirroring", (control, prg, screens) => {
    const machine = boot({ mapper: 1 });
    send(machine, 0x8000, control);
    send(machine, 0xe000, 3);
    expect([prgBanks(machine), nametables(machine)]).toEqual([prg, screens]);
  });

  it.each([
    [0x00, 8, 12],
    [0x10, 12, 20],
  ])("control %i sets the size of CHR banks", (control, low, high) => {
    const machine = boot({ mapper: 1 });
    send(machine, 0x8000, control);
    send(machine, 0xa000, 3);
    send(machine, 0xc000, 5);
    expect([chrBanks(machine)[0], chrBanks(machine)[4]]).toEqual([low, high]);
  });

  it("bit 7 empties the serial port and fixes the last bank", () => {
    const machine = boot({ mapper: 1 });
    send(machine, 0x8000, 0);
    write(machine, "E000=01 E000=01 8000=80");
    send(machine, 0xe000, 2);
    expect(prgBanks(machine)).toEqual([4, 5, 30, 31]);
  });

  it("misses the second write of a read-modify-write instruction", () => {
    const machine = boot({ mapper: 1 });
    // INC of a ROM byte of $FF writes $FF, which resets, and then $00.
    load(machine, 0x400, [0xee, 0x00, 0x80, 0x60]);
    machine.beginCall(0x400);
    machine.run(machine.cycle + 50, true);
    send(machine, 0xe000, 1);
    expect(prgBanks(machine)).toEqual([2, 3, 30, 31]);
  });

  it.each([
    ["the PRG register", { mapper: 1 }, 0xe000, false],
    ["SNROM's CHR line", { mapper: 1, chrKib: 0 }, 0xa000, false],
    ["a CHR line on a board with CHR ROM", { mapper: 1 }, 0xa000, true],
    ["the PRG register of an MMC1A", { mapper: 155 }, 0xe000, true],
  ])("bit 4 of %s decides whether RAM takes a write", (_, header, register, takesWrite) => {
    const machine = boot(header, "6000=11");
    send(machine, register, 0x10);
    machine.poke(0x6000, 0x22);
    send(machine, register, 0);
    expect(machine.peek(0x6000)).toBe(takesWrite ? 0x22 : 0x11);
  });

  it("SUROM switches 256 KiB halves, the fixed bank too", () => {
    const machine = boot({ mapper: 1, prgKib: 512, chrKib: 0 });
    expect(prgBanks(machine)).toEqual([0, 1, 30, 31]);
    send(machine, 0xa000, 0x10);
    expect(prgBanks(machine)).toEqual([32, 33, 62, 63]);
  });

  it.each([
    ["SOROM", 16, [2, 2, 4, 4], 8],
    ["SXROM", 32, [1, 2, 3, 4], 32],
  ])("%s banks its RAM", (_, kib, seen, savedKib) => {
    const machine = boot({ mapper: 1, chrKib: 0, prgRamSize: kib * 1024, battery: true });
    const inEachBank = (act: (bank: number) => unknown) =>
      [0, 1, 2, 3].map((bank) => {
        send(machine, 0xa000, bank << 2);
        return act(bank);
      });
    inEachBank((bank) => machine.poke(0x6000, bank + 1));
    expect(inEachBank(() => machine.peek(0x6000))).toEqual(seen);
    expect(machine.board.saveData()?.length).toBe(savedKib * 1024);
  });
});
