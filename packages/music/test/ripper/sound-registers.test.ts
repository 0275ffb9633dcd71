import { expect, it } from "vitest";
import { SoundRegisters } from "../../src/ripper/game/sound-registers.ts";

function restored(...writes: [number, number][]) {
  const registers = new SoundRegisters(writes.map(([address, value]) => ({ address, value })));
  return registers.pokes().map(({ address, value }) => `${address.toString(16)}=${value.toString(16)}`);
}

it("restores the last value of each register, and starts no sample", () => {
  expect(restored([0x4015, 0x1f], [0x4001, 0x7f], [0x4001, 0x08])).toEqual(["4001=8", "4015=f"]);
});

it("restores the registers behind a data port", () => {
  expect(restored([0x9010, 1], [0x9030, 0xaa], [0x9010, 2], [0x9030, 0xbb]).join(" ")).toBe(
    "9010=1 9030=aa 9010=2 9030=bb 9010=2",
  );
});

it("follows the Namco 163's address as it counts up and wraps", () => {
  expect(restored([0xf800, 0xff], [0x4800, 1], [0x4800, 2]).join(" ")).toBe(
    "f800=0 4800=2 f800=7f 4800=1 f800=81",
  );
});
