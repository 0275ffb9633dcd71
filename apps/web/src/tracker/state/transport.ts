import { clamp } from "@cartune/core/clamp";
import { playingSeconds } from "@cartune/music/pattern/track-words";
import type { TrackLength } from "@cartune/music/timeline/timeline";
import type { Track, UnnumberedTrack } from "@cartune/music/track/track";
import { Store } from "../../state/store.ts";
import { positionAfter } from "../playback/passes.ts";
import type { Speaker } from "../playback/speaker.ts";

export interface TransportState {
  readonly sounding: "track" | "audition" | null;
  readonly loop: boolean;
  readonly muted: ReadonlySet<string>;
  /** Counts the seeks, so that views can bring each one's target into sight. */
  readonly seeks: number;
  /** Why the sound stopped, if the track's code failed. */
  readonly failure: string | null;
}

/** Keeps a seek to the very end from wrapping round to the loop's start. */
const LAST_MOMENT_SECONDS = 0.001;

/** Play, pause, seek, loop, mute and solo. */
export class Transport {
  readonly state = new Store<TransportState>({
    sounding: null,
    loop: true,
    muted: new Set(),
    seeks: 0,
    failure: null,
  });
  /** The place being heard and how loud it is. It reports on every `refresh`, because the scopes draw by it. */
  readonly playhead = new Store({ seconds: 0, level: 0 });
  readonly speaker: Speaker;
  /** Tunes repeat and effects do not, until the user says otherwise. */
  readonly #loops: Record<Track["kind"], boolean> = { music: true, effect: false };
  #kind: Track["kind"] = "music";
  #length: TrackLength | null = null;
  #startSeconds = 0;
  #scopes = true;

  constructor(speaker: Speaker) {
    this.speaker = speaker;
  }

  get playing(): boolean {
    return this.state.get().sounding === "track";
  }

  get seconds(): number {
    const heard = this.playing ? this.speaker.secondsHeard() : 0;
    return positionAfter(this.#length, this.#startSeconds + heard);
  }

  load(track: Track): void {
    this.#kind = track.kind;
    this.#length = null;
    this.speaker.load(track);
    this.#change({ sounding: null, failure: null, loop: this.#loops[track.kind] });
    this.seek(0);
  }

  setLength(length: TrackLength): void {
    this.#length = length;
    this.speaker.setLength(length);
  }

  play(): void {
    if (this.playing) return;
    this.state.update({ sounding: "track", failure: null });
    this.#sound();
  }

  pause(): void {
    if (this.state.get().sounding === null) return;
    this.#startSeconds = this.seconds;
    this.speaker.stop();
    this.state.update({ sounding: null });
    this.refresh();
  }

  toggle(): void {
    if (this.playing) this.pause();
    else this.play();
  }

  seek(seconds: number): void {
    const end = this.#length === null ? Infinity : playingSeconds(this.#length) - LAST_MOMENT_SECONDS;
    this.#startSeconds = clamp(seconds, 0, end);
    if (this.playing) this.#sound();
    this.refresh();
    this.state.update({ seeks: this.state.get().seeks + 1 });
  }

  /** Pauses the track, and plays another for a moment. */
  audition(track: UnnumberedTrack, seconds: number): void {
    this.pause();
    this.state.update({ sounding: "audition" });
    this.speaker.audition(track, seconds, (failure) => this.#ended(failure));
  }

  toggleLoop(): void {
    this.#loops[this.#kind] = !this.#loops[this.#kind];
    this.#change({ loop: this.#loops[this.#kind] });
  }

  toggleMute(channel: string): void {
    const muted = new Set(this.state.get().muted);
    if (!muted.delete(channel)) muted.add(channel);
    this.#change({ muted });
  }

  /** Mutes all the other channels, or none if they are muted already. */
  toggleSolo(channel: string, channels: readonly string[]): void {
    const alone = isSolo(this.state.get().muted, channel, channels);
    this.#change({ muted: new Set(alone ? [] : channels.filter((other) => other !== channel)) });
  }

  /** Each channel's own samples cost time, and are made only while someone can see them. */
  showScopes(shown: boolean): void {
    this.#scopes = shown;
    this.#change({});
  }

  refresh(): void {
    this.playhead.set({ seconds: this.seconds, level: this.speaker.level() });
  }

  #sound(): void {
    this.speaker.play(this.#startSeconds, (failure) => {
      this.#ended(failure);
      this.seek(0);
    });
  }

  #ended(failure: string | null): void {
    this.state.update({ sounding: null, failure });
    this.refresh();
  }

  #change(changes: Partial<TransportState>): void {
    this.state.update(changes);
    const { loop, muted } = this.state.get();
    this.speaker.configure({ loop, muted: [...muted], scopes: this.#scopes });
  }
}

export function isSolo(muted: ReadonlySet<string>, channel: string, channels: readonly string[]): boolean {
  return channels.every((name) => muted.has(name) !== (name === channel));
}
