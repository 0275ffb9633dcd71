import { Voice } from "../voice.ts";
import { TIMER_HIGH } from "./counted-channel.ts";
import { EnvelopedChannel } from "./enveloped-channel.ts";

const LENGTH_BITS = 0xf8;

export class NoiseReader extends EnvelopedChannel {
  readonly voice = new Voice("noise", false);

  override write(register: number, value: number): void {
    super.write(register, register === TIMER_HIGH ? value & LENGTH_BITS : value);
  }

  protected describe(): void {
    const { voice } = this;
    voice.level = this.volume();
    voice.period = voice.pitch = this.period & 0x0f;
    voice.timbre = this.period >> 7;
  }
}
