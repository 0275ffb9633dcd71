import { buildPattern } from "@cartune/music/pattern/build-pattern";
import { nearestOccurrence, occurrencesOf } from "@cartune/music/pattern/occurrences";
import type { Occurrence } from "@cartune/music/pattern/occurrences";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { rowAtSeconds, secondsOfRow } from "@cartune/music/pattern/row-time";
import { audition } from "@cartune/music/score/audition";
import { elementsAt } from "@cartune/music/score/lookup";
import type { ElementId, Place } from "@cartune/music/score/score";
import type { Track } from "@cartune/music/track/track";
import type { TrackNotes } from "../../soundtrack/soundtrack-reader.ts";
import { messageOf } from "../../state/notices.ts";
import { Store } from "../../state/store.ts";
import type { Transport } from "./transport.ts";

export interface Selection {
  readonly element: ElementId | null;
  /** The one place in the pattern that is meant, of all those that play the element. */
  readonly occurrence: Occurrence | null;
  /** The byte that was picked in the hex pane. */
  readonly byte: Place | null;
}

export interface TrackerState {
  readonly track: Track;
  readonly transcribe: boolean;
  /** Null while the notes are being read, or if they could not be. */
  readonly pattern: Pattern | null;
  /** The track's own tune or effect in the score. */
  readonly root: ElementId | null;
  readonly failure: string | null;
  readonly selection: Selection;
  readonly follow: boolean;
  /** The MIDI note on which envelopes are heard. */
  readonly auditionNote: number;
}

type ReadNotes = (number: number, transcribe: boolean) => Promise<TrackNotes>;

const MIDDLE_C = 60;
const NOTHING: Selection = { element: null, occurrence: null, byte: null };

/** The element to mark wherever it is played. The track's own would mark every note. */
export function markedElement({ selection, root }: TrackerState): ElementId | null {
  return selection.element === root ? null : selection.element;
}

/** Which track is shown and what is selected in it. The playhead is also the cursor. */
export class Tracker {
  readonly state: Store<TrackerState>;
  readonly transport: Transport;
  readonly #readNotes: ReadNotes;
  #readings = 0;

  constructor(track: Track, readNotes: ReadNotes, transport: Transport) {
    this.transport = transport;
    this.#readNotes = readNotes;
    const unread = { pattern: null, root: null, failure: null, selection: NOTHING };
    this.state = new Store<TrackerState>({
      track,
      transcribe: false,
      follow: true,
      auditionNote: MIDDLE_C,
      ...unread,
    });
    transport.load(track);
    void this.#read();
  }

  /** The row being heard. */
  get row(): number {
    const { pattern } = this.state.get();
    return pattern ? rowAtSeconds(pattern.timeline, this.transport.playhead.get().seconds) : 0;
  }

  /** An effect plays at once; a tune does if a tune was playing. */
  choose(track: Track): void {
    const before = this.state.get().track;
    const plays = track.kind === "effect" || (this.transport.playing && before.kind === "music");
    if (track !== before) {
      this.transport.load(track);
      this.state.update({ track });
      void this.#read();
    } else if (track.kind === "effect") this.transport.seek(0);
    if (plays) this.transport.play();
  }

  toggleTranscribe(): void {
    this.state.update({ transcribe: !this.state.get().transcribe });
    void this.#read();
  }

  setFollow(follow: boolean): void {
    if (follow !== this.state.get().follow) this.state.update({ follow });
  }

  seekRow(row: number): void {
    const { pattern } = this.state.get();
    if (pattern) this.transport.seek(secondsOfRow(pattern.timeline, row));
  }

  /** Selects an entry of the pattern, and goes to its row. */
  pick(occurrence: Occurrence): void {
    this.state.update({ selection: { ...NOTHING, element: occurrence.entry.element, occurrence } });
    this.seekRow(occurrence.row);
  }

  /** Selects a stored element. While paused, the cursor goes to the nearest place that plays an event. */
  select(element: ElementId | null, byte: Place | null = null): void {
    const occurrence = element === null ? null : this.#nearest(element);
    this.state.update({ selection: { element, occurrence, byte } });
    if (occurrence && !this.transport.playing) this.seekRow(occurrence.row);
  }

  /** Selects the smallest element that holds a byte. */
  selectByte(place: Place): void {
    const score = this.state.get().pattern?.score;
    if (score) this.select(elementsAt(score, place).at(0)?.id ?? null, place);
  }

  /** Plays an envelope or an instrument on a note, which is then the note for the next time too. */
  hear(element: ElementId, auditionNote: number): void {
    const { pattern, track } = this.state.get();
    this.state.update({ auditionNote });
    const sound = pattern?.score && audition(pattern.score, element, auditionNote, track.region);
    if (sound) this.transport.audition(sound.track, sound.seconds);
  }

  #nearest(element: ElementId): Occurrence | null {
    const { pattern } = this.state.get();
    const kind = pattern?.score?.elements[element].kind;
    if (!pattern || (kind !== "event" && kind !== "section")) return null;
    return nearestOccurrence(occurrencesOf(pattern, element), this.row) ?? null;
  }

  async #read(): Promise<void> {
    const reading = ++this.#readings;
    const { track, transcribe } = this.state.get();
    this.state.update({ pattern: null, failure: null });
    try {
      const { timeline, stored } = await this.#readNotes(track.number, transcribe);
      if (reading !== this.#readings) return;
      const root = stored?.element ?? null;
      const pattern = buildPattern(timeline, stored?.score ?? null);
      this.transport.setLength(timeline.length);
      this.state.update({ pattern, root, selection: { ...NOTHING, element: root } });
    } catch (error) {
      if (reading === this.#readings) this.state.update({ failure: messageOf(error) });
    }
  }
}
