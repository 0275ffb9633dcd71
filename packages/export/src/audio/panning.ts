/** A gentle spread for those who ask for stereo and no more: bass and samples stay in the centre. */
export const DEFAULT_PAN: Readonly<Record<string, number>> = { pulse1: -0.5, pulse2: 0.5, noise: 0.2 };

/** Mixes channels into left and right at constant power, so that one in the centre is as loud as in mono. */
export function panInto(
  sides: readonly Float32Array[],
  stems: readonly Float32Array[],
  positions: readonly number[],
): void {
  sides.forEach((side, isRight) => {
    side.fill(0);
    stems.forEach((stem, channel) => {
      const gain = Math.sqrt(1 + (isRight ? positions[channel] : -positions[channel]));
      for (let index = 0; index < side.length; index++) side[index] += gain * stem[index];
    });
  });
}
