import { playingSeconds } from "@cartune/music/pattern/track-words";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { UnnumberedTrack } from "@cartune/music/track/track";
import { TrackPlayer } from "@cartune/music/track/track-player";
import type { PcmFeed } from "../../sound/pcm-feed.ts";
import { endOfPass } from "./passes.ts";

export interface PlaybackSettings {
  readonly loop: boolean;
  /** Channel names. */
  readonly muted: readonly string[];
  /** Whether to report each channel's samples. */
  readonly scopes: boolean;
}

/** `generation` is the sound queue's, and tells which `play` an event belongs to. */
export type PlaybackEvent = { readonly generation: number } & (
  | {
      readonly type: "stems";
      readonly firstSample: number;
      readonly channels: readonly string[];
      readonly stems: readonly Float32Array[];
    }
  | { readonly type: "ended" }
  | { readonly type: "failed"; readonly message: string }
);

type Feed = Pick<PcmFeed, "generation" | "played" | "queued" | "push" | "flush" | "end">;

/** A stretch of sound that is being made. */
interface Run {
  readonly player: TrackPlayer;
  /** The time in the track, with repeats, as a number of samples. */
  sample: number;
  /** An audition's length; the chosen track has none of its own. */
  readonly auditionSeconds?: number;
}

const BLOCK_SAMPLES = 1024;
/** Sound made ahead: enough to ride out a busy moment, and little enough that a mute is heard at once. */
const LEAD_SECONDS = 0.14;
/** The music that one call of `prepareSeeks` runs through, and the longer lead that covers that on a slow device. */
const PREPARE_SECONDS = 10;
const PREPARING_LEAD_SECONDS = 0.5;
/** One pass of a hum or a siren may be too short to hear. */
const SHORTEST_ENDLESS_SECONDS = 1;

/** Keeps a sound queue filled with a track. It runs in a worker, paced by the queue. */
export class Playback {
  readonly #feed: Feed;
  readonly #sampleRate: number;
  readonly #emit: (event: PlaybackEvent) => void;
  readonly #block = new Float32Array(BLOCK_SAMPLES);
  #settings: PlaybackSettings = { loop: false, muted: [], scopes: false };
  #track: UnnumberedTrack | null = null;
  #player: TrackPlayer | null = null;
  #length: TrackLength | null = null;
  #preparedSeconds = 0;
  #run: Run | null = null;
  /** What to report once the queue has played out. */
  #outcome: PlaybackEvent | null = null;

  constructor(feed: Feed, sampleRate: number, emit: (event: PlaybackEvent) => void) {
    this.#feed = feed;
    this.#sampleRate = sampleRate;
    this.#emit = emit;
  }

  load(track: UnnumberedTrack): void {
    this.stop();
    this.#track = track;
    this.#length = null;
    this.#forgetPlayer();
  }

  /** A track can play before its length is known. */
  setLength(length: TrackLength): void {
    this.#length = length;
  }

  configure(settings: PlaybackSettings): void {
    this.#settings = settings;
  }

  /** Returns the generation of the sound that it starts. */
  play(seconds: number): number {
    return this.#start(() => {
      const player = this.#trackPlayer();
      this.#applySettings(player);
      player.seek(seconds);
      return { player, sample: Math.round(seconds * this.#sampleRate) };
    });
  }

  /** Plays another track for a moment, with nothing muted. */
  audition(track: UnnumberedTrack, auditionSeconds: number): number {
    const sampleRate = this.#sampleRate;
    return this.#start(() => ({
      player: new TrackPlayer(track, { sampleRate }),
      sample: 0,
      auditionSeconds,
    }));
  }

  stop(): void {
    this.#run = this.#outcome = null;
    this.#feed.flush();
  }

  topUp(leadSeconds = LEAD_SECONDS): void {
    this.#guard(() => {
      while (this.#run && this.#feed.queued < leadSeconds * this.#sampleRate) this.#renderBlock(this.#run);
    });
    if (this.#outcome === null || this.#feed.queued > 0) return;
    this.#emit(this.#outcome);
    this.#outcome = null;
  }

  /** Runs a little further ahead in silence, so that seeks there are quick. False when there is no more to do. */
  prepareSeeks(): boolean {
    if (this.#length === null || this.#preparedSeconds + PREPARE_SECONDS > playingSeconds(this.#length))
      return false;
    this.topUp(PREPARING_LEAD_SECONDS);
    // A seek can shift a wave's phase, so the player that is sounding is left to it, and another takes over.
    if (this.#run?.player === this.#player) this.#forgetPlayer();
    this.#preparedSeconds += PREPARE_SECONDS;
    try {
      this.#trackPlayer().prepareSeeks(this.#preparedSeconds);
      return true;
    } catch {
      // The failure is reported when playing comes to it.
      this.#forgetPlayer();
      return false;
    }
  }

  #forgetPlayer(): void {
    this.#player = null;
    this.#preparedSeconds = 0;
  }

  #trackPlayer(): TrackPlayer {
    if (this.#track === null) throw new Error("No track has been loaded.");
    return (this.#player ??= new TrackPlayer(this.#track, { sampleRate: this.#sampleRate }));
  }

  #start(begin: () => Run): number {
    this.stop();
    this.#guard(() => (this.#run = begin()));
    this.topUp();
    return this.#feed.generation;
  }

  #applySettings(player: TrackPlayer, { muted, scopes } = this.#settings): void {
    player.muted = player.channels.reduce(
      (mask, name, bit) => (muted.includes(name) ? mask | (1 << bit) : mask),
      0,
    );
    if (player.stems !== scopes) player.stems = scopes;
  }

  #renderBlock(run: Run): void {
    const { player, auditionSeconds } = run;
    const { generation } = this.#feed;
    const auditioning = auditionSeconds !== undefined;
    const endSeconds = auditionSeconds ?? endOfPass(this.#length, (run.sample + 0.5) / this.#sampleRate);
    const left = Math.max(1, Math.round(endSeconds * this.#sampleRate) - run.sample);
    const mix = this.#block.subarray(0, Math.min(left, BLOCK_SAMPLES));

    this.#applySettings(player, auditioning ? { ...this.#settings, muted: [] } : this.#settings);
    const stems = player.stems ? player.channels.map(() => new Float32Array(mix.length)) : undefined;
    player.render(mix, stems);
    const firstSample = this.#feed.played + this.#feed.queued;
    this.#feed.push(mix);
    run.sample += mix.length;
    if (stems) this.#emit({ type: "stems", generation, firstSample, channels: player.channels, stems });

    if (mix.length < left) return;
    const endless = this.#length?.type === "loops";
    const goesOn = this.#settings.loop || (endless && endSeconds < SHORTEST_ENDLESS_SECONDS);
    if (auditioning || !goesOn) this.#finish({ type: "ended", generation });
    else if (!endless) player.seek(0);
  }

  #finish(outcome: PlaybackEvent): void {
    this.#run = null;
    this.#outcome = outcome;
    this.#feed.end();
  }

  /** The track's own code may jam or never return. */
  #guard(work: () => unknown): void {
    try {
      work();
    } catch (error) {
      this.#forgetPlayer();
      const message = error instanceof Error ? error.message : String(error);
      this.#finish({ type: "failed", generation: this.#feed.generation, message });
    }
  }
}
