/** Samples that one step is spread over. Sound comes out half of this late. */
export const TAPS = 32;
/** Positions within a sample that have a row of their own; steps between two rows blend them. */
export const PHASES = 32;
/** Weights, levels and blends are multiples of powers of two, so sums are exact in any order. */
const WEIGHT_UNIT = 2 ** 22;

const KAISER_BETA = 9;
/** The width of the band in which this window rolls off, as a share of the sample rate. */
const TRANSITION = 0.18;
const AUDIBLE_HZ = 20_000;
const INTEGRATION_POINTS = 4;

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-12; k++) sum += term *= (x / 2 / k) ** 2;
  return sum;
}

/** A band-limited step from 0 to 1, at every phase of every tap. */
function stepResponse(cutoff: number): Float64Array {
  const span = TAPS - 1;
  const response = new Float64Array(span * PHASES + 1);
  let sum = 0;
  for (let point = 0; point < span * PHASES * INTEGRATION_POINTS; point++) {
    const time = (point + 0.5) / (PHASES * INTEGRATION_POINTS) - span / 2;
    const window = besselI0(KAISER_BETA * Math.sqrt(1 - ((2 * time) / span) ** 2));
    sum += (window * Math.sin(2 * Math.PI * cutoff * time)) / time;
    response[Math.floor(point / INTEGRATION_POINTS) + 1] = sum;
  }
  return response.map((value) => Math.round((value / sum) * WEIGHT_UNIT) / WEIGHT_UNIT);
}

const kernels = new Map<number, Float64Array>();

/** `PHASES + 1` rows of `TAPS` differences. Each row adds up to exactly 1. */
export function stepKernel(sampleRate: number): Float64Array {
  const known = kernels.get(sampleRate);
  if (known) return known;
  // What lies just above half the sample rate may pass, if it folds back to above hearing.
  const stopband = Math.min(Math.max(1 - AUDIBLE_HZ / sampleRate, 0.5), 0.585);
  const response = stepResponse(stopband - TRANSITION / 2);
  const at = (index: number): number => response[Math.min(Math.max(index, 0), response.length - 1)];
  const kernel = new Float64Array((PHASES + 1) * TAPS).map((_, index) => {
    const start = (index % TAPS) * PHASES - Math.floor(index / TAPS);
    return at(start + PHASES) - at(start);
  });
  kernels.set(sampleRate, kernel);
  return kernel;
}
