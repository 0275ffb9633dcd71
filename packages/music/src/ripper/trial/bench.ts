import { APU_STATUS } from "@cartune/core/apu/apu";
import type { Machine } from "@cartune/core/machine";
import type { Region } from "@cartune/core/timing";
import { createMachine } from "../../track/track-machine.ts";
import { RESET_WRITES } from "../../track/track-runner.ts";
import type { MemoryImage, Step } from "../../track/track.ts";
import type { Budget } from "../budget.ts";
import { Watcher } from "../watch/watcher.ts";
import type { ProgramListener } from "../watch/watcher.ts";

/** As a reset leaves them. */
const FIRST_STACK_POINTER = 0xfd;
const FIRST_STATUS = 0x24;
/** What restoring memory and setting up a call cost, as cycles. */
const LOAD_COST = 2000;
const CALL_COST = 100;

/** A play routine may take two frames now and then. A start may have to unpack its tune. */
const PLAY_CYCLES = 70_000;
export const START_CYCLES = 400_000;

/**
 * A console with no picture for thousands of short tries. It runs steps as a track's player does, but is
 * used again for each try, and gives up on a routine much sooner.
 */
export class Bench {
  readonly image: MemoryImage;
  readonly machine: Machine;
  readonly budget: Budget;
  private readonly frameCycles: number;
  private watcher: Watcher | null = null;

  constructor(image: MemoryImage, region: Region, budget: Budget) {
    this.image = image;
    this.machine = createMachine(image, { region });
    this.budget = budget;
    this.frameCycles = Math.round(this.machine.timing.cpuHz / this.machine.timing.frameHz);
  }

  /** Begins a try, with no one listening. */
  load(memory: Uint8Array): void {
    const { machine } = this;
    this.watch(null);
    machine.onSoundWrite = null;
    machine.park();
    machine.restoreMemory(memory);
    machine.cpu.s = FIRST_STACK_POINTER;
    machine.cpu.status = FIRST_STATUS;
    machine.poke(APU_STATUS, 0);
    for (const { address, value } of RESET_WRITES) machine.poke(address, value);
    this.budget.spend(LOAD_COST, "plain");
  }

  watch(listener: ProgramListener | null): void {
    this.watcher = listener && new Watcher(this.machine, listener);
    this.machine.observe(this.watcher);
  }

  /** Returns whether every call came back within `cycles`. */
  run(steps: readonly Step[], cycles: number): boolean {
    const { machine } = this;
    for (const step of steps) {
      if (step.type === "poke") machine.poke(step.address, step.value);
      else {
        machine.beginCall(step.address, step.a, step.x, step.y);
        if (!this.resume(cycles)) return false;
      }
    }
    return true;
  }

  /** Goes on with a call that has not come back. */
  resume(cycles: number): boolean {
    const { machine } = this;
    const from = machine.cycle;
    machine.run(from + cycles, true);
    this.budget.spend(machine.cycle - from + CALL_COST, this.watcher ? "watched" : "plain");
    return machine.callDepth === 0 && !machine.cpu.jammed;
  }

  /** Runs the play steps, then lets the rest of the frame pass: drivers may ask the APU what has ended. */
  playFrame(play: readonly Step[]): boolean {
    const { machine } = this;
    const end = machine.cycle + this.frameCycles;
    if (!this.run(play, PLAY_CYCLES)) return false;
    // A watched CPU would idle cycle by cycle.
    machine.observe(null);
    machine.run(end);
    machine.observe(this.watcher);
    return machine.parked;
  }

  /** A memory with some bytes of RAM taken from another. */
  blend(memory: Uint8Array, donor: Uint8Array, addresses: Iterable<number>): Uint8Array {
    const { machine } = this;
    this.load(donor);
    const bytes = [...addresses].map((address) => [address, machine.peek(address)]);
    this.load(memory);
    for (const [address, value] of bytes) machine.poke(address, value);
    return machine.captureMemory();
  }
}
