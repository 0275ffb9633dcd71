import { join } from "node:path";
import { A, type ButtonScript, ELITE_LAUNCH, LEFT, RIGHT, START } from "../button-scripts.ts";
import { ELITE_NTSC, ELITE_PAL, outsidePath } from "../outside-files.ts";

export interface Game {
  readonly name: string;
  readonly path: string;
  readonly script: ButtonScript;
  /** Frames before the part that is timed. */
  readonly leadIn: number;
}

const FOR_EVER = Infinity;

function taps(mask: number, from: number, every: number, held = 12): ButtonScript {
  return Array.from({ length: 200 }, (_, tap) => [from + tap * every, from + tap * every + held, mask]);
}

export const GAMES: readonly Game[] = [
  { name: "Elite in flight (PAL)", path: outsidePath(ELITE_PAL), script: ELITE_LAUNCH, leadIn: 1000 },
  {
    name: "The demo",
    path: join(import.meta.dirname, "../../roms/demo/demo.nes"),
    script: [[90, 95, START], ...taps(A, 120, 24)],
    leadIn: 200,
  },
  {
    name: "Sprites: spritecans",
    path: outsidePath("nes-test-roms/spritecans-2011/spritecans.nes"),
    script: [[60, 65, START]],
    leadIn: 600,
  },
  {
    name: "Scrolling: nesdoug's full_game",
    path: outsidePath("26_Full_Game/BUILD/full_game.nes"),
    // To and fro, jumping.
    script: [
      [60, 65, START],
      [100, 240, RIGHT],
      ...taps(RIGHT, 240, 140, 70),
      ...taps(LEFT, 310, 140, 70),
      ...taps(A, 120, 40),
    ],
    leadIn: 120,
  },
  {
    name: "MMC3: Blade Buster",
    path: outsidePath("nes-test-roms/other/BladeBuster.nes"),
    script: [
      [200, 205, START],
      [300, 305, START],
      [400, 405, START],
      [500, FOR_EVER, A],
    ],
    leadIn: 600,
  },
];

export interface Tune {
  readonly name: string;
  readonly path: string;
  readonly track: number;
  readonly seconds: number;
  /** Debian's libgme plays this as silence, so its time would mean nothing. */
  readonly beyondLibgme?: boolean;
}

export const TUNES: readonly Tune[] = [
  ...[1, 2, 3, 4, 5].map((track) => ({
    name: `Elite, track ${track}`,
    path: outsidePath(ELITE_PAL),
    track,
    seconds: 1200,
  })),
  { name: "FamiTracker: eznsf's debussy", path: outsidePath("eznsf/debussy.nsf"), track: 1, seconds: 240 },
  {
    name: "VRC7: patch_vrc7",
    path: outsidePath("nes-audio-tests/build/patch_vrc7.nsf"),
    track: 1,
    seconds: 120,
    beyondLibgme: true,
  },
];

const mk1Games = (...names: readonly string[]): string[] =>
  names.map((name) => `MK1_NES/examples/${name}.nes`);

export const SMALL_BATCH: readonly string[] = [
  ELITE_PAL,
  ELITE_NTSC,
  "eznsf/brahms.nsf",
  "eznsf/debussy.nsf",
  ...mk1Games("bootee", "cadaverion", "cheril_perils_classic", "cheril_the_writer", "espitene", "jet_paco"),
];

/** The last two have no known driver, and are ripped. */
export const COLLECTION: readonly string[] = [
  ...SMALL_BATCH,
  ...mk1Games("che-man", "cheril_of_the_bosque", "cheril_the_goddess", "d'veel'ng"),
  ...mk1Games("lala_prologue", "sgt_helmet_training_day_R0.1"),
  "26_Full_Game/BUILD/full_game.nes",
  "FamiStudio/SoundEngine/demo_ca65.nes",
  "ggsound/demo.nes",
  "Sabre/SabreUNROM.nes",
];
