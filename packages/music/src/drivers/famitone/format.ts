import { hexAddress } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { counted } from "../../score/notation.ts";
import type { EffectCoding } from "../famitone-family/effect-stream.ts";
import type { EnvelopeCoding } from "../famitone-family/envelope.ts";
import { FamiToneSequencer } from "../famitone-family/famitone-sequencer.ts";
import { CHANNEL_COUNT } from "../famitone-family/format.ts";
import type { Format, Song, StreamEvent } from "../famitone-family/format.ts";
import type { OutputOptions } from "../famitone-family/output.ts";
import type { SongBlock } from "../famitone-family/readings.ts";
import { PULSE1, PULSE2 } from "../performance/registers.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { FrameClock } from "./frame-clock.ts";

export const NAME = "FamiTone";

/** The options that a copy of the driver was assembled with. */
export interface Build {
  /** Versions before 1.24 count frames in another way, and take speeds from the DPCM stream even without samples. */
  readonly isEarly: boolean;
  readonly periods: number;
  /** Whether it reads a DPCM stream, and the sample table if the game's call to set one was found. */
  readonly hasSamples: boolean;
  readonly samples: number | null;
  readonly output: OutputOptions;
}

export const INSTRUMENTS_OFFSET = 2 * CHANNEL_COUNT;
export const SPEED_OFFSET = INSTRUMENTS_OFFSET + 2;
export const SONG_SIZE = SPEED_OFFSET + 1;
export const NOTES = 60;

const STOP = 0x3f;
const FIRST_INSTRUMENT = 0x40;
const FIRST_WAIT = 0x80;
const FIRST_SPEED = 0xc0;
const LOOP = 0xfe;
const REFERENCE = 0xff;
const VALUE_MASK = 0x3f;

const ENVELOPE: EnvelopeCoding = { jump: 0x7f, extraHold: 1, header: null };
const FIRST_EFFECT_WAIT = 0x10;

export const EFFECT_CODING: EffectCoding = {
  firstRegister: 0,
  end: 0xff,
  waitOf: (byte) => (byte >= FIRST_EFFECT_WAIT ? byte - FIRST_EFFECT_WAIT + 1 : null),
  takenWhileSilent: [PULSE1, PULSE2],
};

function readEvent(memory: SoundMemory, address: number): StreamEvent {
  const byte = memory.byte(address);
  const value = byte & VALUE_MASK;
  if (byte < FIRST_INSTRUMENT) return { action: byte === STOP ? "stop" : "note", size: 1, value };
  if (byte < FIRST_WAIT) return { action: "instrument", size: 1, value };
  if (byte < FIRST_SPEED) return { action: "wait", size: 1, value, emptyRows: value };
  if (byte === LOOP) return { action: "loop", size: 3, value: 0, pointer: memory.word(address + 1) };
  if (byte !== REFERENCE) return { action: "speed", size: 1, value };
  return { action: "reference", size: 4, value: memory.byte(address + 1), pointer: memory.word(address + 2) };
}

function songAt(memory: SoundMemory, address: number, samples: number): Song {
  const instruments = memory.word(address + INSTRUMENTS_OFFSET);
  const speed = `A row lasts ${counted(memory.byte(address + SPEED_OFFSET), "NTSC frame")}`;
  const fields = [
    {
      address: address + INSTRUMENTS_OFFSET,
      size: 2,
      label: "Instruments",
      text: `Instruments at ${hexAddress(instruments)}`,
    },
    { address: address + SPEED_OFFSET, size: 1, label: "Speed", text: speed },
  ];
  return { address, size: SONG_SIZE, instruments, samples, fields };
}

/** Each song is a block of its own. */
export function readBlock(build: Build, memory: SoundMemory, song: number, region: Region): SongBlock {
  const format: Format = {
    readEvent: (address) => readEvent(memory, address),
    periodOf: (note) => memory.word(build.periods + ((2 * note) & 0xff)),
    referenceUnit: "row",
    envelopeSlots: [
      { quantity: "volume", offset: 0, coding: ENVELOPE },
      { quantity: "arpeggio", offset: 2, coding: ENVELOPE },
      { quantity: "pitch", offset: 4, coding: ENVELOPE },
    ],
    dutyOffset: 6,
    readsDpcmStream: build.hasSamples || build.isEarly,
    samples: build.hasSamples ? { entrySize: 4, firstNote: 0 } : null,
    periodTables: [{ label: "Periods", address: build.periods, entrySize: 2, firstNote: 0, count: NOTES }],
  };
  // Doubling an index that an arpeggio took below 0 leaves a carry, which the driver adds to the period.
  const periodOf = (note: number, arpeggio: number): number =>
    format.periodOf(note + arpeggio) + Number(note + arpeggio < 0);
  return {
    driver: NAME,
    memory,
    format,
    songs: [songAt(memory, song, build.samples ?? 0)],
    sequencer: (source, stage) => {
      const clock = new FrameClock(memory.byte(song + SPEED_OFFSET), region !== "ntsc", build.isEarly);
      return new FamiToneSequencer(source, stage, region, {
        output: build.output,
        clock,
        periodOf,
        stopsSamples: false,
      });
    },
  };
}
