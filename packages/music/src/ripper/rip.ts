import type { Cartridge } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import type { UnnumberedTrack } from "../track/track.ts";
import { Budget, SEARCH_CYCLES } from "./budget.ts";
import { CURIOUS_PLAYER } from "./game/button-script.ts";
import { Game } from "./game/game.ts";
import { livelyStops, movingStops, PASSAGE_STOPS, soundingRuns } from "./game/passages.ts";
import { record } from "./game/recording.ts";
import { STOP_FRAMES, Tour } from "./game/tour.ts";
import type { Stop } from "./game/tour.ts";
import { findPlay } from "./play/find-play.ts";
import { DriverSearch } from "./start/driver-search.ts";
import { Explorer } from "./start/explorer.ts";
import { titled, trackOf } from "./tracks.ts";
import type { UntitledTrack } from "./tracks.ts";
import { Bench } from "./trial/bench.ts";
import { Finds } from "./trial/finds.ts";
import { walk } from "./watch/invocation.ts";

/** The tour goes on to the second length if it has heard no music by the first. */
const TOUR_FRAMES = [1500, 3000];
const PAL_TOUR_FRAMES = [750];
const MAX_PASSAGES = 4;
const GLANCE_FRAMES = 3;
/** A game may not call its driver while it draws a new screen. */
const LOOK_FRAMES = 3 * STOP_FRAMES;

export type ProgressListener = (fraction: number, text: string) => void;

export interface RipOptions {
  readonly region: Region;
  /** Nothing states the region. A game that is silent in it may be one that runs only on a PAL console. */
  readonly regionIsGuess?: boolean;
  readonly onProgress?: ProgressListener;
}

/** Finds a cartridge's tunes and effects with no knowledge of its driver. docs/ripping.md tells how. */
export function rip(
  cartridge: Cartridge,
  { region, regionIsGuess, onProgress }: RipOptions,
): UnnumberedTrack[] {
  const search: Search = {
    stage: "",
    budget: new Budget(SEARCH_CYCLES, (fraction) => onProgress?.(fraction, search.stage)),
  };
  const tracks = new Ripper(cartridge, region, search).run(TOUR_FRAMES);
  const mayNeedPal = tracks.length === 0 && regionIsGuess && region !== "pal";
  return mayNeedPal ? new Ripper(cartridge, "pal", search).run(PAL_TOUR_FRAMES) : tracks;
}

interface Search {
  stage: string;
  readonly budget: Budget;
}

class Ripper {
  private readonly game: Game;
  private readonly tour: Tour;
  private readonly explorer: Explorer;
  private readonly drivers: DriverSearch[] = [];
  private readonly search: Search;

  constructor(cartridge: Cartridge, region: Region, search: Search) {
    const { budget } = search;
    this.search = search;
    this.game = new Game(cartridge, region, budget);
    this.tour = new Tour(this.game, CURIOUS_PLAYER);
    const bench = new Bench(this.game.image, region, budget);
    this.explorer = new Explorer(bench, new Finds(bench, this.game.code));
  }

  run(tourFrames: readonly number[]): UnnumberedTrack[] {
    const { tour } = this;
    const { bench, finds } = this.explorer;
    this.search.stage = "Playing the game";
    for (const frames of tourFrames) if (livelyStops(tour.stops).length === 0) tour.extend(frames);
    const unsolved = this.searchDrivers();
    const tracks = finds.list().map(({ attempt, kind }) => {
      const isUnderWay = this.drivers.some(({ play }) => play.running === attempt);
      return trackOf(bench, attempt, kind, isUnderWay ? "captured" : "ripped");
    });
    return titled([...tracks, ...this.capture(tracks, unsolved)]);
  }

  /** Looks for a driver behind each passage that none found so far explains. Returns the music that has none. */
  private searchDrivers(): Stop[] {
    const { game, tour, explorer } = this;
    const lively = livelyStops(tour.stops);
    let passages = lively.length > 0 ? lively : movingStops(tour.stops);
    const unsolved: Stop[] = [];
    for (let round = 0; round < MAX_PASSAGES && passages.length > 0 && !game.budget.exhausted; round++) {
      const [stop] = passages;
      this.search.stage = "Looking for the sound driver";
      const play = findPlay(tour, explorer.bench, stop);
      if (play && !this.drivers.some((driver) => driver.shares(play))) {
        this.search.stage = "Trying the driver's tunes and effects";
        const driver = new DriverSearch(explorer, play, tour);
        this.drivers.push(driver);
        driver.run();
        passages = passages.filter(
          (other, index) => index % PASSAGE_STOPS === 0 && !this.hasDriver(other, GLANCE_FRAMES),
        );
      }
      if (!play && lively.length > 0) unsolved.push(stop);
      passages = passages.filter(({ frame }) => frame >= stop.frame + (PASSAGE_STOPS << round) * STOP_FRAMES);
    }
    return unsolved.filter((stop) => !this.hasDriver(stop, LOOK_FRAMES));
  }

  /** Whether a driver that has been found is called at a stop: a cartridge may hold several programs. */
  private hasDriver(stop: Stop, frames: number): boolean {
    const { game, script } = this.tour;
    let called = false;
    walk(game.trace(stop, frames, script).roots, ({ place }) => {
      called ||= this.drivers.some(({ play }) => play.places.has(place));
      return !called;
    });
    return called;
  }

  /** Records the longest sound of the tour that the tracks lack. */
  private capture(tracks: readonly UntitledTrack[], unsolved: readonly Stop[]): UntitledTrack[] {
    const hasMusic = tracks.some(({ kind }) => kind === "music");
    const run = soundingRuns(this.tour.stops).find((stops) =>
      hasMusic
        ? unsolved.some((stop) => stops.includes(stop))
        : tracks.length === 0 || stops.length >= PASSAGE_STOPS,
    );
    if (!run) return [];
    this.search.stage = "Recording what the game plays";
    const track = record(this.game, run[0], this.tour.handsOffAfter(run[0]));
    return track && (track.kind === "music" || tracks.length === 0) ? [track] : [];
  }
}
