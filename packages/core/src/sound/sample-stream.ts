import type { StateIo } from "../state/state-io.ts";
import { BATCH, type FilterName, OutputFilter } from "./output-filter.ts";
import { PHASE_BITS, PHASES, TAPS } from "./step-kernel.ts";

const BLEND_BITS = 9;
const BLEND_STEPS = 1 << BLEND_BITS;
/** Changes no index, but shows V8 that adding to one cannot overflow. */
const INDEX_MASK = 0xffff;
/** How far past the last finished sample a step can reach. */
const TAIL = TAPS + BATCH;
/** Unread sound beyond this many samples is dropped, oldest first. */
const MAX_UNREAD = 1 << 22;
/** From this many samples on, a block copy is worth the view that it needs. Play reads fewer, and allocates nothing. */
const BULK_READ = 4096;

/** One signal: takes level changes at any time, and gives band-limited, filtered samples. */
export class SampleStream {
  /** The sample position of cycle 0. */
  origin = 0.5;
  private readonly samplesPerCycle: number;
  private readonly kernel: Float64Array;
  private readonly weights: Float64Array;
  private readonly filter: OutputFilter;
  private samples: Float32Array;
  private start = 0;
  private end = 0;

  /** `maxCycles` is the longest time between two calls of `finish`. */
  constructor(sampleRate: number, samplesPerCycle: number, filter: FilterName, maxCycles: number) {
    const capacity = Math.ceil(maxCycles * samplesPerCycle) + BATCH;
    this.samplesPerCycle = samplesPerCycle;
    this.filter = new OutputFilter(filter, sampleRate);
    this.kernel = this.filter.kernel.weights;
    this.weights = new Float64Array(capacity + TAIL);
    this.samples = new Float32Array(capacity * 4);
  }

  get available(): number {
    return this.end - this.start;
  }

  /** Written out, here and below, because V8 does not unroll loops. */
  addStep(cycle: number, size: number): void {
    const { kernel, weights } = this;
    const position = this.origin + cycle * this.samplesPerCycle;
    const at = position & INDEX_MASK;
    const fine = ((position - at) * (PHASES * BLEND_STEPS)) | 0;
    const row = ((fine >> BLEND_BITS) & (PHASES - 1)) * TAPS;
    const late = size * ((fine & (BLEND_STEPS - 1)) * (1 / BLEND_STEPS));
    const early = size - late;
    weights[at] += kernel[row] * early + kernel[row + TAPS] * late;
    weights[at + 1] += kernel[row + 1] * early + kernel[row + TAPS + 1] * late;
    weights[at + 2] += kernel[row + 2] * early + kernel[row + TAPS + 2] * late;
    weights[at + 3] += kernel[row + 3] * early + kernel[row + TAPS + 3] * late;
    weights[at + 4] += kernel[row + 4] * early + kernel[row + TAPS + 4] * late;
    weights[at + 5] += kernel[row + 5] * early + kernel[row + TAPS + 5] * late;
    weights[at + 6] += kernel[row + 6] * early + kernel[row + TAPS + 6] * late;
    weights[at + 7] += kernel[row + 7] * early + kernel[row + TAPS + 7] * late;
    weights[at + 8] += kernel[row + 8] * early + kernel[row + TAPS + 8] * late;
    weights[at + 9] += kernel[row + 9] * early + kernel[row + TAPS + 9] * late;
  }

  /** A step whose time is rounded to a row of the kernel. In noise, that error is noise 45 dB further down. */
  addRoughStep(cycle: number, size: number): void {
    const { kernel, weights } = this;
    const fine = ((this.origin + cycle * this.samplesPerCycle) * PHASES) | 0;
    const at = (fine >> PHASE_BITS) & INDEX_MASK;
    const row = (fine & (PHASES - 1)) * TAPS;
    weights[at] += kernel[row] * size;
    weights[at + 1] += kernel[row + 1] * size;
    weights[at + 2] += kernel[row + 2] * size;
    weights[at + 3] += kernel[row + 3] * size;
    weights[at + 4] += kernel[row + 4] * size;
    weights[at + 5] += kernel[row + 5] * size;
    weights[at + 6] += kernel[row + 6] * size;
    weights[at + 7] += kernel[row + 7] * size;
    weights[at + 8] += kernel[row + 8] * size;
    weights[at + 9] += kernel[row + 9] * size;
  }

  /** Counts time from `cycles` on. With `heard`, the samples before then become readable. */
  finish(cycles: number, heard: boolean): void {
    const position = this.origin + cycles * this.samplesPerCycle;
    const count = ((position / BATCH) | 0) * BATCH;
    this.origin = position - count;
    if (!heard) return;
    const { weights } = this;
    this.makeRoom(count);
    this.filter.run(weights, count, this.samples, this.end);
    this.end += count;
    for (let index = 0; index < TAIL; index++) weights[index] = weights[count + index];
    weights.fill(0, TAIL, count + TAIL);
  }

  /** Moves `count` samples into `target`, or drops them. */
  read(target: Float32Array | undefined, count: number): void {
    const { samples, start } = this;
    if (target && count >= BULK_READ) target.set(samples.subarray(start, start + count));
    else if (target) for (let index = 0; index < count; index++) target[index] = samples[start + index];
    this.start += count;
    if (this.start === this.end) this.start = this.end = 0;
  }

  /** Starts again from silence, with `unread` silent samples waiting. */
  clear(unread: number): void {
    this.weights.fill(0);
    this.filter.clear();
    this.start = 0;
    if (unread > this.samples.length) this.samples = new Float32Array(unread);
    this.samples.fill(0, 0, (this.end = unread));
  }

  /** Finished samples are not state: they have been played, or never will be. */
  syncState(io: StateIo): void {
    if (io.loading) this.clear(0);
    const origin = io.float(this.origin);
    this.origin = origin >= 0 && origin < BATCH ? origin : 0;
    io.array(this.weights.subarray(0, TAIL));
    this.filter.syncState(io);
  }

  private makeRoom(count: number): void {
    if (this.end + count <= this.samples.length) return;
    if (this.available + count > MAX_UNREAD) this.start = this.end - MAX_UNREAD / 2;
    this.samples.copyWithin(0, this.start, this.end);
    this.end -= this.start;
    this.start = 0;
    if (this.end + count <= this.samples.length) return;
    const larger = new Float32Array(Math.min((this.end + count) * 2, MAX_UNREAD));
    larger.set(this.samples);
    this.samples = larger;
  }
}
