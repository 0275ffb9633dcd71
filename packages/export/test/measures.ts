export const rms = (samples) =>
  Math.sqrt(samples.reduce((sum, sample) => sum + sample * sample, 0) / samples.length);
export const mean = (samples) => samples.reduce((sum, sample) => sum + sample, 0) / samples.length;
export const peak = (samples) => samples.reduce((most, sample) => Math.max(most, Math.abs(sample)), 0);
export const decibels = (ratio) => 20 * Math.log10(ratio);

const BLACKMAN_HARRIS_7 = [
  0.27105140069342, 0.43329793923448, 0.21812299954311, 0.06592544638803, 0.01081174209837, 0.00077658482522,
  0.00001388721735,
];

/** Power in each frequency bin, through a window that leaks less than -170 dB. The length is a power of two. */
export function powerSpectrum(samples) {
  const size = samples.length;
  const windowed = Array.from(samples, (sample, index) => {
    const terms = BLACKMAN_HARRIS_7.map(
      (weight, k) => (-1) ** k * weight * Math.cos((2 * Math.PI * k * index) / size),
    );
    return [sample * terms.reduce((sum, term) => sum + term), 0];
  });
  return fourier(windowed)
    .slice(0, size / 2)
    .map(([re, im]) => re * re + im * im);
}

function fourier(points) {
  if (points.length === 1) return points;
  const [even, odd] = [0, 1].map((parity) => fourier(points.filter((_, index) => index % 2 === parity)));
  const turned = odd.map(([re, im], k) => {
    const angle = (-2 * Math.PI * k) / points.length;
    return [re * Math.cos(angle) - im * Math.sin(angle), re * Math.sin(angle) + im * Math.cos(angle)];
  });
  return [1, -1].flatMap((sign) =>
    even.map(([re, im], k) => [re + sign * turned[k][0], im + sign * turned[k][1]]),
  );
}

/** The frequency of the strongest partial, from the centre of its power. */
export function strongestHz(samples, rate) {
  const power = powerSpectrum(samples);
  const top = power.indexOf(Math.max(...power));
  const bins = Array.from({ length: 15 }, (_, index) => top - 7 + index);
  const sum = (weigh) => bins.reduce((total, bin) => total + weigh(bin) * power[bin], 0);
  return ((sum((bin) => bin) / sum(() => 1)) * rate) / samples.length;
}
