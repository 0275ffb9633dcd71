import { othersInput } from "../sound/dac.ts";
import type { Mixer } from "../sound/mixer.ts";
import { OthersRun } from "../sound/others-run.ts";
import type { StateIo } from "../state/state-io.ts";
import type { Timing } from "../timing.ts";
import { Dmc } from "./dmc.ts";
import { FrameCounter, HALF_FRAME, QUARTER_FRAME } from "./frame-counter.ts";
import { Noise } from "./noise.ts";
import { Pulse } from "./pulse.ts";
import { Triangle } from "./triangle.ts";

export const APU_STATUS = 0x4015;
const DMC_LEVEL = 0x4011;
const DMC_ACTIVE = 0x10;
const FRAME_IRQ = 0x40;
const DMC_IRQ = 0x80;

/** The 2A03's five sound channels. They run only when asked, from one level change to the next. */
export class Apu {
  readonly dmc: Dmc;
  private readonly pulse1 = new Pulse(true);
  private readonly pulse2 = new Pulse(false);
  private readonly triangle = new Triangle();
  private readonly noise: Noise;
  private readonly othersRun = new OthersRun();
  private readonly frameCounter: FrameCounter;
  private readonly mixer: Mixer;

  constructor(timing: Timing, mixer: Mixer) {
    this.noise = new Noise(timing.noisePeriods);
    this.dmc = new Dmc(timing.dmcPeriods);
    this.frameCounter = new FrameCounter(timing.frameSteps);
    this.mixer = mixer;
  }

  get irq(): boolean {
    return this.frameCounter.irq || this.dmc.irq;
  }

  /** The next cycle on which the APU may do something that the CPU notices unasked. */
  get eventAt(): number {
    return Math.min(this.frameCounter.irqEventAt, this.dmc.eventAt);
  }

  /** Runs all that the CPU can notice, up to and including `cycle`. */
  runTo(cycle: number): void {
    this.runFrameCounter(cycle);
    this.runOthers(cycle);
    if (this.dmc.gateChangesAt <= cycle) this.dmc.moveGate();
  }

  write(cycle: number, address: number, value: number): void {
    this.runFrameCounter(cycle);
    const register = address & 3;
    const racing = this.frameCounter.clocksLengthAt(cycle + 1);
    if (address < 0x4008) {
      const pulse = address < 0x4004 ? this.pulse1 : this.pulse2;
      pulse.write(register, value, racing);
      if (pulse.stale) this.updatePulse(pulse, cycle);
    } else if (address < 0x400c) {
      this.triangle.write(register, value, racing);
      if (this.triangle.stale) this.updateOthers(cycle);
    } else if (address < 0x4010) {
      this.noise.write(register, value, racing);
      if (this.noise.stale) this.updateOthers(cycle);
    } else {
      this.runTo(cycle);
      this.dmc.advance(cycle);
      if (address < 0x4014) this.dmc.write(register, value);
      else if (address === APU_STATUS) this.enableChannels(cycle, value);
      else this.frameCounter.write(value, cycle);
      this.emitOthers(cycle);
    }
  }

  /** $4015 without its open bit 5. */
  peekStatus(cycle: number): number {
    this.runTo(cycle);
    return (
      (this.pulse1.length.count > 0 ? 1 : 0) |
      (this.pulse2.length.count > 0 ? 2 : 0) |
      (this.triangle.length.count > 0 ? 4 : 0) |
      (this.noise.length.count > 0 ? 8 : 0) |
      (this.dmc.bytesLeft > 0 ? DMC_ACTIVE : 0) |
      (this.frameCounter.flag ? FRAME_IRQ : 0) |
      (this.dmc.irq ? DMC_IRQ : 0)
    );
  }

  readStatus(cycle: number): number {
    const status = this.peekStatus(cycle);
    this.frameCounter.acknowledge(cycle);
    return status;
  }

  receiveDmcByte(cycle: number, value: number): void {
    this.runTo(cycle);
    this.dmc.advance(cycle);
    this.dmc.receive(value, cycle);
    this.dmc.refresh();
  }

  reset(cycle: number): void {
    this.write(cycle, APU_STATUS, 0);
    this.write(cycle, DMC_LEVEL, this.dmc.level & 1);
    this.frameCounter.reset(cycle);
  }

  /** Runs to `cycle`, then takes `cycles` off every time. */
  rebase(cycle: number, cycles: number): void {
    this.runTo(cycle);
    this.runPulses(cycle);
    const { pulse1, pulse2, triangle, noise, dmc } = this;
    // A silent channel has fallen behind, and its timer must not be carried past the new origin.
    pulse1.advance(cycle);
    pulse2.advance(cycle);
    triangle.advance(cycle);
    noise.advance(cycle);
    dmc.advance(cycle);
    pulse1.timer.tickAt -= cycles;
    pulse2.timer.tickAt -= cycles;
    triangle.timer.tickAt -= cycles;
    noise.timer.tickAt -= cycles;
    dmc.rebase(cycles);
    this.frameCounter.rebase(cycles);
    this.refresh();
  }

  /** Tells the mixer the present levels. */
  emit(cycle: number): void {
    this.emitPulses(cycle);
    this.emitOthers(cycle);
  }

  syncState(io: StateIo): void {
    this.pulse1.syncState(io);
    this.pulse2.syncState(io);
    this.triangle.syncState(io);
    this.noise.syncState(io);
    this.dmc.syncState(io);
    this.frameCounter.syncState(io);
    if (io.loading) this.refresh();
  }

  private enableChannels(cycle: number, mask: number): void {
    this.pulse1.length.enable((mask & 1) !== 0);
    this.pulse2.length.enable((mask & 2) !== 0);
    this.triangle.length.enable((mask & 4) !== 0);
    this.noise.length.enable((mask & 8) !== 0);
    this.dmc.enable((mask & DMC_ACTIVE) !== 0, cycle);
    this.updateStale(cycle);
  }

  private runFrameCounter(cycle: number): void {
    const { frameCounter } = this;
    while (frameCounter.eventAt <= cycle) {
      const at = frameCounter.eventAt;
      const actions = frameCounter.fire();
      if (actions & QUARTER_FRAME) this.clockFrame(at, (actions & HALF_FRAME) !== 0);
    }
  }

  private clockFrame(cycle: number, isHalfFrame: boolean): void {
    this.pulse1.clockFrame(isHalfFrame);
    this.pulse2.clockFrame(isHalfFrame);
    this.triangle.clockFrame(isHalfFrame);
    this.noise.clockFrame(isHalfFrame);
    this.updateStale(cycle);
  }

  private updateStale(cycle: number): void {
    if (this.pulse1.stale) this.updatePulse(this.pulse1, cycle);
    if (this.pulse2.stale) this.updatePulse(this.pulse2, cycle);
    if (this.triangle.stale || this.noise.stale) this.updateOthers(cycle);
  }

  /** Plays the old wave up to `cycle`, and from there the one that the registers ask for. */
  private updatePulse(pulse: Pulse, cycle: number): void {
    this.runPulses(cycle);
    pulse.advance(cycle);
    pulse.refresh();
    this.emitPulses(cycle);
  }

  private updateOthers(cycle: number): void {
    this.runOthers(cycle);
    this.triangle.advance(cycle);
    this.triangle.refresh();
    this.noise.advance(cycle);
    this.noise.refresh();
    this.emitOthers(cycle);
  }

  private emitPulses(cycle: number): void {
    if (this.mixer.audible) this.mixer.setPulses(cycle, this.pulse1.level, this.pulse2.level);
  }

  private emitOthers(cycle: number): void {
    if (this.mixer.audible)
      this.mixer.setOthers(cycle, othersInput(this.triangle.halfLevels, this.noise.level, this.dmc.level));
  }

  private refresh(): void {
    this.pulse1.refresh();
    this.pulse2.refresh();
    this.triangle.refresh();
    this.noise.refresh();
    this.dmc.refresh();
  }

  /** The pulses share one DAC and the other three another, so each group is walked in time order. */
  private runPulses(end: number): void {
    const { pulse1, pulse2, mixer } = this;
    if (!mixer.audible) return;
    for (;;) {
      const pulse = pulse1.changeAt <= pulse2.changeAt ? pulse1 : pulse2;
      const at = pulse.changeAt;
      if (at > end) return;
      pulse.change();
      mixer.setPulses(at, pulse1.level, pulse2.level);
    }
  }

  private runOthers(end: number): void {
    const { triangle, noise, dmc, mixer, othersRun } = this;
    if (!mixer.audible) return dmc.advance(end);
    for (;;) {
      const held = Math.min(dmc.changeAt, end);
      if (triangle.changeAt <= held || noise.changeAt <= held) {
        othersRun.input = othersInput(triangle.halfLevels, noise.level, dmc.level);
        triangle.runTo(held, othersRun);
        noise.runTo(held, othersRun);
        mixer.playOthers(othersRun);
      }
      if (dmc.changeAt > end) return;
      dmc.change();
      this.emitOthers(held);
    }
  }
}
