import assert from "node:assert/strict";
import { Machine } from "@cartune/core/machine";
import { Nes } from "@cartune/core/nes";
import { loadCartridge } from "@cartune/files/open-file";
import { readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { ACCURACY_COIN, judgeAccuracyCoin, judgeTestRom } from "../judge.ts";
import { TEST_ROMS } from "../test-roms.ts";

const NESTEST = "nes-test-roms/other/nestest.nes";
const NESTEST_LOG = "nes-test-roms/other/nestest.log";
/** Entered here, nestest runs all its tests with no picture or buttons. */
const NESTEST_ENTRY = 0xc000;

function compareWithNestestLog(): string {
  const machine = new Machine(loadCartridge(readOutside(NESTEST)), { sampleRate: 0 });
  const lines = new TextDecoder().decode(readOutside(NESTEST_LOG)).trim().split("\n");
  const { cpu } = machine;
  cpu.pc = NESTEST_ENTRY;
  for (const line of lines) {
    const [, ...fields] = /^(\w+) .* A:(\w+) X:(\w+) Y:(\w+) P:(\w+) SP:(\w+) .*CYC:(\d+)/.exec(line) ?? [];
    const expected = fields.map((field, index) => parseInt(field, index < 6 ? 16 : 10)).join();
    const actual = [cpu.pc, cpu.a, cpu.x, cpu.y, cpu.status, cpu.s, machine.cycle].join();
    assert(actual === expected, `${actual} at ${line}`);
    machine.run(machine.cycle + 1);
  }
  return `${lines.length} instructions, with cycles`;
}

export const checks: Check[] = [
  { name: "nestest", needs: [NESTEST, NESTEST_LOG], run: compareWithNestestLog },
  {
    name: "AccuracyCoin",
    needs: [ACCURACY_COIN],
    run: () => judgeAccuracyCoin(new Nes(loadCartridge(readOutside(ACCURACY_COIN)))),
  },
  ...TEST_ROMS.map(({ path, verdict, region }) => ({
    name: path.replace(/^nes-test-roms\/|rom_singles\//g, ""),
    needs: [path],
    run: () => judgeTestRom(new Nes(loadCartridge(readOutside(path)), { region }), verdict),
  })),
];
