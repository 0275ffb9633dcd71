const BLOCK = 8192;
const WITHOUT_SIGN = 0x7fff_ffff;

// V8 compiles a constant array's address and length into the code, which saves more than the copying costs.
const SAMPLES = new Float32Array(BLOCK);
const WORDS = new Int16Array(BLOCK);
/** Floats without their signs are in the same order as their bits, which are cheaper to compare. */
const SAMPLE_BITS = new Int32Array(SAMPLES.buffer);

/** `quantize` for the usual case, but it does not limit: its result holds only if the peak it returns is in range. */
export function quantizeMono16(samples: Float32Array, out: Int16Array): number {
  let peakBits = 0;
  for (let start = 0; start < samples.length; start += BLOCK) {
    const count = Math.min(BLOCK, samples.length - start);
    SAMPLES.fill(0, count).set(samples.subarray(start, start + count));
    peakBits = Math.max(peakBits, quantizeBlock());
    out.set(WORDS.subarray(0, count), start);
  }
  SAMPLE_BITS[0] = peakBits;
  return SAMPLES[0];
}

/** Takes four samples a turn, because V8 does not unroll loops. */
function quantizeBlock(): number {
  let peakBits = 0;
  for (let index = 0; index < BLOCK; index += 4) {
    peakBits = Math.max(peakBits, SAMPLE_BITS[index] & WITHOUT_SIGN);
    peakBits = Math.max(peakBits, SAMPLE_BITS[index + 1] & WITHOUT_SIGN);
    peakBits = Math.max(peakBits, SAMPLE_BITS[index + 2] & WITHOUT_SIGN);
    peakBits = Math.max(peakBits, SAMPLE_BITS[index + 3] & WITHOUT_SIGN);
    WORDS[index] = round16(SAMPLES[index]);
    WORDS[index + 1] = round16(SAMPLES[index + 1]);
    WORDS[index + 2] = round16(SAMPLES[index + 2]);
    WORDS[index + 3] = round16(SAMPLES[index + 3]);
  }
  return peakBits;
}

function round16(sample: number): number {
  return (sample * 0x8000 + 32768.5) ^ 0x8000;
}
