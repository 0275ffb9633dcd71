import { hexAddress } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { counted } from "../../score/notation.ts";
import type { ScoreBuilder } from "../../score/score-builder.ts";
import type { ElementId } from "../../score/score.ts";
import { CHANNEL_NAMES, CHANNEL_TITLES } from "../performance/registers.ts";
import { voiceOf } from "../voice.ts";
import type { Voice } from "../voice.ts";
import { describeSpeed, eventWords } from "./event-words.ts";
import { endsSection, keys, readEvent } from "./events.ts";
import type { StreamEvent } from "./events.ts";
import { isInBank, listPointerAddress, TUNE_CHANNELS, TUNE_SIZE, tuneAddress } from "./layout.ts";
import type { Build } from "./layout.ts";
import type { TableDecoder } from "./table-decoder.ts";

/** Far more than a tune needs; they keep the work on damaged data small. */
const LONGEST_LIST = 1024;
const LONGEST_SECTION = 4096;
/** A list that has lost its end runs into other data, where hardly a word points into the bank. */
const BAD_POINTER_RUN = 3;

/** Reads tunes, and the section lists and sections that they lead to. */
export class TuneDecoder {
  private readonly sectionNumbers = new Map<ElementId, number>();
  private readonly eventsByKey = new Map<string, StreamEvent[]>();

  constructor(
    private readonly build: Build,
    private readonly builder: ScoreBuilder,
    private readonly tables: TableDecoder,
    private readonly region: Region,
  ) {}

  tune(tune: number, title: string): ElementId {
    const { builder } = this;
    const address = tuneAddress(this.build, tune);
    return builder.element(keys.tune(tune), (id) => {
      const text = describeSpeed(this.build.memory.byte(address));
      const fields = [builder.field(id, { address, size: 1, label: "Speed", text })];
      const channels = CHANNEL_NAMES.slice(0, TUNE_CHANNELS).map((name, channel) => {
        const pointer = listPointerAddress(address, channel);
        const list = this.build.memory.word(pointer);
        const order = isInBank(this.build, list) ? this.list(voiceOf(channel), list) : null;
        fields.push(builder.pointer(id, pointer, CHANNEL_TITLES[channel], "Section list", order));
        return { name, order };
      });
      return {
        kind: "tune",
        address,
        size: TUNE_SIZE,
        label: title,
        text: `Tune ${tune}. ${text}`,
        fields,
        channels,
      };
    });
  }

  /** The addresses of a list's entries, without its end. */
  private entriesOf(list: number): number[] {
    const entries: number[] = [];
    for (
      let entry = list, badRun = 0;
      entries.length < LONGEST_LIST && badRun < BAD_POINTER_RUN;
      entry += 2
    ) {
      const section = this.build.memory.word(entry);
      if (section === 0 && entry !== list) break;
      entries.push(entry);
      badRun = isInBank(this.build, section) ? 0 : badRun + 1;
    }
    return entries;
  }

  private list(voice: Voice, address: number): ElementId {
    const { build, builder } = this;
    return builder.element(keys.list(voice, address), (id) => {
      const all = this.entriesOf(address);
      // Nothing is read after a section that leaves the list or stops the tune, so no end need follow it.
      const lastEvents = all.map((entry) => this.eventsOf(voice, build.memory.word(entry)).at(-1));
      const exit = lastEvents.findIndex(
        (event) => event?.action === "switch list" || event?.action === "stop",
      );
      const entries = exit < 0 ? all : all.slice(0, exit + 1);
      const sections: ElementId[] = [];
      const fields = entries.map((entry, index) => {
        const start = build.memory.word(entry);
        const section = isInBank(build, start) ? this.section(voice, start) : null;
        if (section !== null) sections.push(section);
        return builder.pointer(id, entry, `${index + 1}`, "Section", section);
      });
      const end = address + 2 * entries.length;
      const hasEnd = build.memory.word(end) === 0;
      if (hasEnd)
        fields.push(builder.field(id, { address: end, size: 2, label: "End", text: "Start the list again" }));
      else if (exit < 0) builder.problem(id, end - 2, "The section list has no end");
      if (sections.length > 0 && !this.takesTime(voice, address))
        builder.problem(
          sections[0],
          build.memory.word(address),
          "The stream has no note, so the driver hangs",
        );
      return {
        kind: "order",
        address,
        size: 2 * fields.length,
        label: `List ${hexAddress(address)}`,
        text: `A ${voice} list of ${counted(entries.length, "section")}`,
        fields,
        sections,
        loop: exit < 0 ? 0 : null,
        target: exit < 0 ? null : this.targetOf(voice, lastEvents[exit]),
      };
    });
  }

  /** Whether a channel that starts on this list ever stops reading. */
  private takesTime(voice: Voice, firstList: number): boolean {
    const seen = new Set<number>();
    for (let list: number | undefined = firstList; list !== undefined && !seen.has(list);) {
      seen.add(list);
      const entries = this.entriesOf(list);
      list = undefined;
      for (const entry of entries) {
        const events = this.eventsOf(voice, this.build.memory.word(entry));
        const last = events.at(-1);
        if (last?.role !== "flow" || events.some(({ role }) => role !== "command" && role !== "flow"))
          return true;
        if (last.action !== "switch list") continue;
        list = last.value;
        break;
      }
    }
    return false;
  }

  private eventsOf(voice: Voice, start: number): StreamEvent[] {
    const key = keys.section(voice, start);
    const known = this.eventsByKey.get(key);
    if (known) return known;
    const events: StreamEvent[] = [];
    for (let address = start; isInBank(this.build, address) && events.length < LONGEST_SECTION;) {
      const event = readEvent(this.build.memory, voice, address);
      events.push(event);
      if (endsSection(event)) break;
      address += event.size;
    }
    this.eventsByKey.set(key, events);
    return events;
  }

  private section(voice: Voice, address: number): ElementId {
    const id = this.builder.element(keys.section(voice, address), () => {
      const events = this.eventsOf(voice, address);
      const last = events[events.length - 1];
      if (!endsSection(last)) this.builder.problem(id, last.address, "The section has no end");
      const notes = counted(events.filter(({ role }) => role === "note").length, "note");
      return {
        kind: "section",
        address,
        size: last.address + last.size - address,
        label: `Section ${this.sectionNumbers.get(id)}`,
        text: `A ${voice} section with ${notes}`,
        events: events.map((event) => this.event(id, voice, event)),
      };
    });
    if (!this.sectionNumbers.has(id)) this.sectionNumbers.set(id, this.sectionNumbers.size + 1);
    return id;
  }

  private event(parent: ElementId, voice: Voice, event: StreamEvent): ElementId {
    const { key, address, size, action, role, value } = event;
    return this.builder.element(key, (id) => {
      const [label, text] = eventWords(this.build, voice, event, this.region);
      const target = this.targetOf(voice, event);
      if (action === "stall") this.builder.problem(id, address, text);
      if (action === "switch list" && target === null) this.builder.strayPointer(id, address + 1, value);
      if ((action === "volume envelope" || action === "pitch envelope") && target === null)
        this.builder.problem(id, address + 1, `There is no ${action} ${value}`);
      return { kind: "event", parent, address, size, role, label, text, target };
    });
  }

  private targetOf(voice: Voice, event: StreamEvent | undefined): ElementId | null {
    if (event?.action === "volume envelope") return this.tables.volumeEnvelope(event.value);
    if (event?.action === "pitch envelope") return this.tables.pitchEnvelope(event.value);
    return event?.action === "switch list" && isInBank(this.build, event.value)
      ? this.list(voice, event.value)
      : null;
  }
}
