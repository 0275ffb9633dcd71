import { triangleMidi } from "../../timeline/pitch.ts";
import { MAX_LEVEL, Voice } from "../voice.ts";
import { CONTROL, CountedChannel } from "./counted-channel.ts";

const HOLD = 0x80;
const LINEAR_RELOAD = 0x7f;
/** Drivers silence the triangle by sending it above hearing. */
const SHORTEST_AUDIBLE_PERIOD = 2;

export class TriangleReader extends CountedChannel {
  readonly voice = new Voice("triangle", true);
  private linear = 0;
  private reloading = false;

  protected describe(): void {
    const { voice } = this;
    const linear = this.starting || this.reloading ? this.registers[CONTROL] & LINEAR_RELOAD : this.linear;
    voice.level = linear > 0 && this.length > 0 && this.period >= SHORTEST_AUDIBLE_PERIOD ? MAX_LEVEL : 0;
    voice.period = this.period;
    voice.pitch = triangleMidi(this.period, this.timing.cpuHz);
  }

  protected override hasEnvelope(): boolean {
    return false;
  }

  protected override halted(): boolean {
    return (this.registers[CONTROL] & HOLD) !== 0;
  }

  protected override clockQuarter(): void {
    this.reloading ||= this.starting;
    if (this.reloading) this.linear = this.registers[CONTROL] & LINEAR_RELOAD;
    else if (this.linear > 0) this.linear--;
    this.reloading &&= this.halted();
  }
}
