/**
 * The chip never multiplies: it adds attenuation to the logarithm of a sine, and looks up the sum's power of two.
 * Logarithms have 256 steps to 6 dB. Here each is doubled, and carries the wave's sign in its lowest bit.
 */

export const WAVE_STEPS = 1024;
/** Added to a logarithm, one step of attenuation: 0.375 dB. */
export const ATTENUATION_STEP = 32;
/** Added to a logarithm, enough to leave nothing. */
export const SILENCE = 2 * 11 * 256;

function logSine(step: number): number {
  const sine = Math.sin((2 * Math.PI * (step + 0.5)) / WAVE_STEPS);
  return 2 * Math.round(-Math.log2(Math.abs(sine)) * 256) + (sine < 0 ? 1 : 0);
}

function exponential(index: number): number {
  const logarithm = index >> 1;
  const magnitude = Math.round(1024 * 2 ** ((~logarithm & 0xff) / 256)) >> (logarithm >> 8);
  return index & 1 && magnitude ? ~magnitude : magnitude;
}

/** A sine, then one without its negative half. */
export const LOG_WAVES = new Uint16Array(2 * WAVE_STEPS);
/** From a logarithm to a level within ±2,043. */
export const EXPONENTIALS = new Int16Array(2 * SILENCE + 1);

/** Left until a chip is made, so that programs without one start sooner. */
export function fillWaveTables(): void {
  if (EXPONENTIALS[0] !== 0) return;
  for (let step = 0; step < WAVE_STEPS; step++) {
    LOG_WAVES[step] = logSine(step);
    LOG_WAVES[WAVE_STEPS + step] = step < WAVE_STEPS / 2 ? LOG_WAVES[step] : SILENCE;
  }
  for (let index = 0; index < SILENCE; index++) EXPONENTIALS[index] = exponential(index);
}
