import { CartuneError } from "@cartune/core/error";
import { hexAddress } from "@cartune/core/hex";
import { Machine } from "@cartune/core/machine";
import { REGION_NAMES } from "@cartune/core/timing";
import type { AudioEncoder } from "@cartune/export/audio/audio-encoder";
import { openEncoder } from "@cartune/export/formats/wav";
import { counted } from "@cartune/music/score/notation";
import { setImmediate as yieldToSignals } from "node:timers/promises";
import { UsageError } from "../io/failure.ts";
import { OutputFile } from "../io/output-file.ts";
import { readSource } from "../io/read-source.ts";
import { realPath } from "../io/real-path.ts";
import { print, warn } from "../io/terminal.ts";
import type { RunOptions } from "./command.ts";
import { buttonsOn } from "./presses.ts";
import { encodeScreenshot } from "./screenshot.ts";

const SAMPLE_RATE = 48_000;
const FRAMES_BETWEEN_YIELDS = 30;

export async function run(path: string, options: RunOptions): Promise<void> {
  checkOptions(path, options);
  const file = readSource(path, options);
  if (file.kind === "nsf") {
    throw new CartuneError(`${path}: An NSF holds music but no game. Use \`cartune export\` to render it.`);
  }
  const machine = new Machine(file.cartridge, { sampleRate: options.wav === undefined ? 0 : SAMPLE_RATE });

  let screenshot: OutputFile | undefined;
  let wav: OutputFile | undefined;
  try {
    // Both are opened first, so that a bad path is reported before a long run and not after it.
    if (options.screenshot !== undefined)
      screenshot = new OutputFile(options.screenshot, { overwrite: true });
    if (options.wav !== undefined) wav = new OutputFile(options.wav, { overwrite: true });
    const encoder = wav && (await openEncoder({ sampleRate: SAMPLE_RATE, channels: 1, depth: "16" }, wav));
    const jammedAt = await runFrames(machine, options, encoder);
    encoder?.finish();
    screenshot?.write(encodeScreenshot(machine.pixels, machine.region));
    screenshot?.commit();
    wav?.commit();
    if (jammedAt !== null) {
      throw new CartuneError(
        `${path}: The CPU jammed at ${hexAddress(machine.cpu.pc)} in frame ${jammedAt}.`,
      );
    }
  } finally {
    screenshot?.discard();
    wav?.discard();
  }
  const seconds = (options.frames / machine.timing.frameHz).toFixed(2);
  print(`Ran ${counted(options.frames, "frame")} (${seconds} s of ${REGION_NAMES[machine.region]}).`);
}

function checkOptions(path: string, { frames, press = [], patch, screenshot, wav }: RunOptions): void {
  const paths = [path, patch, screenshot, wav].filter((name) => name !== undefined).map(realPath);
  if (new Set(paths).size < paths.length)
    throw new UsageError("Each input and output needs a file of its own.");
  const late = press.find(({ first }) => first >= frames);
  if (late) warn(`The run ends before the press at frame ${late.first}.`);
}

/** Stops early if the CPU jams, and then returns the frame in which it did. */
async function runFrames(
  machine: Machine,
  { frames, press = [] }: RunOptions,
  encoder?: AudioEncoder,
): Promise<number | null> {
  const samples = new Float32Array(SAMPLE_RATE);
  for (let frame = 0; frame < frames; frame++) {
    machine.setButtons(0, buttonsOn(frame, press));
    machine.runFrame();
    encoder?.write([samples.subarray(0, machine.sound.read(samples))]);
    if (machine.cpu.jammed) return frame;
    if (frame % FRAMES_BETWEEN_YIELDS === 0) await yieldToSignals();
  }
  return null;
}
