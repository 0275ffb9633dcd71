import type { StateIo } from "../state/state-io.ts";
import { FULL_SCALE } from "./dac.ts";
import { POLES, stepKernel, type StepKernel } from "./step-kernel.ts";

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

/** Samples are made this many at a time, which saves a third of the cost in moving the recursion's state along. */
export const BATCH = 3;
/** Decaying values are cut off here, before they become denormal numbers, which are slow. */
const NEGLIGIBLE = 1e-15;
const FIRST_HIGH_PASS = POLES;
const SECOND_HIGH_PASS = POLES + 1;

/** Turns the weights of steps into samples: the step kernel's recursion, then two high-passes. */
export class OutputFilter {
  readonly kernel: StepKernel;
  private readonly firstPole: number;
  private readonly secondPole: number;
  private readonly gain: number;
  /** The recursion's last outputs, the latest first, and then each high-pass's. */
  private readonly memory = new Float64Array(POLES + 2);

  constructor(name: FilterName, sampleRate: number) {
    const [first, second, lowPass] = CORNERS[name];
    this.kernel = stepKernel(sampleRate, lowPass);
    this.firstPole = Math.exp((-2 * Math.PI * first) / sampleRate);
    this.secondPole = Math.exp((-2 * Math.PI * second) / sampleRate);
    this.gain = ((1 + this.firstPole) * (1 + this.secondPole)) / 4 / this.kernel.gain / FULL_SCALE;
  }

  /** `count` is a multiple of `BATCH`. This loop runs for every sample, so its state is held in locals. */
  // prettier-ignore
  run(weights: Float64Array, count: number, samples: Float32Array, start: number): void {
    const { firstPole, secondPole, gain, memory } = this;
    const k = this.kernel.feedback;
    const k1 = k[0], k2 = k[1], k3 = k[2], k4 = k[3], k5 = k[4], k6 = k[5], k7 = k[6], k8 = k[7], k9 = k[8];
    let y1 = memory[0], y2 = memory[1], y3 = memory[2], y4 = memory[3], y5 = memory[4];
    let y6 = memory[5], y7 = memory[6], y8 = memory[7], y9 = memory[8];
    let first = memory[FIRST_HIGH_PASS];
    let second = memory[SECOND_HIGH_PASS];
    for (let index = 0; index < count; index += BATCH) {
      // Oldest first, so that only the last term waits for the previous sample.
      const a = (weights[index] + k9 * y9) + (k8 * y8 + k7 * y7) + (k6 * y6 + k5 * y5)
        + (k4 * y4 + k3 * y3) + k2 * y2 + k1 * y1;
      const b = (weights[index + 1] + k9 * y8) + (k8 * y7 + k7 * y6) + (k6 * y5 + k5 * y4)
        + (k4 * y3 + k3 * y2) + k2 * y1 + k1 * a;
      const c = (weights[index + 2] + k9 * y7) + (k8 * y6 + k7 * y5) + (k6 * y4 + k5 * y3)
        + (k4 * y2 + k3 * y1) + k2 * a + k1 * b;
      y9 = y6; y8 = y5; y7 = y4; y6 = y3; y5 = y2; y4 = y1; y3 = a; y2 = b; y1 = c;
      // These are changes of level. A leaky sum of them is the level, already through one high-pass.
      const levelA = first * firstPole + a;
      const levelB = levelA * firstPole + b;
      const levelC = levelB * firstPole + c;
      samples[start + index] = (second = second * secondPole + (levelA - first)) * gain;
      samples[start + index + 1] = (second = second * secondPole + (levelB - levelA)) * gain;
      samples[start + index + 2] = (second = second * secondPole + (levelC - levelB)) * gain;
      first = levelC;
    }
    memory[0] = y1; memory[1] = y2; memory[2] = y3; memory[3] = y4; memory[4] = y5;
    memory[5] = y6; memory[6] = y7; memory[7] = y8; memory[8] = y9;
    memory[FIRST_HIGH_PASS] = first;
    memory[SECOND_HIGH_PASS] = second;
    for (let index = 0; index < memory.length; index++) if (Math.abs(memory[index]) < NEGLIGIBLE) memory[index] = 0;
  }

  clear(): void {
    this.memory.fill(0);
  }

  syncState(io: StateIo): void {
    io.array(this.memory);
    if (io.loading && !this.memory.every(Number.isFinite)) this.clear();
  }
}
