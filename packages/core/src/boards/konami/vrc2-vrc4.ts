import { withNibble } from "../../register-bits.ts";
import type { StateIo } from "../../state/state-io.ts";
import { MIRRORING_MODES } from "../mirroring-modes.ts";
import { VrcIrqBoard } from "./vrc-irq-board.ts";
import { wiringOf } from "./vrc2-vrc4-wiring.ts";

const RAM_ENABLE = 1;
const SWAP_PRG = 2;
/** This board leaves the lowest CHR line unconnected. */
const MAPPER_VRC2A = 22;

/** VRC2, and VRC4, which adds an IRQ, single screens and a second PRG layout. */
export class Vrc2Vrc4 extends VrcIrqBoard {
  private readonly wiring = wiringOf(this.cartridge);
  private readonly prgBanks = new Uint8Array(2);
  private readonly chrBanks = new Uint16Array(8);
  private mirroring = 0;
  private control = 0;
  /** A VRC2 with no RAM remembers one bit at $6000, and games check that it does. */
  private spareBit = 0;

  remap(): void {
    // With no submapper the chip may be a VRC2, whose games never enable the RAM.
    const ramIsGated = !this.wiring.isVrc2 && this.cartridge.submapper !== 0;
    if (ramIsGated && !(this.control & RAM_ENABLE)) this.unmapCpu(0x6000, 8);
    else this.mapPrgRam(0x6000, 8, 0);
    this.mapSwappablePrgBanks(this.prgBanks, (this.control & SWAP_PRG) !== 0);
    const shift = this.cartridge.mapper === MAPPER_VRC2A ? 1 : 0;
    for (let slot = 0; slot < 8; slot++) this.mapChr(slot * 0x400, 1, this.chrBanks[slot] >> shift);
    this.mirror(MIRRORING_MODES[this.mirroring]);
  }

  override write(address: number, value: number): void {
    const { isVrc2, lowLines, highLines } = this.wiring;
    const group = address >> 12;
    const register = (address & lowLines ? 1 : 0) | (address & highLines ? 2 : 0);
    if (group === 0x6) this.spareBit = value & 1;
    else if (group === 0x8) this.prgBanks[0] = value & 0x1f;
    else if (group === 0x9) this.writeControl(register, value);
    else if (group === 0xa) this.prgBanks[1] = value & 0x1f;
    else if (group >= 0xb && group <= 0xe)
      this.writeChr((group - 0xb) * 2 + (register >> 1), register & 1, value);
    else if (group === 0xf && !isVrc2) this.writeIrq(register, value);
  }

  override peek(address: number, openBus: number): number {
    const hasSpareBit = this.wiring.isVrc2 || this.cartridge.submapper === 0;
    return hasSpareBit && address >> 12 === 0x6 ? (openBus & 0xfe) | this.spareBit : openBus;
  }

  override syncState(io: StateIo): void {
    super.syncState(io);
    io.array(this.prgBanks);
    io.array(this.chrBanks);
    this.mirroring = io.ranged(this.mirroring, 0, 3);
    this.control = io.int(this.control);
    this.spareBit = io.int(this.spareBit);
  }

  private writeControl(register: number, value: number): void {
    // Wai Wai World, a VRC2 game that old headers do not mark as one, writes $FF for horizontal mirroring.
    const mayBeVrc2 = this.cartridge.submapper === 0 && value === 0xff;
    if (this.wiring.isVrc2 || (register === 0 && mayBeVrc2)) this.mirroring = value & 1;
    else if (register === 0) this.mirroring = value & 3;
    else if (register === 2) this.control = value;
  }

  private writeChr(slot: number, half: number, value: number): void {
    const bank = withNibble(this.chrBanks[slot], half, value);
    this.chrBanks[slot] = half === 1 && !this.wiring.isVrc2 ? withNibble(bank, 2, (value >> 4) & 1) : bank;
  }

  private writeIrq(register: number, value: number): void {
    if (register < 2) this.irq.latch = withNibble(this.irq.latch, register, value);
    else if (register === 2) this.irq.writeControl(value);
    else this.irq.acknowledge();
  }
}
