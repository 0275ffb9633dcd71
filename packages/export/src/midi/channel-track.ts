import { clamp } from "@cartune/core/clamp";
import type { Note, TimelineChannel } from "@cartune/music/timeline/timeline";
import type { MidiEvent } from "midi-file";
import { drumKeys, programFor } from "./instruments.ts";
import { MidiTrack } from "./midi-track.ts";
import type { Performance } from "./performance.ts";

const DRUM_CHANNEL = 9;
const MELODIC_CHANNELS = 15;
const BEND_SEMITONES = 24;
const BEND_UNITS = 8192;
/** The chip's timers put every note a little off; that is not a bend. */
const LEAST_BEND = 0.15;
/** Controllers that select registered parameter 0, the bend range, and set it. */
const BEND_RANGE_CONTROLS = [
  [101, 0],
  [100, 0],
  [6, BEND_SEMITONES],
  [38, 0],
];

/** One channel's notes. `voice` counts the pitched channels before it: past fifteen, they go on to the next port. */
export function channelTrack(source: TimelineChannel, voice: number, performance: Performance): MidiEvent[] {
  const track = new MidiTrack();
  const slot = voice % MELODIC_CHANNELS;
  const channel = !source.pitched ? DRUM_CHANNEL : slot < DRUM_CHANNEL ? slot : slot + 1;
  const drumKey = drumKeys(source);
  track.addText(0, "trackName", source.name);
  if (source.pitched) {
    if (voice >= MELODIC_CHANNELS)
      track.add(0, { type: "portPrefix", port: Math.floor(voice / MELODIC_CHANNELS) });
    track.add(0, { type: "programChange", channel, programNumber: programFor(source) });
    for (const [controllerType, value] of BEND_RANGE_CONTROLS)
      track.add(0, { type: "controller", channel, controllerType, value });
  }

  const played = [...performance.occurrences(source.notes)];
  let bend = 0;
  let previousEnd = 0;
  played.forEach(([tick, note], index) => {
    const pulsesPerFrame = performance.pulsesPerTick / performance.framesPerTick(tick);
    // A transcription can put several quick notes on one tick; they then follow each other by a frame's time.
    const start = Math.max(tick * performance.pulsesPerTick, previousEnd);
    const nextStart = (played[index + 1]?.[0] ?? performance.ticks) * performance.pulsesPerTick;
    const room =
      nextStart > start ? nextStart - start : Math.min(pulsesPerFrame, performance.endPulse - start);
    const end = start + Math.min(pulsesOf(note, performance.pulsesPerTick, pulsesPerFrame), room);
    if (end <= start) return;
    const noteNumber = note.midi === null ? drumKey(note) : clamp(note.midi, 0, 127);
    const bendTo = (time: number, value = 0): void => {
      if (value !== bend && time < end)
        track.add(time, { type: "pitchBend", channel, value: (bend = value) });
    };
    const bends = source.pitched ? bendsOf(note) : [];
    bendTo(start, bends[0]);
    track.add(start, { type: "noteOn", channel, noteNumber, velocity: velocityOf(note) });
    bends.forEach((value, frame) => bendTo(start + frame * pulsesPerFrame, value));
    track.add(end, { type: "noteOff", channel, noteNumber, velocity: 0 });
    previousEnd = end;
  });
  return track.finish(performance.endPulse);
}

/** A note fills its ticks, unless it falls silent more than a frame before their end. */
function pulsesOf(note: Note, pulsesPerTick: number, pulsesPerFrame: number): number {
  const written = note.ticks * pulsesPerTick;
  return (note.frames + 1) * pulsesPerFrame >= written ? written : note.frames * pulsesPerFrame;
}

function bendsOf({ pitch }: Note): number[] {
  if (pitch.every((semitones) => Math.abs(semitones - pitch[0]) < LEAST_BEND)) return [];
  return pitch.map((semitones) =>
    clamp(Math.round((semitones / BEND_SEMITONES) * BEND_UNITS), -BEND_UNITS, BEND_UNITS - 1),
  );
}

/** General MIDI's level goes with the square of the velocity. */
function velocityOf({ volume }: Note): number {
  const loudest = volume.reduce((most, level) => Math.max(most, level), 0);
  return clamp(Math.round(127 * Math.sqrt(loudest / 15)), 1, 127);
}
