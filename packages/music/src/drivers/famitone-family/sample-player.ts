import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import type { ElementKey } from "../../score/score-builder.ts";
import {
  CHANNEL_ENABLES,
  DMC,
  DMC_LENGTH,
  DMC_LEVEL,
  DMC_LOOP,
  DMC_RATE,
  DMC_RATE_MASK,
  DMC_START,
  ENABLE_ALL,
  ENABLE_ALL_BUT_DMC,
  FULL_VOLUME,
} from "../performance/registers.ts";
import type { Stage } from "../performance/stage.ts";
import { keys, sampleAddress } from "./format.ts";
import type { SongSource } from "./format.ts";

/** A sample's entry begins with the values of these registers. */
const ENTRY_REGISTERS = [DMC_START, DMC_LENGTH, DMC_RATE];

export function sampleBytes(lengthRegister: number): number {
  return lengthRegister * 16 + 1;
}

/** The DPCM channel. */
export class SamplePlayer {
  private rate = 0;
  private framesLeft = 0;

  constructor(
    private readonly source: SongSource,
    private readonly stage: Stage,
    private readonly region: Region,
  ) {}

  /** A null level leaves the DAC where it is. */
  play(key: ElementKey, note: number, level: number | null): void {
    const { stage } = this;
    const address = sampleAddress(this.source, note);
    const entry = ENTRY_REGISTERS.map((_, index) => this.source.memory.byte(address + index));
    this.stop();
    ENTRY_REGISTERS.forEach((register, index) => stage.write(register, entry[index]));
    if (level !== null) stage.write(DMC_LEVEL, level);
    stage.write(CHANNEL_ENABLES, ENABLE_ALL);

    const [start, length, rate] = entry;
    const { dmcPeriods, cpuHz, frameHz } = TIMINGS[this.region];
    this.rate = rate & DMC_RATE_MASK;
    const cycles = sampleBytes(length) * 8 * dmcPeriods[this.rate];
    this.framesLeft = rate & DMC_LOOP ? Infinity : (cycles * frameHz) / cpuHz;
    stage.parts[DMC].startNote({ key, period: this.rate, timbre: start, uses: [keys.sample(address)] });
  }

  stop(): void {
    this.stage.write(CHANNEL_ENABLES, ENABLE_ALL_BUT_DMC);
    this.framesLeft = 0;
  }

  endFrame(): void {
    this.stage.parts[DMC].sound(this.rate, this.framesLeft-- > 0 ? FULL_VOLUME : 0);
  }
}
