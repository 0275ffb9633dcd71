import type { Cartridge } from "./cartridge.ts";
import { Machine } from "./machine.ts";
import type { Region } from "./timing.ts";

export interface NesOptions {
  /** The timing to run with. By default, the one that the cartridge needs. */
  readonly region?: Region;
  /** Of the samples that `readAudio` gives: 48,000 by default, or 0 for no sound. */
  readonly sampleRate?: number;
}

/** A console with a cartridge in it, switched on. */
export class Nes {
  /** The last picture, 256 × 240: the palette index, with emphasis in bits 6-8. */
  readonly pixels: Uint16Array;
  /** The timing in use. */
  readonly region: Region;
  /**
   * The live bytes that the cartridge keeps with the power off, laid out as a .sav file, or null if it has none.
   * Copy them out to save, and copy a save in before the first frame to load.
   */
  readonly batterySave: Uint8Array | null;
  readonly #machine: Machine;

  /** Throws a `CartuneError` if the cartridge's board is not supported. */
  constructor(cartridge: Cartridge, { region, sampleRate }: NesOptions = {}) {
    if (!cartridge?.prgRom) throw new TypeError("Pass the cartridge that loadCartridge(bytes) returns.");
    this.#machine = new Machine(cartridge, { region, sampleRate });
    this.pixels = this.#machine.pixels;
    this.batterySave = this.#machine.board.saveData();
    this.region = this.#machine.region;
  }

  /** Holds buttons on port 0 or 1. Bits 0-7 are A, B, Select, Start, Up, Down, Left, Right. */
  setButtons(port: number, mask: number): void {
    this.#machine.setButtons(port, mask);
  }

  /** Runs until the next picture is whole. */
  runFrame(): void {
    this.#machine.runFrame();
  }

  /** Moves mono samples into `buffer`, oldest first, and returns how many. */
  readAudio(buffer: Float32Array): number {
    return this.#machine.sound.read(buffer);
  }

  /** A byte of CPU space, with no side effects. */
  peek(address: number): number {
    return this.#machine.peek(address);
  }

  /** A byte of PPU space, with no side effects. */
  peekPpu(address: number): number {
    return this.#machine.peekPpu(address);
  }

  /** Presses the console's reset button. */
  reset(): void {
    this.#machine.reset();
  }

  /** Everything needed to go on from here, in a versioned format that later releases also load. */
  saveState(): Uint8Array {
    return this.#machine.saveState();
  }

  /** Throws a `CartuneError`, and changes nothing, if the state is damaged or from another game or region. */
  loadState(state: Uint8Array | ArrayBuffer): void {
    this.#machine.loadState(ArrayBuffer.isView(state) ? state : new Uint8Array(state));
  }
}
