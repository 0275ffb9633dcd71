import { Voice } from "../voice.ts";
import { CountedChannel, TIMER_HIGH, TIMER_LOW } from "./counted-channel.ts";

const LENGTH_BITS = 0xf8;

export class NoiseReader extends CountedChannel {
  readonly voice = new Voice("noise", false);

  override write(register: number, value: number): void {
    super.write(register, register === TIMER_HIGH ? value & LENGTH_BITS : value);
  }

  protected describe(): void {
    const { voice } = this;
    voice.level = this.volume();
    voice.period = voice.pitch = this.registers[TIMER_LOW] & 0x0f;
    voice.timbre = this.registers[TIMER_LOW] >> 7;
  }
}
