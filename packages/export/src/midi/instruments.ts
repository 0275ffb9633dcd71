import type { Note, TimelineChannel } from "@cartune/music/timeline/timeline";

/** General MIDI programs and drum keys. */
const SQUARE_LEAD = 80;
const PROGRAMS: readonly (readonly [channel: RegExp, program: number])[] = [
  [/triangle/, 38], // Synth Bass 1
  [/saw/, 81], // Sawtooth Lead
  [/vrc7/, 5], // Electric Piano 2, the FM one
  [/fds|n163/, 16], // Drawbar Organ
];
const KICK = 36;
const SNARE = 38;
const CLOSED_HAT = 42;
const OPEN_HAT = 46;
const CRASH = 49;
const SAMPLE_KEYS = [KICK, SNARE, 41, 43, 45, 47, 48, 50, 39, 37, 60, 61, 62, 63, 64];
/** Noise periods under this one hiss, and from the next one on they rumble. */
const FIRST_SNARE_PERIOD = 5;
const FIRST_KICK_PERIOD = 11;
const LONG_FRAMES = 16;

export function programFor(channel: TimelineChannel): number {
  return PROGRAMS.find(([pattern]) => pattern.test(channel.name))?.[1] ?? SQUARE_LEAD;
}

/** Noise picks a drum by how bright and long it is. Samples take drums in the order that they first appear. */
export function drumKeys(channel: TimelineChannel): (note: Note) => number {
  if (channel.name !== "dmc") return noiseKey;
  const samples = [...new Set(channel.notes.map(({ timbre }) => timbre))];
  return ({ timbre }) => SAMPLE_KEYS[samples.indexOf(timbre) % SAMPLE_KEYS.length];
}

function noiseKey({ period, frames, volume }: Note): number {
  const ringsOn = frames >= LONG_FRAMES && volume[Math.min(LONG_FRAMES, volume.length) - 1] > volume[0] / 3;
  if (period >= FIRST_KICK_PERIOD) return KICK;
  if (period >= FIRST_SNARE_PERIOD) return ringsOn ? CRASH : SNARE;
  return ringsOn ? OPEN_HAT : CLOSED_HAT;
}
