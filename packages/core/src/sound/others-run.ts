import { ANY_INDEX } from "../any-index.ts";
import { MAX_SLICE_WITH_OVERRUN, NEVER } from "../timing.ts";
import { othersDac, TRIANGLE_INPUT, triangleHalfLevels } from "./dac.ts";
import type { SampleStream } from "./sample-stream.ts";
import { POSITION_UNIT } from "./step-list.ts";

const SHORTEST_NOISE_PERIOD = 4;

/** The cycles on which the noise flips in the present run, and then NEVER. */
export const NOISE_FLIPS = new Int32Array(MAX_SLICE_WITH_OVERRUN / SHORTEST_NOISE_PERIOD + 2);

/** A stretch in which only the triangle's step and the noise's bit change. Most steps of most tunes are these. */
export class OthersRun {
  /** The DAC's input before the run. */
  input = 0;
  /** The bits of it that change when the noise flips. */
  noiseBits = 0;
  noiseFlips = 0;
  /** The triangle's place in its wave before the run. */
  triangleStep = 0;
  triangleChanges = 0;
  triangleChangeAt = 0;
  trianglePeriod = 0;

  /**
   * Adds the run's steps to a stream that is at `level`, and returns its last level. The stream hears the input's
   * bits in `heard`, and `resting` in place of the others. Filling the lists here takes half the time of `addStep`.
   */
  addTo(stream: SampleStream, level: number, heard: number, resting: number): number {
    const { noiseBits, trianglePeriod } = this;
    const flips = noiseBits & heard ? this.noiseFlips : 0;
    const changes = heard & TRIANGLE_INPUT ? this.triangleChanges : 0;
    let roughAt = stream.roughSteps.reserve(flips);
    let exactAt = stream.steps.reserve(changes);
    const rough = stream.roughSteps.pairs;
    const exact = stream.steps.pairs;
    const origin = stream.origin * POSITION_UNIT;
    const perCycle = stream.samplesPerCycle * POSITION_UNIT;
    let input = (this.input & heard) | resting;
    let changeAt = this.triangleChangeAt;
    let flipAt = flips > 0 ? NOISE_FLIPS[0] : NEVER;
    for (let change = 1, flip = 0; ; change++, changeAt = (changeAt + trianglePeriod) | 0) {
      for (const until = change > changes ? NEVER : changeAt; flipAt < until; flipAt = NOISE_FLIPS[++flip]) {
        const next = othersDac((input ^= noiseBits));
        rough[roughAt] = origin + flipAt * perCycle;
        rough[roughAt + 1] = next - level;
        roughAt = (roughAt + 2) & ANY_INDEX;
        level = next;
      }
      if (change > changes) return level;
      input = (input & ~TRIANGLE_INPUT) | triangleHalfLevels((this.triangleStep + change) & 31);
      const next = othersDac(input);
      exact[exactAt] = origin + changeAt * perCycle;
      exact[exactAt + 1] = next - level;
      exactAt = (exactAt + 2) & ANY_INDEX;
      level = next;
    }
  }
}
