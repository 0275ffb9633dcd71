import { CartuneError } from "@cartune/core/error";
import { hexAddress } from "@cartune/core/hex";
import type { Machine } from "@cartune/core/machine";
import type { RegisterLog, WriteListener } from "./register-log.ts";
import { StallWatch } from "./stall-watch.ts";
import { frameRate, poke } from "./track.ts";
import type { Call, Poke, Step, UnnumberedTrack } from "./track.ts";
import { createMachine } from "./track-machine.ts";
import type { TrackMachineOptions } from "./track-machine.ts";

export interface TrackRunnerOptions extends Omit<TrackMachineOptions, "region"> {
  /** Hears each write to a sound chip. */
  readonly onWrite?: WriteListener;
  /** Sees the console before the track starts on it. */
  readonly onMachine?: (machine: Machine) => void;
}

/** Where a runner is in its track. */
interface Progress {
  frame: number;
  /** The cycle at which frame 1 begins. */
  origin: number;
  /** The steps under way, and the next of them. */
  steps: readonly Step[];
  next: number;
  /** The call that has not returned yet, and the cycle at which it began. */
  call: Call | null;
  callCycle: number;
  started: boolean;
  /** The calls in progress when no step is: 1 while a background routine runs. */
  restingDepth: number;
  /** A frame has begun whose play steps have not. */
  playDue: boolean;
}

export interface Checkpoint {
  readonly state: Uint8Array;
  readonly progress: Readonly<Progress>;
}

/** How the 2A03 is before every track, as the NSF format lays down. These writes are not logged. */
export const RESET_WRITES: readonly Poke[] = [
  ...Array.from({ length: 0x14 }, (_, register) => poke(0x4000 + register, 0)),
  poke(0x4015, 0x0f),
  poke(0x4017, 0x40),
];

/** A start that takes longer is part of the performance: it is heard, and frames count its time. */
const SILENT_START_SECONDS = 0.5;
const INTERRUPTS_DISABLED = 0x04;

/** Runs a track's code frame by frame. It has run frame 0 when constructed. */
export class TrackRunner {
  readonly machine: Machine;
  readonly frameHz: number;
  /** Cycles that the track's routines have used. */
  busyCycles = 0;
  private readonly track: UnnumberedTrack;
  private readonly frameCycles: number;
  private readonly stallWatch: StallWatch;
  private progress: Progress;
  private frameStart = 0;

  constructor(track: UnnumberedTrack, options: TrackRunnerOptions = {}) {
    const { onWrite, onMachine, sampleRate = 0, filter, stems } = options;
    const machine = createMachine(track.image, { region: track.region, sampleRate, filter, stems });
    this.machine = machine;
    this.track = track;
    this.frameHz = frameRate(track);
    this.frameCycles = machine.timing.cpuHz / this.frameHz;
    this.stallWatch = new StallWatch(track, machine);
    this.progress = {
      frame: 0,
      origin: 0,
      steps: track.start,
      next: 0,
      call: null,
      callCycle: 0,
      started: false,
      restingDepth: 0,
      playDue: false,
    };

    machine.sound.audible = false;
    machine.park();
    if (track.snapshot) machine.restoreMemory(track.snapshot);
    for (const { address, value } of RESET_WRITES) machine.poke(address, value);
    onMachine?.(machine);
    this.start(onWrite);
    if (onWrite)
      machine.onSoundWrite = (cycle, address, value) =>
        onWrite(this.progress.frame, cycle - this.frameStart, address, value);
  }

  /** The last frame that has run. */
  get frame(): number {
    return this.progress.frame;
  }

  /** No routine is under way, so memory alone decides what the next frame does. */
  get resting(): boolean {
    return this.machine.parked && !this.track.recording;
  }

  runFrame(): void {
    const { progress, track, machine } = this;
    this.frameStart = progress.origin + Math.round(progress.frame * this.frameCycles);
    const end = progress.origin + Math.round(++progress.frame * this.frameCycles);
    if (track.recording) this.replay(track.recording, progress.frame, end);
    progress.playDue = true;
    // A play routine that overruns its frame is called again as soon as it returns.
    while (this.runSteps(end) && progress.playDue) {
      progress.playDue = false;
      progress.steps = track.play;
      progress.next = 0;
    }
    if (!machine.parked) this.busyCycles += Math.max(0, end - machine.cycle);
    machine.run(end);
    this.checkAlive();
  }

  save(): Checkpoint {
    return { state: this.machine.saveState(), progress: { ...this.progress } };
  }

  restore({ state, progress }: Checkpoint): void {
    this.machine.loadState(state);
    this.progress = { ...progress };
  }

  private start(onWrite: WriteListener | undefined): void {
    const { machine, track } = this;
    const before = this.save();
    const writes: Parameters<WriteListener>[] = [];
    this.frameStart = machine.cycle;
    machine.onSoundWrite = (cycle, address, value) =>
      writes.push([0, cycle - this.frameStart, address, value]);
    const end = machine.cycle + Math.round(SILENT_START_SECONDS * machine.timing.cpuHz);
    if (track.recording) this.replay(track.recording, 0, end);
    const finished = this.runSteps(end) || this.leaveInitRunning();
    machine.onSoundWrite = null;
    if (finished) for (const write of writes) onWrite?.(...write);
    else {
      if (writes.length === 0) this.checkAlive();
      this.restore(before);
    }
    this.progress.origin = machine.cycle;
  }

  /** Lets an NSF's init go on in the background, if it is waiting for the play routine. */
  private leaveInitRunning(): boolean {
    if (this.track.origin !== "nsf" || !this.stallWatch.awaitsPlay()) return false;
    this.progress.call = null;
    this.progress.started = true;
    return true;
  }

  /** Returns whether the steps under way were finished before the cycle `end`. */
  private runSteps(end: number): boolean {
    const { machine, progress } = this;
    for (;;) {
      if (progress.call && !this.finishCall(end)) return false;
      if (progress.next === progress.steps.length) break;
      if (!this.leaveHandler(end)) return false;
      const step = progress.steps[progress.next++];
      if (step.type === "poke") machine.poke(step.address, step.value);
      else this.beginCall(step);
    }
    if (!progress.started) this.beginBackground();
    return true;
  }

  private beginCall(call: Call): void {
    const { machine, progress } = this;
    progress.restingDepth = machine.callDepth;
    progress.call = call;
    progress.callCycle = machine.cycle;
    machine.beginCall(call.address, call.a, call.x, call.y);
    // NSF2 calls play from an NMI when init runs on.
    if (progress.restingDepth > 0) machine.cpu.status |= INTERRUPTS_DISABLED;
  }

  private finishCall(end: number): boolean {
    const { machine, progress } = this;
    const from = machine.cycle;
    machine.run(end, true);
    this.busyCycles += machine.cycle - from;
    if (machine.callDepth <= progress.restingDepth) progress.call = null;
    return progress.call === null;
  }

  /** A call from inside an IRQ handler would hold off the next IRQs for as long as it ran. */
  private leaveHandler(end: number): boolean {
    const { machine } = this;
    if (machine.callDepth === 0 && !machine.parked) machine.run(end, true);
    return machine.callDepth > 0 || machine.parked;
  }

  private beginBackground(): void {
    const { background } = this.track;
    this.progress.started = true;
    if (background) this.machine.beginCall(background.address, background.a, background.x, background.y);
  }

  private replay(log: RegisterLog, frame: number, end: number): void {
    if (frame > log.frames) return;
    for (let index = log.frameStarts[frame]; index < log.frameStarts[frame + 1]; index++) {
      this.machine.run(Math.min(this.frameStart + log.cycles[index], end));
      this.machine.poke(log.addresses[index], log.values[index]);
    }
  }

  private checkAlive(): void {
    const { machine, progress } = this;
    const routine = progress.started ? "play" : "init";
    if (machine.cpu.jammed)
      throw new CartuneError(`The CPU jammed at ${hexAddress(machine.cpu.pc)}, in the ${routine} routine.`);
    if (progress.call && this.stallWatch.isStalled(routine, progress.callCycle, progress.restingDepth))
      throw new CartuneError(`The ${routine} routine at ${hexAddress(progress.call.address)} never returns.`);
  }
}
