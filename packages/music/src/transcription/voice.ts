import type { Timing } from "@cartune/core/timing";

export const MAX_LEVEL = 15;

/** What a frame's writes say about a new note. */
export const NO_STRIKE = 0;
/** The waveform was restarted because the pitch could not be changed otherwise. */
export const RETUNED = 1;
/** The waveform was restarted, which some drivers do for each note and others all the time. */
export const RESTARTED = 2;
/** The chip was told to start a note: a key-on, an envelope or a sample. */
export const KEYED = 3;

/** What one channel is doing in the present frame. */
export class Voice {
  readonly name: string;
  readonly pitched: boolean;
  /** 0 is silent. */
  level = 0;
  period = 0;
  /** A MIDI note with its fraction; on an unpitched channel, the period. */
  pitch = 0;
  timbre = 0;
  strike = NO_STRIKE;

  constructor(name: string, pitched: boolean) {
    this.name = name;
    this.pitched = pitched;
  }
}

/** Follows the writes to one sound chip, without making its sound. */
export interface ChipReader {
  readonly voices: readonly Voice[];
  write(address: number, value: number): void;
  /** Sets the voices from the frame's writes, then lets the frame's CPU cycles pass. */
  endFrame(cycles: number): void;
}

export type ChipReaderType = new (timing: Timing) => ChipReader;
