import { NoteReader } from "../../transcription/note-reader.ts";
import type { Attempt } from "./attempt.ts";
import { START_CYCLES } from "./bench.ts";
import type { Bench } from "./bench.ts";
import { Checksum } from "./checksum.ts";
import { characterOf } from "./kind.ts";
import type { Character } from "./kind.ts";
import { RomUse } from "./rom-use.ts";

/** A try's reads are followed for this long. One that is no tune by then is heard on, as tunes may begin slowly. */
const WATCHED_FRAMES = 720;
const HEARD_FRAMES = 2400;
/** Silence for this long is the end. */
const REST_FRAMES = 200;

/** What a try turned out to be. */
export interface Hearing extends Character {
  readonly outcome: "sound" | "silence" | "crash";
  readonly startCycles: number;
  /** Frames before the first sound. */
  readonly delay: number;
  /** It had fallen silent when the hearing stopped. */
  readonly ended: boolean;
  /** Equal for tries that sound the same. */
  readonly signature: number;
  readonly use: RomUse;
}

export function hear(bench: Bench, attempt: Attempt): Hearing {
  const use = new RomUse(bench.machine);
  const listener = new Listener(bench, attempt, use);
  listener.listen(WATCHED_FRAMES);
  bench.watch(null);
  const signature = listener.signature();
  let character = listener.character();
  if (character.kind === "effect" && !listener.ended) {
    listener.listen(HEARD_FRAMES);
    character = listener.character();
  }
  const { alive, firstSound, startCycles, ended } = listener;
  const outcome = !alive ? "crash" : firstSound === null ? "silence" : "sound";
  return { ...character, outcome, startCycles, delay: (firstSound ?? 1) - 1, ended, signature, use };
}

/** As a hearing's signature, over any number of frames. */
export function soundSignature(bench: Bench, attempt: Attempt, frames: number): number {
  const listener = new Listener(bench, attempt, null);
  listener.listen(frames);
  return listener.signature();
}

class Listener {
  readonly startCycles: number;
  alive: boolean;
  firstSound: number | null = null;
  /** Until then, any sound is a note that the game left hanging. */
  private hasWritten = false;
  private lastSound = 0;
  private readonly bench: Bench;
  private readonly attempt: Attempt;
  private readonly reader: NoteReader;

  constructor(bench: Bench, attempt: Attempt, use: RomUse | null) {
    const { machine } = bench;
    const reader = new NoteReader(machine.sound.channels, machine.region);
    this.bench = bench;
    this.attempt = attempt;
    this.reader = reader;
    bench.load(attempt.snapshot);
    bench.run(attempt.registers, 0);
    for (const { address, value } of attempt.registers) reader.write(address, value);
    machine.onSoundWrite = (_cycle, address, value) => {
      this.hasWritten = true;
      reader.write(address, value);
    };
    bench.watch(use);
    const from = machine.cycle;
    this.alive = bench.run(attempt.steps, START_CYCLES);
    this.startCycles = machine.cycle - from;
  }

  get ended(): boolean {
    return this.reader.frame - this.lastSound >= REST_FRAMES;
  }

  listen(untilFrame: number): void {
    const { reader } = this;
    while (this.alive && !this.ended && reader.frame < untilFrame) {
      this.alive = this.bench.playFrame(this.attempt.play);
      if (!reader.endFrame() || !this.hasWritten) continue;
      this.lastSound = reader.frame;
      this.firstSound ??= reader.frame;
    }
  }

  character(): Character {
    return characterOf(this.reader, this.lastSound - (this.firstSound ?? 0));
  }

  signature(): number {
    const checksum = new Checksum();
    for (const { levels, periods, timbres } of this.reader.traces) {
      for (let frame = (this.firstSound ?? 1) - 1; frame < this.lastSound; frame++) {
        checksum.add((timbres[frame] << 8) | levels[frame]);
        checksum.add(periods[frame]);
      }
    }
    return checksum.value;
  }
}
