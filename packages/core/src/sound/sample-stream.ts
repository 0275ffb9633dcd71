import type { StateIo } from "../state/state-io.ts";
import { BATCH, type FilterName, OutputFilter } from "./output-filter.ts";
import { TAPS } from "./step-kernel.ts";
import { MAX_SAMPLES, POSITION_UNIT, StepList, WEIGHTS } from "./step-list.ts";

/** How far past the last finished sample a step can reach. */
const TAIL = TAPS + BATCH;
const TAIL_IN_VERSION_1 = 13;
/** Finished samples are worked out when they are read, or when this many wait. */
const MOST_DUE = 1024;
/** Unread sound beyond this many samples is dropped, oldest first. */
const MAX_UNREAD = 1 << 22;
/** From this many samples on, a block copy is worth the view that it needs. Play reads fewer, and allocates nothing. */
const BULK_READ = 4096;

/** One signal: takes level changes at any time, and gives band-limited, filtered samples. */
export class SampleStream {
  /** The position of cycle 0 in samples, counted from the first that is not worked out. */
  origin = 0.5;
  readonly samplesPerCycle: number;
  readonly steps: StepList;
  /** Steps whose time need not be exact, as in noise. */
  readonly roughSteps: StepList;
  /** What the steps already placed add to the coming samples. */
  private readonly tail = new Float64Array(TAIL);
  private readonly filter: OutputFilter;
  /** Finished samples that are not yet worked out. */
  private due = 0;
  private samples: Float32Array;
  private start = 0;
  private end = 0;

  /** `maxCycles` is the longest time between two calls of `finish`. Its samples and `MOST_DUE` must fit `MAX_SAMPLES`. */
  constructor(sampleRate: number, samplesPerCycle: number, filter: FilterName, maxCycles: number) {
    const capacity = Math.ceil(maxCycles * samplesPerCycle) * 8;
    this.samplesPerCycle = samplesPerCycle;
    this.filter = new OutputFilter(filter, sampleRate);
    this.steps = new StepList(capacity);
    this.roughSteps = new StepList(capacity);
    this.samples = new Float32Array(capacity * 2);
  }

  get available(): number {
    return this.end - this.start + this.due;
  }

  addStep(cycle: number, size: number): void {
    const at = this.steps.reserve(1);
    const { pairs } = this.steps;
    pairs[at] = (this.origin + cycle * this.samplesPerCycle) * POSITION_UNIT;
    pairs[at + 1] = size;
  }

  /** Counts time from `cycles` on. With `heard`, the samples before then become readable. */
  finish(cycles: number, heard: boolean): void {
    if (!heard && this.due > 0) this.render();
    const position = this.origin + cycles * this.samplesPerCycle;
    this.origin = heard ? position : position - Math.floor(position);
    this.due = heard ? ((position / BATCH) | 0) * BATCH : 0;
    const overflows = this.available > MAX_UNREAD;
    if (overflows || this.due >= MOST_DUE) this.render();
    // Here and not in `render`, so that the mix and its stems drop the same samples, whichever was last read.
    if (overflows) this.start = this.end - MAX_UNREAD / 2;
  }

  /** Moves `count` samples into `target`, or drops them. */
  read(target: Float32Array | undefined, count: number): void {
    if (count > this.end - this.start) this.render();
    const { samples, start } = this;
    if (target && count >= BULK_READ) target.set(samples.subarray(start, start + count));
    else if (target) for (let index = 0; index < count; index++) target[index] = samples[start + index];
    this.start += count;
    if (this.start === this.end) this.start = this.end = 0;
  }

  /** Starts again from silence. */
  clear(): void {
    this.steps.clear();
    this.roughSteps.clear();
    this.tail.fill(0);
    this.filter.clear();
    this.origin -= this.due;
    this.start = this.end = this.due = 0;
  }

  /** Starts again from silence, with as many samples waiting as `other` has, and on its clock. */
  joinIn(other: SampleStream): void {
    this.clear();
    this.origin = other.origin - other.due;
    this.makeRoom(other.available);
    this.samples.fill(0, 0, (this.end = other.available));
  }

  /** Finished samples are not state: they have been played, or never will be. */
  syncState(io: StateIo): void {
    if (io.loading) this.clear();
    else this.render();
    const origin = io.float(this.origin);
    this.origin = origin >= 0 && origin < BATCH ? origin : 0;
    io.array(io.version === 1 ? this.tail.subarray(0, TAIL_IN_VERSION_1) : this.tail);
    this.filter.syncState(io);
  }

  /** Works out the samples that are due. */
  private render(): void {
    const { tail, filter, due } = this;
    WEIGHTS.set(tail);
    WEIGHTS.fill(0, TAIL, TAIL + due);
    this.steps.place(filter.kernel);
    this.roughSteps.placeRoughly(filter.kernel);
    for (let index = 0; index < TAIL; index++) tail[index] = WEIGHTS[due + index];
    this.makeRoom(due);
    filter.run(due, this.samples, this.end);
    this.end += due;
    this.origin -= due;
    this.due = 0;
  }

  private makeRoom(count: number): void {
    if (this.end + count <= this.samples.length) return;
    this.samples.copyWithin(0, this.start, this.end);
    this.end -= this.start;
    this.start = 0;
    if (this.end + count <= this.samples.length) return;
    const larger = new Float32Array(Math.min((this.end + count) * 2, MAX_UNREAD + MAX_SAMPLES));
    larger.set(this.samples);
    this.samples = larger;
  }
}
