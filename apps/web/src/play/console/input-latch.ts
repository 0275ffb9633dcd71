import { actionBit } from "../input/bindings.ts";

export const PLAYERS = 4;

const AXES = [actionBit("up") | actionBit("down"), actionBit("left") | actionBit("right")];

/** A Zapper's trigger stays pulled for some frames, however short the click. */
const TRIGGER_FRAMES = 3;

/** Where the Zapper points, in the console's pixels; off the screen if negative. */
export interface Aim {
  readonly x: number;
  readonly y: number;
  readonly trigger: boolean;
}

/** Holds what the players do between two frames, so that the shortest tap is seen by one of them. */
export class InputLatch {
  readonly #held = new Uint8Array(PLAYERS);
  readonly #tapped = new Uint8Array(PLAYERS);
  /** On each axis, the direction that was pressed last. */
  readonly #latest = new Uint8Array(PLAYERS);
  #aim: Aim = { x: -1, y: -1, trigger: false };
  #triggerFrames = 0;

  get aim(): Aim {
    return this.#aim;
  }

  setButtons(player: number, mask: number): void {
    const pressed = mask & ~this.#held[player];
    for (const axis of AXES) {
      if (pressed & axis) this.#latest[player] = (this.#latest[player] & ~axis) | (pressed & axis);
    }
    this.#tapped[player] |= pressed;
    this.#held[player] = mask;
  }

  setAim(aim: Aim): void {
    if (aim.trigger && !this.#aim.trigger) this.#triggerFrames = TRIGGER_FRAMES;
    this.#aim = aim;
  }

  /** The buttons for the next frame. A D-pad cannot press opposite ways, and games crash if one does. */
  takeButtons(player: number): number {
    let mask = this.#held[player] | this.#tapped[player];
    this.#tapped[player] = 0;
    for (const axis of AXES) {
      const latest = this.#latest[player] & axis;
      if ((mask & axis) === axis) mask &= latest === axis ? ~axis : ~axis | latest;
    }
    return mask;
  }

  takeTrigger(): boolean {
    if (this.#triggerFrames === 0) return this.#aim.trigger;
    this.#triggerFrames--;
    return true;
  }
}
