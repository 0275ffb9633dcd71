import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { Source } from "../source/source.ts";
import { messageOf, notify } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { keptTracks, withKeptTracks } from "./kept-search.ts";
import type { SoundtrackListing, SoundtrackReader, TrackNotes } from "./soundtrack-reader.ts";

export interface ReadySoundtrack extends SoundtrackListing {
  readonly status: "ready";
  /** By track number. They are measured one by one, so this fills as time goes on. */
  readonly lengths: ReadonlyMap<number, TrackLength>;
}

export type SoundtrackState =
  | { readonly status: "searching"; readonly fraction: number; readonly text: string }
  | { readonly status: "failed"; readonly message: string }
  | ReadySoundtrack;

/** A reader in another thread. */
export type RemoteReader = {
  [Name in keyof SoundtrackReader]: (
    ...parameters: Parameters<SoundtrackReader[Name]>
  ) => Promise<ReturnType<SoundtrackReader[Name]>>;
};

/** Where the result of this source's search is kept. */
export interface SearchShelf {
  read(): Promise<unknown>;
  update(change: (stored: unknown) => unknown): Promise<void>;
}

/** Time for a view that is opening to ask for its first notes, ahead of any length. */
const HEAD_START_MILLISECONDS = 100;

/** The page's knowledge of one source's soundtrack, which grows as a reader answers. */
export class SoundtrackSession {
  readonly state = new Store<SoundtrackState>({
    status: "searching",
    fraction: 0,
    text: "Looking for music",
  });
  readonly #reader: RemoteReader;
  #watchers = 0;
  #measuring = false;

  constructor(source: Pick<Source, "file" | "title">, reader: RemoteReader, shelf: SearchShelf) {
    this.#reader = reader;
    void this.#search(source, shelf);
  }

  /** Measures tracks in the background until the returned function is called. */
  watchLengths(): () => void {
    this.#watchers++;
    void this.#measure();
    return () => this.#watchers--;
  }

  /** One track's length, ahead of those that wait their turn. */
  async length(number: number): Promise<TrackLength> {
    const length = await this.#reader
      .length(number)
      .catch((error: unknown): TrackLength => ({ type: "unknown", seconds: 0, problem: messageOf(error) }));
    const state = this.state.get();
    if (state.status === "ready")
      this.state.set({ ...state, lengths: new Map(state.lengths).set(number, length) });
    return length;
  }

  notes(number: number, transcribe = false): Promise<TrackNotes> {
    return this.#reader.notes(number, transcribe);
  }

  fail(message: string): void {
    this.state.set({ status: "failed", message });
  }

  async #search({ file, title }: Pick<Source, "file" | "title">, shelf: SearchShelf): Promise<void> {
    const report = (fraction: number, text: string): void => {
      // Progress travels by a channel of its own, and may arrive after the result.
      if (this.state.get().status === "searching") this.state.set({ status: "searching", fraction, text });
    };
    try {
      // With no storage the search is merely done again.
      const stored = await shelf.read().catch(() => undefined);
      const ripped = file.kind === "cartridge" ? keptTracks(stored, file.cartridge, file.region) : undefined;
      const listing = await this.#reader.open({ file, title, ripped }, report);
      const known = listing.tracks.some(({ kind, origin }) => kind === "music" && origin === "driver");
      const searched = file.kind === "cartridge" && !known && ripped === undefined;
      if (searched) await keep(shelf, listing);
      this.state.set({ status: "ready", ...listing, lengths: new Map() });
    } catch (error) {
      this.fail(messageOf(error));
    }
    void this.#measure();
  }

  /** Asks for one length at a time, so that a request for notes never waits behind more than one. */
  async #measure(): Promise<void> {
    if (this.#measuring || this.#nextUnmeasured() === undefined) return;
    this.#measuring = true;
    await new Promise((resolve) => setTimeout(resolve, HEAD_START_MILLISECONDS));
    for (let number = this.#nextUnmeasured(); number !== undefined; number = this.#nextUnmeasured())
      await this.length(number);
    this.#measuring = false;
  }

  #nextUnmeasured(): number | undefined {
    const state = this.state.get();
    if (state.status !== "ready" || this.#watchers === 0) return undefined;
    return state.tracks.find((track) => !state.lengths.has(track.number))?.number;
  }
}

async function keep(shelf: SearchShelf, { region, tracks }: SoundtrackListing): Promise<void> {
  const found = tracks.filter(({ origin }) => origin !== "driver");
  try {
    await shelf.update((stored) => withKeptTracks(stored, region, found));
  } catch (error) {
    notify("warning", `The music will have to be searched for again next time: ${messageOf(error)}.`);
  }
}
