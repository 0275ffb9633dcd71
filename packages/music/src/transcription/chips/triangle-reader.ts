import { triangleMidi } from "../../timeline/pitch.ts";
import { MAX_LEVEL, Voice } from "../voice.ts";
import { CONTROL, CountedChannel, TIMER_HIGH } from "./counted-channel.ts";

const HOLD = 0x80;
const LINEAR_RELOAD = 0x7f;
/** Drivers silence the triangle by sending it above hearing. */
const SHORTEST_AUDIBLE_PERIOD = 2;

export class TriangleReader extends CountedChannel {
  readonly voice = new Voice("triangle", true);
  private control = 0;
  private linear = 0;
  private reloading = false;

  override write(register: number, value: number): void {
    super.write(register, value);
    if (register === TIMER_HIGH) this.reloading = true;
    if (register !== CONTROL) return;
    this.control = value;
    this.length.halt((value & HOLD) !== 0);
  }

  protected describe(): void {
    const { voice, period } = this;
    const linear = this.reloading ? this.control & LINEAR_RELOAD : this.linear;
    voice.level = linear > 0 && this.length.count > 0 && period >= SHORTEST_AUDIBLE_PERIOD ? MAX_LEVEL : 0;
    voice.period = period;
    voice.pitch = triangleMidi(period, this.timing.cpuHz);
  }

  protected clockQuarter(): void {
    if (this.reloading) this.linear = this.control & LINEAR_RELOAD;
    else if (this.linear > 0) this.linear--;
    this.reloading &&= (this.control & HOLD) !== 0;
  }
}
