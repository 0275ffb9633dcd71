import type { Timing } from "@cartune/core/timing";
import { pulseMidi } from "../../timeline/pitch.ts";
import { Voice } from "../voice.ts";
import { CONTROL, CountedChannel, SWEEP } from "./counted-channel.ts";

const SWEEP_ENABLED = 0x80;
const SWEEP_NEGATE = 0x08;
const SHORTEST_PERIOD = 8;
const LONGEST_PERIOD = 0x7ff;

/** A pulse with no sweep unit. */
export class PulseReader extends CountedChannel {
  readonly voice: Voice;

  constructor(name: string, timing: Timing) {
    super(timing);
    this.voice = new Voice(name, true);
  }

  protected describe(): void {
    const { voice } = this;
    voice.level = this.muted() ? 0 : this.volume();
    voice.period = this.period;
    voice.pitch = pulseMidi(this.period, this.timing.cpuHz);
    voice.timbre = this.registers[CONTROL] >> 6;
  }

  protected muted(): boolean {
    return false;
  }
}

/** One of the 2A03's pulses. */
export class SweptPulseReader extends PulseReader {
  /** The first pulse negates by ones' complement, and so sweeps one further. */
  private readonly borrow: number;
  private sweepDivider = 0;

  constructor(index: number, timing: Timing) {
    super(`pulse${index + 1}`, timing);
    this.borrow = 1 - index;
  }

  override write(register: number, value: number): void {
    if (register === SWEEP && value !== this.registers[SWEEP]) this.sweepDivider = (value >> 4) & 7;
    super.write(register, value);
  }

  protected override muted(): boolean {
    return this.period < SHORTEST_PERIOD || this.sweepTarget() > LONGEST_PERIOD;
  }

  protected override clockHalf(): void {
    super.clockHalf();
    if (this.sweepDivider-- > 0) return;
    const sweep = this.registers[SWEEP];
    this.sweepDivider = (sweep >> 4) & 7;
    if (sweep & SWEEP_ENABLED && sweep & 7 && !this.muted()) this.period = this.sweepTarget();
  }

  private sweepTarget(): number {
    const sweep = this.registers[SWEEP];
    const change = this.period >> (sweep & 7);
    return this.period + (sweep & SWEEP_NEGATE ? -change - this.borrow : change);
  }
}
