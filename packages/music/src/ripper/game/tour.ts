import { countWhile } from "../../pattern/count-while.ts";
import type { Poke } from "../../track/track.ts";
import { NoteReader } from "../../transcription/note-reader.ts";
import { isToneRegister } from "../watch/address-space.ts";
import { until } from "./button-script.ts";
import type { ButtonScript } from "./button-script.ts";
import type { Game, Moment } from "./game.ts";
import { SoundRegisters } from "./sound-registers.ts";

export const STOP_FRAMES = 15;
/** Sound that is sent a sample at a time fills the memory, and keeps the console off its fast paths. */
export const MAX_WRITES = 300_000;

/** A moment of a tour, and what was heard from there to the next. */
export interface Stop extends Moment {
  readonly registers: readonly Poke[];
  /** Frames in which some channel sounded. */
  readonly soundingFrames: number;
  /** Those of them in which a tone register changed. */
  readonly movingFrames: number;
}

export interface SoundWrite {
  readonly cycle: number;
  readonly address: number;
  readonly value: number;
}

/** A run through a game, with stops to which it can go back. */
export class Tour {
  readonly game: Game;
  readonly script: ButtonScript;
  readonly stops: Stop[] = [];
  private readonly registers = new SoundRegisters();
  private readonly reader: NoteReader;
  private readonly writes: SoundWrite[] = [];
  private end: Moment;

  /** Sets out from where the game is, whose sound chips have had the writes `earlier`. */
  constructor(game: Game, script: ButtonScript, earlier: readonly Poke[] = []) {
    this.game = game;
    this.script = script;
    this.reader = new NoteReader(game.machine.sound.channels, game.machine.region);
    this.end = game.mark();
    for (const { address, value } of earlier) this.hear(address, value);
  }

  /** Goes on until the tour is this long, the CPU has jammed or there are too many writes. */
  extend(frames: number): void {
    const { game, reader } = this;
    let moved: boolean;
    game.returnTo(this.end);
    game.machine.onSoundWrite = (cycle, address, value) => {
      if (this.hear(address, value) && isToneRegister(address)) moved = true;
      this.writes.push({ cycle, address, value });
    };
    while (
      this.stops.length * STOP_FRAMES < frames &&
      !game.machine.cpu.jammed &&
      this.writes.length < MAX_WRITES
    ) {
      const stop = { ...this.end, registers: this.registers.pokes(), soundingFrames: 0, movingFrames: 0 };
      for (let frame = 0; frame < STOP_FRAMES; frame++) {
        moved = false;
        game.runFrame(this.script);
        if (!reader.endFrame()) continue;
        stop.soundingFrames++;
        if (moved) stop.movingFrames++;
      }
      reader.forget(reader.frame);
      this.stops.push(stop);
      this.end = game.mark();
    }
  }

  after(stop: Stop): Moment {
    return this.stops[this.stops.indexOf(stop) + 1] ?? this.end;
  }

  /** Buttons for going on from a stop. Where it follows a silence, a button may be what breaks that. */
  handsOffAfter(stop: Stop): ButtonScript {
    const followsSound = (this.stops[this.stops.indexOf(stop) - 1]?.soundingFrames ?? 0) > 0;
    return until(stop.frame + (followsSound ? 0 : STOP_FRAMES), this.script);
  }

  toneWrites(fromCycle: number, toCycle = Infinity): SoundWrite[] {
    return this.between(fromCycle, toCycle).filter(({ address }) => isToneRegister(address));
  }

  /** Writes that bring fresh sound chips to their state at a cycle of the tour. */
  registersAt(cycle: number): Poke[] {
    const stop = this.stops.findLast((earlier) => earlier.cycle <= cycle) ?? this.stops[0];
    return new SoundRegisters([...stop.registers, ...this.between(stop.cycle, cycle)]).pokes();
  }

  private between(fromCycle: number, toCycle: number): SoundWrite[] {
    const before = (cycle: number): number => countWhile(this.writes, (write) => write.cycle < cycle);
    return this.writes.slice(before(fromCycle), before(toCycle));
  }

  private hear(address: number, value: number): boolean {
    this.reader.write(address, value);
    return this.registers.write(address, value);
  }
}
