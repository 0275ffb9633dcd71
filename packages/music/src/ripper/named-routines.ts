import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import { hexAddress } from "@cartune/core/hex";
import type { Region } from "@cartune/core/timing";
import { flatImage, ROM_END, ROM_START, romOf } from "../drivers/scanning/rom.ts";
import { counted } from "../score/notation.ts";
import { call } from "../track/track.ts";
import type { Call, Poke, UnnumberedTrack } from "../track/track.ts";
import { imageChips } from "../track/track-machine.ts";
import { Budget, SEARCH_CYCLES } from "./budget.ts";
import { CURIOUS_PLAYER } from "./game/button-script.ts";
import { Game } from "./game/game.ts";
import { SoundRegisters } from "./game/sound-registers.ts";
import { Explorer, reachOf } from "./start/explorer.ts";
import { titled, trackOf } from "./tracks.ts";
import { REGISTER_SLOTS } from "./trial/attempt.ts";
import { Bench } from "./trial/bench.ts";
import { Finds } from "./trial/finds.ts";
import { hear } from "./trial/hearing.ts";
import { isRom, placeOf } from "./watch/address-space.ts";

/** How long the game is given to call init by itself. */
const WATCHED_FRAMES = 720;

export interface Routine {
  readonly address: number;
  /** Where it lies in PRG ROM, if a debug file tells. */
  readonly prgOffset?: number;
}

/** What the author of a game knows of its driver. */
export interface NamedRoutines {
  /** Starts the tune whose number is in A, X or Y. */
  readonly init: Routine;
  /** Is called once a frame. */
  readonly play: Routine;
  /** The 16 KiB bank that has to be in view. */
  readonly bank?: number;
}

/** A memory in which the routines may work. */
interface Setting {
  readonly bench: Bench;
  readonly snapshot: Uint8Array;
  readonly registers: readonly Poke[];
  readonly init: Call;
}

/** The tracks that two routines play. */
export function namedTracks(
  cartridge: Cartridge,
  region: Region,
  routines: NamedRoutines,
): UnnumberedTrack[] {
  const { init, play } = routines;
  const game = new Game(cartridge, region, new Budget(SEARCH_CYCLES));
  const bank = bankOf(cartridge, routines);
  let survived = false;
  for (const setting of [...settingsInGame(game, routines, bank), bareSetting(game, routines, bank)]) {
    const { bench, snapshot, registers } = setting;
    const finds = new Finds(bench, new Uint8Array(bench.machine.board.memory.bytes.length));
    const attempt = { snapshot, registers, steps: [setting.init], play: [call(play.address)] };
    const hearing = hear(bench, attempt);
    survived ||= hearing.outcome !== "crash";
    if (hearing.outcome === "sound") finds.excuse(hearing.use);
    finds.offer(attempt, hearing, "heard");
    new Explorer(bench, finds).sweepSlots(attempt, REGISTER_SLOTS, REGISTER_SLOTS, reachOf(hearing));
    const tracks = finds.list().map((find) => trackOf(bench, find.attempt, find.kind, "named"));
    if (tracks.length > 0) return titled(tracks);
  }
  const problem = survived ? "make no sound" : "crash or never return";
  throw new CartuneError(
    `Init at ${hexAddress(init.address)} and play at ${hexAddress(play.address)} ${problem}. Check the addresses and the bank.`,
  );
}

/** The bank that was named, or else the one in which a debug file puts the lower of the routines. */
function bankOf(cartridge: Cartridge, { init, play, bank }: NamedRoutines): number | undefined {
  const { bytes, bankSize } = romOf({ type: "cartridge", cartridge });
  const { prgOffset } = init.address < play.address ? init : play;
  const number = bank ?? (prgOffset === undefined ? undefined : Math.floor(prgOffset / bankSize));
  const count = Math.ceil(bytes.length / bankSize);
  if (number === undefined || number < count) return number;
  throw new CartuneError(
    `There is no bank ${number}: the cartridge has ${counted(count, "bank")} of 16 KiB, from 0.`,
  );
}

/** As the game first calls init, and as it last calls play before that: by then it has set the driver up. */
function settingsInGame(game: Game, { init, play }: NamedRoutines, bank: number | undefined): Setting[] {
  const { machine } = game;
  const bench = new Bench(game.image, machine.region, game.budget);
  const { bankSize } = romOf(game.image);
  const lower = Math.min(init.address, play.address);
  const registers = new SoundRegisters();
  const settings = new Map<number, Setting>();
  const isBankInView = (): boolean =>
    bank === undefined ||
    !isRom(machine, lower) ||
    Math.floor((placeOf(machine, lower) - machine.board.memory.prgRom.start) / bankSize) === bank;

  machine.onSoundWrite = (_cycle, address, value) => registers.write(address, value);
  machine.observe({
    instruction(pc) {
      if ((pc !== init.address && pc !== play.address) || settings.has(init.address) || !isBankInView())
        return;
      const { a, x, y } = machine.cpu;
      const start = call(init.address, pc === init.address ? { a, x, y } : {});
      settings.set(pc, {
        bench,
        snapshot: machine.captureMemory(),
        registers: registers.pokes(),
        init: start,
      });
    },
    read: () => undefined,
    write: () => undefined,
    interrupt: () => undefined,
  });
  while (game.frame < WATCHED_FRAMES && !settings.has(init.address)) game.runFrame(CURIOUS_PLAYER);
  return [init, play].flatMap(({ address }) => settings.get(address) ?? []);
}

/** As an NSF player would have it: empty RAM, and the bank in the place of the lower routine. */
function bareSetting(game: Game, { init, play }: NamedRoutines, bank: number | undefined): Setting {
  const { bytes, bankSize, windowSize, homePages } = romOf(game.image);
  const pageSize = (ROM_END - ROM_START) / homePages.length;
  const data = new Uint8Array(ROM_END - ROM_START);
  homePages.forEach((offset, page) => data.set(bytes.subarray(offset, offset + pageSize), page * pageSize));
  if (bank !== undefined) {
    const windowOf = (offset: number): number => offset - (offset % windowSize);
    const from = windowOf(bank * bankSize);
    const to = windowOf(Math.max(0, Math.min(init.address, play.address) - ROM_START));
    data.set(bytes.subarray(from, from + windowSize), to);
  }
  const image = bank === undefined ? game.image : flatImage(data, imageChips(game.image));
  const bench = new Bench(image, game.machine.region, game.budget);
  return { bench, snapshot: bench.machine.captureMemory(), registers: [], init: call(init.address) };
}
