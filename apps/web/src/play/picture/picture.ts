import { SCREEN_HEIGHT, SCREEN_WIDTH } from "@cartune/core/ppu/registers";
import { Store } from "../../state/store.ts";
import type { Crop } from "./picture-layout.ts";

const WHOLE_SCREEN: Crop = { x: 0, y: 0, width: SCREEN_WIDTH, height: SCREEN_HEIGHT };

function createCanvas(width: number, height: number): HTMLCanvasElement {
  return Object.assign(document.createElement("canvas"), { width, height });
}

/** The console's latest picture, pixel for pixel. */
export class Picture {
  /** The frame that it shows, boxed so that each picture is a change; null before the first. */
  readonly shown = new Store<{ readonly frame: number } | null>(null);
  readonly #canvas = createCanvas(SCREEN_WIDTH, SCREEN_HEIGHT);
  readonly #context = this.#canvas.getContext("2d", { alpha: false });

  show(rgba: ArrayBuffer, frame: number): void {
    this.#context?.putImageData(new ImageData(new Uint8ClampedArray(rgba), SCREEN_WIDTH), 0, 0);
    this.shown.set({ frame });
  }

  /** Fills a canvas with part of the picture, without smoothing. */
  drawOn(canvas: HTMLCanvasElement, { x, y, width, height }: Crop): void {
    const context = canvas.getContext("2d", { alpha: false });
    if (!context) return;
    context.imageSmoothingEnabled = false;
    context.drawImage(this.#canvas, x, y, width, height, 0, 0, canvas.width, canvas.height);
  }

  toPng(crop = WHOLE_SCREEN): Promise<Blob> {
    const canvas = createCanvas(crop.width, crop.height);
    this.drawOn(canvas, crop);
    return new Promise((resolve, reject) => {
      canvas.toBlob((png) => (png ? resolve(png) : reject(new Error("The browser could not make a PNG."))));
    });
  }

  /** As bytes, because some browsers store no `Blob` in a private window. */
  async toThumbnail(): Promise<Uint8Array<ArrayBuffer>> {
    return new Uint8Array(await (await this.toPng()).arrayBuffer());
  }
}
