import { CartuneError } from "@cartune/core/error";
import type { MidiEvent } from "midi-file";
import { utf8 } from "../encoding/byte-writer.ts";

/** Hours of the busiest tune. Each one is an object until the file is written. */
const MAX_EVENTS = 500_000;

export function checkEventCount(count: number): void {
  if (count > MAX_EVENTS)
    throw new CartuneError(
      `A MIDI track is limited to ${MAX_EVENTS} events and ticks. Choose a shorter length.`,
    );
}

type WithoutTime<Event> = Event extends MidiEvent ? Omit<Event, "deltaTime"> : never;

/** Collects a track's events by their time in pulses. Events at one time keep the order they were added in. */
export class MidiTrack {
  private readonly events: { readonly time: number; readonly event: WithoutTime<MidiEvent> }[] = [];

  add(time: number, event: WithoutTime<MidiEvent>): void {
    checkEventCount(this.events.push({ time: Math.round(time), event }));
  }

  addText(time: number, type: "trackName" | "copyrightNotice" | "marker" | "text", text = ""): void {
    // midi-file writes one byte for each character.
    if (text) this.add(time, { type, text: String.fromCharCode(...utf8(text)) });
  }

  /** Ends the track at `endTime`. */
  finish(endTime: number): MidiEvent[] {
    this.add(endTime, { type: "endOfTrack" });
    const sorted = this.events.toSorted((a, b) => a.time - b.time);
    return sorted.map(({ time, event }, index) => ({
      deltaTime: time - (sorted[index - 1]?.time ?? 0),
      ...event,
    }));
  }
}
