import type { Region } from "@cartune/core/timing";
import type { EnvelopeCoding } from "../famitone-family/envelope.ts";
import type { Format } from "../famitone-family/format.ts";
import type { SongBlock } from "../famitone-family/readings.ts";
import type { SongList } from "../famitone-family/song-lists.ts";
import { periodAt, periodTables } from "../famitone-family/split-periods.ts";
import { tempoFields } from "../famitone-family/tempo.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { NAME } from "./build.ts";
import type { Build } from "./build.ts";
import { frameTempoFields } from "./clocks.ts";
import { COMMON_NOTE_OFFSET, readEvent } from "./events.ts";
import { FamiStudioSequencer } from "./sequencer.ts";

const NOTES = 96;
const PLAIN: EnvelopeCoding = { jump: 0, extraHold: 0, header: null };

function formatOf(build: Build, memory: SoundMemory): Format {
  const { periods, samples } = build;
  return {
    readEvent: (address) => readEvent(build, memory, address),
    periodOf: (note) => periodAt(memory, periods, note + periods.offset),
    referenceUnit: "event",
    envelopeSlots: [
      { quantity: "volume", offset: 0, coding: { ...PLAIN, header: "release" } },
      { quantity: "arpeggio", offset: 2, coding: PLAIN },
      { quantity: "duty", offset: 4, coding: PLAIN },
      { quantity: "pitch", offset: 6, coding: { ...PLAIN, header: "mode" } },
    ],
    dutyOffset: null,
    readsDpcmStream: samples !== null,
    samples: samples && {
      entrySize: samples.entrySize,
      firstNote: build.generation === "3" ? 0 : COMMON_NOTE_OFFSET,
    },
    periodTables: periodTables(periods, NOTES),
  };
}

export function readBlock(build: Build, memory: SoundMemory, list: SongList, region: Region): SongBlock {
  const { instruments, samples, songSize: size } = list;
  const fieldsOf = build.tempo === "famitracker" ? tempoFields : frameTempoFields;
  return {
    driver: NAME,
    memory,
    format: formatOf(build, memory),
    songs: list.songs.map((address) => ({
      address,
      size,
      instruments,
      samples,
      fields: fieldsOf(memory, address),
    })),
    sequencer: (source, stage) => new FamiStudioSequencer(build, source, stage, region),
  };
}
