import { loadCartridge } from "@cartune/files/open-file";
import { buttonsAt, type ButtonScript, ELITE_LAUNCH, START } from "../../button-scripts.ts";
import { ELITE_PAL, readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { ACCURACY_COIN, judgeAccuracyCoin, judgeTestRom } from "../judge.ts";
import { LockStep } from "../lock-step.ts";
import { TEST_ROMS, type TestRom } from "../test-roms.ts";

/** Programs that lean on mid-line effects, board IRQs, DPCM and crowded lines. */
const DEMOS = [
  "spritecans-2011/spritecans.nes",
  "scanline/scanline.nes",
  "full_palette/full_palette.nes",
  "dpcmletterbox/dpcmletterbox.nes",
  "exram/mmc5exram.nes",
  "other/BladeBuster.nes",
  "other/high-hopes.nes",
  "other/quantum_disco_brothers_by_wAMMA.nes",
];

function check(path: string, drive: (nes: LockStep) => unknown, region?: TestRom["region"]): Check {
  return {
    name: path.replace(/^nes-test-roms\/|rom_singles\/|^elite.*\//g, ""),
    needs: [path],
    run: () => {
      const nes = new LockStep(loadCartridge(readOutside(path)), region);
      drive(nes);
      return `${nes.frames} frames equal`;
    },
  };
}

function play(frames: number, script: ButtonScript): (nes: LockStep) => void {
  return (nes) => {
    while (nes.frames < frames) {
      nes.setButtons(0, buttonsAt(script, nes.frames));
      nes.runFrame();
    }
  };
}

export const checks: Check[] = [
  check(ELITE_PAL, play(1300, ELITE_LAUNCH)),
  ...DEMOS.map((name) =>
    check(
      `nes-test-roms/${name}`,
      play(600, [
        [200, 205, START],
        [300, 305, START],
      ]),
    ),
  ),
  check(ACCURACY_COIN, judgeAccuracyCoin),
  ...TEST_ROMS.map(({ path, verdict, region }) => check(path, (nes) => judgeTestRom(nes, verdict), region)),
];
