import type { Machine } from "@cartune/core/machine";
import type { UnnumberedTrack } from "./track.ts";
import { createMachine } from "./track-machine.ts";

/** A call that has run for this long is looked into. */
const SUSPECT_SECONDS = 0.03;
/** It has this long to return or to write to a sound chip. Init may have data to unpack. */
const PATIENCE_SECONDS = { init: 8, play: 2 };
const SLICE_CYCLES = 100_000;

/**
 * Tells a routine that hangs from one that is slow, or that plays the whole tune itself without returning.
 * It runs a copy of the console ahead, so that even a short export of a hung track is refused.
 */
export class StallWatch {
  private readonly track: UnnumberedTrack;
  private readonly machine: Machine;
  private scout: Machine | null = null;
  /** The first cycle of the last call that was found to be at work. */
  private clearedCall = -1;

  constructor(track: UnnumberedTrack, machine: Machine) {
    this.track = track;
    this.machine = machine;
  }

  /** For the call that began at `callCycle`, and that has returned when `restingDepth` calls are left. */
  isStalled(routine: "init" | "play", callCycle: number, restingDepth: number): boolean {
    const { machine, track } = this;
    const { cpuHz } = machine.timing;
    if (callCycle === this.clearedCall || machine.cycle - callCycle < SUSPECT_SECONDS * cpuHz) return false;

    const scout = (this.scout ??= createMachine(track.image, { region: track.region }));
    scout.loadState(machine.saveState());
    scout.onSoundWrite = () => (this.clearedCall = callCycle);
    const limit = scout.cycle + PATIENCE_SECONDS[routine] * cpuHz;
    while (this.clearedCall !== callCycle && scout.cycle < limit) {
      scout.run(scout.cycle + SLICE_CYCLES, true);
      if (scout.callDepth <= restingDepth || scout.cpu.jammed) this.clearedCall = callCycle;
    }
    return this.clearedCall !== callCycle;
  }
}
