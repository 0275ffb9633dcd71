const A = 0x01;
const B = 0x02;
const START = 0x08;
const DOWN = 0x20;
const LEFT = 0x40;
const RIGHT = 0x80;

/** Logos and title screens get this long to themselves. */
const OPENING_FRAMES = 240;
const TURN_FRAMES = 60;
const TAP_FRAMES = 6;
/** What is tapped at the start of each turn, and what is held for the rest of it. Start comes in pairs, to end a pause. */
const TURNS: readonly (readonly [tapped: number, held: number])[] = [
  [START, 0],
  [0, 0],
  [START, 0],
  [A, 0],
  [A, RIGHT],
  [START, 0],
  [START, 0],
  [B, RIGHT],
  [A, LEFT],
  [DOWN, 0],
  [START, 0],
  [A | B, RIGHT],
];

/** The buttons held in a frame since power-on. */
export type ButtonScript = (frame: number) => number;

export const NO_BUTTONS: ButtonScript = () => 0;

/** Gets through most title screens and menus, then walks, jumps and shoots. */
export const CURIOUS_PLAYER: ButtonScript = (frame) => {
  const since = frame - OPENING_FRAMES;
  if (since < 0) return 0;
  const [tapped, held] = TURNS[Math.floor(since / TURN_FRAMES) % TURNS.length];
  return since % TURN_FRAMES < TAP_FRAMES ? tapped : held;
};

/** Lets go of the buttons at a frame, so that what has begun plays on. */
export function until(lastFrame: number, script: ButtonScript): ButtonScript {
  return (frame) => (frame < lastFrame ? script(frame) : 0);
}
