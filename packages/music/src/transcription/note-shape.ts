import { clamp } from "@cartune/core/clamp";
import type { Note } from "../timeline/timeline.ts";
import type { NoteSpan } from "./note-spans.ts";
import type { VoiceTrace } from "./voice-trace.ts";

/** A note that has no place on a grid yet. */
export type HeardNote = Omit<Note, "tick" | "ticks">;

/** A note is named by the pitch of its first frames. */
const NAMING_FRAMES = 16;
/** The share of those frames that a pitch must fill. */
const LASTING_SHARE = 0.25;
/** In semitones. */
const STEADY_SPREAD = 0.6;
const IN_TUNE = 0.15;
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

export function nameNote({ pitches }: VoiceTrace, { start, end }: NoteSpan): number {
  const opening = pitches.subarray(start, Math.min(end, start + NAMING_FRAMES));
  const pitch = swingsAroundFirst(opening) ? opening[0] : firstLastingPitch(opening);
  return clamp(Math.round(pitch), 0, HIGHEST_MIDI);
}

/** A wide vibrato lingers at its extremes, but begins at its centre. */
function swingsAroundFirst(pitches: Float32Array): boolean {
  let above = 0;
  let below = 0;
  for (let frame = 1; frame < pitches.length; frame++) {
    above = Math.max(above, pitches[frame] - pitches[0]);
    below = Math.max(below, pitches[0] - pitches[frame]);
  }
  return above > STEADY_SPREAD && Math.abs(above - below) < STEADY_SPREAD;
}

/** Passes over the blip or drum with which an instrument may begin. */
function firstLastingPitch(pitches: Float32Array): number {
  for (let frame = 0; frame < pitches.length; frame++) {
    const pitch = pitches[frame];
    let count = 0;
    let sum = 0;
    for (let other = 0; other < pitches.length; other++) {
      if (Math.abs(pitches[other] - pitch) > STEADY_SPREAD) continue;
      count++;
      sum += pitches[other];
    }
    if (count < 2 || count < LASTING_SHARE * pitches.length) continue;
    // The mean finds a vibrato's centre, but would be dragged along by a slide.
    const beginsInTune = Math.abs(pitches[0] - Math.round(pitches[0])) < IN_TUNE;
    return beginsInTune && Math.abs(pitches[0] - pitch) <= STEADY_SPREAD + IN_TUNE ? pitches[0] : sum / count;
  }
  return pitches[0];
}

/** The span's values up to the last change. */
function heldCurve(values: Uint8Array | Float32Array, { start, end }: NoteSpan): number[] {
  let last = end - 1;
  while (last > start && values[last - 1] === values[last]) last--;
  return Array.from(values.subarray(start, last + 1));
}
