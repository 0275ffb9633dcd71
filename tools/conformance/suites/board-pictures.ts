import assert from "node:assert/strict";
import { crc32 } from "@cartune/core/crc32";
import { Machine } from "@cartune/core/machine";
import { loadCartridge } from "@cartune/files/open-file";
import { ELITE_PAL, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";

const FRAME = 150;
/** Emulators count the first frames after power-on differently. */
const SLACK = 3;

/** The CRC-32 of Nestopia 1.52's picture at that frame, as 16-bit palette indices, with no button pressed. */
const PICTURES: Readonly<Record<string, number>> = {
  [ELITE_PAL]: 0x220f45cc,
  "26_Full_Game/BUILD/full_game.nes": 0x37946bb5,
  "MK1_NES/examples/espitene.nes": 0x8a92243d,
  "eznsf/temp/eznsf.nes": 0x4fdbd779,
  "nes-test-roms/240pee/240pee.nes": 0x76418744,
  "nes-test-roms/240pee/240pee-bnrom.nes": 0x76418744,
  "nes-test-roms/other/BladeBuster.nes": 0x287e448e,
  "nes-test-roms/mmc5test/mmc5test.nes": 0x900f5c70,
  "nes-test-roms/mmc5test_v2/mmc5test.nes": 0x06b058cc,
  "nes-test-roms/other/test001.nes": 0x17ba28e2,
  "nes-test-roms/m22chrbankingtest/0-127.nes": 0x8758b8c6,
  "nes-test-roms/other/Streemerz_bundle.nes": 0x03b56a8f,
};

function checkPicture(path: string, expected: number): string {
  const cartridge = loadCartridge(readOutside(path));
  const machine = new Machine(cartridge, { sampleRate: 0 });
  const { buffer, byteOffset, byteLength } = machine.pixels;
  const picture = new Uint8Array(buffer, byteOffset, byteLength);
  for (let frame = 1; frame <= FRAME + SLACK; frame++) {
    machine.runFrame();
    if (frame >= FRAME - SLACK && crc32(picture) >>> 0 === expected)
      return `mapper ${cartridge.mapper}, as in Nestopia`;
  }
  assert.fail("the picture differs from Nestopia's");
}

export const checks: Check[] = Object.entries(PICTURES).map(([path, expected]) => ({
  name: path.replace(/^nes-test-roms\//, ""),
  needs: [path],
  run: () => checkPicture(path, expected),
}));
