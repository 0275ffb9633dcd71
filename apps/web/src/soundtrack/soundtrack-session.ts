import type { Cartridge } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import type { PlayingGame } from "@cartune/music/ripper/keep-tune";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { Track, UnnumberedTrack } from "@cartune/music/track/track";
import type { Source } from "../source/source.ts";
import { messageOf, notify } from "../state/notices.ts";
import { Store } from "../state/store.ts";
import { keptTracks, withKeptTracks } from "./kept-search.ts";
import type { SoundtrackListing, SoundtrackReader, TrackNotes } from "./soundtrack-reader.ts";

const KEPT_TITLE = "Kept tune";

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
  readonly #source: Pick<Source, "file" | "title">;
  readonly #shelf: SearchShelf;
  /** Settles when the search, and each tune kept since, is done. */
  #settled: Promise<unknown>;
  #watchers = 0;
  #measuring = false;

  constructor(source: Pick<Source, "file" | "title">, reader: RemoteReader, shelf: SearchShelf) {
    this.#reader = reader;
    this.#source = source;
    this.#shelf = shelf;
    this.#settled = this.#search(source, shelf);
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

  /** Adds what a game is playing as the last track. */
  keepTune(playing: PlayingGame): Promise<Track> {
    const kept = this.#settled.then(() => this.#keepTune(playing));
    this.#settled = kept.catch(() => undefined);
    return kept;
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
      if (searched) await keepSearch(shelf, file.cartridge, file.region, listing.tracks);
      this.state.set({ status: "ready", ...listing, lengths: new Map() });
    } catch (error) {
      this.fail(messageOf(error));
    }
    void this.#measure();
  }

  async #keepTune(playing: PlayingGame): Promise<Track> {
    const { file, title } = this.#source;
    const before = this.state.get();
    if (before.status === "failed") throw new Error(before.message);
    if (before.status !== "ready" || file.kind !== "cartridge") throw new Error("No game is playing.");
    const { cartridge, region } = file;
    const heard = await this.#reader.keepTune(cartridge, region, playing);
    const tune = { ...heard, title: `${KEPT_TITLE} ${before.tracks.filter(isKeptTune).length + 1}` };
    const earlier = before.tracks.filter(({ origin }) => origin !== "driver");
    const listing = await this.#reader.open({ file, title, ripped: [...earlier, tune] }, () => undefined);
    this.state.set({ ...before, ...this.state.get(), ...listing, status: "ready" });
    void this.#measure();
    // Another tab may have kept a tune meanwhile.
    await this.#shelf
      .update((stored) =>
        withKeptTracks(stored, region, [...(keptTracks(stored, cartridge, region) ?? earlier), tune]),
      )
      .catch((error: unknown) =>
        notify("warning", `The tune is kept only until this page closes: ${messageOf(error)}.`),
      );
    return listing.tracks[listing.tracks.length - 1];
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

function isKeptTune({ title }: Track): boolean {
  return title.startsWith(KEPT_TITLE);
}

/** What another tab has stored meanwhile stays: it is the same result, perhaps with kept tunes. */
async function keepSearch(
  shelf: SearchShelf,
  cartridge: Cartridge,
  region: Region,
  tracks: readonly UnnumberedTrack[],
): Promise<void> {
  const found = tracks.filter(({ origin }) => origin !== "driver");
  try {
    await shelf.update((stored) =>
      withKeptTracks(stored, region, keptTracks(stored, cartridge, region) ?? found),
    );
  } catch (error) {
    notify("warning", `The music will have to be searched for again next time: ${messageOf(error)}.`);
  }
}
