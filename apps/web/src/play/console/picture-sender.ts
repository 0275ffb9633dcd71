import { paletteRgba } from "@cartune/core/ppu/palette";
import { SCREEN_HEIGHT, SCREEN_WIDTH } from "@cartune/core/ppu/registers";
import type { Emulator } from "./emulator.ts";
import type { Emit, LiveSound } from "./events.ts";

const BUFFERS = 3;

/** Sends pictures in a few buffers that the page gives back: a stalled page misses some, and none pile up. */
export class PictureSender {
  readonly #free = Array.from({ length: BUFFERS }, () => new ArrayBuffer(SCREEN_WIDTH * SCREEN_HEIGHT * 4));
  readonly #emulator: Emulator;
  readonly #palette: Uint32Array;
  readonly #liveSound: () => LiveSound | null;
  readonly #emit: Emit;
  #owed = false;

  constructor(emulator: Emulator, liveSound: () => LiveSound | null, emit: Emit) {
    this.#emulator = emulator;
    this.#palette = paletteRgba(emulator.machine.region);
    this.#liveSound = liveSound;
    this.#emit = emit;
  }

  send(): void {
    const rgba = this.#free.pop();
    this.#owed = rgba === undefined;
    if (rgba === undefined) return;
    const { pixels } = this.#emulator.machine;
    const palette = this.#palette;
    const colours = new Uint32Array(rgba);
    for (let index = 0; index < colours.length; index++) colours[index] = palette[pixels[index]];
    this.#emit({ event: "picture", rgba, frame: this.#emulator.frame, live: this.#liveSound() }, [rgba]);
  }

  recycle(rgba: ArrayBuffer): void {
    this.#free.push(rgba);
    if (this.#owed) this.send();
  }
}
