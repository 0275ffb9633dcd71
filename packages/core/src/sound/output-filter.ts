import type { StateIo } from "../state/state-io.ts";

/** The analogue stage after the mixer: a front-loading NES's, a Famicom's, or none. */
export type FilterName = "nes" | "famicom" | "none";

/** First-order corners in Hz; 0 leaves the stage out. */
const CORNERS: Readonly<
  Record<FilterName, readonly [highPass: number, secondHighPass: number, lowPass: number]>
> = {
  nes: [90, 440, 14_000],
  famicom: [37, 0, 14_000],
  none: [0, 0, 0],
};

export const FILTER_NAMES = Object.keys(CORNERS) as readonly FilterName[];

/** Decaying values are cut off here, before they become denormal numbers, which are slow. */
const NEGLIGIBLE = 1e-20;

/** The share of the previous input that makes a one-pole low-pass match the analogue one high in the band. */
function lowPassZero(pole: number, cornerHz: number, sampleRate: number): number {
  const hz = Math.min(0.35 * sampleRate, 20_000);
  const cosine = Math.cos((2 * Math.PI * hz) / sampleRate);
  const wanted = (1 - 2 * pole * cosine + pole ** 2) / (1 - pole) ** 2 / (1 + (hz / cornerHz) ** 2);
  return (1 - Math.sqrt(Math.max(0, 1 - (2 * (1 - wanted)) / (1 - cosine)))) / 2;
}

/** Sums level changes into samples, through two high-passes and a low-pass. */
export class OutputFilter {
  private readonly firstPole: number;
  private readonly secondPole: number;
  private readonly lowPole: number;
  private readonly gain: number;
  private readonly previousGain: number;
  /** The last output of each stage. */
  private readonly memory = new Float64Array(3);

  constructor(name: FilterName, sampleRate: number) {
    const [first, second, low] = CORNERS[name];
    const pole = (hz: number): number => Math.exp((-2 * Math.PI * hz) / sampleRate);
    this.firstPole = pole(first);
    this.secondPole = pole(second);
    this.lowPole = low === 0 ? 0 : pole(low);
    const zero = low === 0 ? 0 : lowPassZero(this.lowPole, low, sampleRate);
    const gain = (((1 + this.firstPole) * (1 + this.secondPole)) / 4) * (1 - this.lowPole);
    this.gain = gain * (1 - zero);
    this.previousGain = gain * zero;
  }

  run(changes: Float64Array, count: number, samples: Float32Array, start: number): void {
    const { firstPole, secondPole, lowPole, gain, previousGain, memory } = this;
    let first = memory[0];
    let second = memory[1];
    let low = memory[2];
    for (let index = 0; index < count; index++) {
      const nextFirst = first * firstPole + changes[index];
      const nextSecond = second * secondPole + (nextFirst - first);
      low = low * lowPole + (nextSecond * gain + second * previousGain);
      first = nextFirst;
      second = nextSecond;
      samples[start + index] = low;
    }
    memory[0] = Math.abs(first) < NEGLIGIBLE ? 0 : first;
    memory[1] = Math.abs(second) < NEGLIGIBLE ? 0 : second;
    memory[2] = Math.abs(low) < NEGLIGIBLE ? 0 : low;
  }

  clear(): void {
    this.memory.fill(0);
  }

  syncState(io: StateIo): void {
    io.array(this.memory);
  }
}
