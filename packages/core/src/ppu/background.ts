import type { StateIo } from "../state/state-io.ts";
import { BACKGROUND_TABLE, LEFT_BACKGROUND, type PpuRegisters, SHOW_BACKGROUND } from "./registers.ts";
import { attributeAddress, attributeOf, nextColumn, tileAddress } from "./scroll.ts";
import type { VideoBus } from "./video-bus.ts";

/** Each bit of a byte moved to the bottom of a nibble of its own. */
export const BITS_TO_NIBBLES = Int32Array.from({ length: 256 }, (_, byte) => parseInt(byte.toString(2), 16));
const UPPER_TABLE = 0x1000;
const EVERY_NIBBLE_TIMES_4 = 0x4444_4444;
/** The high plane's shifter takes in ones and the low plane's zeros (AccuracyCoin's "BG Serial In"). */
const SERIAL_INPUT = 2;

function packTile(low: number, high: number, attribute: number): number {
  return BITS_TO_NIBBLES[low] | (BITS_TO_NIBBLES[high] << 1) | Math.imul(attribute, EVERY_NIBBLE_TIMES_4);
}

/** The background's fetches and shifters. Eight pixels are one word: a nibble each, the leftmost on top. */
export class Background {
  /** The pixels of the present line as they are shown, eight to a word. */
  readonly linePixels = new Int32Array(32);
  private readonly registers: PpuRegisters;
  private readonly bus: VideoBus;
  /** The tile being shown, and the next. */
  private readonly shifters = new Int32Array(2);
  private tile = 0;
  private attribute = 0;
  private lowPlane = 0;
  private shiftedAttribute = 0;

  constructor(registers: PpuRegisters, bus: VideoBus) {
    this.registers = registers;
    this.bus = bus;
  }

  /** The address of the fetch that `dot` is part of. */
  fetchAddress(dot: number): number {
    const { v, control } = this.registers;
    const phase = (dot - 1) & 6;
    if (phase === 0) return tileAddress(v);
    if (phase === 2) return attributeAddress(v);
    return ((control & BACKGROUND_TABLE) << 8) | (this.tile << 4) | (phase === 6 ? 8 : 0) | (v >> 12);
  }

  /** Puts the pixel that the shifters now give at `x` of `linePixels`, and returns it. */
  showPixel(x: number): number {
    const { fineX } = this.registers;
    const pixel = x < this.firstShownX() ? 0 : (this.shifters[0] >> (28 - fineX * 4)) & 15;
    this.linePixels[x >> 3] = pixel << (28 - (x & 7) * 4);
    return pixel;
  }

  /** One dot of shifting; on an even dot, `data` is what the fetch read. */
  step(dot: number, data: number): void {
    const { shifters, registers } = this;
    shifters[0] = (shifters[0] << 4) | (shifters[1] >>> 28);
    shifters[1] = (shifters[1] << 4) | (this.shiftedAttribute << 2) | SERIAL_INPUT;
    const phase = dot & 7;
    if (phase === 2) {
      this.tile = data;
    } else if (phase === 4) {
      this.attribute = attributeOf(data, registers.v);
    } else if (phase === 6) {
      this.lowPlane = data;
    } else if (phase === 0) {
      shifters[1] = packTile(this.lowPlane, data, (this.shiftedAttribute = this.attribute));
      registers.v = nextColumn(registers.v);
    }
  }

  /** The same as `showPixel` and `step` over the whole tiles from dot `from` up to dot `to`. */
  runTiles(from: number, to: number): void {
    const { registers, bus, shifters, linePixels } = this;
    const scroll = registers.fineX * 4;
    const row = ((registers.control & BACKGROUND_TABLE) << 8) | (registers.v >> 12);
    let { v } = registers;
    let shown = shifters[0];
    let next = shifters[1];
    let tile = 0;
    let attribute = 0;
    let planes = 0;
    // Tiles from the lower table leave A12 low, so only the first of them can move it.
    const movesA12Until = !bus.watchesA12 ? from : row & UPPER_TABLE ? to : from + 8;
    for (let dot = from; dot < to; dot += 8) {
      // Two shifts, because a shift by 32 would do nothing.
      linePixels[(dot >> 3) & 31] = (shown << scroll) | ((next >>> 1) >>> (31 - scroll));
      if (dot < movesA12Until) {
        bus.moveA12(0, dot);
        bus.moveA12(row, dot + 4);
      }
      tile = bus.read(tileAddress(v), dot + 1);
      attribute = attributeOf(bus.read(attributeAddress(v), dot + 3), v);
      planes = bus.readPlanes(row | (tile << 4), dot + 5);
      shown = next;
      next = packTile(planes & 0xff, planes >> 8, attribute);
      v = nextColumn(v);
    }
    registers.v = v;
    shifters[0] = shown;
    shifters[1] = next;
    this.tile = tile;
    this.attribute = this.shiftedAttribute = attribute;
    this.lowPlane = planes & 0xff;
    bus.address = row | (tile << 4) | 8;
    bus.data = planes >> 8;
    for (let word = this.firstShownX() >> 3; word > 0;) linePixels[--word] = 0;
  }

  syncState(io: StateIo): void {
    io.array(this.shifters);
    this.tile = io.ranged(this.tile, 0, 0xff);
    this.attribute = io.ranged(this.attribute, 0, 3);
    this.lowPlane = io.ranged(this.lowPlane, 0, 0xff);
    this.shiftedAttribute = io.ranged(this.shiftedAttribute, 0, 3);
  }

  private firstShownX(): number {
    const { mask } = this.registers;
    if (!(mask & SHOW_BACKGROUND)) return 256;
    return mask & LEFT_BACKGROUND ? 0 : 8;
  }
}
