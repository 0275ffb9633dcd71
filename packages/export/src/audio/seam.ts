import type { LoopPoints } from "./audio-encoder.ts";

const BLEND_SECONDS = 0.005;

/**
 * Makes a loop's end lead into its start. The oscillators and filters are in another state each time round, so the
 * last few milliseconds are blended into what came just before the loop, which is silence if nothing did.
 */
export class Seam {
  private readonly loop: LoopPoints;
  private readonly leadIn: Float32Array;

  constructor(loop: LoopPoints, sampleRate: number) {
    this.loop = loop;
    this.leadIn = new Float32Array(Math.min(loop.length, Math.round(BLEND_SECONDS * sampleRate)));
  }

  /** Takes every block in order; `position` is the number of its first sample. */
  apply(samples: Float32Array, position: number): void {
    const { length } = this.leadIn;
    const leadInAt = this.loop.start - length - position;
    const blendAt = leadInAt + this.loop.length;
    for (let step = Math.max(0, -leadInAt); step < length && leadInAt + step < samples.length; step++)
      this.leadIn[step] = samples[leadInAt + step];
    for (let step = Math.max(0, -blendAt); step < length && blendAt + step < samples.length; step++) {
      const weight = Math.sin(((step + 1) / length) * (Math.PI / 2)) ** 2;
      samples[blendAt + step] += weight * (this.leadIn[step] - samples[blendAt + step]);
    }
  }
}
