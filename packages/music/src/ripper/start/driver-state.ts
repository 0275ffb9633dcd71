import { STOP_FRAMES } from "../game/tour.ts";
import type { Stop, Tour } from "../game/tour.ts";
import type { Play } from "../play/find-play.ts";
import type { Bench } from "../trial/bench.ts";
import { RamUse } from "../trial/ram-use.ts";
import { placeOf } from "../watch/address-space.ts";

const WATCHED_FRAMES = 400;

/** The RAM in which a driver keeps what it is playing. */
export class DriverState {
  /** What play reads that an earlier call, or the game, has left. */
  readonly inputs: ReadonlySet<number>;
  /** What play writes, scratch bytes too. */
  readonly outputs: ReadonlySet<number>;
  /** The places of play's code. */
  readonly instructions: readonly number[];
  private readonly bench: Bench;
  private readonly play: Play;
  private readonly places: readonly number[];

  constructor(bench: Bench, play: Play, instructions: Iterable<number>) {
    const use = new RamUse(bench.machine);
    bench.load(play.running.snapshot);
    bench.watch(use);
    for (let frame = 0; frame < WATCHED_FRAMES && bench.playFrame(play.running.play); frame++)
      use.beginCall();
    this.inputs = use.inputs;
    this.outputs = use.outputs;
    this.instructions = [...instructions];
    this.bench = bench;
    this.play = play;
    this.places = [...use.inputs].map((address) => placeOf(bench.machine, address));
  }

  /** The places at which the state in the bench differs from that in a memory. */
  differencesFrom(memory: Uint8Array): number[] {
    const { allRam } = this.bench.machine.board.memory;
    return this.places.filter((place) => allRam[place] !== memory[place]);
  }

  /** What play alone cannot account for between two stops: places in the state, and sound registers. */
  unexplained(tour: Tour, from: Stop, to: Stop): number[] {
    const { bench, play } = this;
    const { allRam } = bench.machine.board.memory;
    // The game's banks would hide the driver. A memory begins with all RAM.
    bench.load(play.running.snapshot);
    allRam.set(from.memory.subarray(0, allRam.length));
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
}
