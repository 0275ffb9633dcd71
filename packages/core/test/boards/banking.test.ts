import { describe, expect, test } from "vitest";
import { boardFor, boardName, SUPPORTED_MAPPERS } from "../../src/boards/list.ts";
import { BANKING_CASES } from "./banking-cases.ts";
import { boot, chrBanks, nametables, numberedCartridge, prgBanks, prgKibAt } from "./numbered-cartridge.ts";

describe("banking", () => {
  test.each(BANKING_CASES)("$mapper: $name", ({ writes, prg, chr, screens, ...header }) => {
    const machine = boot(header, writes);
    if (prg) expect(prgBanks(machine)).toEqual(prg);
    if (chr) expect(chrBanks(machine)).toEqual(chr);
    if (screens) expect(nametables(machine)).toEqual(screens);
  });

  test("every board has a case", () => {
    expect([...new Set(BANKING_CASES.map(({ mapper }) => mapper))]).toEqual(SUPPORTED_MAPPERS);
  });

  test("reset brings back the MMC5's last bank", () => {
    const machine = boot({ mapper: 5 }, "5100=00 5117=00");
    machine.reset();
    expect(prgKibAt(machine, 0xe000)).toBe(248);
  });

  test("FME-7 can put ROM at $6000", () => {
    expect(prgKibAt(boot({ mapper: 69 }, "8000=08 A000=05"), 0x6000)).toBe(40);
  });
});

describe("the list of boards", () => {
  test.each([
    [{ mapper: 1 }, "MMC1"],
    [{ mapper: 34, chrKib: 0 }, "BNROM"],
    [{ mapper: 34, chrKib: 64 }, "NINA-001"],
    [{ mapper: 34, chrKib: 8, submapper: 1 }, "NINA-001"],
  ])("names %o", (header, name) => {
    expect(boardName(numberedCartridge(header))).toBe(name);
  });

  test.each([
    [228, "mapper 228 (Action 52), is not supported"],
    [4000, "mapper 4000, is not supported"],
  ])("refuses mapper %i", (mapper, message) => {
    expect(() => boardFor(numberedCartridge({ mapper }))).toThrow(message);
  });
});
