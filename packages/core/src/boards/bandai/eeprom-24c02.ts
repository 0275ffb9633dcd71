import type { Stateful, StateIo } from "../../state/state-io.ts";
import type { BoardHost } from "../board.ts";

export const EEPROM_SIZE = 256;

/** What the byte on the wire is. */
const IDLE = 0;
const DEVICE = 1;
const ADDRESS = 2;
const WRITE = 3;
const READ = 4;

const DEVICE_TYPE = 0xa0;
/** The ninth clock of a byte, on which the receiver pulls the line low. */
const ACKNOWLEDGE = 8;
/** A write wraps within its page of eight bytes. */
const PAGE = 7;

/** A serial EEPROM on an I²C bus. */
export class Eeprom24c02 implements Stateful {
  readonly cells: Uint8Array;
  private readonly host: BoardHost;
  private phase = IDLE;
  /** Rising clock edges so far in this byte. */
  private bit = 0;
  private shift = 0;
  private address = 0;
  private clock = false;
  private input = true;
  private output = true;

  constructor(cells: Uint8Array, host: BoardHost) {
    this.cells = cells;
    this.host = host;
  }

  /** Either side can pull the line low. */
  get dataLine(): boolean {
    return this.input && this.output;
  }

  setLines(clock: boolean, data: boolean): void {
    if (clock && this.clock && data !== this.input) {
      // Data that moves under a high clock is a start (falling) or a stop (rising).
      this.phase = data ? IDLE : DEVICE;
      this.bit = 0;
      this.output = true;
    } else if (this.phase !== IDLE && clock !== this.clock) {
      if (clock) this.sample(data);
      else this.drive();
    }
    this.clock = clock;
    this.input = data;
  }

  syncState(io: StateIo): void {
    this.phase = io.int(this.phase);
    this.bit = io.int(this.bit);
    this.shift = io.int(this.shift);
    this.address = io.int(this.address);
    this.clock = io.bool(this.clock);
    this.input = io.bool(this.input);
    this.output = io.bool(this.output);
  }

  private sample(data: boolean): void {
    if (this.bit < ACKNOWLEDGE) this.shift = ((this.shift << 1) | (data ? 1 : 0)) & 0xff;
    else this.finishByte(data);
    this.bit = this.bit < ACKNOWLEDGE ? this.bit + 1 : 0;
  }

  private drive(): void {
    if (this.phase === READ) {
      this.output = this.bit === ACKNOWLEDGE || ((this.cells[this.address] << this.bit) & 0x80) !== 0;
    } else if (this.phase === DEVICE && this.bit === ACKNOWLEDGE && (this.shift & 0xf0) !== DEVICE_TYPE) {
      this.phase = IDLE;
    } else this.output = this.bit !== ACKNOWLEDGE;
  }

  private finishByte(unacknowledged: boolean): void {
    if (this.phase === DEVICE) this.phase = this.shift & 1 ? READ : ADDRESS;
    else if (this.phase === ADDRESS) {
      this.address = this.shift;
      this.phase = WRITE;
    } else if (this.phase === WRITE) {
      this.cells[this.address] = this.shift;
      this.address = (this.address & ~PAGE) | ((this.address + 1) & PAGE);
      this.host.noteSaveChanged();
    } else {
      this.address = (this.address + 1) % EEPROM_SIZE;
      if (unacknowledged) this.phase = IDLE;
    }
  }
}
