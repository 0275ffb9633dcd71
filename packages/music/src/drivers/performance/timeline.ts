import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import type { ElementKey, KeyedScore } from "../../score/score-builder.ts";
import { findBeatGrid } from "../../timeline/beat-grid.ts";
import { pulseMidi, triangleMidi } from "../../timeline/pitch.ts";
import type { Note, ScoreMark, Timeline, TimelineChannel, TrackLength } from "../../timeline/timeline.ts";
import type { Performance } from "./performance.ts";
import { CHANNEL_NAMES, DMC, NOISE, TRIANGLE } from "./registers.ts";
import { rowsOf } from "./rows.ts";
import type { Rows } from "./rows.ts";
import type { Moment, Part } from "./stage.ts";

const HIGHEST_MIDI_NOTE = 127;

export function lengthOf({ form, stage }: Performance, region: Region): TrackLength {
  const { frameHz } = TIMINGS[region];
  if (form.type !== "loops") return { type: form.type, seconds: form.frames / frameHz };
  const introFrames = stage.tickFrames[form.loopTick] - 1;
  const loopFrames = form.frames - introFrames;
  return { type: "loops", introSeconds: introFrames / frameHz, loopSeconds: loopFrames / frameHz };
}

/** A curve holds its last value, so repeats of it say nothing. */
function withoutHeldTail(values: number[]): number[] {
  return values.slice(0, values.findLastIndex((value) => value !== values.at(-1)) + 2);
}

class TimelineWriter {
  private readonly rows: Rows;

  constructor(
    private readonly performance: Performance,
    private readonly ids: KeyedScore["ids"],
    private readonly region: Region,
  ) {
    this.rows = rowsOf(performance, TIMINGS[region].frameHz);
  }

  write(): Timeline {
    const { form, stage } = this.performance;
    const { frameHz } = TIMINGS[this.region];
    const channels = stage.parts
      .map((part) => this.channel(part))
      .filter(
        ({ notes }, channel) => channel !== DMC || notes.length > 0 || this.hasCommands(stage.parts[DMC]),
      );
    const { tickFrames, loopTick, tempos } = this.rows;
    const secondsPerRow = form.frames / frameHz / (tickFrames.length - 1);
    return {
      source: "decoded",
      frameHz,
      length: lengthOf(this.performance, this.region),
      tickFrames,
      loopTick,
      tempos,
      beat: findBeatGrid(
        channels.flatMap(({ notes }) => notes),
        secondsPerRow,
      ),
      channels,
    };
  }

  private hasCommands({ reads }: Part): boolean {
    return reads.some(({ role }) => role === "command");
  }

  private channel(part: Part): TimelineChannel {
    // Between fitted rows, the counts of frames would only crowd the pattern.
    const showsWaits = !this.performance.stage.ticksAreFrames;
    const noteCount = part.notes.findLastIndex(({ tick }) => tick < this.performance.form.ticks) + 1;
    return {
      name: CHANNEL_NAMES[part.channel],
      pitched: part.channel < NOISE,
      notes: part.notes.slice(0, noteCount).map((_, index) => this.note(part, index)),
      commands: this.marks(
        part.reads.filter(({ role }) => role !== "note" && (role !== "wait" || showsWaits)),
      ),
      sections: this.marks(part.sections),
    };
  }

  private marks(moments: readonly (Moment & { key: ElementKey })[]): ScoreMark[] {
    return moments.flatMap((moment) => {
      const element = this.ids.get(moment.key);
      const isShown = element !== undefined && moment.tick < this.performance.form.ticks;
      return isShown ? { tick: this.rows.rowOf(moment), element } : [];
    });
  }

  private note(part: Part, index: number): Note {
    const { frame, key, period, firstPeriod, timbre, uses = [] } = part.notes[index];
    const nextFrame = Math.min(part.notes[index + 1]?.frame ?? Infinity, this.performance.form.frames + 1);
    const levels = part.levels.slice(frame, Math.max(nextFrame, frame + 1));
    const frames = Math.max(levels.findLastIndex((level) => level > 0) + 1, 1);
    const row = this.rows.rowOf(part.notes[index]);
    let endRow = row + 1;
    while (this.rows.tickFrames[endRow] < frame + frames) endRow++;
    return {
      frame,
      frames,
      tick: row,
      ticks: endRow - row,
      period: firstPeriod ?? part.periods[frame],
      ...this.pitchOf(part.channel, period, part.periods.slice(frame, frame + frames)),
      volume: withoutHeldTail(levels.slice(0, frames)),
      timbre,
      element: this.ids.get(key),
      uses: uses.flatMap((used) => this.ids.get(used) ?? []),
    };
  }

  private pitchOf(channel: number, written: number, periods: number[]): Pick<Note, "midi" | "pitch"> {
    if (channel >= NOISE) return { midi: null, pitch: [] };
    const { cpuHz } = TIMINGS[this.region];
    const midiOf = channel === TRIANGLE ? triangleMidi : pulseMidi;
    const midi = Math.min(Math.round(midiOf(written, cpuHz)), HIGHEST_MIDI_NOTE);
    if (periods.every((period) => period === written)) return { midi, pitch: [] };
    const inCents = (period: number): number => Math.round((midiOf(period, cpuHz) - midi) * 100);
    return { midi, pitch: withoutHeldTail(periods.map((period) => inCents(period) / 100)) };
  }
}

export function timelineOf(performance: Performance, { ids }: KeyedScore, region: Region): Timeline {
  return new TimelineWriter(performance, ids, region).write();
}
