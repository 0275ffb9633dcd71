import { hexAddress } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { counted } from "../../score/notation.ts";
import type { ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId } from "../../score/score.ts";
import { describePeriod } from "../note-words.ts";
import { CHANNEL_NAMES, CHANNEL_TITLES, DMC } from "../performance/registers.ts";
import type { SoundMemory } from "../scanning/sound-memory.ts";
import { voiceOf } from "../voice.ts";
import type { Voice } from "../voice.ts";
import { eventWords } from "./event-words.ts";
import { endsRow, keys } from "./format.ts";
import type { Format, Song } from "./format.ts";
import { InstrumentDecoder } from "./instrument-decoder.ts";
import { eventsOfStream, roleOf } from "./stream.ts";
import type { PlacedEvent } from "./stream.ts";

/** A reference counts at most 255 rows, and few of those have commands. */
const LONGEST_PHRASE = 1024;

/** Whose stream is being read. */
interface Reader {
  readonly song: Song;
  readonly voice: Voice;
}

/** Reads songs. A channel is one stream, shown as an intro and a loop; a reference points at a phrase of it. */
export class SongDecoder {
  private readonly instruments: InstrumentDecoder;

  constructor(
    private readonly memory: SoundMemory,
    private readonly format: Format,
    private readonly builder: ScoreBuilder,
    private readonly region: Region,
  ) {
    this.instruments = new InstrumentDecoder(memory, format, builder);
  }

  addSong(song: Song, label: string): void {
    const { builder, format } = this;
    builder.element(keys.song(song.address), (id) => {
      const fields: ElementId[] = [];
      const channels = CHANNEL_NAMES.slice(0, format.readsDpcmStream ? undefined : DMC).map(
        (name, channel) => {
          const pointer = song.address + 2 * channel;
          const order = this.order({ song, voice: voiceOf(channel) }, this.memory.word(pointer));
          fields.push(builder.pointer(id, pointer, CHANNEL_TITLES[channel], "Stream", order));
          return { name, order };
        },
      );
      fields.push(...song.fields.map((field) => builder.field(id, field)));
      const text = `${label}: a stream for each channel, and the tempo`;
      return { kind: "tune", address: song.address, size: song.size, label, text, fields, channels };
    });
    this.instruments.addInstruments(song);
  }

  addPeriodTables(): void {
    for (const { label, address, entrySize, firstNote, count } of this.format.periodTables) {
      this.builder.table(label, address, entrySize, count, (id, entry, index) => {
        const note = firstNote + index;
        const text = describePeriod(this.format.periodOf(note), this.region);
        return this.builder.field(id, { address: entry, size: entrySize, label: `Note ${note}`, text });
      });
    }
  }

  private order(reader: Reader, address: number): ElementId | null {
    const { memory, format, builder } = this;
    if (!memory.holds(address)) return null;
    return builder.element(keys.order(reader.voice, address), () => {
      const events = eventsOfStream({ memory, format }, address);
      const last = events[events.length - 1];
      const loopStart =
        last.action === "loop" ? events.findIndex((event) => event.address === last.pointer) : -1;
      const looped = loopStart < 0 ? [] : events.slice(loopStart);
      const intro = events.slice(0, events.length - looped.length);
      const sections = [
        ...(intro.length > 0 ? [this.section(reader, intro, looped.length > 0 ? "Intro" : "Stream")] : []),
        ...(looped.length > 0 ? [this.section(reader, looped, "Loop")] : []),
      ];
      if (looped.length > 0 && !looped.some((event) => endsRow(event) || event.action === "reference"))
        builder.problem(
          sections[sections.length - 1],
          looped[0].address,
          "The loop has no note, so the driver hangs",
        );
      return {
        kind: "order",
        address,
        size: 0,
        label: `Stream ${hexAddress(address)}`,
        text: `A ${reader.voice} stream of ${counted(events.length, "event")}`,
        fields: [],
        sections,
        loop: loopStart < 0 ? null : sections.length - 1,
        target: loopStart < 0 && last.action === "loop" ? this.order(reader, last.pointer ?? 0) : null,
      };
    });
  }

  private section(reader: Reader, events: readonly PlacedEvent[], label: string, keySuffix = ""): ElementId {
    const { address } = events[0];
    const last = events[events.length - 1];
    return this.builder.element(keys.section(reader.voice, address) + keySuffix, (id) => ({
      kind: "section",
      address,
      size: last.address + last.size - address,
      label,
      text: `${label} of a ${reader.voice} stream, with ${counted(events.length, "event")}`,
      events: events.map((event) => this.event(reader, id, event)),
    }));
  }

  private phrase(reader: Reader, { value: length, pointer = 0 }: PlacedEvent): ElementId | null {
    const { memory, format } = this;
    const events: PlacedEvent[] = [];
    for (
      let address = pointer, left = length;
      left > 0 && memory.holds(address) && events.length < LONGEST_PHRASE;
    ) {
      const event = { ...format.readEvent(address), address };
      events.push(event);
      if (event.pointer !== undefined && roleOf(event) === "flow") break;
      if (endsRow(event)) left -= 1 + (format.referenceUnit === "row" ? (event.emptyRows ?? 0) : 0);
      address += event.size;
    }
    return events.length === 0
      ? null
      : this.section(reader, events, `Phrase ${hexAddress(pointer)}`, ` for ${length}`);
  }

  private event(reader: Reader, parent: ElementId, event: PlacedEvent): ElementId {
    const { address, size, action, pointer } = event;
    return this.builder.element(keys.event(reader.voice, address), (id) => {
      const [label, text] = eventWords(this.format, reader.voice, event, this.region);
      if (action === "unknown") this.builder.problem(id, address, text);
      if (pointer !== undefined && !this.memory.holds(pointer))
        this.builder.strayPointer(id, address + size - 2, pointer);
      const target = this.targetOf(reader, event);
      return { kind: "event", parent, address, size, role: roleOf(event), label, text, target };
    });
  }

  private targetOf(reader: Reader, event: PlacedEvent): ElementId | null {
    const { action, value, pointer = 0 } = event;
    if (action === "instrument") return this.instruments.instrument(reader.song, value);
    if (action === "reference") return this.phrase(reader, event);
    if (action === "vibrato") return this.instruments.envelope("pitch", pointer);
    if (action === "arpeggio") return this.instruments.envelope("arpeggio", pointer);
    return action === "note" && reader.voice === "dmc" ? this.instruments.sample(reader.song, value) : null;
  }
}
