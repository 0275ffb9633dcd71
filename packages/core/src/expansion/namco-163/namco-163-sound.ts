import { FULL_PULSE_LEVEL } from "../../sound/sound-chip.ts";
import type { ChipOutput, SoundChip } from "../../sound/sound-chip.ts";
import type { StateIo } from "../../state/state-io.ts";
import { NEVER } from "../../timing.ts";

export const N163_DATA = 0x4800;
export const N163_ADDRESS = 0xf800;
export const N163_RAM_SIZE = 0x80;

/** A channel's eight bytes. Frequency and phase take turns in the first six, low bytes first. */
const FREQUENCY = 0;
const PHASE = 1;
const LENGTH = 4;
const WAVE_ADDRESS = 6;
const VOLUME = 7;

const LAST_ADDRESS = N163_RAM_SIZE - 1;
const AUTO_INCREMENT = 0x80;
const CHANNELS = 8;
const CYCLES_PER_UPDATE = 15;
const CENTRE = 8;
const FULL_SWING = 15 * 15;
/** One channel alone against a 2A03 pulse. Boards range from 11 to 19.5 dB. */
export const N163_DECIBELS = 15.4;

const registersOf = (channel: number): number => N163_RAM_SIZE - 8 * (channel + 1);

/**
 * Namco's 163: up to eight wavetable channels, whose registers and waves share 128 bytes. The chip plays them
 * in turn, which whines; here each holds its share of the level instead, as after an ideal low-pass filter.
 */
export class Namco163Sound implements SoundChip {
  readonly channels = Array.from({ length: CHANNELS }, (_, index) => `n163-${index + 1}`);
  enabled = true;
  private readonly ram: Uint8Array;
  private readonly unit: number;
  /** Each channel's last sample times its volume. */
  private readonly outputs = new Int16Array(CHANNELS);
  private address = 0;
  private nextChannel = 0;
  private cyclesToUpdate = 0;

  constructor(ram: Uint8Array = new Uint8Array(N163_RAM_SIZE), loudnessDb = N163_DECIBELS) {
    this.ram = ram;
    this.unit = (FULL_PULSE_LEVEL * 10 ** (loudnessDb / 20)) / FULL_SWING;
  }

  write(address: number, value: number): void {
    if (address === N163_ADDRESS) this.address = value;
    else {
      this.ram[this.address & LAST_ADDRESS] = value;
      this.stepAddress();
    }
  }

  peek(address: number, openBus: number): number {
    return address === N163_DATA ? this.ram[this.address & LAST_ADDRESS] : openBus;
  }

  read(address: number, openBus: number): number {
    const value = this.peek(address, openBus);
    if (address === N163_DATA) this.stepAddress();
    return value;
  }

  run(cycles: number, output: ChipOutput): void {
    const count = this.enabled ? ((this.ram[LAST_ADDRESS] >> 4) & 7) + 1 : 0;
    this.outputs.fill(0, count);
    for (let channel = 0; channel < CHANNELS; channel++)
      output.setLevel(channel, 0, channel < count ? (this.outputs[channel] * this.unit) / count : 0);
    if (count === 0) return;
    // A wave that runs over the phase registers depends on the order of updates.
    const slice = this.playsRegisters(count) ? CYCLES_PER_UPDATE : cycles;
    for (let start = 0; start < cycles; start += slice)
      this.runChannels(count, start, Math.min(start + slice, cycles), output);
  }

  syncState(io: StateIo): void {
    io.array(this.ram);
    io.array(this.outputs);
    this.enabled = io.bool(this.enabled);
    this.address = io.int(this.address);
    this.nextChannel = io.ranged(this.nextChannel, 0, CHANNELS - 1);
    this.cyclesToUpdate = io.ranged(this.cyclesToUpdate, 0, CYCLES_PER_UPDATE);
  }

  private stepAddress(): void {
    if (this.address >= AUTO_INCREMENT && this.address < 0xff) this.address++;
  }

  private waveLength(registers: number): number {
    return 256 - (this.ram[registers + LENGTH] & 0xfc);
  }

  private playsRegisters(count: number): boolean {
    const { ram } = this;
    for (let channel = 0; channel < count; channel++) {
      const registers = registersOf(channel);
      const end = ram[registers + WAVE_ADDRESS] + this.waveLength(registers);
      if (ram[registers + VOLUME] & 0x0f && end > 2 * registersOf(count - 1)) return true;
    }
    return false;
  }

  private runChannels(count: number, start: number, end: number, output: ChipOutput): void {
    const first = start + this.cyclesToUpdate;
    const updates = Math.max(0, Math.ceil((end - first) / CYCLES_PER_UPDATE));
    if (updates > 0 && this.nextChannel >= count) this.nextChannel = 0;
    for (let turn = 0; turn < count && turn < updates; turn++) {
      const channel = (this.nextChannel + turn) % count;
      this.runChannel(
        channel,
        count,
        first + turn * CYCLES_PER_UPDATE,
        Math.ceil((updates - turn) / count),
        output,
      );
    }
    if (updates > 0) this.nextChannel = (this.nextChannel + updates) % count;
    this.cyclesToUpdate = first + updates * CYCLES_PER_UPDATE - end;
  }

  private runChannel(
    channel: number,
    count: number,
    start: number,
    updates: number,
    output: ChipOutput,
  ): void {
    const { ram } = this;
    const registers = registersOf(channel);
    const frequency = this.readWide(registers + FREQUENCY) & 0x3ffff;
    const cycleLength = this.waveLength(registers) << 16;
    const volume = ram[registers + VOLUME] & 0x0f;
    let phase = this.readWide(registers + PHASE);
    let time = start - count * CYCLES_PER_UPDATE;
    let stride = output.audible ? 1 : updates;
    for (let left = updates; left > 0;) {
      phase += stride * frequency;
      if (phase >= cycleLength) phase %= cycleLength;
      time += stride * count * CYCLES_PER_UPDATE;
      left -= stride;
      const position = (ram[registers + WAVE_ADDRESS] + (phase >> 16)) & 0xff;
      const value = (((ram[position >> 1] >> ((position & 1) * 4)) & 0x0f) - CENTRE) * volume;
      if (value !== this.outputs[channel]) {
        this.outputs[channel] = value;
        output.setLevel(channel, time, (value * this.unit) / count);
      }
      const toNextSample = volume && frequency ? (((~phase & 0xffff) / frequency) | 0) + 1 : NEVER;
      stride = Math.min(left, toNextSample);
    }
    for (let byte = 0; byte < 3; byte++) ram[registers + PHASE + 2 * byte] = phase >> (8 * byte);
  }

  private readWide(address: number): number {
    const { ram } = this;
    return ram[address] | (ram[address + 2] << 8) | (ram[address + 4] << 16);
  }
}
