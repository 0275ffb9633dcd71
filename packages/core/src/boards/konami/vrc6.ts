import { Vrc6Sound } from "../../expansion/vrc6/vrc6-sound.ts";
import type { StateIo } from "../../state/state-io.ts";
import { nametablePage } from "../mirroring-modes.ts";
import { VrcIrqBoard } from "./vrc-irq-board.ts";

/** This board exchanges A0 and A1. */
const MAPPER_VRC6B = 26;

const PPU_CONTROL = 0xb003;
const CHR_MODE = 0x03;
const CHR_NAMETABLES = 0x10;
/** The mapper makes CHR A10 itself, instead of taking it from a bank register. */
const DRIVES_A10 = 0x20;
const RAM_ENABLE = 0x80;

/** The bank register behind each KiB of the pattern tables, by CHR mode. */
const PATTERN_REGISTERS = [
  [0, 1, 2, 3, 4, 5, 6, 7],
  [0, 0, 1, 1, 2, 2, 3, 3],
  [0, 1, 2, 3, 4, 4, 5, 5],
  [0, 1, 2, 3, 4, 4, 5, 5],
];
const ROWS = [6, 6, 7, 7];
const COLUMNS = [6, 7, 6, 7];
const SEPARATE = [4, 5, 6, 7];
/** The bank register behind each nametable, by the low three bits of the PPU control. */
const NAMETABLE_REGISTERS = [ROWS, SEPARATE, COLUMNS, COLUMNS, COLUMNS, SEPARATE, ROWS, ROWS];

/** A 16 and an 8 KiB PRG bank, eight CHR banks that can also serve as nametables, and three sound channels. */
export class Vrc6 extends VrcIrqBoard {
  private readonly sound = new Vrc6Sound();
  override readonly soundChips = [this.sound];
  private readonly prgBanks = new Uint8Array(2);
  private readonly chrBanks = new Uint8Array(8);
  private control = 0;

  remap(): void {
    if (this.control & RAM_ENABLE) this.mapPrgRam(0x6000, 8, 0);
    else this.unmapCpu(0x6000, 8);
    this.mapPrg(0x8000, 16, this.prgBanks[0]);
    this.mapPrg(0xc000, 8, this.prgBanks[1]);
    this.mapPrg(0xe000, 8, -1);
    for (let slot = 0; slot < 8; slot++) this.mapChr(slot * 0x400, 1, this.patternBank(slot));
    for (let slot = 0; slot < 4; slot++) {
      if (this.control & CHR_NAMETABLES) this.mapChrNametable(slot, this.nametableBank(slot));
      else this.mapNametable(slot, this.nametableBank(slot) & 1);
    }
  }

  override write(address: number, value: number): void {
    const swapped = this.cartridge.mapper === MAPPER_VRC6B;
    const index = swapped ? ((address & 1) << 1) | ((address >> 1) & 1) : address & 3;
    const group = address & 0xf000;
    if (group < 0x8000) return;
    if (group === 0x8000) this.prgBanks[0] = value & 0x0f;
    else if (group + index === PPU_CONTROL) this.control = value;
    else if (group < 0xc000) this.host.writeSound(this.sound, group + index, value);
    else if (group === 0xc000) this.prgBanks[1] = value & 0x1f;
    else if (group < 0xf000) this.chrBanks[(group === 0xe000 ? 4 : 0) + index] = value;
    else if (index === 0) this.irq.latch = value;
    else if (index === 1) this.irq.writeControl(value);
    else if (index === 2) this.irq.acknowledge();
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.control = io.int(this.control);
  }

  private patternBank(slot: number): number {
    const registers = PATTERN_REGISTERS[this.control & CHR_MODE];
    const bank = this.chrBanks[registers[slot]];
    const isPair = registers[slot] === registers[slot ^ 1];
    return isPair && this.control & DRIVES_A10 ? (bank & ~1) | (slot & 1) : bank;
  }

  private nametableBank(slot: number): number {
    const bank = this.chrBanks[NAMETABLE_REGISTERS[this.control & 7][slot]];
    const mode = this.control & CHR_MODE;
    if (!(this.control & DRIVES_A10) || mode === 1 || mode === 2) return bank;
    // Mode 3 has mode 0's arrangements, exchanged in pairs.
    const mirroring = ((this.control >> 2) & 3) ^ (mode & 1);
    return (bank & ~1) | nametablePage(mirroring, slot);
  }
}
