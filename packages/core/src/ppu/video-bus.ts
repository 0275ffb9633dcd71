import { PAGE_BITS, PAGE_MASK } from "../boards/board-memory.ts";
import type { Board } from "../boards/board.ts";
import type { StateIo } from "../state/state-io.ts";

const A12 = 0x1000;
/** Boards count a rise of A12 only after it was low for three falls of the CPU's clock. */
const A12_FILTER_DOTS = 10;

/** The PPU's memory bus. Its low eight lines carry first the address, which a latch holds, and then the data. */
export class VideoBus {
  readonly watchesA12: boolean;
  readonly watchesFetches: boolean;
  /** The address as memory sees it. */
  address = 0;
  data = 0;
  private a12High = false;
  /** As a dot of the present line; negative if earlier. */
  private a12FellAt = -A12_FILTER_DOTS;
  private readonly board: Board;
  private readonly memory: Uint8Array;
  private readonly pages: Int32Array;

  constructor(board: Board) {
    this.board = board;
    this.memory = board.memory.bytes;
    this.pages = board.ppuReadPages;
    this.watchesA12 = board.ppuWatch === "a12";
    this.watchesFetches = board.ppuWatch === "fetches";
  }

  /** The first dot of an access. */
  drive(address: number, dot: number): void {
    this.address = address;
    if (this.watchesA12) this.moveA12(address, dot);
  }

  /** The second dot: the high lines follow `address`, but the low ones come from the latch. */
  complete(address: number, dot: number): number {
    this.drive((address & 0x3f00) | (this.address & 0xff), dot);
    return (this.data = this.read(this.address, dot));
  }

  /** A read with no bookkeeping. */
  read(address: number, dot: number): number {
    const page = this.pages[address >> PAGE_BITS];
    if (this.watchesFetches || page < 0) return this.board.readPpu(address, dot);
    return this.memory[page + (address & PAGE_MASK)];
  }

  /** Both planes of a pattern's row, the low one in the low byte. `dot` is that of the first read. */
  readPlanes(address: number, dot: number): number {
    const page = this.pages[address >> PAGE_BITS];
    if (this.watchesFetches || page < 0)
      return this.read(address, dot) | (this.read(address | 8, dot + 2) << 8);
    const at = page + (address & PAGE_MASK);
    return this.memory[at] | (this.memory[at + 8] << 8);
  }

  write(address: number, value: number): void {
    this.board.writePpu(address, value);
  }

  moveA12(address: number, dot: number): void {
    const high = (address & A12) !== 0;
    if (high === this.a12High) return;
    this.a12High = high;
    if (!high) this.a12FellAt = dot;
    else if (dot - this.a12FellAt >= A12_FILTER_DOTS) this.board.onA12Rise();
  }

  /** With no fetches to make, the bus shows `v`. */
  stopFetching(v: number, dot: number): void {
    this.drive(v & 0x3fff, dot);
    if (this.watchesFetches) this.board.onRenderingStop();
  }

  endLine(dots: number): void {
    this.a12FellAt = Math.max(this.a12FellAt - dots, -A12_FILTER_DOTS);
  }

  syncState(io: StateIo): void {
    this.address = io.ranged(this.address, 0, 0x3fff);
    this.data = io.ranged(this.data, 0, 0xff);
    this.a12High = io.bool(this.a12High);
    this.a12FellAt = io.int(this.a12FellAt);
  }
}
