import assert from "node:assert/strict";
import { HEADER_BYTES } from "@cartune/files/cartridge/header";
import { loadCartridge } from "@cartune/files/open-file";
import { ELITE_NTSC, ELITE_PAL, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";

const BANK_BYTES = 0x4000;
const BANKS = 8;
/** A name that would mislead if it counted. */
const NAME = "Elite (USA).nes";

/** What a rebuild or a mod may do to the program, each taken further than any real one. */
const CHANGES: readonly ((prg: Uint8Array) => void)[] = [
  () => undefined,
  (prg) => prg.copyWithin(37, 0),
  eraseText,
  ...Array.from({ length: BANKS }, (_, bank) => (prg: Uint8Array) => {
    prg.fill(0xff, bank * BANK_BYTES, (bank + 1) * BANK_BYTES);
  }),
];

function eraseText(prg: Uint8Array): void {
  const characters = Buffer.from(prg).toString("latin1");
  for (const { index, 0: run } of characters.matchAll(/[ -~]{6,}/g)) prg.fill(0, index, index + run.length);
}

function checkRegion(path: string): string {
  CHANGES.forEach((change, index) => {
    const file = readOutside(path);
    change(file.subarray(HEADER_BYTES));
    assert.equal(loadCartridge(file, { name: NAME }).region, "pal", `after change ${index}`);
  });
  return "PAL as it is, moved, with no text, and without any one bank";
}

export const checks: Check[] = Object.entries({ PAL: ELITE_PAL, NTSC: ELITE_NTSC }).map(([build, path]) => ({
  name: `Elite's ${build} build is known by its content`,
  needs: [path],
  run: () => checkRegion(path),
}));
