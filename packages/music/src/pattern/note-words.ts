import { hexAddress, hexDigits } from "@cartune/core/hex";
import { noteName } from "../timeline/pitch.ts";
import type { Note } from "../timeline/timeline.ts";
import { counted, dutyName } from "../score/notation.ts";

interface Words {
  readonly label: string;
  readonly text: string;
}

interface Named {
  readonly name: string;
}

/** In semitones. */
const SMALLEST_VIBRATO = 0.08;
const SMALLEST_SLIDE = 0.5;
const SMALLEST_ARPEGGIO = 2.5;
const ONE_TIMBRE = ["triangle", "vrc6-saw", "fds"];

/** `C#4`; noise as `NA` by its period and a sample as `SF` by its rate. */
export function noteLabel({ midi, period }: Note, channel: Named): string {
  if (midi !== null) return noteName(midi);
  return (channel.name === "noise" ? "N" : "S") + hexDigits(period, 1);
}

export function describeNote(note: Note, channel: Named): string {
  const unpitched = channel.name === "noise" ? "Noise at period" : "Sample at rate";
  const what =
    note.midi === null ? `${unpitched} ${note.period}` : `${noteName(note.midi)} (period ${note.period})`;
  return `${what} for ${counted(note.ticks, "tick")}, ${counted(note.frames, "frame")}`;
}

/** What can be heard in a note, for a pattern that has no envelopes to name. */
export function noteShapes(note: Note, channel: Named): Words[] {
  return [volumeWords(note, channel), timbreWords(note, channel), pitchWords(note)].filter(
    (words) => words !== null,
  );
}

function volumeWords({ volume }: Note, { name }: Named): Words | null {
  if (name === "triangle" || name === "dmc") return null;
  const levels = volume.map(Math.round);
  const peak = levels.reduce((a, b) => Math.max(a, b));
  const [first, last] = [levels[0], levels[levels.length - 1]];
  const rise = first < peak ? `rises from ${first} to ${peak}` : `starts at ${peak}`;
  const course = last < peak ? `${rise} and falls to ${last}` : first < peak ? rise : `stays at ${peak}`;
  return { label: `v${hexDigits(peak, 1)}`, text: `Volume ${course}` };
}

function timbreWords({ timbre }: Note, { name }: Named): Words | null {
  if (timbre === undefined || ONE_TIMBRE.includes(name)) return null;
  if (name === "noise") return timbre === 0 ? null : { label: "m1", text: "Short, metallic noise" };
  if (name === "dmc") return { label: `s${hexDigits(timbre)}`, text: `Sample at ${hexAddress(timbre)}` };
  if (!name.includes("pulse")) return { label: `t${hexDigits(timbre, 1)}`, text: `Timbre ${timbre}` };
  const duty = name.startsWith("vrc6") ? `${timbre + 1}/16` : dutyName(timbre);
  return { label: `d${timbre}`, text: `Duty ${duty}` };
}

function pitchWords({ pitch }: Note): Words | null {
  if (pitch.length < 2) return null;
  const span = pitch.reduce((a, b) => Math.max(a, b)) - pitch.reduce((a, b) => Math.min(a, b));
  const travel = pitch[pitch.length - 1] - pitch[0];
  const wavers = countTurns(pitch) >= 2;
  if (wavers && span >= SMALLEST_ARPEGGIO) return { label: "arp", text: `Arpeggio over ${semitones(span)}` };
  if (wavers && span >= SMALLEST_VIBRATO) return { label: "vib", text: `Vibrato over ${semitones(span)}` };
  if (Math.abs(travel) < SMALLEST_SLIDE) return null;
  const direction = travel > 0 ? "up" : "down";
  return { label: direction, text: `Slides ${direction} by ${semitones(Math.abs(travel))}` };
}

function countTurns(curve: readonly number[]): number {
  const moves = curve.slice(1).map((value, index) => Math.sign(value - curve[index]));
  const directions = moves.filter((move) => move !== 0);
  return directions.filter((direction, index) => index > 0 && direction !== directions[index - 1]).length;
}

function semitones(count: number): string {
  return counted(Number(count.toFixed(1)), "semitone");
}
