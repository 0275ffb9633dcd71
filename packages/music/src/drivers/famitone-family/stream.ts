import { hexByte } from "@cartune/core/hex";
import { describeStrayPointer } from "../../score/notation.ts";
import type { ElementKey } from "../../score/score-builder.ts";
import type { EventRole } from "../../score/score.ts";
import type { Part } from "../performance/stage.ts";
import { voiceOf } from "../voice.ts";
import type { Voice } from "../voice.ts";
import { endsRow, keys } from "./format.ts";
import type { Action, SongSource, StreamEvent } from "./format.ts";

export type PlacedEvent = StreamEvent & { readonly address: number };

/** No row has this many commands, unless they go round in a circle. */
const MOST_EVENTS_IN_A_ROW = 256;

const ROLES: Readonly<Partial<Record<Action, EventRole>>> = {
  note: "note",
  slide: "note",
  stop: "rest",
  wait: "wait",
  loop: "flow",
  reference: "flow",
  unknown: "unknown",
};

export function roleOf({ action }: StreamEvent): EventRole {
  return ROLES[action] ?? "command";
}

/** A stream's own events, without those that it refers to, up to its loop or its end. */
export function eventsOfStream({ memory, format }: Omit<SongSource, "song">, start: number): PlacedEvent[] {
  const events: PlacedEvent[] = [];
  for (let address = start, isEnding = false; memory.holds(address);) {
    const event = { ...format.readEvent(address), address };
    events.push(event);
    isEnding ||= event.action === "end";
    if (event.action === "loop" || event.action === "unknown" || (isEnding && endsRow(event))) break;
    address += event.size;
  }
  return events;
}

/** Follows one channel's stream through its waits, references and loop. */
export class StreamReader {
  private readonly voice: Voice;
  private readonly sectionStarts: Set<number>;
  private position: number;
  /** Where `position` last came from, to blame if it leaves the ROM. */
  private origin: number;
  private emptyRows = 0;
  private referenceLeft = 0;
  private returnAddress = 0;
  private hasFailed = false;

  constructor(
    private readonly source: SongSource,
    private readonly part: Part,
    /** Receives every event but those that move the read position or wait. */
    private readonly perform: (event: StreamEvent, key: ElementKey) => void,
  ) {
    this.voice = voiceOf(part.channel);
    this.origin = source.song.address + 2 * part.channel;
    this.position = source.memory.word(this.origin);
    const last = eventsOfStream(source, this.position).at(-1);
    this.sectionStarts = new Set([this.position, last?.pointer ?? this.position]);
  }

  readRow(): void {
    if (this.hasFailed) return;
    const hasReturned = this.source.format.referenceUnit === "row" && this.countDownReference();
    if (this.emptyRows > 0 && !hasReturned) this.emptyRows--;
    else this.readEvents();
  }

  private readEvents(): void {
    const { memory, format } = this.source;
    const { part, voice } = this;
    for (let count = 0; count < MOST_EVENTS_IN_A_ROW; count++) {
      const address = this.position;
      if (!memory.holds(address)) return this.fail(this.origin, describeStrayPointer(address));
      if (this.referenceLeft === 0 && this.sectionStarts.has(address))
        part.enterSection(keys.section(voice, address));
      const event = format.readEvent(address);
      const key = keys.event(voice, address);
      part.read({ key, address, role: roleOf(event) });
      this.origin = address;
      this.position += event.size;
      if (event.action === "unknown")
        return this.fail(address, `${hexByte(memory.byte(address))} is no command`);
      if (event.action === "loop" || event.action === "reference") this.jump(event);
      else if (event.action !== "wait") this.perform(event, key);
      if (event.action === "delay note") return;
      if (endsRow(event)) return this.endRow(event);
    }
    this.fail(this.origin, "The channel reads for ever without finding a note");
  }

  private jump({ action, value, pointer = 0 }: StreamEvent): void {
    if (action === "reference") {
      this.returnAddress = this.position;
      this.referenceLeft = value;
    }
    this.position = pointer;
  }

  private endRow({ emptyRows }: StreamEvent): void {
    this.emptyRows = emptyRows ?? this.emptyRows;
    if (this.source.format.referenceUnit === "event") this.countDownReference();
    const reference = this.referenceLeft > 0 ? `${this.referenceLeft} ${this.returnAddress}` : "";
    this.part.reach(`${this.position} ${this.emptyRows} ${reference}`);
  }

  private countDownReference(): boolean {
    if (this.referenceLeft === 0 || --this.referenceLeft > 0) return false;
    this.position = this.returnAddress;
    return true;
  }

  private fail(address: number, text: string): void {
    this.hasFailed = true;
    this.part.fail(address, text);
  }
}
