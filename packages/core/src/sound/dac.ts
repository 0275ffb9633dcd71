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

export function othersDac(triangleHalfLevels: number, noise: number, dmc: number): number {
  const conductance = triangleHalfLevels * (0.5 / 8227) + noise * (1 / 12241) + dmc * (1 / 22638);
  return ((159.79 * FULL_SCALE * conductance) / (1 + 100 * conductance) + 0.5) | 0;
}
