import type { MidiEvent } from "midi-file";
import { utf8 } from "../encoding/byte-writer.ts";

type WithoutTime<Event> = Event extends MidiEvent ? Omit<Event, "deltaTime"> : never;

/** Collects a track's events by their time in pulses. Events at one time keep the order they were added in. */
export class MidiTrack {
  private readonly events: { readonly time: number; readonly event: WithoutTime<MidiEvent> }[] = [];

  add(time: number, event: WithoutTime<MidiEvent>): void {
    this.events.push({ time: Math.round(time), event });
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
      ...event,
      deltaTime: time - (sorted[index - 1]?.time ?? 0),
    }));
  }
}
