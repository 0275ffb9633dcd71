import { VRC7_DATA, VRC7_SELECT, Vrc7Sound } from "../../expansion/vrc7/vrc7-sound.ts";
import type { StateIo } from "../../state/state-io.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";
import { VrcIrqBoard } from "./vrc-irq-board.ts";

/** The address line that picks the second register of a pair, by submapper: either, A3 or A4. */
const SECOND_REGISTER_LINES = [0x18, 0x08, 0x10];
const SOUND_LINES = 0xf030;
const SOUND_RESET = 0x40;
const RAM_ENABLE = 0x80;

/** Three PRG banks, eight CHR banks and six FM channels. */
export class Vrc7 extends VrcIrqBoard {
  private readonly sound = new Vrc7Sound(this.host.timing);
  override readonly soundChips = [this.sound];
  private readonly secondLine = SECOND_REGISTER_LINES[this.cartridge.submapper] ?? SECOND_REGISTER_LINES[0];
  private readonly prgBanks = new Uint8Array(3);
  private readonly chrBanks = new Uint8Array(8);
  private control = 0;

  remap(): void {
    if (this.control & RAM_ENABLE) this.mapPrgRam(0x6000, 8, 0);
    else this.unmapCpu(0x6000, 8);
    this.mapPrgBanks(this.prgBanks);
    this.mapChrBanks(this.chrBanks);
    this.mirror(MIRRORING_MODES[this.control & 3]);
  }

  override write(address: number, value: number): void {
    const port = address & SOUND_LINES;
    const group = address >> 12;
    const second = address & this.secondLine ? 1 : 0;
    if (port === VRC7_SELECT || port === VRC7_DATA) {
      if (!(this.control & SOUND_RESET)) this.host.writeSound(this.sound, port, value);
    } else if (group === 0x8) this.prgBanks[second] = value & 0x3f;
    else if (group === 0x9 && !second) this.prgBanks[2] = value & 0x3f;
    else if (group >= 0xa && group <= 0xd) this.chrBanks[(group - 0xa) * 2 + second] = value;
    else if (group === 0xe && !second) this.writeControl(value);
    else if (group === 0xe) this.irq.latch = value;
    else if (group === 0xf && !second) this.irq.writeControl(value);
    else if (group === 0xf) this.irq.acknowledge();
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.control = io.int(this.control);
  }

  private writeControl(value: number): void {
    this.control = value;
    if (value & SOUND_RESET) {
      this.host.syncSound();
      this.sound.reset();
    }
  }
}
