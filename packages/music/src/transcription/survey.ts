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
/** Once memory repeats, only the chips' own counters can still change the sound. */
const PROVEN_SECONDS = 10;
/** These bound the work on programs with a very high play rate, or that never let the CPU rest. */
const MAX_FRAMES = 150_000;
const MAX_BUSY_CYCLES = 300_000_000;
/** The loop is looked for each time the music heard has grown by this factor. */
const SEARCH_GROWTH = 1.15;

/** Runs a track without sound until it is known to loop or to have ended. */
export function surveyTrack(track: UnnumberedTrack): Survey {
  return new Surveyor(track).run();
}

class Surveyor {
  private readonly track: UnnumberedTrack;
  private readonly frameHz: number;
  private reader: NoteReader;
  private lastSoundFrame = 0;

  constructor(track: UnnumberedTrack) {
    this.track = track;
    this.frameHz = frameRate(track);
    this.reader = new NoteReader([], track.region, this.frameHz);
  }

  run(): Survey {
    try {
      return this.listen();
    } catch (error) {
      if (!(error instanceof CartuneError)) throw error;
      return this.unknown(error.message);
    }
  }

  private listen(): Survey {
    const { track, frameHz } = this;
    const runner = this.start();
    const memory = new MemoryCycle(runner.machine.board.memory.allRam);
    const patience = PATIENCE[track.kind];
    const limit = track.recording?.frames ?? Math.min(MAX_FRAMES, Math.ceil(patience.limit * frameHz));
    let { repeated, margin } = patience;
    let restFrames = track.recording ? Infinity : patience.rest * frameHz;
    let nextSearch = (repeated + margin + 1) * frameHz * SEARCH_GROWTH;
    let proven = false;

    while (runner.frame < limit && runner.busyCycles < MAX_BUSY_CYCLES) {
      runner.runFrame();
      const { frame } = runner;
      if (this.reader.endFrame()) this.lastSoundFrame = frame;
      const period: number = proven || !runner.resting ? 0 : memory.check();
      if (period > 0) {
        proven = true;
        restFrames = period + 1;
        [repeated, margin] = [Math.max(period / frameHz, PROVEN_SECONDS), 0];
        nextSearch = frame + PROVEN_SECONDS * frameHz;
      }
      if (frame - this.lastSoundFrame >= restFrames) return this.ended();
      if (frame < nextSearch) continue;
      nextSearch = frame * SEARCH_GROWTH;
      const loop = this.searchLoop(repeated, margin, frame > limit / 2);
      if (loop) return this.looped(loop);
    }
    return this.lastResort(runner);
  }

  /** The chips are known only once the console is built, by when the start has made its writes. */
  private start(): TrackRunner {
    const { track } = this;
    return new TrackRunner(track, {
      onMachine: ({ sound }) => (this.reader = new NoteReader(sound.channels, track.region, this.frameHz)),
      onWrite: (_frame, _cycle, address, value) => this.reader.write(address, value),
    });
  }

  private searchLoop(repeated: number, margin: number, notesOnly: boolean): Loop | null {
    const { reader, frameHz } = this;
    const repeatedFrames = Math.ceil(repeated * frameHz);
    if (reader.frame - this.lastSoundFrame >= repeatedFrames) return null;
    const search = { frameHz, repeatedFrames, marginFrames: Math.ceil(margin * frameHz) };
    const loop = findLoop(reader.traces, { ...search, notesOnly: false });
    return loop ?? (notesOnly ? findLoop(reader.traces, { ...search, notesOnly }) : null);
  }

  /** With no more to hear, a loop that has been heard twice will do. */
  private lastResort(runner: TrackRunner): Survey {
    const heardSeconds = runner.frame / this.frameHz;
    const silent = runner.frame - this.lastSoundFrame >= PATIENCE.effect.rest * this.frameHz;
    const loop = silent ? null : this.searchLoop(heardSeconds / 3, 0, true);
    if (loop) return this.looped(loop);
    if (this.track.recording) return this.ended();
    if (this.lastSoundFrame === 0 && !runner.resting)
      return this.unknown("The track runs without making a sound.");
    return silent ? this.ended() : this.unknown();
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
