import type { Timeline } from "@cartune/music/timeline/timeline";
import type { MidiEvent } from "midi-file";
import type { Tags } from "../tags.ts";
import { MidiTrack } from "./midi-track.ts";
import type { Performance } from "./performance.ts";

const MAX_MICROSECONDS_PER_BEAT = 0xff_ffff;
const QUARTER = 4;

/** The first track: tags, metre, tempo changes and the loop. */
export function conductorTrack(timeline: Timeline, performance: Performance, tags: Tags): MidiEvent[] {
  const track = new MidiTrack();
  const { pulsesPerTick } = performance;
  track.addText(0, "trackName", tags.title);
  track.addText(0, "copyrightNotice", tags.copyright);
  track.addText(0, "text", tags.album);
  track.addText(0, "text", tags.artist);
  addMetre(track, timeline, performance);

  let previous = 0;
  for (let tick = 0; tick < performance.ticks; tick++) {
    const beatSeconds = (performance.framesPerTick(tick) * timeline.beat.ticksPerBeat) / timeline.frameHz;
    const microsecondsPerBeat = Math.min(Math.round(beatSeconds * 1e6), MAX_MICROSECONDS_PER_BEAT);
    if (microsecondsPerBeat !== previous)
      track.add(tick * pulsesPerTick, { type: "setTempo", microsecondsPerBeat });
    previous = microsecondsPerBeat;
  }

  const loopEnd = timeline.tickFrames.length - 1;
  if (timeline.loopTick !== null && loopEnd <= performance.ticks) {
    track.addText(timeline.loopTick * pulsesPerTick, "marker", "loopStart");
    track.addText(loopEnd * pulsesPerTick, "marker", "loopEnd");
  }
  return track.finish(performance.endPulse);
}

/** An upbeat gets a short bar of its own, so that a DAW's bar lines fall where the music's do. */
function addMetre(track: MidiTrack, { beat }: Timeline, performance: Performance): void {
  const addSignature = (time: number, numerator: number, denominator: number): void =>
    track.add(time, { type: "timeSignature", numerator, denominator, metronome: 24, thirtyseconds: 8 });
  const upbeatIn = (denominator: number): number =>
    (beat.firstBarTick * denominator) / QUARTER / beat.ticksPerBeat;
  const denominator = [4, 8, 16, 32].find((candidate) => Number.isInteger(upbeatIn(candidate)));
  const hasUpbeat =
    denominator !== undefined && beat.firstBarTick > 0 && beat.firstBarTick < performance.ticks;
  if (hasUpbeat) addSignature(0, upbeatIn(denominator), denominator);
  addSignature(hasUpbeat ? beat.firstBarTick * performance.pulsesPerTick : 0, beat.beatsPerBar, QUARTER);
}
