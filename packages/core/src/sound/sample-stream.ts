import type { StateIo } from "../state/state-io.ts";
import { type FilterName, OutputFilter } from "./output-filter.ts";
import { PHASES, stepKernel, TAPS } from "./step-kernel.ts";

const BLEND_BITS = 9;
const BLEND_STEPS = 1 << BLEND_BITS;
/** How far past the last finished sample a step can reach. */
const TAIL = TAPS + 1;
/** Unread sound beyond this many samples is dropped, oldest first. */
const MAX_UNREAD = 1 << 22;

/** One signal: takes level changes at any time, and gives band-limited, filtered samples. */
export class SampleStream {
  private readonly kernel: Float64Array;
  private readonly changes: Float64Array;
  private readonly filter: OutputFilter;
  private samples: Float32Array;
  private start = 0;
  private end = 0;

  /** `capacity` is the most samples between two calls of `finish`. */
  constructor(sampleRate: number, filter: FilterName, capacity: number) {
    this.kernel = stepKernel(sampleRate);
    this.changes = new Float64Array(capacity + TAIL);
    this.filter = new OutputFilter(filter, sampleRate);
    this.samples = new Float32Array(capacity * 4);
  }

  get available(): number {
    return this.end - this.start;
  }

  /** `position` counts samples from the first unfinished one. */
  addStep(position: number, size: number): void {
    const { kernel, changes } = this;
    const first = position | 0;
    const fine = ((position - first) * (PHASES * BLEND_STEPS)) | 0;
    const row = (fine >> BLEND_BITS) * TAPS;
    const later = (size * (fine & (BLEND_STEPS - 1))) / BLEND_STEPS;
    const earlier = size - later;
    for (let tap = 0; tap < TAPS; tap++) {
      changes[first + tap] += kernel[row + tap] * earlier + kernel[row + TAPS + tap] * later;
    }
  }

  /** Makes the first `count` samples readable: no later step can reach them. */
  finish(count: number): void {
    this.makeRoom(count);
    this.filter.run(this.changes, count, this.samples, this.end);
    this.end += count;
    this.changes.copyWithin(0, count, count + TAIL);
    this.changes.fill(0, TAIL, count + TAIL);
  }

  /** Moves `count` samples into `target`, or drops them. */
  read(target: Float32Array | undefined, count: number): void {
    const { samples, start } = this;
    if (target) for (let index = 0; index < count; index++) target[index] = samples[start + index];
    this.start += count;
    if (this.start === this.end) this.start = this.end = 0;
  }

  /** Starts again from silence, with `unread` silent samples waiting. */
  clear(unread: number): void {
    this.changes.fill(0);
    this.filter.clear();
    this.start = this.end = 0;
    if (unread > this.samples.length) this.samples = new Float32Array(unread);
    this.samples.fill(0, 0, (this.end = unread));
  }

  /** Finished samples are not state: they have been played, or never will be. */
  syncState(io: StateIo): void {
    if (io.loading) this.clear(0);
    io.array(this.changes.subarray(0, TAIL));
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
