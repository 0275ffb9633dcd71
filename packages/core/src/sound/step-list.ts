import { PHASE_BITS, PHASES, type StepKernel, TAPS } from "./step-kernel.ts";

const BLEND_BITS = 9;
const BLEND_STEPS = 1 << BLEND_BITS;
const FRACTION_BITS = PHASE_BITS + BLEND_BITS;
/** A step's position counts this many to a sample. */
export const POSITION_UNIT = 1 << FRACTION_BITS;
/** The furthest that a position can reach. A slice at the highest sample rate takes two thirds of it. */
export const MAX_SAMPLES = 2 ** 31 / POSITION_UNIT;

// Every stream works in these two arrays in turn. V8 compiles a constant array's address and length into the code,
// where it would look up a stream's own at every access.

/** For each sample, the sum of what the steps near it add. */
export const WEIGHTS = new Float64Array(MAX_SAMPLES + TAPS);
const KERNEL = new Float64Array((PHASES + 1) * TAPS);
let loadedKernel: StepKernel | null = null;

/** Views that start 0, 1, 2… items in. As they are equally long, one bounds check serves them all. */
function shiftedViews(array: Float64Array, count: number): readonly Float64Array[] {
  const length = array.length - count + 1;
  return Object.freeze(Array.from({ length: count }, (_, shift) => array.subarray(shift, shift + length)));
}

const SUMS = shiftedViews(WEIGHTS, TAPS);
const ROWS = shiftedViews(KERNEL, 2 * TAPS);

/** Level changes that wait to be turned into weights, in any order. */
export class StepList {
  /** Each step's position and size. */
  pairs: Int32Array;
  private length = 0;

  constructor(capacity: number) {
    this.pairs = new Int32Array(2 * capacity);
  }

  /** Makes room for `count` steps, which the caller writes into `pairs` from the index returned. */
  reserve(count: number): number {
    const { length } = this;
    this.length = length + 2 * count;
    if (this.length > this.pairs.length) this.grow();
    return length;
  }

  clear(): void {
    this.length = 0;
  }

  /** Moves the steps into `WEIGHTS`. The taps are written out, here and below, because V8 does not unroll loops. */
  place(kernel: StepKernel): void {
    const { pairs, length } = this;
    load(kernel);
    this.length = 0;
    for (let index = 0; index < length; index += 2) {
      const position = pairs[index];
      const size = pairs[index + 1];
      const at = position >> FRACTION_BITS;
      const row = ((position >> BLEND_BITS) & (PHASES - 1)) * TAPS;
      const late = size * ((position & (BLEND_STEPS - 1)) * (1 / BLEND_STEPS));
      const early = size - late;
      SUMS[0][at] += ROWS[0][row] * early + ROWS[TAPS][row] * late;
      SUMS[1][at] += ROWS[1][row] * early + ROWS[TAPS + 1][row] * late;
      SUMS[2][at] += ROWS[2][row] * early + ROWS[TAPS + 2][row] * late;
      SUMS[3][at] += ROWS[3][row] * early + ROWS[TAPS + 3][row] * late;
      SUMS[4][at] += ROWS[4][row] * early + ROWS[TAPS + 4][row] * late;
      SUMS[5][at] += ROWS[5][row] * early + ROWS[TAPS + 5][row] * late;
      SUMS[6][at] += ROWS[6][row] * early + ROWS[TAPS + 6][row] * late;
      SUMS[7][at] += ROWS[7][row] * early + ROWS[TAPS + 7][row] * late;
      SUMS[8][at] += ROWS[8][row] * early + ROWS[TAPS + 8][row] * late;
      SUMS[9][at] += ROWS[9][row] * early + ROWS[TAPS + 9][row] * late;
    }
  }

  /** The same, with each time rounded to a row of the kernel. In noise, that error is noise 45 dB further down. */
  placeRoughly(kernel: StepKernel): void {
    const { pairs, length } = this;
    load(kernel);
    this.length = 0;
    for (let index = 0; index < length; index += 2) {
      const position = pairs[index];
      const size = pairs[index + 1];
      const at = position >> FRACTION_BITS;
      const row = ((position >> BLEND_BITS) & (PHASES - 1)) * TAPS;
      SUMS[0][at] += ROWS[0][row] * size;
      SUMS[1][at] += ROWS[1][row] * size;
      SUMS[2][at] += ROWS[2][row] * size;
      SUMS[3][at] += ROWS[3][row] * size;
      SUMS[4][at] += ROWS[4][row] * size;
      SUMS[5][at] += ROWS[5][row] * size;
      SUMS[6][at] += ROWS[6][row] * size;
      SUMS[7][at] += ROWS[7][row] * size;
      SUMS[8][at] += ROWS[8][row] * size;
      SUMS[9][at] += ROWS[9][row] * size;
    }
  }

  private grow(): void {
    const larger = new Int32Array(2 * this.length);
    larger.set(this.pairs);
    this.pairs = larger;
  }
}

function load(kernel: StepKernel): void {
  if (kernel !== loadedKernel) KERNEL.set(kernel.weights);
  loadedKernel = kernel;
}
