import type { BrowserContext, Page } from "playwright-core";

declare global {
  interface Window {
    soundTap?: AnalyserNode;
  }
}

/** Listens to whatever a profile's pages send to the sound device, which can be given a sample rate. */
export async function tapSound(profile: BrowserContext, sampleRate?: number): Promise<void> {
  await profile.addInitScript((rate) => {
    const connect = AudioNode.prototype.connect as (this: AudioNode, ...args: unknown[]) => AudioNode;
    AudioNode.prototype.connect = function (this: AudioNode, ...args: unknown[]) {
      if (args[0] instanceof AudioDestinationNode) connect.call(this, window.soundTap);
      return connect.apply(this, args);
    } as AudioNode["connect"];
    window.AudioContext = class extends AudioContext {
      constructor(options?: AudioContextOptions) {
        super({ ...options, sampleRate: rate });
        window.soundTap = new AnalyserNode(this, { fftSize: 8192 });
      }
    };
  }, sampleRate);
}

/** The last 8,192 samples, taken after blocking the page for a time. */
export function hear(page: Page, stallMilliseconds = 0): Promise<{ samples: number[]; rate: number }> {
  return page.evaluate((stall) => {
    for (const end = performance.now() + stall; performance.now() < end;);
    const samples = new Float32Array(8192);
    window.soundTap?.getFloatTimeDomainData(samples);
    return { samples: [...samples], rate: window.soundTap?.context.sampleRate ?? 0 };
  }, stallMilliseconds);
}

/** The frequency of a square wave, or null unless it is whole: every period as long as the others. */
export function unbrokenPitch({
  samples,
  rate,
}: {
  samples: ArrayLike<number>;
  rate: number;
}): number | null {
  const edges: number[] = [];
  let high = true;
  for (let index = 0; index < samples.length; index++) {
    if (!high && samples[index] > 0.03) edges.push(index);
    if (Math.abs(samples[index]) > 0.03) high = samples[index] > 0;
  }
  const period = (edges.at(-1)! - edges[0]) / (edges.length - 1);
  const even = edges.every((edge, count) => Math.abs(edge - edges[0] - count * period) < 2);
  const fills = edges[0] < 2 * period && samples.length - edges.at(-1)! < 2 * period;
  return even && fills ? rate / period : null;
}
