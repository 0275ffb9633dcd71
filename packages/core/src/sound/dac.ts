/** Levels are whole numbers of this many to 1.0: sums of steps are then exact in any order, and V8 never boxes them. */
export const FULL_SCALE = 2 ** 17;

export function quantize(level: number): number {
  return Math.floor(level * FULL_SCALE + 0.5) | 0;
}

// The 2A03's two nonlinear DACs, by the formulas of the NESdev wiki's "APU Mixer".

/** By the sum of both pulses' levels. */
export const PULSE_DAC = Int32Array.from({ length: 31 }, (_, sum) =>
  quantize((95.88 * sum) / (8128 + 100 * sum)),
);

// The second DAC's three inputs are the fields of one number.
export const TRIANGLE_INPUT = 0x001f;
export const NOISE_INPUT = 0x01e0;
export const DMC_INPUT = 0xfe00;
const NOISE_SHIFT = 5;
const DMC_SHIFT = 9;

export function othersInput(triangleHalfLevels: number, noise: number, dmc: number): number {
  return triangleHalfLevels | (noise << NOISE_SHIFT) | (dmc << DMC_SHIFT);
}

/** Twice the triangle's level at each of its 32 steps, so that the mean of 7.5 is a whole number too. */
export function triangleHalfLevels(step: number): number {
  return ((step ^ ((step >> 4) - 1)) & 15) << 1;
}

/** Filled as inputs come up. */
const OTHERS_DAC = new Int32Array(0x10000);

export function othersDac(input: number): number {
  return OTHERS_DAC[input] || learnOthersDac(input);
}

function learnOthersDac(input: number): number {
  const conductance =
    (input & TRIANGLE_INPUT) * (0.5 / 8227) +
    ((input & NOISE_INPUT) >> NOISE_SHIFT) * (1 / 12241) +
    (input >> DMC_SHIFT) * (1 / 22638);
  return (OTHERS_DAC[input] = quantize((159.79 * conductance) / (1 + 100 * conductance)));
}
