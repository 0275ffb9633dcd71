/** A run of a difference begins with the count of bytes to skip and the count that follow, as 32-bit words. */
const RUN_HEADER_BYTES = 8;

interface Difference {
  /** The length of the state that it leads to. */
  readonly length: number;
  readonly runs: Uint8Array;
}

/** Recent states, as the newest one and the differences that lead back from it. */
export class RewindHistory {
  readonly #maxStates: number;
  readonly #maxBytes: number;
  readonly #differences: Difference[] = [];
  #newest: Uint8Array | null = null;
  #bytes = 0;
  #scratch = new Uint8Array(0);

  constructor(maxStates: number, maxBytes: number) {
    this.#maxStates = maxStates;
    this.#maxBytes = maxBytes;
  }

  /** Takes over the array. */
  push(state: Uint8Array): void {
    if (this.#newest) {
      const runs = this.#changedRuns(state, this.#newest);
      this.#differences.push({ length: this.#newest.length, runs });
      this.#bytes += runs.length;
    }
    this.#newest = state;
    while (this.#differences.length >= this.#maxStates || this.#bytes > this.#maxBytes) {
      this.#bytes -= this.#differences.shift()?.runs.length ?? 0;
    }
  }

  /** Removes and returns the newest state. The oldest is never removed, so rewinding comes to rest on it. */
  pop(): Uint8Array | null {
    const state = this.#newest;
    const difference = this.#differences.pop();
    if (state && difference) {
      this.#bytes -= difference.runs.length;
      this.#newest = applyDifference(state, difference);
    }
    return state;
  }

  #changedRuns(from: Uint8Array, to: Uint8Array): Uint8Array {
    if (this.#scratch.length < to.length + RUN_HEADER_BYTES)
      this.#scratch = new Uint8Array(to.length + RUN_HEADER_BYTES);
    const headers = new DataView(this.#scratch.buffer);
    let size = 0;
    for (let position = 0; position < to.length;) {
      let start = position;
      while (start < to.length && from[start] === to[start]) start++;
      if (start === to.length) break;
      // A gap shorter than a header is cheaper to copy, which also bounds the size at one header over the state.
      let end = start + 1;
      for (let index = end; index < to.length && index - end < RUN_HEADER_BYTES; index++) {
        if (from[index] !== to[index]) end = index + 1;
      }
      headers.setUint32(size, start - position);
      headers.setUint32(size + 4, end - start);
      this.#scratch.set(to.subarray(start, end), size + RUN_HEADER_BYTES);
      size += RUN_HEADER_BYTES + end - start;
      position = end;
    }
    return this.#scratch.slice(0, size);
  }
}

function applyDifference(from: Uint8Array, { length, runs }: Difference): Uint8Array {
  const to = new Uint8Array(length);
  to.set(from.subarray(0, length));
  const headers = new DataView(runs.buffer);
  for (let offset = 0, position = 0; offset < runs.length;) {
    position += headers.getUint32(offset);
    const count = headers.getUint32(offset + 4);
    offset += RUN_HEADER_BYTES;
    to.set(runs.subarray(offset, offset + count), position);
    offset += count;
    position += count;
  }
  return to;
}
