import { Envelope } from "@cartune/core/apu/envelope";
import { CONTROL, CountedChannel, TIMER_HIGH } from "./counted-channel.ts";

const HALT = 0x20;

/** What the pulses and the noise have in common. */
export abstract class EnvelopedChannel extends CountedChannel {
  private readonly envelope = new Envelope();

  override write(register: number, value: number): void {
    super.write(register, value);
    if (register === TIMER_HIGH) this.envelope.restart();
    if (register !== CONTROL) return;
    this.envelope.write(value);
    this.length.halt((value & HALT) !== 0);
  }

  protected volume(): number {
    return this.length.count > 0 ? this.envelope.volume : 0;
  }

  protected clockQuarter(): void {
    this.envelope.clock();
  }
}
