import { ANY_INDEX } from "../any-index.ts";
import type { StateIo } from "../state/state-io.ts";
import { FULL_SCALE } from "./dac.ts";
import { POLES, stepKernel, type StepKernel } from "./step-kernel.ts";
import { WEIGHTS } from "./step-list.ts";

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

/** Samples are made this many at a time, so that the recursion's state never has to be moved along. */
export const BATCH = POLES;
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

  /** Filters the first `count` of `WEIGHTS`, a multiple of `BATCH`. It runs for every sample, so its state is in locals. */
  // prettier-ignore
  run(count: number, samples: Float32Array, start: number): void {
    const { firstPole, secondPole, gain, memory } = this;
    const k = this.kernel.feedback;
    const k1 = k[0], k2 = k[1], k3 = k[2], k4 = k[3], k5 = k[4], k6 = k[5], k7 = k[6], k8 = k[7], k9 = k[8];
    let y1 = memory[0], y2 = memory[1], y3 = memory[2], y4 = memory[3], y5 = memory[4];
    let y6 = memory[5], y7 = memory[6], y8 = memory[7], y9 = memory[8];
    let first = memory[FIRST_HIGH_PASS];
    let second = memory[SECOND_HIGH_PASS];
    let level: number;
    for (let index = 0; index < count; index += BATCH) {
      // Each output replaces the oldest. Only the last term of a sum waits for the sample before.
      y9 = WEIGHTS[index]     + k9 * y9 + k8 * y8 + k7 * y7 + k6 * y6 + k5 * y5 + k4 * y4 + k3 * y3 + k2 * y2 + k1 * y1;
      y8 = WEIGHTS[index + 1] + k9 * y8 + k8 * y7 + k7 * y6 + k6 * y5 + k5 * y4 + k4 * y3 + k3 * y2 + k2 * y1 + k1 * y9;
      y7 = WEIGHTS[index + 2] + k9 * y7 + k8 * y6 + k7 * y5 + k6 * y4 + k5 * y3 + k4 * y2 + k3 * y1 + k2 * y9 + k1 * y8;
      y6 = WEIGHTS[index + 3] + k9 * y6 + k8 * y5 + k7 * y4 + k6 * y3 + k5 * y2 + k4 * y1 + k3 * y9 + k2 * y8 + k1 * y7;
      y5 = WEIGHTS[index + 4] + k9 * y5 + k8 * y4 + k7 * y3 + k6 * y2 + k5 * y1 + k4 * y9 + k3 * y8 + k2 * y7 + k1 * y6;
      y4 = WEIGHTS[index + 5] + k9 * y4 + k8 * y3 + k7 * y2 + k6 * y1 + k5 * y9 + k4 * y8 + k3 * y7 + k2 * y6 + k1 * y5;
      y3 = WEIGHTS[index + 6] + k9 * y3 + k8 * y2 + k7 * y1 + k6 * y9 + k5 * y8 + k4 * y7 + k3 * y6 + k2 * y5 + k1 * y4;
      y2 = WEIGHTS[index + 7] + k9 * y2 + k8 * y1 + k7 * y9 + k6 * y8 + k5 * y7 + k4 * y6 + k3 * y5 + k2 * y4 + k1 * y3;
      y1 = WEIGHTS[index + 8] + k9 * y1 + k8 * y9 + k7 * y8 + k6 * y7 + k5 * y6 + k4 * y5 + k3 * y4 + k2 * y3 + k1 * y2;
      // These are changes of level. A leaky sum of them is the level, already through one high-pass.
      const at = (start + index) & ANY_INDEX;
      level = first * firstPole + y9; samples[at + 0] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y8; samples[at + 1] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y7; samples[at + 2] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y6; samples[at + 3] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y5; samples[at + 4] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y4; samples[at + 5] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y3; samples[at + 6] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y2; samples[at + 7] = (second = second * secondPole + (level - first)) * gain; first = level;
      level = first * firstPole + y1; samples[at + 8] = (second = second * secondPole + (level - first)) * gain; first = level;
    }
    memory[0] = y1; memory[1] = y2; memory[2] = y3; memory[3] = y4; memory[4] = y5;
    memory[5] = y6; memory[6] = y7; memory[7] = y8; memory[8] = y9;
    memory[FIRST_HIGH_PASS] = first;
    memory[SECOND_HIGH_PASS] = second;
    for (let index = 0; index < memory.length; index++)
      memory[index] = Math.abs(memory[index]) < NEGLIGIBLE ? 0 : memory[index];
  }

  clear(): void {
    this.memory.fill(0);
  }

  syncState(io: StateIo): void {
    io.array(this.memory);
    if (io.loading && !this.memory.every(Number.isFinite)) this.clear();
  }
}
