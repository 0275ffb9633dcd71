/** Levels are multiples of this, so that sums of steps are exact in any order. */
const LEVEL_UNIT = 2 ** 17;

export function quantize(level: number): number {
  return Math.floor(level * LEVEL_UNIT + 0.5) * (1 / LEVEL_UNIT);
}

// The 2A03's two nonlinear DACs, by the formulas of the NESdev wiki's "APU Mixer".

/** By the sum of both pulses' levels. */
export const PULSE_DAC = Float64Array.from({ length: 31 }, (_, sum) =>
  quantize((95.88 * sum) / (8128 + 100 * sum)),
);

export function othersDac(triangleHalfLevels: number, noise: number, dmc: number): number {
  const conductance = triangleHalfLevels * (0.5 / 8227) + noise * (1 / 12241) + dmc * (1 / 22638);
  return quantize((159.79 * conductance) / (1 + 100 * conductance));
}
