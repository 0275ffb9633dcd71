import assert from "node:assert/strict";
import { START } from "../button-scripts.ts";
import type { Verdict } from "./test-roms.ts";

/** What running a test ROM needs of a console. */
export interface Console {
  runFrame(): void;
  reset(): void;
  setButtons(pad: number, mask: number): void;
  peek(address: number): number;
  peekPpu(address: number): number;
}

const MAX_FRAMES = 6000;
const STATUS = 0x6000;
const STATUS_SIGNATURE = [0xde, 0xb0, 0x61];
const RUNNING = 0x80;
const WANTS_RESET = 0x81;
const FRAMES_BEFORE_RESET = 10;

function runFrames(nes: Console, frames: number): void {
  for (let frame = 0; frame < frames; frame++) nes.runFrame();
}

function screenText(nes: Console): string {
  const tiles = Array.from({ length: 960 }, (_, index) => nes.peekPpu(0x2000 + index));
  return String.fromCharCode(...tiles)
    .replace(/[^!-~]+/g, " ")
    .trim();
}

function status(nes: Console): number {
  return STATUS_SIGNATURE.every((byte, index) => nes.peek(STATUS + 1 + index) === byte)
    ? nes.peek(STATUS)
    : RUNNING;
}

/** True for a pass, false for a failure, null while the ROM is still running. */
function verdictOf(nes: Console, verdict: Verdict): boolean | null {
  if (verdict === "status") return status(nes) >= RUNNING ? null : status(nes) === 0;
  const found = (verdict === "code" ? /\$\w\w/ : /passed|failed|error/i).exec(screenText(nes));
  return found && ["$01", "passed"].includes(found[0].toLowerCase());
}

/** Runs one of blargg's ROMs to its verdict, and throws with its screen unless that is a pass. */
export function judgeTestRom(nes: Console, verdict: Verdict): string {
  for (let frames = 0; frames < MAX_FRAMES; frames += FRAMES_BEFORE_RESET) {
    const wantsReset = verdict === "status" && status(nes) === WANTS_RESET;
    runFrames(nes, FRAMES_BEFORE_RESET);
    if (wantsReset) {
      nes.reset();
      runFrames(nes, 2 * FRAMES_BEFORE_RESET);
    }
    const passed = verdictOf(nes, verdict);
    if (passed === null) continue;
    assert(passed, screenText(nes));
    return "";
  }
  assert.fail(`no verdict: ${screenText(nes)}`);
}

export const ACCURACY_COIN = "AccuracyCoin/AccuracyCoin.nes";
const ACCURACY_COIN_TESTS = 141;
const TESTS_RUN = 0x37;
const TESTS_PASSED = 0x38;

export function judgeAccuracyCoin(nes: Console): string {
  runFrames(nes, 120);
  nes.setButtons(0, START);
  runFrames(nes, 4);
  nes.setButtons(0, 0);
  for (let frames = 0; frames < MAX_FRAMES * 2 && nes.peek(TESTS_RUN) < ACCURACY_COIN_TESTS; frames++)
    nes.runFrame();
  runFrames(nes, 240);
  const score = `${nes.peek(TESTS_PASSED)}/${nes.peek(TESTS_RUN)}`;
  assert(score === `${ACCURACY_COIN_TESTS}/${ACCURACY_COIN_TESTS}`, score);
  return score;
}
