import type { ElementKey } from "../../score/score-builder.ts";
import type { EnvelopeQuantity } from "../../score/score.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import type { Voice } from "../voice.ts";
import type { EnvelopeCoding } from "./envelope.ts";

export type Action =
  | "note"
  | "stop"
  | "wait"
  | "instrument"
  | "speed"
  | "loop"
  | "reference"
  | "unknown"
  // FamiStudio's own.
  | "slide"
  | "release"
  | "no attack"
  | "end"
  | "volume"
  | "volume slide"
  | "fine pitch"
  | "duty"
  | "vibrato"
  | "vibrato off"
  | "arpeggio"
  | "arpeggio off"
  | "arpeggio restart"
  | "delay note"
  | "delay cut"
  | "tempo"
  | "tempo restart"
  | "dmc level"
  | "phase reset";

/** One event of a channel's stream. */
export interface StreamEvent {
  readonly action: Action;
  readonly size: number;
  /** The note, instrument, count or other first operand. */
  readonly value: number;
  /** Rows that pass after this one before the channel reads again. */
  readonly emptyRows?: number;
  /** The address that it refers to. */
  readonly pointer?: number;
  /** Where a slide ends, and how far it moves in a frame. */
  readonly goal?: number;
  readonly step?: number;
}

export interface EnvelopeSlot {
  readonly quantity: EnvelopeQuantity;
  /** Of its pointer, in the instrument. */
  readonly offset: number;
  readonly coding: EnvelopeCoding;
}

/** What tells the members of the family apart, as far as a decoder cares. */
export interface Format {
  readEvent(address: number): StreamEvent;
  /** The timer value of a note on a pitched channel. */
  periodOf(note: number): number;
  /** A reference lasts for a number of rows, or of the events that end a row. */
  readonly referenceUnit: "row" | "event";
  readonly envelopeSlots: readonly EnvelopeSlot[];
  /** Where an instrument keeps its duty, if it has no envelope for that. */
  readonly dutyOffset: number | null;
  /** A build without DPCM mostly leaves the fifth stream unread. */
  readonly readsDpcmStream: boolean;
  /** Null in a build without DPCM. */
  readonly samples: { readonly entrySize: number; readonly firstNote: number } | null;
  readonly periodTables: readonly PeriodTable[];
}

export interface PeriodTable {
  readonly label: string;
  readonly address: number;
  readonly entrySize: 1 | 2;
  readonly firstNote: number;
  readonly count: number;
}

/** A number in a song's header. */
export interface SongField {
  readonly address: number;
  readonly size: number;
  readonly label: string;
  readonly text: string;
}

/** A song's header: a pointer for each channel, and then its fields. */
export interface Song {
  readonly address: number;
  readonly size: number;
  readonly instruments: number;
  readonly samples: number;
  readonly fields: readonly SongField[];
}

/** A song with all that it takes to read it. */
export interface SongSource {
  readonly memory: SoundMemory;
  readonly format: Format;
  readonly song: Song;
}

export const CHANNEL_COUNT = 5;
export const INSTRUMENT_SIZE = 8;

const ROW_ENDS: ReadonlySet<Action> = new Set(["note", "stop", "wait", "slide", "release"]);

export function endsRow({ action }: StreamEvent): boolean {
  return ROW_ENDS.has(action);
}

export function instrumentAddress({ instruments }: Song, instrument: number): number {
  return instruments + instrument * INSTRUMENT_SIZE;
}

export function sampleAddress({ song, format }: SongSource, note: number): number {
  return song.samples + (note - (format.samples?.firstNote ?? 0)) * (format.samples?.entrySize ?? 0);
}

/** Notes count up as the noise rises, and its period index counts down. */
export function noisePeriodOf(note: number): number {
  return ~note & 0x0f;
}

export const keys = {
  song: (address: number): ElementKey => `song ${address}`,
  order: (voice: Voice, address: number): ElementKey => `${voice} order ${address}`,
  section: (voice: Voice, address: number): ElementKey => `${voice} section ${address}`,
  event: (voice: Voice, address: number): ElementKey => `${voice} ${address}`,
  instrument: (address: number): ElementKey => `instrument ${address}`,
  envelope: (quantity: EnvelopeQuantity, address: number): ElementKey => `${quantity} ${address}`,
  sample: (address: number): ElementKey => `sample ${address}`,
  effect: (effect: number): ElementKey => `effect ${effect}`,
  effectStep: (address: number): ElementKey => `effect step ${address}`,
};
