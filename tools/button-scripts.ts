/** Buttons held from one frame up to another. */
export type ButtonScript = readonly (readonly [from: number, to: number, mask: number])[];

export const A = 0x01;
export const B = 0x02;
export const SELECT = 0x04;
export const START = 0x08;
export const LEFT = 0x40;
export const RIGHT = 0x80;

/** Past the start screen and the turning ship, to the launch icon, and out of the station by frame 1000. */
export const ELITE_LAUNCH: ButtonScript = [
  [200, 205, START],
  [450, 455, SELECT],
  [560, 660, B | LEFT],
  [680, 685, SELECT],
];

export function buttonsAt(script: ButtonScript, frame: number): number {
  let held = 0;
  for (const [from, to, mask] of script) if (frame >= from && frame < to) held |= mask;
  return held;
}
