import type { Cartridge } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import type { UnnumberedTrack } from "../track/track.ts";
import { Budget, SEARCH_CYCLES } from "./budget.ts";
import { CURIOUS_PLAYER } from "./game/button-script.ts";
import { Game } from "./game/game.ts";
import { record } from "./game/recording.ts";
import { STOP_FRAMES, Tour } from "./game/tour.ts";
import type { Stop } from "./game/tour.ts";
import { findPlay } from "./play/find-play.ts";
import type { Play } from "./play/find-play.ts";
import { DriverSearch } from "./start/driver-search.ts";
import { Explorer } from "./start/explorer.ts";
import { titled, trackOf } from "./tracks.ts";
import type { UntitledTrack } from "./tracks.ts";
import { Bench } from "./trial/bench.ts";
import { Finds } from "./trial/finds.ts";
import { walk } from "./watch/invocation.ts";

/** The tour goes on to the second length if it has heard no music by the first. */
const TOUR_FRAMES = [1500, 3000];
/** A passage is judged by this many stops. */
const PASSAGE_STOPS = 8;
/** In music, this share of the frames sound and this share bring a change. */
const LIVELY = { sounding: 0.4, moving: 0.03 };
const MAX_PASSAGES = 4;
const GLANCE_FRAMES = 3;

export type ProgressListener = (fraction: number, text: string) => void;

/** Finds a cartridge's tunes and effects with no knowledge of its driver. docs/ripping.md tells how. */
export function rip(cartridge: Cartridge, region: Region, onProgress?: ProgressListener): UnnumberedTrack[] {
  return new Ripper(cartridge, region, onProgress).run();
}

class Ripper {
  private readonly game: Game;
  private readonly tour: Tour;
  private readonly explorer: Explorer;
  private readonly drivers: DriverSearch[] = [];
  private stage = "Playing the game";

  constructor(cartridge: Cartridge, region: Region, onProgress?: ProgressListener) {
    const budget = new Budget(SEARCH_CYCLES, (fraction) => onProgress?.(fraction, this.stage));
    this.game = new Game(cartridge, region, budget);
    this.tour = new Tour(this.game, CURIOUS_PLAYER);
    const bench = new Bench(this.game.image, region, budget);
    this.explorer = new Explorer(bench, new Finds(bench, this.game.code));
  }

  run(): UnnumberedTrack[] {
    const { tour } = this;
    const { bench, finds } = this.explorer;
    for (const frames of TOUR_FRAMES) if (this.livelyStops().length === 0) tour.extend(frames);
    const unsolved = this.searchDrivers();
    const tracks = finds
      .list()
      .map(({ attempt, kind }) =>
        trackOf(
          bench,
          attempt,
          kind,
          this.drivers.some(({ play }) => play.running === attempt) ? "captured" : "ripped",
        ),
      );
    const hasMusic = tracks.some(({ kind }) => kind === "music");
    return titled([...tracks, ...(unsolved && !hasMusic ? this.capture(unsolved) : [])]);
  }

  /** Looks for a driver behind each passage that none found so far explains. Returns the first that has none. */
  private searchDrivers(): Stop | undefined {
    const { game, tour, explorer } = this;
    const lively = this.livelyStops();
    let passages = lively.length > 0 ? lively : tour.stops.filter(({ movingFrames }) => movingFrames > 0);
    let unsolved: Stop | undefined;
    for (let round = 0; round < MAX_PASSAGES && passages.length > 0 && !game.budget.exhausted; round++) {
      const [stop] = passages;
      this.stage = "Looking for the sound driver";
      const play = findPlay(game, explorer.bench, stop);
      if (play && !this.drivers.some((driver) => driver.shares(play))) {
        this.stage = "Trying the driver's tunes and effects";
        const driver = new DriverSearch(explorer, play);
        this.drivers.push(driver);
        driver.run(tour);
        passages = this.withoutDriver(passages, play);
      }
      if (!play) unsolved ??= stop;
      passages = passages.filter(({ frame }) => frame >= stop.frame + (PASSAGE_STOPS << round) * STOP_FRAMES);
    }
    return unsolved;
  }

  /** The passages in which a driver is not called: a cartridge may hold several programs. */
  private withoutDriver(passages: readonly Stop[], { places }: Play): Stop[] {
    const { game, script } = this.tour;
    return passages.filter((stop, index) => {
      if (index % PASSAGE_STOPS !== 0) return false;
      let called = false;
      walk(game.trace(stop, GLANCE_FRAMES, script).roots, ({ place }) => !(called ||= places.has(place)));
      return !called;
    });
  }

  /** The stops from which something like music is heard. */
  private livelyStops(): Stop[] {
    const { stops } = this.tour;
    return stops.filter((stop, index) => {
      const passage = stops.slice(index, index + PASSAGE_STOPS);
      const share = (count: (stop: Stop) => number): number =>
        passage.reduce((sum, next) => sum + count(next), 0) / (PASSAGE_STOPS * STOP_FRAMES);
      return (
        stop.movingFrames > 0 &&
        share(({ soundingFrames }) => soundingFrames) >= LIVELY.sounding &&
        share(({ movingFrames }) => movingFrames) >= LIVELY.moving
      );
    });
  }

  /** Records from the silence before a stop. No button is pressed after the stop, so the tune plays on. */
  private capture(stop: Stop): UntitledTrack[] {
    const { stops, script } = this.tour;
    this.stage = "Recording what the game plays";
    const silence = stops.findLastIndex(
      ({ frame, soundingFrames }) => frame < stop.frame && soundingFrames === 0,
    );
    const handsOff = (frame: number): number => (frame < stop.frame + STOP_FRAMES ? script(frame) : 0);
    const track = record(this.game, stops[silence + 1], handsOff);
    return track ? [track] : [];
  }
}
