import { clamp } from "@cartune/core/clamp";
import type { Timeline } from "@cartune/music/timeline/timeline";
import { Store } from "../../state/store.ts";

const FIRST_SECONDS = 8;
const FEWEST_FRAMES = 16;
const MOST_SECONDS = 120;
/** Where across the window the playhead stands while it is followed. */
const PLAYHEAD_SHARE = 0.3;

/** The stretch of a track that the piano roll shows. */
export class RollWindow {
  readonly span: Store<{ readonly firstFrame: number; readonly frames: number }>;
  readonly #trackFrames: number;
  readonly #mostFrames: number;

  constructor({ tickFrames, frameHz }: Timeline) {
    this.#trackFrames = Math.max(FEWEST_FRAMES, tickFrames[tickFrames.length - 1] - 1);
    this.#mostFrames = Math.min(this.#trackFrames, MOST_SECONDS * frameHz);
    this.span = new Store({ firstFrame: 1, frames: Math.min(this.#trackFrames, FIRST_SECONDS * frameHz) });
  }

  follow(frame: number): void {
    const { frames } = this.span.get();
    this.#show(frame - frames * PLAYHEAD_SHARE, frames);
  }

  /** Moves only if the frame is out of sight. */
  reveal(frame: number): void {
    const { firstFrame, frames } = this.span.get();
    if (frame < firstFrame || frame >= firstFrame + frames) this.follow(frame);
  }

  /** By a share of the window's width. */
  scroll(share: number): void {
    const { firstFrame, frames } = this.span.get();
    this.#show(firstFrame + frames * share, frames);
  }

  /** A factor above 1 zooms in. `anchor` is the frame that keeps its place. */
  zoom(factor: number, anchor: number): void {
    const { firstFrame, frames } = this.span.get();
    const zoomed = clamp(frames / factor, FEWEST_FRAMES, this.#mostFrames);
    const share = clamp((anchor - firstFrame) / frames, 0, 1);
    this.#show(firstFrame + (frames - zoomed) * share, zoomed);
  }

  #show(first: number, frames: number): void {
    const firstFrame = clamp(first, 1, 1 + this.#trackFrames - frames);
    const before = this.span.get();
    if (firstFrame !== before.firstFrame || frames !== before.frames) this.span.set({ firstFrame, frames });
  }
}
