import { describe, expect, it } from "vitest";
import { PcmBuffer } from "../../src/sound/pcm-buffer.ts";

function read(buffer: PcmBuffer, count: number): number[] {
  const output = new Float32Array(count);
  buffer.read(output);
  return [...output];
}

const steady = (level: number, count: number): Float32Array => new Float32Array(count).fill(level);

describe("the PCM buffer", () => {
  it("plays chunks of any length in order, unchanged", () => {
    const buffer = new PcmBuffer();
    for (const chunk of [[0, 0.5], [], [-0.25], [1, -1, 0.125]]) buffer.push(Float32Array.from(chunk));
    expect([...read(buffer, 4), ...read(buffer, 2)]).toEqual([0, 0.5, -0.25, 1, -1, 0.125]);
    expect(buffer).toMatchObject({ played: 6, queued: 0, underruns: 0 });
  });

  it("counts running dry once, and not after the end or a flush", () => {
    const buffer = new PcmBuffer();
    const underrunsAfter = (action: () => void): number => {
      buffer.push(steady(0.5, 100));
      action();
      read(buffer, 128);
      read(buffer, 128);
      return buffer.underruns;
    };
    expect([() => {}, () => buffer.end(), () => buffer.flush()].map(underrunsAfter)).toEqual([1, 1, 1]);
  });

  it("makes no click at a start, a flush or an underrun", () => {
    const buffer = new PcmBuffer();
    buffer.push(steady(0.5, 2000));
    const output = [0, ...read(buffer, 1000)];
    buffer.flush();
    buffer.push(steady(-0.5, 1000));
    output.push(...read(buffer, 2000));
    const steps = output.slice(1).map((sample, index) => Math.abs(sample - output[index]));
    expect(Math.max(...steps)).toBeLessThan(0.04);
    expect([output[1000], output[2000], output[3000]]).toEqual([0.5, -0.5, 0]);
  });
});
