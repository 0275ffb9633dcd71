import { readFileSync } from "node:fs";
import { Machine } from "@cartune/core/machine";
import { Nes } from "@cartune/core/nes";
import { loadCartridge } from "@cartune/files/open-file";

export const Button = { A: 1, B: 2, Start: 8, Up: 16, Down: 32, Left: 64, Right: 128 };

const cartridge = loadCartridge(readFileSync(new URL("../demo.nes", import.meta.url)));
const SAMPLE_RATE = 24_000;
const SCREEN_CHANGE_FRAMES = 30;

function powerOnWith(save: Uint8Array): Uint8Array {
  const machine = new Machine(cartridge);
  machine.board.saveData()?.set(save);
  return machine.saveState();
}

/** The demo as someone at a console meets it: buttons in, text and sound out. Starts on the title screen. */
export class StarSong {
  readonly nes = new Nes(cartridge, { sampleRate: SAMPLE_RATE });
  private readonly samples = new Float32Array(SAMPLE_RATE);

  constructor(save?: Uint8Array) {
    if (save) this.nes.loadState(powerOnWith(save));
    this.hold(0, SCREEN_CHANGE_FRAMES);
  }

  /** Holds buttons down, and returns the RMS level of the sound meanwhile. */
  hold(buttons: number, frames: number): number {
    this.nes.setButtons(0, buttons);
    let power = 0;
    let count = 0;
    for (let frame = 0; frame < frames; frame++) {
      this.nes.runFrame();
      const heard = this.samples.subarray(0, this.nes.readAudio(this.samples));
      power += heard.reduce((sum, sample) => sum + sample * sample, 0);
      count += heard.length;
    }
    return Math.sqrt(power / count);
  }

  holdUntil(buttons: number, done: () => boolean, frameLimit: number): void {
    for (let frame = 0; !done(); frame++) {
      if (frame === frameLimit)
        throw new Error(`Still waiting after ${frameLimit} frames at:\n${this.text()}`);
      this.hold(buttons, 1);
    }
  }

  tap(...buttons: number[]): void {
    for (const button of buttons) {
      this.hold(button, 2);
      this.hold(0, 2);
    }
  }

  /** Presses Start and waits for the next screen. */
  start(): void {
    this.tap(Button.Start);
    this.hold(0, SCREEN_CHANGE_FRAMES);
  }

  tiles(row: number): number[] {
    return Array.from({ length: 32 }, (_, column) => this.nes.peekPpu(0x2000 + row * 32 + column));
  }

  /** The background's words. The font's tiles are numbered as in ASCII. */
  text(): string {
    return Array.from({ length: 30 }, (_, row) => String.fromCharCode(...this.tiles(row)))
      .join(" ")
      .replace(/[^0-9A-Z]+/g, " ")
      .trim();
  }

  status(): { score: number; wave: number; ships: number; best: number } {
    const [score, wave, ships, best] = (this.text().match(/\d+/g) ?? []).map(Number);
    return { score, wave, ships, best };
  }

  pixelRows(first: number, end: number): Uint16Array {
    return this.nes.pixels.slice(first * 256, end * 256);
  }
}
