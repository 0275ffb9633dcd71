import type { Region } from "@cartune/core/timing";
import type { Driver } from "../driver.ts";
import { enginePieces } from "../famitone-family/engine-pieces.ts";
import type { Engine } from "../famitone-family/engine-pieces.ts";
import { findEngines } from "../famitone-family/engine.ts";
import type { EngineCode } from "../famitone-family/engine.ts";
import { CHANNEL_COUNT } from "../famitone-family/format.ts";
import { PERIOD_LOW, PULSE1, registerOf } from "../performance/registers.ts";
import { Signature } from "../scanning/signature.ts";
import { NAME, readBlock } from "./format.ts";

const LOW_PERIODS = new Signature("tay; adc table,x; sta output; tya; ora #$7f");
const HIGH_PERIODS = new Signature("bmi _; lda #0; adc table,x");
const STARTS_SAMPLE = new Signature("lda (_),y; sta $4012");

/** The driver ends with its period table, which is no longer than this. */
const TABLE_BYTES = 128;
/** Where an edit has changed the table's look-up, the driver is taken to be this long. */
const EDITED_CODE_BYTES = 0xc00;

function engineOf(code: EngineCode, region: Region): Engine {
  const { area, init, shift, isPal } = code;
  const low = area.find(LOW_PERIODS)?.operands;
  const high = area.find(HIGH_PERIODS)?.operands;
  const periods = low && high && { low: low.table, high: high.table, offset: code.periodOffset };
  const output = { isBuffered: low?.output !== registerOf(PULSE1, PERIOD_LOW), hasSmoothVibrato: false };
  const build = periods && { periods, isPal, output, hasSamples: area.has(STARTS_SAMPLE) };
  const end = periods ? Math.max(periods.high + TABLE_BYTES, code.update) : init + EDITED_CODE_BYTES;
  return {
    code,
    segment: { start: init, end, shift },
    channelCount: CHANNEL_COUNT,
    chips: [],
    output,
    readBlock: build ? (memory, list) => readBlock(build, memory, list, region) : null,
  };
}

/** Shiru's FamiTone2, as neslib and many games have it. Its descendants play, and are transcribed. */
export const famitone2: Driver = {
  name: NAME,
  oftenEdited: true,
  scan(rom, region) {
    const copies = findEngines(rom, region).filter(({ isFamiStudio }) => !isFamiStudio);
    return enginePieces(
      NAME,
      rom,
      copies.map((code) => engineOf(code, region)),
      region,
    );
  },
};
