import { movingStops, spread } from "../game/passages.ts";
import { STOP_FRAMES } from "../game/tour.ts";
import type { Stop, Tour } from "../game/tour.ts";
import type { Play } from "../play/find-play.ts";
import type { Bench } from "../trial/bench.ts";
import { RamUse } from "../trial/ram-use.ts";
import { placeOf } from "../watch/address-space.ts";

const WATCHED_FRAMES = 300;
/** A driver found by an effect does not show its music's state, so it is also watched at some other stops. */
const OTHER_STOPS = { count: 6, frames: 60 };

/** The RAM in which a driver keeps what it is playing. */
export class DriverState {
  /** What play reads that an earlier call, or the game, has left. */
  readonly inputs: ReadonlySet<number>;
  /** What play writes, scratch bytes too. */
  readonly outputs: ReadonlySet<number>;
  private readonly bench: Bench;
  private readonly play: Play;
  private readonly use: RamUse;
  private places: readonly number[] = [];

  constructor(bench: Bench, play: Play, tour: Tour) {
    this.bench = bench;
    this.play = play;
    this.use = new RamUse(bench.machine);
    this.inputs = this.use.inputs;
    this.outputs = this.use.outputs;
    this.learnFrom(play.running.snapshot);
    for (const stop of spread(movingStops(tour.stops), OTHER_STOPS.count)) {
      // Without its bank in view, the driver would read anything.
      if (this.unexplained(tour, stop).length > 0) continue;
      this.loadRam(stop);
      this.watch(OTHER_STOPS.frames);
    }
  }

  /** Follows play from a memory in which it works. Returns how many more bytes the state is now known to have. */
  learnFrom(memory: Uint8Array): number {
    const known = this.inputs.size;
    this.bench.load(memory);
    this.watch(WATCHED_FRAMES);
    return this.inputs.size - known;
  }

  /** The places at which the state in the bench differs from that in a memory. */
  differencesFrom(memory: Uint8Array): number[] {
    const { allRam } = this.bench.machine.board.memory;
    return this.places.filter((place) => allRam[place] !== memory[place]);
  }

  /** The bytes that only the game sets, and that are the same in two memories, such as a lock that it took between. */
  unchanged(before: Uint8Array, after: Uint8Array): number[] {
    const { inputs, outputs, places } = this;
    return [...inputs].filter(
      (address, index) => !outputs.has(address) && before[places[index]] === after[places[index]],
    );
  }

  /** What play alone cannot account for from a stop to the next: places in the state, and sound registers. */
  unexplained(tour: Tour, from: Stop): number[] {
    const to = tour.after(from);
    const { bench, play } = this;
    this.loadRam(from);
    const writes = new Set(
      tour.toneWrites(from.cycle, to.cycle).map(({ address, value }) => (address << 8) | value),
    );
    bench.machine.onSoundWrite = (_cycle, address, value) => writes.delete((address << 8) | value);
    let fewest = this.differencesFrom(to.memory);
    for (let frame = 0; frame <= STOP_FRAMES && bench.playFrame(play.choices[0]); frame++) {
      const differences = this.differencesFrom(to.memory);
      if (differences.length < fewest.length) fewest = differences;
    }
    return [...fewest, ...new Set([...writes].map((write) => write >> 8))];
  }

  /** With the driver's banks, since the game's would hide it. A memory begins with all RAM. */
  private loadRam({ memory }: Stop): void {
    const { allRam } = this.bench.machine.board.memory;
    this.bench.load(this.play.running.snapshot);
    allRam.set(memory.subarray(0, allRam.length));
  }

  private watch(frames: number): void {
    const { bench, use } = this;
    bench.watch(use);
    use.beginCall();
    for (let frame = 0; frame < frames && bench.playFrame(this.play.choices[0]); frame++) use.beginCall();
    this.places = [...use.inputs].map((address) => placeOf(bench.machine, address));
  }
}
