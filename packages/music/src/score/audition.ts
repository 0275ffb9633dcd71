import { clamp } from "@cartune/core/clamp";
import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import {
  CONTROL,
  DUTY_SHIFT,
  FULL_VOLUME,
  PERIOD_HIGH,
  PERIOD_LOW,
  PERIOD_MASK,
  PULSE1,
  registerOf,
  SHORTEST_PULSE_PERIOD,
  SILENT,
  SWEEP,
  SWEEP_OFF,
} from "../drivers/performance/registers.ts";
import { flatImage } from "../drivers/scanning/rom.ts";
import { RegisterLogBuilder } from "../track/register-log.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import type { ElementId, Envelope, EnvelopeQuantity, Score } from "./score.ts";

export interface Audition {
  readonly track: UnnumberedTrack;
  readonly seconds: number;
}

const SQUARE_DUTY = 2;
/** How long the note is held after its envelopes have run once, and the most that it lasts. */
const HELD_FRAMES = 45;
const MOST_FRAMES = 360;

function valueAt({ values, loop }: Envelope, frame: number): number | undefined {
  if (frame < values.length) return values[frame];
  return loop === null ? values.at(-1) : values[loop + ((frame - loop) % (values.length - loop))];
}

function pulsePeriod(midi: number, cpuHz: number): number {
  return Math.round(cpuHz / (16 * 440 * 2 ** ((midi - 69) / 12)) - 1);
}

/** An envelope, or an instrument's envelopes, on one note of pulse 1. Null for any other element. */
export function audition(score: Score, id: ElementId, midi: number, region: Region): Audition | null {
  const element = score.elements.at(id);
  if (element?.kind !== "envelope" && element?.kind !== "instrument") return null;
  const parts =
    element.kind === "envelope" ? [element] : element.envelopes.map((part) => score.elements[part]);
  const envelopes = parts.filter((part) => part.kind === "envelope");
  const duty = (element.kind === "instrument" ? element.duty : null) ?? SQUARE_DUTY;
  const frames = Math.min(
    Math.max(0, ...envelopes.map(({ values }) => values.length)) + HELD_FRAMES,
    MOST_FRAMES,
  );
  const { cpuHz, frameHz } = TIMINGS[region];

  const log = new RegisterLogBuilder();
  const write = (frame: number, register: number, value: number): void =>
    log.add(frame, 0, registerOf(PULSE1, register), value);
  write(1, SWEEP, SWEEP_OFF);
  for (let frame = 1, sentHigh = -1; frame <= frames; frame++) {
    const now = (wanted: EnvelopeQuantity): number | undefined => {
      const envelope = envelopes.find(({ quantity }) => quantity === wanted);
      return envelope && valueAt(envelope, frame - 1);
    };
    const tuned = pulsePeriod(midi + (now("arpeggio") ?? 0), cpuHz) + (now("pitch") ?? 0);
    const period = clamp(tuned, SHORTEST_PULSE_PERIOD, PERIOD_MASK);
    const volume = (now("volume") ?? FULL_VOLUME) & FULL_VOLUME;
    write(frame, CONTROL, (((now("duty") ?? duty) & 3) << DUTY_SHIFT) | SILENT | volume);
    write(frame, PERIOD_LOW, period & 0xff);
    // Writing the high byte restarts the waveform, with a click.
    if (period >> 8 !== sentHigh) write(frame, PERIOD_HIGH, (sentHigh = period >> 8));
  }
  write(frames + 1, CONTROL, SILENT);

  const track: UnnumberedTrack = {
    kind: "effect",
    title: element.label,
    origin: "captured",
    region,
    image: flatImage(new Uint8Array(1)),
    start: [],
    play: [],
    recording: log.finish(frames + 1),
  };
  return { track, seconds: (frames + 1) / frameHz };
}
