import type { Cartridge } from "@cartune/core/cartridge";
import { Machine } from "@cartune/core/machine";
import type { Region } from "@cartune/core/timing";
import type { MemoryImage } from "../../track/track.ts";
import type { Budget } from "../budget.ts";
import { CallTracer } from "../watch/call-tracer.ts";
import type { Trace } from "../watch/call-tracer.ts";
import { Watcher } from "../watch/watcher.ts";
import type { ButtonScript } from "./button-script.ts";
import { SoundRegisters } from "./sound-registers.ts";
import type { Stop } from "./tour.ts";

/** A point between two frames, from which the game can be run again. */
export interface Moment {
  readonly frame: number;
  readonly cycle: number;
  readonly state: Uint8Array;
  readonly memory: Uint8Array;
}

/** The whole console with a cartridge in it, run headless. The same buttons always lead to the same things. */
export class Game {
  readonly machine: Machine;
  readonly image: MemoryImage;
  /** 1 at the place of each instruction that has been seen to run. */
  readonly code: Uint8Array;
  readonly budget: Budget;
  frame = 0;

  constructor(cartridge: Cartridge, region: Region, budget: Budget) {
    this.machine = new Machine(cartridge, { region, sampleRate: 0 });
    this.image = { type: "cartridge", cartridge };
    this.code = new Uint8Array(this.machine.board.memory.bytes.length);
    this.budget = budget;
  }

  get frameCycles(): number {
    const { cpuHz, frameHz } = this.machine.timing;
    return cpuHz / frameHz;
  }

  mark(): Moment {
    const { machine, frame } = this;
    return { frame, cycle: machine.cycle, state: machine.saveState(), memory: machine.captureMemory() };
  }

  returnTo({ frame, state }: Moment): void {
    this.machine.onSoundWrite = null;
    this.machine.loadState(state);
    this.frame = frame;
  }

  runFrame(script: ButtonScript): void {
    this.machine.setButtons(0, script(this.frame++));
    this.machine.runFrame();
    this.budget.spend(this.frameCycles, "picture");
  }

  trace(from: Stop, frames: number, script: ButtonScript): Trace {
    const { machine } = this;
    this.returnTo(from);
    const tracer = new CallTracer(machine, this.code);
    machine.observe(new Watcher(machine, tracer));
    const registers = new SoundRegisters(from.registers);
    machine.onSoundWrite = (cycle, address, value) =>
      tracer.soundWrite(cycle, address, registers.write(address, value));
    for (let frame = 0; frame < frames; frame++) this.runFrame(script);
    machine.observe(null);
    this.budget.spend(frames * this.frameCycles, "watched");
    return tracer.finish();
  }

  /** Gives the memory at any cycle after a moment, such as the start of a routine in a trace from there. */
  recall(from: Moment, script: ButtonScript): (cycle: number) => Uint8Array {
    const moments = [from];
    const memories = new Map<number, Uint8Array>();
    return (cycle) => {
      const memory = memories.get(cycle) ?? this.memoryAt(cycle, moments, script);
      memories.set(cycle, memory);
      return memory;
    };
  }

  /** `moments` has one for each frame, and grows as far as is needed. */
  private memoryAt(cycle: number, moments: Moment[], script: ButtonScript): Uint8Array {
    const { machine } = this;
    this.returnTo(moments[moments.length - 1]);
    while (machine.cycle < cycle) {
      this.runFrame(script);
      moments.push(this.mark());
    }
    this.returnTo(moments.findLast((moment) => moment.cycle < cycle) ?? moments[0]);
    machine.setButtons(0, script(this.frame));
    // An invocation's cycle is that of its first opcode fetch.
    machine.run(cycle - 1);
    this.budget.spend(this.frameCycles, "picture");
    return machine.captureMemory();
  }
}
