import { CartuneError } from "@cartune/core/error";
import type { TrackLength } from "../timeline/timeline.ts";
import { frameRate } from "../track/track.ts";
import type { UnnumberedTrack } from "../track/track.ts";
import { TrackRunner } from "../track/track-runner.ts";
import { findLoop } from "./find-loop.ts";
import type { Loop } from "./find-loop.ts";
import { MemoryCycle } from "./memory-cycle.ts";
import { NoteReader } from "./note-reader.ts";

/** What was heard of a track, up to where its loop or end was certain. */
export interface Survey {
  readonly reader: NoteReader;
  readonly length: TrackLength;
  readonly loop: Loop | null;
  /** Frames in the intro and one loop, or up to the end. */
  readonly frames: number;
}

/** In seconds. */
interface Patience {
  /** Silence for this long is the end. */
  readonly rest: number;
  /** See `LoopSearch`. */
  readonly repeated: number;
  readonly margin: number;
  readonly limit: number;
}

const PATIENCE: Readonly<Record<UnnumberedTrack["kind"], Patience>> = {
  music: { rest: 30, repeated: 120, margin: 15, limit: 20 * 60 },
  effect: { rest: 4, repeated: 12, margin: 2, limit: 60 },
};
/** While memory cycles, only the chips' own counters can change the sound, and none runs for longer. */
const CHIP_COUNTER_SECONDS = 10;
/** Silent cycling memory may still be waiting for an interrupt, but not for this long. */
const INTERRUPT_SECONDS = 0.25;
/** These bound the work on programs with a very high play rate, or that never let the CPU rest. */
const MAX_FRAMES = 150_000;
const MAX_BUSY_CYCLES = 250_000_000;
/** The loop is looked for each time the music heard has grown by this factor. */
const SEARCH_GROWTH = 1.15;

/** Runs a track without sound until it is known to loop or to have ended. */
export function surveyTrack(track: UnnumberedTrack): Survey {
  return new Surveyor(track).run();
}

class Surveyor {
  private readonly track: UnnumberedTrack;
  private readonly frameHz: number;
  private readonly patience: Patience;
  private reader: NoteReader;
  private lastSoundFrame = 0;

  constructor(track: UnnumberedTrack) {
    this.track = track;
    this.frameHz = frameRate(track);
    this.patience = PATIENCE[track.kind];
    this.reader = new NoteReader([], track.region, this.frameHz);
  }

  run(): Survey {
    try {
      return this.listen(this.start());
    } catch (error) {
      if (!(error instanceof CartuneError)) throw error;
      return this.unknown(error.message);
    }
  }

  /** Which chips there are is known only once the console is built. */
  private start(): TrackRunner {
    const { track } = this;
    return new TrackRunner(track, {
      onMachine: ({ sound }) => (this.reader = new NoteReader(sound.channels, track.region, this.frameHz)),
      onWrite: (_frame, _cycle, address, value) => this.reader.write(address, value),
    });
  }

  private listen(runner: TrackRunner): Survey {
    const { track, frameHz, patience, reader } = this;
    const memory = new MemoryCycle(runner.machine.board.memory.allRam);
    const limit = track.recording?.frames ?? Math.min(MAX_FRAMES, Math.ceil(patience.limit * frameHz));
    let nextSearch = CHIP_COUNTER_SECONDS * frameHz;
    while (runner.frame < limit && runner.busyCycles < MAX_BUSY_CYCLES) {
      runner.runFrame();
      if (reader.endFrame()) this.lastSoundFrame = runner.frame;
      if (runner.resting) memory.check();
      const cycleSeconds = runner.resting ? memory.period / frameHz : 0;
      const rest =
        cycleSeconds > 0 ? Math.min(cycleSeconds + INTERRUPT_SECONDS, patience.rest) : patience.rest;
      if (this.silentSeconds() >= rest && !track.recording) return this.ended();
      if (runner.frame < nextSearch) continue;

      nextSearch = runner.frame * SEARCH_GROWTH;
      const loop =
        cycleSeconds > 0
          ? this.searchLoop(Math.max(cycleSeconds, CHIP_COUNTER_SECONDS), 0, false)
          : this.searchLoop(patience.repeated, patience.margin, runner.frame > limit / 2);
      if (loop) return this.looped(loop);
    }
    return this.lastResort(runner);
  }

  private silentSeconds(): number {
    return (this.reader.frame - this.lastSoundFrame) / this.frameHz;
  }

  private searchLoop(repeated: number, margin: number, orByNotesOnly: boolean): Loop | null {
    const { reader, frameHz } = this;
    if (this.silentSeconds() >= repeated / 2) return null;
    const search = {
      frameHz,
      repeatedFrames: Math.ceil(repeated * frameHz),
      marginFrames: Math.ceil(margin * frameHz),
    };
    const loop = findLoop(reader.traces, { ...search, notesOnly: false });
    return loop ?? (orByNotesOnly ? findLoop(reader.traces, { ...search, notesOnly: true }) : null);
  }

  /** With no more to hear, a loop that has been heard twice will do. */
  private lastResort(runner: TrackRunner): Survey {
    const loop = this.searchLoop(runner.frame / this.frameHz / 3, 0, true);
    if (loop) return this.looped(loop);
    if (this.track.recording) return this.ended();
    if (this.lastSoundFrame === 0) return this.unknown("The track runs without making a sound.");
    return this.unknown();
  }

  private looped(loop: Loop): Survey {
    const { reader, frameHz } = this;
    const length = {
      type: "loops",
      introSeconds: loop.start / frameHz,
      loopSeconds: loop.length / frameHz,
    } as const;
    return { reader, length, loop, frames: loop.start + Math.round(loop.length) };
  }

  private ended(): Survey {
    const { reader, lastSoundFrame: frames } = this;
    return { reader, length: { type: "ends", seconds: frames / this.frameHz }, loop: null, frames };
  }

  private unknown(problem?: string): Survey {
    const { reader } = this;
    const length = { type: "unknown", seconds: reader.frame / this.frameHz, problem } as const;
    return { reader, length, loop: null, frames: reader.frame };
  }
}
