import assert from "node:assert/strict";
import type { Region } from "@cartune/core/timing";
import { loadCartridge } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { readOutside } from "../../outside-files.ts";
import type { Check } from "../check.ts";
import { readFamiTrackerText } from "../famitracker-text.ts";
import { assertVerifies } from "../verifies.ts";

const FULL_GAME = "26_Full_Game/BUILD/full_game.nes";
const FULL_GAME_TEXT = "26_Full_Game/MUSIC/TestMusic3.txt";
const MULTICART = "nes-test-roms/other/Streemerz_bundle.nes";
const MK1 = "MK1_NES/examples";

type Game = readonly [file: string, driver: string, songs: number, effects: number, region?: Region];

/** The counts are those of each game's source files. */
const GAMES: readonly Game[] = [
  [FULL_GAME, "FamiTone2", 2, 3],
  [FULL_GAME, "FamiTone2", 2, 3, "pal"],
  ...["asm6", "ca65", "cc65", "nesasm", "sdas"].map((assembler): Game => [
    `FamiStudio/SoundEngine/demo_${assembler}.nes`,
    "FamiStudio",
    3,
    2,
  ]),
  [`${MK1}/sgt_helmet_training_day_R0.1.nes`, "FamiTone", 3, 8],
  [`${MK1}/jet_paco.nes`, "FamiTone", 4, 8],
  [`${MK1}/jet_paco.nes`, "FamiTone", 4, 8, "pal"],
  [`${MK1}/cheril_of_the_bosque.nes`, "FamiTone", 4, 8],
  [`${MK1}/d'veel'ng.nes`, "FamiTone", 3, 8],
  [`${MK1}/cheril_the_goddess.nes`, "FamiTone", 3, 8],
  [`${MK1}/lala_prologue.nes`, "FamiTone", 2, 8],
  [`${MK1}/cheril_perils_classic.nes`, "FamiTone2", 3, 18],
  [`${MK1}/cheril_the_writer.nes`, "FamiTone2", 5, 18],
  [`${MK1}/cadaverion.nes`, "FamiTone2", 3, 18],
  [`${MK1}/che-man.nes`, "FamiTone2", 1, 20],
  [`${MK1}/bootee.nes`, "FamiTone2", 2, 18],
  [`${MK1}/espitene.nes`, "FamiTone2", 7, 20],
];

function checkGame([file, driver, songs, effects, region]: Game): string {
  const soundtrack = openSoundtrack(loadCartridge(readOutside(file)), { region });
  const count = (wanted: string): number => soundtrack.tracks.filter(({ kind }) => kind === wanted).length;
  assert.deepEqual([soundtrack.driver, count("music"), count("effect")], [driver, songs, effects]);
  return `${driver}, ${assertVerifies(soundtrack)}`;
}

function checkSourceText(): string {
  const soundtrack = openSoundtrack(loadCartridge(readOutside(FULL_GAME)));
  const written = readFamiTrackerText(new TextDecoder().decode(readOutside(FULL_GAME_TEXT)));
  const decoded = written.map((_, song) =>
    soundtrack.timeline(song + 1).channels.map(({ name, notes }) =>
      // The triangle sounds an octave under the written note, and noise notes count against its periods.
      notes.map(({ tick, midi, period }) => [
        tick,
        midi === null ? 15 - period : midi + (name === "triangle" ? 12 : 0),
      ]),
    ),
  );
  assert.equal(written.length, 2);
  assert.deepEqual(decoded, written);
  return `${written.flat(2).length} notes`;
}

export const checks: Check[] = [
  { name: "full_game.nes against its source text", needs: [FULL_GAME, FULL_GAME_TEXT], run: checkSourceText },
  {
    name: "Streemerz_bundle.nes, with several copies and versions of FamiTone",
    needs: [MULTICART],
    run: () => assertVerifies(openSoundtrack(loadCartridge(readOutside(MULTICART)))),
  },
  ...GAMES.map((game) => ({
    name: [game[0].split("/").at(-1), game[4]].filter(Boolean).join(", "),
    needs: [game[0]],
    run: () => checkGame(game),
  })),
];
