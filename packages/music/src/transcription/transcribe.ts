import { findBeatGrid } from "../timeline/beat-grid.ts";
import type { Note, Timeline, TimelineChannel } from "../timeline/timeline.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import type { HeardNote } from "./note-shape.ts";
import { surveyTrack } from "./survey.ts";
import type { Survey } from "./survey.ts";
import { fitTempos, layTicks, tickAt } from "./tick-grid.ts";

/** These are listed even when silent. */
const STANDING_CHANNELS = 4;

/** A track's notes, tempo and loop, from its writes to the sound chips alone. */
export function transcribeTrack(track: UnnumberedTrack): Timeline {
  const survey = surveyTrack(track);
  const { reader, loop, length } = survey;
  const { frameHz, channels: heard } = reader;
  const endFrame = findEndFrame(
    survey,
    heard.flatMap(({ notes }) => notes),
  );
  const kept = heard.map(({ notes }) => notes.filter(({ frame }) => frame < endFrame));
  const loopFrame = loop ? loop.start + 1 : null;
  const onsets = kept.map((notes) => notes.map(({ frame }) => frame));
  const tickFrames = layTicks({ onsets, loopFrame, endFrame, frameHz });

  const channels = heard
    .map(({ name, pitched }, index): TimelineChannel => {
      const notes = kept[index].map((note) => placeNote(note, tickFrames));
      return { name, pitched, notes, commands: [], sections: [] };
    })
    .filter(({ notes }, index) => index < STANDING_CHANNELS || notes.length > 0);
  const secondsPerTick = (endFrame - 1) / frameHz / (tickFrames.length - 1);
  return {
    source: "transcribed",
    frameHz,
    length,
    tickFrames,
    loopTick: loopFrame === null ? null : tickAt(tickFrames, loopFrame),
    tempos: fitTempos(tickFrames),
    beat: findBeatGrid(
      channels.flatMap(({ notes }) => notes),
      secondsPerTick,
    ),
    channels,
  };
}

/** The frame after the last. Rounding may put the second pass's first note a frame before the loop's end. */
function findEndFrame({ loop, frames }: Survey, notes: readonly HeardNote[]): number {
  const endFrame = Math.max(frames, 1) + 1;
  if (!loop || frames <= loop.start + 1) return endFrame;
  const begins = (frame: number): boolean => notes.some((note) => note.frame === frame);
  return begins(loop.start + 1) && begins(endFrame - 1) && !begins(endFrame) ? endFrame - 1 : endFrame;
}

function placeNote(note: HeardNote, tickFrames: readonly number[]): Note {
  const frames = Math.min(note.frames, tickFrames[tickFrames.length - 1] - note.frame);
  const tick = tickAt(tickFrames, note.frame);
  const ticks = tickAt(tickFrames, note.frame + frames - 1) + 1 - tick;
  const [pitch, volume] = [note.pitch, note.volume].map((curve) => curve.slice(0, frames));
  return { ...note, frames, tick, ticks, pitch, volume };
}
