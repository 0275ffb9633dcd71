import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import type { Nsf } from "@cartune/files/nsf/nsf";
import type { Decoded, DriverTrack } from "../drivers/driver.ts";
import { remember } from "../lazy.ts";
import type { Timeline, TrackLength } from "../timeline/timeline.ts";
import type { Track, UnnumberedTrack } from "../track/track.ts";
import { measureLength } from "../transcription/measure-length.ts";
import { transcribeTrack } from "../transcription/transcribe.ts";

export interface SoundtrackEntry {
  readonly track: UnnumberedTrack;
  /** The same music as a known driver has it. Called at most once. */
  readonly findDriverTrack: () => DriverTrack | null;
}

export interface SoundtrackContents {
  readonly nsf: Nsf | null;
  readonly title: string;
  readonly region: Region;
  readonly driver: string | null;
  readonly entries: readonly SoundtrackEntry[];
  /** Take notes and lengths from the register log even where there is a decoder. */
  readonly transcribe: boolean;
}

/** The tunes and effects of one file. Lengths, timelines and scores are worked out when first asked for. */
export class Soundtrack {
  readonly format: "cartridge" | Nsf["format"];
  /** The source, unless it is a cartridge. */
  readonly nsf: Nsf | null;
  readonly region: Region;
  /** The name of the known driver that plays it. */
  readonly driver: string | null;
  /** Tags are empty where the file has none. */
  readonly title: string;
  readonly artist: string;
  readonly copyright: string;
  /** Empty where no music was found. */
  readonly tracks: readonly Track[];
  private readonly entries: readonly SoundtrackEntry[];
  private readonly transcribe: boolean;
  private readonly driverTracks = new Map<number, DriverTrack | null>();
  private readonly lengths = new Map<number, TrackLength>();
  private readonly timelines = new Map<number, Timeline>();

  constructor({ nsf, title, region, driver, entries, transcribe }: SoundtrackContents) {
    this.format = nsf?.format ?? "cartridge";
    this.nsf = nsf;
    this.region = region;
    this.driver = driver;
    this.title = title;
    this.artist = nsf?.artist ?? "";
    this.copyright = nsf?.copyright ?? "";
    this.tracks = entries.map(({ track }, index) => ({ ...track, number: index + 1 }));
    this.entries = entries;
    this.transcribe = transcribe;
  }

  /** Tracks count from 1. */
  track(number: number): Track {
    const count = this.tracks.length;
    if (Number.isInteger(number) && number >= 1 && number <= count) return this.tracks[number - 1];
    if (count === 0) throw new CartuneError("No music was found in this file.");
    const range = count === 1 ? "only track 1" : `tracks 1-${count}`;
    throw new CartuneError(`There is no track ${number}: this file has ${range}.`);
  }

  /** The music's own length, whatever a tag states. */
  length(number: number): TrackLength {
    return remember(
      this.lengths,
      number,
      () =>
        this.timelines.get(number)?.length ??
        this.decoder(number)?.length() ??
        measureLength(this.track(number)),
    );
  }

  timeline(number: number): Timeline {
    return remember(
      this.timelines,
      number,
      () => this.decoder(number)?.decode()?.timeline ?? transcribeTrack(this.track(number)),
    );
  }

  /** The score that holds a track, and the track's element in it; null without a decoder. */
  score(number: number): Pick<Decoded, "score" | "element"> | null {
    const decoded = this.decoder(number)?.decode();
    return decoded ? { score: decoded.score, element: decoded.element } : null;
  }

  /** The track as its driver's scanner found it. */
  driverTrack(number: number): DriverTrack | null {
    const index = this.track(number).number - 1;
    return remember(this.driverTracks, number, this.entries[index].findDriverTrack);
  }

  private decoder(number: number): DriverTrack | null {
    return this.transcribe ? null : this.driverTrack(number);
  }
}
