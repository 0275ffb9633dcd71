import type { Machine } from "@cartune/core/machine";
import { SoundRegisters } from "@cartune/music/ripper/game/sound-registers";
import { NoteReader } from "@cartune/music/transcription/note-reader";
import { SCOPE_SAMPLES, undoBassCut } from "../../tracker/drawing/oscilloscope.ts";
import type { LiveSound } from "./events.ts";

const ROLL_SECONDS = 6;
const FRAMES_BETWEEN_FORGETTING = 60;
/** Room for the sound of one frame, with much to spare. */
const BUFFER_SECONDS = 0.1;

/** Reads each frame's sound, and follows its channels for the oscilloscopes and the piano roll. */
export class SoundMonitor {
  /** What a kept tune goes on from. */
  readonly registers = new SoundRegisters();
  readonly #mix: Float32Array;
  readonly #stems: Float32Array[];
  readonly #scopes: Float32Array[];
  /** Always listening: a game may set a register once, long before anyone looks. */
  readonly #notes: NoteReader;
  readonly #rollFrames: number;
  readonly #sampleRate: number;

  constructor(machine: Machine, sampleRate: number) {
    const { channels } = machine.sound;
    this.#sampleRate = sampleRate;
    this.#mix = new Float32Array(Math.ceil(sampleRate * BUFFER_SECONDS));
    this.#stems = channels.map(() => new Float32Array(this.#mix.length));
    this.#scopes = channels.map(() => new Float32Array(SCOPE_SAMPLES));
    this.#notes = new NoteReader(channels, machine.region);
    this.#rollFrames = Math.round(ROLL_SECONDS * machine.timing.frameHz);
    machine.onSoundWrite = (_cycle, address, value) => {
      this.#notes.write(address, value);
      this.registers.write(address, value);
    };
  }

  /** The mix of the frame that has just run. It is overwritten by the next. */
  readFrame({ sound }: Machine): Float32Array {
    const count = sound.read(this.#mix, sound.stems ? this.#stems : undefined);
    if (sound.stems) {
      const kept = Math.min(count, SCOPE_SAMPLES);
      this.#scopes.forEach((scope, channel) => {
        scope
          .copyWithin(0, kept)
          .set(this.#stems[channel].subarray(count - kept, count), SCOPE_SAMPLES - kept);
      });
    }
    this.#notes.endFrame();
    const { frame } = this.#notes;
    if (frame % FRAMES_BETWEEN_FORGETTING === 0) this.#notes.forget(frame - this.#rollFrames);
    return this.#mix.subarray(0, count);
  }

  live(): LiveSound {
    const { channels, frame } = this.#notes;
    const scopes = this.#scopes.map((scope) => scope.slice());
    for (const scope of scopes) undoBassCut(scope, this.#sampleRate);
    return { scopes, channels, frame, frames: this.#rollFrames };
  }
}
