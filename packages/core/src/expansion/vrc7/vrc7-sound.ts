import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput, SoundChip } from "../../sound/sound-chip.ts";
import type { StateIo } from "../../state/state-io.ts";
import type { Timing } from "../../timing.ts";
import { COUNTER_PERIOD, FmChannel } from "./fm-channel.ts";
import { PATCH_SIZE, PATCHES } from "./patches.ts";
import { fillWaveTables } from "./wave-tables.ts";

export const VRC7_SELECT = 0x9010;
export const VRC7_DATA = 0x9030;

const CHANNELS = 6;
/** The chip has its own resonator, so its pitch is the same on every console. */
const SAMPLE_HZ = 3_579_545 / 72;
/** Time is kept in this many parts of a CPU cycle. */
const CYCLE_PARTS = 4096;
const BLOCK = 256;
/** A full sine spans 4,096 of these, and swings 3.87 times as far as a 2A03 pulse. */
const UNIT = (3.87 * FULL_PULSE_LEVEL) / 4096;

/** Konami's VRC7: six channels of a Yamaha OPLL, with its own instruments and no drums. */
export class Vrc7Sound implements SoundChip {
  readonly channels = Array.from({ length: CHANNELS }, (_, index) => `vrc7-${index + 1}`);
  private readonly patches = PATCHES.slice();
  private readonly customPatch = this.patches.subarray(0, PATCH_SIZE);
  private readonly voices = this.channels.map(() => new FmChannel(this.patches));
  private readonly samples = this.channels.map(() => new Int32Array(BLOCK));
  private readonly sounding = new Uint8Array(CHANNELS);
  private readonly samplePeriod: number;
  private selected = 0;
  private counter = 0;
  private timeToSample = 0;

  constructor(timing: Timing, patches?: Uint8Array) {
    // The first is the instrument that programs define.
    if (patches) this.patches.set(patches.subarray(PATCH_SIZE), PATCH_SIZE);
    fillWaveTables();
    this.samplePeriod = Math.round((timing.cpuHz / SAMPLE_HZ) * CYCLE_PARTS);
  }

  write(address: number, value: number): void {
    if (address === VRC7_SELECT) this.selected = value;
    else if (this.selected < PATCH_SIZE) {
      this.customPatch[this.selected] = value;
      for (const voice of this.voices) voice.configure();
    } else if ((this.selected & 0x0f) < CHANNELS) {
      const voice = this.voices[this.selected & 0x0f];
      const group = this.selected >> 4;
      if (group === 3) voice.writeVoice(value);
      else if (group < 3) voice.writeNote(group - 1, value);
    }
  }

  /** Silences the chip and clears its registers. */
  reset(): void {
    this.customPatch.fill(0);
    for (const voice of this.voices) voice.reset();
    this.counter = 0;
  }

  run(cycles: number, output: ChipOutput): void {
    const end = cycles * CYCLE_PARTS;
    let time = this.timeToSample;
    while (time < end) {
      const count = Math.min(BLOCK, Math.ceil((end - time) / this.samplePeriod));
      this.renderBlock(time, count, output);
      this.counter = (this.counter + count) % COUNTER_PERIOD;
      time += count * this.samplePeriod;
    }
    this.timeToSample = time - end;
  }

  syncState(io: StateIo): void {
    io.array(this.customPatch);
    for (const voice of this.voices) voice.syncState(io);
    this.selected = io.ranged(this.selected, 0, 0xff);
    this.counter = io.ranged(this.counter, 0, COUNTER_PERIOD);
    this.timeToSample = io.ranged(this.timeToSample, 0, this.samplePeriod);
  }

  private renderBlock(time: number, count: number, output: ChipOutput): void {
    const { samples, sounding, samplePeriod } = this;
    let soundingCount = 0;
    for (let channel = 0; channel < CHANNELS; channel++) {
      const voice = this.voices[channel];
      if (voice.idle) output.setLevel(channel, (time / CYCLE_PARTS) | 0, 0);
      else {
        voice.render(output.audible ? samples[channel] : null, count, this.counter);
        sounding[soundingCount++] = channel;
      }
    }
    if (!output.audible || soundingCount === 0) return;
    // In order of time, so that the mixer makes one step of all the channels' changes.
    for (let index = 0; index < count; index++) {
      const offset = ((time + index * samplePeriod) / CYCLE_PARTS) | 0;
      for (let turn = 0; turn < soundingCount; turn++)
        output.setLevel(sounding[turn], offset, samples[sounding[turn]][index] * UNIT);
    }
  }
}
