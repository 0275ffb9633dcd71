/** Spectrograms are compared at this rate, over five octaves of semitones from A2. */
export const COMPARISON_RATE = 8000;
const SEMITONES_HZ = Array.from({ length: 60 }, (_, step) => 110 * 2 ** (step / 12));
const AUDIBLE = 0.01;
const WINDOW_SAMPLES = 800;
/** In samples. A soft first note becomes audible a little earlier in a louder player. */
const LAGS = [0, 160, 320];

export function rms(samples: Float32Array): number {
  return Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
}

export function decibels(ratio: number): number {
  return 20 * Math.log10(ratio);
}

export function cutUp(samples: Float32Array, size: number): Float32Array[] {
  return Array.from({ length: Math.floor(samples.length / size) }, (_, index) =>
    samples.subarray(index * size, (index + 1) * size),
  );
}

/** The RMS of one frequency, by Goertzel's method. */
export function toneLevel(samples: Float32Array, hz: number, rate: number): number {
  const turn = 2 * Math.cos((2 * Math.PI * hz) / rate);
  let last = 0;
  let before = 0;
  for (let index = 0; index < samples.length; index++) {
    const next = samples[index] + turn * last - before;
    before = last;
    last = next;
  }
  return Math.sqrt(2 * Math.max(0, last * last + before * before - turn * last * before)) / samples.length;
}

/** How alike two spectrograms are, as a correlation: 1 is the same notes at the same times and levels. */
export function likeness(...sounds: [Float32Array, Float32Array]): number {
  // libgme skips the silence at the start of a track.
  const [a, b] = sounds.map((samples) =>
    samples.subarray(samples.findIndex((sample) => Math.abs(sample) > AUDIBLE)),
  );
  const [plainA, plainB] = [a, b].map(spectrogram);
  const scores = LAGS.flatMap((lag) => [
    correlation(spectrogram(a.subarray(lag)), plainB),
    correlation(plainA, spectrogram(b.subarray(lag))),
  ]);
  return Math.max(...scores);
}

function spectrogram(samples: Float32Array): number[] {
  return cutUp(samples, WINDOW_SAMPLES).flatMap((window) =>
    SEMITONES_HZ.map((hz) => toneLevel(window, hz, COMPARISON_RATE)),
  );
}

function correlation(a: readonly number[], b: readonly number[]): number {
  const length = Math.min(a.length, b.length);
  const [x, y] = [a, b].map((values) => {
    const mean = values.slice(0, length).reduce((sum, value) => sum + value) / length;
    return values.slice(0, length).map((value) => value - mean);
  });
  const dot = (p: number[], q: number[]): number =>
    p.reduce((sum, value, index) => sum + value * q[index], 0);
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}
