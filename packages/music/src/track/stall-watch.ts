import type { Machine } from "@cartune/core/machine";
import type { UnnumberedTrack } from "./track.ts";
import { createMachine } from "./track-machine.ts";

/** A call that has run for this long is looked into. */
const SUSPECT_SECONDS = 0.03;
/** It has this long to return or to write to a sound chip. Init may have data to unpack. */
const PATIENCE_SECONDS = { init: 8, play: 2 };
const SLICE_CYCLES = 100_000;
const WORK_RAM_END = 0x800;
/** A play routine that has written to no sound chip after this many calls is taken to have nothing to play. */
const TRIED_PLAY_CALLS = 120;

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
    const { machine } = this;
    const { cpuHz } = machine.timing;
    if (callCycle === this.clearedCall || machine.cycle - callCycle < SUSPECT_SECONDS * cpuHz) return false;

    const scout = this.sendScout();
    scout.onSoundWrite = () => (this.clearedCall = callCycle);
    const limit = scout.cycle + PATIENCE_SECONDS[routine] * cpuHz;
    while (this.clearedCall !== callCycle && scout.cycle < limit) {
      scout.run(scout.cycle + SLICE_CYCLES, true);
      if (scout.callDepth <= restingDepth || scout.cpu.jammed) this.clearedCall = callCycle;
    }
    return this.clearedCall !== callCycle;
  }

  /**
   * Whether the routine under way only watches RAM, while the play routine has music to make. Some NSFs from
   * before NSF2 stream their drums so, and count on a player that gives up waiting for init.
   */
  awaitsPlay(): boolean {
    const scout = this.sendScout();
    const seen = { ramRead: false, write: false, sound: false };
    scout.observe({
      instruction: () => {},
      interrupt: () => {},
      read: (address) => (seen.ramRead ||= address < WORK_RAM_END),
      write: () => (seen.write = true),
    });
    scout.run(scout.cycle + SLICE_CYCLES, true);
    scout.observe(null);
    const [play] = this.track.play;
    if (!seen.ramRead || seen.write || scout.parked || play?.type !== "call") return false;

    scout.onSoundWrite = () => (seen.sound = true);
    for (let calls = 0; calls < TRIED_PLAY_CALLS && !seen.sound && scout.callDepth === 1; calls++) {
      scout.beginCall(play.address);
      scout.run(scout.cycle + SLICE_CYCLES, true);
    }
    return seen.sound;
  }

  private sendScout(): Machine {
    const { image, region } = this.track;
    this.scout ??= createMachine(image, { region });
    this.scout.loadState(this.machine.saveState());
    this.scout.onSoundWrite = null;
    return this.scout;
  }
}
