import type { Region } from "@cartune/core/timing";
import type { EnvelopeCoding } from "../famitone-family/envelope.ts";
import { FamiToneSequencer } from "../famitone-family/famitone-sequencer.ts";
import type { Format } from "../famitone-family/format.ts";
import type { OutputOptions } from "../famitone-family/output.ts";
import type { SongBlock } from "../famitone-family/readings.ts";
import type { SongList } from "../famitone-family/song-lists.ts";
import { periodAt, periodTables } from "../famitone-family/split-periods.ts";
import type { SplitPeriods } from "../famitone-family/split-periods.ts";
import { tempoFields, tempoStep } from "../famitone-family/tempo.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { readEvent } from "./events.ts";
import { TempoClock } from "./tempo-clock.ts";

export const NAME = "FamiTone2";

/** The options that a copy of the driver was assembled with. */
export interface Build {
  readonly periods: SplitPeriods;
  readonly isPal: boolean;
  readonly hasSamples: boolean;
  readonly output: OutputOptions;
}

const NOTES = 63;
const ENVELOPE: EnvelopeCoding = { jump: 0, extraHold: 0, header: null };

export function readBlock(build: Build, memory: SoundMemory, list: SongList, region: Region): SongBlock {
  const { periods, isPal, output } = build;
  const format: Format = {
    readEvent: (address) => readEvent(memory, address),
    periodOf: (note) => periodAt(memory, periods, note | periods.offset),
    referenceUnit: "event",
    envelopeSlots: [
      { quantity: "volume", offset: 1, coding: ENVELOPE },
      { quantity: "arpeggio", offset: 3, coding: ENVELOPE },
      { quantity: "pitch", offset: 5, coding: ENVELOPE },
    ],
    dutyOffset: 0,
    readsDpcmStream: build.hasSamples,
    samples: build.hasSamples ? { entrySize: 3, firstNote: 0 } : null,
    periodTables: periodTables(periods, NOTES),
  };
  // Adding a downward arpeggio leaves a carry, which the driver then adds to the period.
  const periodOf = (note: number, arpeggio: number): number =>
    format.periodOf(note + arpeggio) + Number(arpeggio < 0 && note + arpeggio >= 0);
  const { instruments, samples, songSize: size } = list;
  return {
    driver: NAME,
    memory,
    format,
    songs: list.songs.map((address) => ({
      address,
      size,
      instruments,
      samples,
      fields: tempoFields(memory, address),
    })),
    sequencer: (source, stage) => {
      const clock = new TempoClock(tempoStep(memory, source.song.address, isPal));
      return new FamiToneSequencer(source, stage, region, { output, clock, periodOf, stopsSamples: true });
    },
  };
}
