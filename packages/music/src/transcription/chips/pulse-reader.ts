import { Sweep } from "@cartune/core/apu/sweep";
import type { Timing } from "@cartune/core/timing";
import { pulseMidi } from "../../timeline/pitch.ts";
import { Voice } from "../voice.ts";
import { CONTROL, SWEEP } from "./counted-channel.ts";
import { EnvelopedChannel } from "./enveloped-channel.ts";

/** A pulse with no sweep unit. */
export class PulseReader extends EnvelopedChannel {
  readonly voice: Voice;

  constructor(name: string, timing: Timing) {
    super(timing);
    this.voice = new Voice(name, true);
  }

  override write(register: number, value: number): void {
    super.write(register, value);
    if (register === CONTROL) this.voice.timbre = value >> 6;
  }

  protected describe(): void {
    const { voice } = this;
    voice.level = this.volume();
    voice.period = this.period;
    voice.pitch = pulseMidi(this.period, this.timing.cpuHz);
  }
}

/** One of the 2A03's pulses. */
export class SweptPulseReader extends PulseReader {
  private readonly sweep: Sweep;

  constructor(number: number, timing: Timing) {
    super(`pulse${number}`, timing);
    this.sweep = new Sweep(number === 1);
  }

  override write(register: number, value: number): void {
    super.write(register, value);
    if (register === SWEEP) this.sweep.write(value);
  }

  protected override volume(): number {
    return this.sweep.mutes(this.period) ? 0 : super.volume();
  }

  protected override clockHalf(): void {
    super.clockHalf();
    this.period = this.sweep.clock(this.period);
  }
}
