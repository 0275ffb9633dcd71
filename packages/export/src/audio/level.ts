/** -1 dBFS, which leaves room for a lossy decoder or a resampler to overshoot. */
export const CEILING = 10 ** (-1 / 20);

export function peakOf(samples: Float32Array): number {
  let peak = 0;
  for (let index = 0; index < samples.length; index++) {
    const size = Math.abs(samples[index]);
    if (size > peak) peak = size;
  }
  return peak;
}

export function peakOfAll(lanes: readonly Float32Array[]): number {
  return Math.max(...lanes.map(peakOf));
}

export function scale(samples: Float32Array, gain: number): void {
  if (gain === 1) return;
  for (let index = 0; index < samples.length; index++) samples[index] *= gain;
}

/** The gain that keeps a peak under the ceiling, or with `normalize` brings it there. */
export function gainFor(peak: number, normalize: boolean): number {
  return peak > CEILING || (normalize && peak > 0) ? CEILING / peak : 1;
}

/** A fade's gain with `remaining`, from 1 to 0, of it still to go. Half a cosine has no corner at either end. */
function fadeGain(remaining: number): number {
  return 0.5 - 0.5 * Math.cos(Math.PI * remaining);
}

/** Fades the last `length` of `total` samples to zero, in the block that begins at `position`. */
export function fadeOut(samples: Float32Array, position: number, total: number, length: number): void {
  for (let index = Math.max(0, total - length - position); index < samples.length; index++)
    samples[index] *= fadeGain((total - 1 - position - index) / length);
}
