import type { Note } from "../timeline/timeline.ts";
import type { NoteSpan } from "./note-spans.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** A note that has no place on a grid yet. */
export type HeardNote = Omit<Note, "tick" | "ticks">;

/** A note is named by the pitch of its first frames. */
const NAMING_FRAMES = 16;
const HIGHEST_MIDI = 127;

export function shapeNote(trace: VoiceTrace, span: NoteSpan, firstFrame: number): HeardNote {
  const { start, end } = span;
  const midi = trace.pitched ? nameNote(trace, span) : null;
  const pitches = midi === null ? [] : heldCurve(trace.pitches, span);
  return {
    frame: firstFrame + start,
    frames: end - start,
    period: trace.periods[start],
    midi,
    pitch: pitches.map((pitch) => Math.round((pitch - (midi ?? 0)) * 100) / 100 + 0),
    volume: heldCurve(trace.levels, span),
    timbre: trace.timbres[start],
  };
}

/** The first pitch that lasts, which passes over the blip or drum with which an instrument may begin. */
export function nameNote({ pitches }: VoiceTrace, { start, end }: NoteSpan): number {
  const last = Math.min(end, start + NAMING_FRAMES);
  let pitch = pitches[start];
  for (let frame = start; frame < last; frame++) {
    let count = 0;
    let sum = 0;
    for (let other = start; other < last; other++) {
      if (Math.abs(pitches[other] - pitches[frame]) > 0.6) continue;
      count++;
      sum += pitches[other];
    }
    if (count < 2 || count * 4 < last - start) continue;
    pitch = sum / count;
    break;
  }
  return Math.max(0, Math.min(HIGHEST_MIDI, Math.round(pitch)));
}

/** The span's values up to the last change. */
function heldCurve(values: Uint8Array | Float32Array, { start, end }: NoteSpan): number[] {
  let last = end - 1;
  while (last > start && values[last - 1] === values[last]) last--;
  return Array.from(values.subarray(start, last + 1));
}
