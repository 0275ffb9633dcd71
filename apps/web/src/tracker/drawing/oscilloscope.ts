import type { Box } from "./box.ts";

/** How many samples to give `drawOscilloscope`: it shows half of them, and looks for a trigger in the rest. */
export const SCOPE_SAMPLES = 2048;

/** The swing that fills the box. Louder waves are scaled down to fit. */
const FULL_SWING = 0.22;

/** The steeper of the two high-pass filters in the console's output. */
const BASS_CUT_HZ = 440;

/** Undoes the console's bass cut in place. With it, a pulse looks like a row of spikes and hides its duty. */
export function undoBassCut(samples: Float32Array, sampleRate: number): void {
  const leak = 1 - Math.exp((-2 * Math.PI * BASS_CUT_HZ) / sampleRate);
  let lost = 0;
  for (let index = 0; index < samples.length; index++) {
    const sample = samples[index];
    samples[index] = sample + lost;
    lost += leak * sample;
  }
}

/** Draws one channel's latest samples, with a rising edge held in the middle so that a tone stands still. */
export function drawOscilloscope(
  context: CanvasRenderingContext2D,
  samples: Float32Array,
  box: Box,
  colour: string,
): void {
  const shown = samples.length >> 1;
  const first = findTrigger(samples) - (shown >> 1);
  const { low, high } = extremes(samples, first, first + shown);
  const scale = (box.height - 3) / Math.max(FULL_SWING, high - low);
  const zero = box.y + box.height / 2 + ((low + high) / 2) * scale;
  const step = Math.max(1, Math.floor(shown / box.width / 2));

  context.beginPath();
  for (let index = 0; index < shown; index += step)
    context.lineTo(box.x + (index / (shown - 1)) * box.width, zero - samples[first + index] * scale);
  context.strokeStyle = colour;
  context.lineWidth = 1.25;
  context.lineJoin = "round";
  context.stroke();
}

/** The last place in the middle half where the wave rises through its centre; the middle if there is none. */
export function findTrigger(samples: Float32Array): number {
  const from = samples.length >> 2;
  const to = samples.length - from;
  const { low, high } = extremes(samples, from, to);
  const centre = (low + high) / 2;
  // The wave must dip well below the centre first, or ripples near it would trigger too.
  const armingLevel = centre - (high - low) / 4;
  let trigger = samples.length >> 1;
  let armed = false;
  for (let index = 0; index < to; index++) {
    if (samples[index] < armingLevel) armed = true;
    else if (armed && samples[index] >= centre) {
      armed = false;
      if (index >= from) trigger = index;
    }
  }
  return trigger;
}

function extremes(samples: Float32Array, from: number, to: number): { low: number; high: number } {
  let low = samples[from];
  let high = low;
  for (let index = from + 1; index < to; index++) {
    low = Math.min(low, samples[index]);
    high = Math.max(high, samples[index]);
  }
  return { low, high };
}
