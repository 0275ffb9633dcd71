import type { SoundMemory } from "../scanning/sound-memory.ts";
import { CHANNEL_COUNT } from "./format.ts";
import type { SongField } from "./format.ts";

/** FamiTracker's tempo: each frame adds a step to a count, of which a row takes 256 times the speed. */
export const SPEED_UNIT = 256;
export const FIRST_SPEED = 6;

const PAL_STEP_OFFSET = 2 * CHANNEL_COUNT;
const NTSC_STEP_OFFSET = PAL_STEP_OFFSET + 2;
/** At this tempo, with NTSC's step of 256, a row lasts as many frames as the speed says. */
const PLAIN_TEMPO = 150;

export function tempoStep(memory: SoundMemory, song: number, isPal: boolean): number {
  return memory.word(song + (isPal ? PAL_STEP_OFFSET : NTSC_STEP_OFFSET));
}

export function tempoFields(memory: SoundMemory, song: number): SongField[] {
  const tempo = Math.round((tempoStep(memory, song, false) * PLAIN_TEMPO) / SPEED_UNIT);
  return [
    { address: song + PAL_STEP_OFFSET, size: 2, label: "PAL tempo", text: `Tempo ${tempo}, in PAL frames` },
    {
      address: song + NTSC_STEP_OFFSET,
      size: 2,
      label: "NTSC tempo",
      text: `Tempo ${tempo}, in NTSC frames`,
    },
  ];
}
