import fc from "fast-check";
import { expect, it } from "vitest";
import { PcmPacker } from "../src/encoding/pcm.ts";

it("packs mono 16-bit samples of any count to the nearest step, limits them, and gives their peak", () => {
  const packer = new PcmPacker("16");
  const sizes = fc.constantFrom(0, 1e-9, 0.3, 1, 1.7);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 5000 }), sizes, (length, size) => {
      const samples = Float32Array.from({ length }, (_, at) => size * Math.sin(at * at + length));
      const { bytes, peak } = packer.pack([samples]);
      const words = Int16Array.from(samples, (sample) =>
        Math.max(-32768, Math.min(32767, Math.round(sample * 32768))),
      );
      expect(Buffer.from(bytes).equals(Buffer.from(words.buffer))).toBe(true);
      expect(peak).toBe(Math.max(0, ...samples.map(Math.abs)));
    }),
    { seed: 7, numRuns: 60 },
  );
});
