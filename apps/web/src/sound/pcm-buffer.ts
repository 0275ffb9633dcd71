/** What is left of a jump in level after each sample: it is inaudible within 5 ms. */
const JUMP_DECAY = 0.97;
const SILENCE = 1e-6;

/** Samples waiting to be played. Starts, stops and flushes are smoothed, so none of them clicks. */
export class PcmBuffer {
  played = 0;
  queued = 0;
  underruns = 0;
  #chunks: Float32Array[] = [];
  #offset = 0;
  #expectingMore = false;
  #continuous = false;
  #lastOutput = 0;
  #jump = 0;

  push(samples: Float32Array): void {
    if (samples.length === 0) return;
    this.#chunks.push(samples);
    this.queued += samples.length;
    this.#expectingMore = true;
  }

  end(): void {
    this.#expectingMore = false;
  }

  flush(): void {
    this.#chunks = [];
    this.#offset = this.played = this.queued = 0;
    this.#expectingMore = this.#continuous = false;
  }

  read(output: Float32Array): void {
    const count = Math.min(output.length, this.queued);
    for (let index = 0; index < count; index++) {
      const sample = this.#next();
      if (!this.#continuous) this.#jump = this.#lastOutput - sample;
      this.#continuous = true;
      this.#jump = Math.abs(this.#jump) < SILENCE ? 0 : this.#jump * JUMP_DECAY;
      output[index] = this.#lastOutput = sample + this.#jump;
    }
    this.played += count;
    this.queued -= count;
    if (count < output.length) this.#runDry(output, count);
  }

  #next(): number {
    const chunk = this.#chunks[0];
    const sample = chunk[this.#offset++];
    if (this.#offset === chunk.length) {
      this.#chunks.shift();
      this.#offset = 0;
    }
    return sample;
  }

  #runDry(output: Float32Array, from: number): void {
    if (this.#continuous && this.#expectingMore) this.underruns++;
    this.#continuous = false;
    for (let index = from; index < output.length; index++) {
      this.#lastOutput = Math.abs(this.#lastOutput) < SILENCE ? 0 : this.#lastOutput * JUMP_DECAY;
      output[index] = this.#lastOutput;
    }
  }
}
