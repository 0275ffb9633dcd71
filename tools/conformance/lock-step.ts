import assert from "node:assert/strict";
import type { Cartridge } from "@cartune/core/cartridge";
import { Machine } from "@cartune/core/machine";
import type { Region } from "@cartune/core/timing";
import type { Console } from "./judge.ts";

function sameBytes(a: ArrayBufferView, b: ArrayBufferView): boolean {
  return Buffer.from(a.buffer, a.byteOffset, a.byteLength).equals(
    Buffer.from(b.buffer, b.byteOffset, b.byteLength),
  );
}

/** A catch-up console and an every-cycle one side by side. After each frame they must be the same in all things. */
export class LockStep implements Console {
  frames = 0;
  private readonly machines: readonly Machine[];
  private readonly samples = [new Float32Array(2048), new Float32Array(2048)];

  constructor(cartridge: Cartridge, region?: Region) {
    this.machines = [false, true].map((everyCycle) => new Machine(cartridge, { region, everyCycle }));
  }

  runFrame(): void {
    const [fast, slow] = this.machines;
    const [fastSamples, slowSamples] = this.machines.map((machine, index) => {
      machine.runFrame();
      return this.samples[index].subarray(0, machine.sound.read(this.samples[index]));
    });
    this.frames++;
    assert(sameBytes(fast.pixels, slow.pixels), `pixels differ in frame ${this.frames}`);
    assert(sameBytes(fastSamples, slowSamples), `samples differ in frame ${this.frames}`);
    assert(sameBytes(fast.saveState(), slow.saveState()), `states differ in frame ${this.frames}`);
  }

  reset(): void {
    for (const machine of this.machines) machine.reset();
  }

  setButtons(pad: number, mask: number): void {
    for (const machine of this.machines) machine.setButtons(pad, mask);
  }

  peek(address: number): number {
    return this.machines[0].peek(address);
  }

  peekPpu(address: number): number {
    return this.machines[0].peekPpu(address);
  }
}
