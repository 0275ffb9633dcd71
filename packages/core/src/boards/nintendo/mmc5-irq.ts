import type { Stateful, StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";
import type { BoardHost } from "../board.ts";

const ENABLE = 0x80;
const PENDING = 0x80;
const IN_FRAME = 0x40;
const DOTS_PER_LINE = 341;
/** PAL's ratio, which gives the fewest cycles. */
const MOST_DOTS_PER_CYCLE = 3.2;

/** The MMC5's two interrupts: at a chosen scanline, and at the zero that ends a sample. */
export class Mmc5Irq implements Stateful {
  targetLine = 0;
  inFrame = false;
  private readonly host: BoardHost;
  private line = 0;
  private lastAddress = 0;
  private lastDot = 0;
  private repeats = 0;
  private scanlineEnabled = false;
  private scanlinePending = false;
  private pcmEnabled = false;
  private pcmEnded = false;

  constructor(host: BoardHost) {
    this.host = host;
  }

  get scanlineStatus(): number {
    return (this.scanlinePending ? PENDING : 0) | (this.inFrame ? IN_FRAME : 0);
  }

  get pcmStatus(): number {
    return this.pcmEnabled && this.pcmEnded ? PENDING : 0;
  }

  enableScanlines(value: number): void {
    this.scanlineEnabled = (value & ENABLE) !== 0;
    this.driveLine();
  }

  acknowledgeScanline(): void {
    this.scanlinePending = false;
    this.driveLine();
  }

  enablePcm(value: number): void {
    this.pcmEnabled = (value & ENABLE) !== 0;
    this.driveLine();
  }

  setPcmEnded(ended: boolean): void {
    this.pcmEnded = ended;
    this.driveLine();
  }

  /** Only at the start of a scanline does the PPU read one nametable byte three times running. */
  onFetch(address: number, dot: number): void {
    if (this.repeats === 2) this.startLine();
    this.repeats = address === this.lastAddress && address >= 0x2000 ? this.repeats + 1 : 0;
    this.lastAddress = address;
    this.lastDot = dot;
  }

  onRenderingStop(): void {
    this.inFrame = false;
    this.lastAddress = this.repeats = 0;
  }

  /** Too few, and nearer each time that it is asked. */
  cyclesToIrq(): number {
    if (!this.scanlineEnabled || this.scanlinePending || this.targetLine === 0) return NEVER;
    const approaching = this.inFrame && this.line < this.targetLine;
    const dot = this.repeats === 2 ? DOTS_PER_LINE : this.lastDot;
    const dots = approaching
      ? (this.targetLine - this.line) * DOTS_PER_LINE - dot
      : this.targetLine * DOTS_PER_LINE;
    return Math.max(1, Math.floor(dots / MOST_DOTS_PER_CYCLE) - 1);
  }

  syncState(io: StateIo): void {
    this.targetLine = io.int(this.targetLine);
    this.inFrame = io.bool(this.inFrame);
    this.line = io.int(this.line);
    this.lastAddress = io.int(this.lastAddress);
    this.lastDot = io.int(this.lastDot);
    this.repeats = io.int(this.repeats);
    this.scanlineEnabled = io.bool(this.scanlineEnabled);
    this.scanlinePending = io.bool(this.scanlinePending);
    this.pcmEnabled = io.bool(this.pcmEnabled);
    this.pcmEnded = io.bool(this.pcmEnded);
  }

  private startLine(): void {
    if (!this.inFrame) {
      this.inFrame = true;
      this.line = 0;
      this.acknowledgeScanline();
    } else if (++this.line === this.targetLine) {
      this.scanlinePending = true;
      this.driveLine();
    }
  }

  private driveLine(): void {
    this.host.setBoardIrq((this.scanlineEnabled && this.scanlinePending) || this.pcmStatus !== 0);
  }
}
