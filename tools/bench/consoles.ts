// The race of the two JavaScript consoles, which is the same in Node and in a page.
import { type ButtonKey, NES } from "jsnes";
import type * as Library from "../../apps/library/src/index.ts";
import { type Contender, timed } from "./rounds.ts";

const SAMPLE_RATE = 48_000;

export interface Race {
  readonly rom: Uint8Array;
  /** What is held in each frame, those of the lead-in first. */
  readonly buttons: Uint8Array;
  readonly leadIn: number;
}

type Cartune = Pick<typeof Library, "loadCartridge" | "Nes">;
type RunFrame = (held: number) => void;

/** Cartune, and jsnes if it can run the game: it has no PAL timing. */
export function consoles(cartune: Cartune, race: Race): [Contender, Contender | null] {
  const isNtsc = cartune.loadCartridge(race.rom).region === "ntsc";
  return [
    playing(race, () => ourConsole(cartune, race.rom)),
    isNtsc ? playing(race, () => jsnesConsole(race.rom)) : null,
  ];
}

/** Every round plays the same frames, from a console that has just been led in. */
function playing({ buttons, leadIn }: Race, powerOn: () => RunFrame): Contender {
  return () => {
    const runFrame = powerOn();
    buttons.subarray(0, leadIn).forEach(runFrame);
    return timed(() => buttons.subarray(leadIn).forEach(runFrame));
  };
}

function ourConsole(cartune: Cartune, rom: Uint8Array): RunFrame {
  const nes = new cartune.Nes(cartune.loadCartridge(rom), { sampleRate: SAMPLE_RATE });
  const samples = new Float32Array(2048);
  return (held) => {
    nes.setButtons(0, held);
    nes.runFrame();
    nes.readAudio(samples);
  };
}

function jsnesConsole(rom: Uint8Array): RunFrame {
  const samples = new Float32Array(2048);
  let count = 0;
  const nes = new NES({
    sampleRate: SAMPLE_RATE,
    onFrame: () => (count = 0),
    onAudioSample: (left) => (samples[count++] = left),
  });
  nes.loadROM(rom);
  return (held) => {
    for (let button = 0; button < 8; button++)
      nes[held & (1 << button) ? "buttonDown" : "buttonUp"](1, button as ButtonKey);
    nes.frame();
  };
}
