import type { Peripheral } from "../cartridge.ts";
import type { StateIo } from "../state/state-io.ts";
import { isGetCycle } from "../timing.ts";

/** After its pads, each side of a Four Score sends a byte that tells games it is there. */
const FOUR_SCORE_SIGNATURES = [0x08, 0x04];
const LONG_AGO = -2;

/** $4016 and $4017: the strobe, and the shift registers of the pads. */
export class ControllerPorts {
  peripheral: Peripheral;
  /** The buttons held on each of four pads. */
  readonly buttons = new Uint8Array(4);
  private strobe = false;
  /** The strobe pin follows a write only as a put cycle begins, so a write can be overtaken. */
  private written = false;
  private writtenAt = LONG_AGO;
  private readonly shifters = new Int32Array(2);
  private readonly lastBits = new Uint8Array(2);
  private readonly readAt = new Int32Array(2).fill(LONG_AGO);

  constructor(peripheral: Peripheral) {
    this.peripheral = peripheral;
  }

  write(value: number, cycle: number): void {
    if (!isGetCycle(cycle) || this.writtenAt !== cycle - 1) this.moveStrobe();
    this.written = (value & 1) !== 0;
    this.writtenAt = cycle;
  }

  read(port: number, cycle: number): number {
    this.moveStrobe();
    // A pad shifts when the port is released, which reads on neighbouring cycles never do.
    if (this.readAt[port] !== cycle - 1) {
      this.lastBits[port] = this.shifters[port] & 1;
      this.shifters[port] >>= 1;
    }
    this.readAt[port] = cycle;
    return this.lastBits[port];
  }

  peek(port: number): number {
    return (this.strobe || this.written ? this.buttons[port] : this.shifters[port]) & 1;
  }

  /** Call between instructions. */
  rebase(): void {
    this.moveStrobe();
    this.readAt[0] = this.readAt[1] = this.writtenAt = LONG_AGO;
  }

  syncState(io: StateIo): void {
    this.written = this.strobe = io.bool(this.strobe);
    io.array(this.shifters);
    io.array(this.buttons);
  }

  private moveStrobe(): void {
    if (this.strobe || this.written)
      for (let port = 0; port < 2; port++) this.shifters[port] = this.report(port);
    this.strobe = this.written;
  }

  /** The bits that a port will send, first in bit 0. Ones follow for ever. */
  private report(port: number): number {
    const { buttons } = this;
    if (this.peripheral !== "four-score") return (-1 << 8) | buttons[port];
    return (-1 << 24) | (FOUR_SCORE_SIGNATURES[port] << 16) | (buttons[port + 2] << 8) | buttons[port];
  }
}
