/** Far enough under the lowest note to leave the shape of a wave alone. */
const CORNER_HZ = 5;
/** Smaller than any format can hold. A level left to decay further turns denormal, which is slow. */
const NEGLIGIBLE = 1e-20;

/** Takes the constant offset out of unfiltered sound: the console's DACs only ever go up from zero. */
export class DcBlocker {
  private readonly follow: number;
  private level = 0;

  constructor(sampleRate: number) {
    this.follow = 1 - Math.exp((-2 * Math.PI * CORNER_HZ) / sampleRate);
  }

  apply(samples: Float32Array): void {
    let { level } = this;
    for (let index = 0; index < samples.length; index++) {
      const sample = samples[index] - level;
      level += sample * this.follow;
      samples[index] = sample;
    }
    this.level = Math.abs(level) < NEGLIGIBLE ? 0 : level;
  }
}
