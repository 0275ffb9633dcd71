// A level change is band-limited by an analogue low-pass filter, sampled exactly. Sampled, its step response is
// a few weights that depend on when the step fell, followed by a recursion that does not. So a step costs
// ten weights, where a windowed sinc as steep would cost over thirty.

/** The filter's eight poles, and the console's own low-pass. */
export const POLES = 9;
export const TAPS = POLES + 1;
export const PHASE_BITS = 7;
/** Positions within a sample that have a row of weights; a step between two rows blends them. */
export const PHASES = 1 << PHASE_BITS;
/** Weights and blends are multiples of powers of two, so sums are exact in any order. */
const WEIGHT_UNIT = 2 ** 20;
const AUDIBLE_HZ = 20_000;

/** An elliptic filter: within 0.1 dB up to frequency 1, and 80 dB down from `STOPBAND` on. */
const SECTIONS = [
  { decay: 0.042565566, frequency: 1.023278884, notch: 1.418972713 },
  { decay: 0.142270926, frequency: 0.920399888, notch: 1.602720061 },
  { decay: 0.269665117, frequency: 0.675543423, notch: 2.247469477 },
  { decay: 0.379461894, frequency: 0.255812326, notch: 6.094333766 },
];
const STOPBAND = 1.4;

export interface StepKernel {
  /** `PHASES + 1` rows of `TAPS` weights. */
  readonly weights: Float64Array;
  /** What each of the last `POLES` outputs adds to the next, the latest first. */
  readonly feedback: Float64Array;
  /** What the recursion's outputs add up to after a step of 1. */
  readonly gain: number;
}

type Complex = readonly [real: number, imaginary: number];

const ONE: Complex = [1, 0];
const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const over = (top: Complex, [c, d]: Complex): Complex =>
  times(top, [c / (c * c + d * d), -d / (c * c + d * d)]);
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
const exp = ([a, b]: Complex, time: number): Complex => [
  Math.exp(a * time) * Math.cos(b * time),
  Math.exp(a * time) * Math.sin(b * time),
];
const withMirror = (real: number, imaginary: number): Complex[] => [
  [real, imaginary],
  [real, -imaginary],
];

/** The product of `1 - s / root` over the roots. */
function polynomialAt(s: Complex, roots: readonly Complex[]): Complex {
  return roots.reduce((product, root) => times(product, minus(ONE, over(s, root))), ONE);
}

/** By partial fractions, the response to a step is 1 less each pole's residue times `exp(pole, time)`. */
function residues(poles: readonly Complex[], zeros: readonly Complex[]): Complex[] {
  return poles.map((pole, index) =>
    over(polynomialAt(pole, zeros), polynomialAt(pole, poles.toSpliced(index, 1))),
  );
}

/** The coefficients of the recursion that has these poles, starting with the 1 of the present output. */
function recursion(poles: readonly Complex[]): number[] {
  const terms = Array.from({ length: TAPS }, (_, index): Complex => (index === 0 ? ONE : [0, 0]));
  for (const pole of poles) {
    for (let index = POLES; index > 0; index--)
      terms[index] = minus(terms[index], times(terms[index - 1], exp(pole, 1)));
  }
  return terms.map(([real]) => real);
}

/**
 * For each phase, the running totals of the weights: the step response with the recursion undone. The phase only
 * scales each pole's share, which keeps this to a few thousand products at start-up.
 */
function runningTotals(poles: readonly Complex[], zeros: readonly Complex[], terms: number[]): Float64Array {
  const totals = new Float64Array((PHASES + 1) * TAPS);
  for (let tap = 0, sum = 0; tap < TAPS; tap++) {
    sum += terms[tap];
    for (let at = tap; at < totals.length; at += TAPS) totals[at] = sum;
  }
  residues(poles, zeros).forEach((residue, index) => {
    const pole = poles[index];
    // A pole's mirror image adds the same real part.
    if (pole[1] < 0) return;
    const whole = times(residue, [pole[1] > 0 ? 2 : 1, 0]);
    const [turnReal, turnImaginary] = exp(pole, -1 / PHASES);
    let share: Complex = [0, 0];
    // The last tap's share is zero, as the pole is a root of the recursion.
    for (let tap = 0; tap < POLES; tap++) {
      share = times(minus(share, times(whole, [terms[tap], 0])), exp(pole, 1));
      let [real, imaginary] = share;
      for (let at = tap; at < totals.length; at += TAPS) {
        totals[at] += real;
        const turned = real * turnReal - imaginary * turnImaginary;
        imaginary = real * turnImaginary + imaginary * turnReal;
        real = turned;
      }
    }
  });
  return totals;
}

function design(sampleRate: number, lowPassHz: number): StepKernel {
  // What lies just above half the sample rate may pass, if it folds back to above hearing.
  const stopband = Math.min(Math.max(1 - AUDIBLE_HZ / sampleRate, 0.5), 0.585);
  const edge = (2 * Math.PI * stopband) / STOPBAND;
  const zeros = SECTIONS.flatMap(({ notch }) => withMirror(0, notch * edge));
  const poles = SECTIONS.flatMap(({ decay, frequency }) => withMirror(-decay * edge, frequency * edge));
  if (lowPassHz > 0) poles.push([(-2 * Math.PI * lowPassHz) / sampleRate, 0]);
  const terms = recursion(poles);
  const round = (weight: number): number => Math.round(weight * WEIGHT_UNIT) / WEIGHT_UNIT;
  const sum = terms.reduce((total, term) => total + term);

  // Differences of rounded running totals, so that every row has exactly the same sum and no level drifts.
  const totals = runningTotals(poles, zeros, terms).map(round);
  const weights = totals.map((total, at) => (at % TAPS === 0 ? total : total - totals[at - 1]));
  return { weights, feedback: Float64Array.from(terms.slice(1), (term) => -term), gain: round(sum) / sum };
}

const designed = new Map<string, StepKernel>();

/** `lowPassHz` adds a first-order low-pass; 0 leaves it out. */
export function stepKernel(sampleRate: number, lowPassHz: number): StepKernel {
  const key = `${sampleRate} ${lowPassHz}`;
  const kernel = designed.get(key) ?? design(sampleRate, lowPassHz);
  designed.set(key, kernel);
  return kernel;
}
