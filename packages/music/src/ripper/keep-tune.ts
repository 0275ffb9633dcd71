import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import { poke } from "../track/track.ts";
import type { Poke } from "../track/track.ts";
import { Budget, SEARCH_CYCLES } from "./budget.ts";
import { NO_BUTTONS } from "./game/button-script.ts";
import { Game } from "./game/game.ts";
import { movingStops } from "./game/passages.ts";
import { record } from "./game/recording.ts";
import { STOP_FRAMES, Tour } from "./game/tour.ts";
import { findPlay } from "./play/find-play.ts";
import { trackOf } from "./tracks.ts";
import type { UntitledTrack } from "./tracks.ts";
import { Bench } from "./trial/bench.ts";
import { hear } from "./trial/hearing.ts";

const LISTENED_FRAMES = 16 * STOP_FRAMES;
/** The second try comes this many stops later, when an effect that spoiled the first is over. */
const RETRY_STOPS = 8;
/** A game that was resumed from a state has set its sweep units long ago. Nearly all do so like this, to allow low notes. */
const USUAL_REGISTERS = [poke(0x4001, 0x08), poke(0x4005, 0x08)];

/** A game as it is being played. */
export interface PlayingGame {
  readonly state: Uint8Array;
  /** From a `SoundRegisters` that has heard it. */
  readonly registers: readonly Poke[];
}

/** A track of what a game is playing: its driver going on alone, or failing that a recording. */
export function keepTune(
  cartridge: Cartridge,
  region: Region,
  { state, registers }: PlayingGame,
): UntitledTrack {
  const game = new Game(cartridge, region, new Budget(SEARCH_CYCLES));
  game.machine.loadState(state);
  const tour = new Tour(game, NO_BUTTONS, [...USUAL_REGISTERS, ...registers]);
  tour.extend(LISTENED_FRAMES);
  const heard = tour.stops.filter(({ soundingFrames }) => soundingFrames > 0);
  const bench = new Bench(game.image, region, game.budget);
  for (const stop of movingStops(tour.stops).filter((_, index) => index % RETRY_STOPS === 0)) {
    const running = findPlay(tour, bench, stop)?.running;
    const hearing = running && hear(bench, running);
    if (running && hearing?.outcome === "sound") return trackOf(bench, running, "music", "captured");
  }
  const recording = heard.length > 0 ? record(game, heard[0], NO_BUTTONS) : null;
  if (!recording) throw new CartuneError("Nothing is playing just now.");
  return { ...recording, kind: "music" };
}
