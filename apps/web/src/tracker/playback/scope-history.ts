/** A power of two, and longer than the sound made ahead plus the slowest device's latency. */
const KEPT_SAMPLES = 0x20000;

/** Each channel's recent samples, so that a scope can show what is heard and not what was last made. */
export class ScopeHistory {
  readonly #rings = new Map<string, Float32Array>();
  #from = 0;
  #to = 0;

  /** A block that does not follow on from the last one starts the history afresh. */
  add(firstSample: number, channels: readonly string[], stems: readonly Float32Array[]): void {
    if (firstSample !== this.#to) this.#from = firstSample;
    this.#to = firstSample + stems[0].length;
    this.#from = Math.max(this.#from, this.#to - KEPT_SAMPLES);
    channels.forEach((channel, index) => {
      const ring = this.#rings.get(channel) ?? new Float32Array(KEPT_SAMPLES);
      this.#rings.set(channel, ring);
      const start = firstSample % KEPT_SAMPLES;
      ring.set(stems[index].subarray(0, KEPT_SAMPLES - start), start);
      ring.set(stems[index].subarray(KEPT_SAMPLES - start));
    });
  }

  /** Fills `window` with the samples around one, and with silence where there are none. */
  read(channel: string, centre: number, window: Float32Array): void {
    const ring = this.#rings.get(channel);
    const first = Math.round(centre) - (window.length >> 1);
    window.fill(0);
    if (ring === undefined) return;
    const end = Math.min(this.#to, first + window.length);
    for (let sample = Math.max(this.#from, first); sample < end; sample++)
      window[sample - first] = ring[sample % KEPT_SAMPLES];
  }
}
