import { grown } from "../track/grown.ts";
import { NO_STRIKE } from "./voice.ts";
import type { Voice } from "./voice.ts";

const FIRST_CAPACITY = 1024;

/** One channel's voice in each frame. Every field is 0 in a silent frame. */
export class VoiceTrace {
  readonly name: string;
  readonly pitched: boolean;
  length = 0;
  levels = new Uint8Array(FIRST_CAPACITY);
  strikes = new Uint8Array(FIRST_CAPACITY);
  timbres = new Uint16Array(FIRST_CAPACITY);
  periods = new Int32Array(FIRST_CAPACITY);
  pitches = new Float32Array(FIRST_CAPACITY);

  constructor({ name, pitched }: Voice) {
    this.name = name;
    this.pitched = pitched;
  }

  add(voice: Voice): void {
    if (this.length === this.levels.length) this.grow();
    const index = this.length++;
    const sounding = voice.level > 0;
    this.levels[index] = voice.level;
    this.strikes[index] = sounding ? voice.strike : NO_STRIKE;
    this.timbres[index] = sounding ? voice.timbre : 0;
    this.periods[index] = sounding ? voice.period : 0;
    this.pitches[index] = sounding ? voice.pitch : 0;
  }

  dropFirst(count: number): void {
    for (const field of [this.levels, this.strikes, this.timbres, this.periods, this.pitches])
      field.copyWithin(0, count, this.length);
    this.length -= count;
  }

  private grow(): void {
    const capacity = this.length * 2;
    this.levels = grown(new Uint8Array(capacity), this.levels);
    this.strikes = grown(new Uint8Array(capacity), this.strikes);
    this.timbres = grown(new Uint16Array(capacity), this.timbres);
    this.periods = grown(new Int32Array(capacity), this.periods);
    this.pitches = grown(new Float32Array(capacity), this.pitches);
  }
}
