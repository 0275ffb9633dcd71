import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { type ButtonKey, NES } from "jsnes";
import { buttonsAt } from "../button-scripts.ts";
import { cartune } from "./built-library.ts";
import { compileDriver, findNestopiaCore } from "./native-peers.ts";
import { type Contender, interleave, printRow, speedRatio, summary, timed } from "./rounds.ts";
import { type Game, GAMES } from "./workloads.ts";

const FRAMES = 600;
const SAMPLE_RATE = 48_000;

/** Every round plays the same frames, from a console that has just been led in. */
function playing(buttons: Uint8Array, game: Game, powerOn: () => (held: number) => void): Contender {
  return () => {
    const runFrame = powerOn();
    buttons.subarray(0, game.leadIn).forEach(runFrame);
    return timed(() => buttons.subarray(game.leadIn).forEach(runFrame));
  };
}

function ourConsole(rom: Uint8Array): (held: number) => void {
  const nes = new cartune.Nes(cartune.loadCartridge(rom), { sampleRate: SAMPLE_RATE });
  const samples = new Float32Array(2048);
  return (held) => {
    nes.setButtons(0, held);
    nes.runFrame();
    nes.readAudio(samples);
  };
}

function jsnesConsole(rom: Uint8Array): (held: number) => void {
  const samples = new Float32Array(2048);
  let count = 0;
  const nes = new NES({
    sampleRate: SAMPLE_RATE,
    onFrame: () => (count = 0),
    onAudioSample: (left) => (samples[count++] = left),
  });
  nes.loadROM(rom);
  return (held) => {
    for (let button = 0; button < 8; button++)
      nes[held & (1 << button) ? "buttonDown" : "buttonUp"](1, button as ButtonKey);
    nes.frame();
  };
}

/** Frames a second, with picture and sound on. */
export function benchFrames(scratch: string): void {
  const core = findNestopiaCore();
  const nestopia = core && compileDriver("nestopia", "-ldl", scratch);
  if (!nestopia) console.log("Skipped Nestopia: it needs Debian's libretro-nestopia and a C compiler.");
  printRow("Frames a second", "Cartune", "jsnes", "Nestopia", "to jsnes", "to Nestopia");
  for (const game of GAMES) {
    if (!existsSync(game.path)) {
      console.log(`Skipped ${game.name}: missing ${game.path}`);
      continue;
    }
    const rom = new Uint8Array(readFileSync(game.path));
    const { region } = cartune.loadCartridge(rom);
    const input = Uint8Array.from({ length: game.leadIn + FRAMES }, (_, frame) =>
      buttonsAt(game.script, frame),
    );
    const [ours, jsnes, native] = interleave([
      playing(input, game, () => ourConsole(rom)),
      // jsnes has no PAL timing.
      region === "ntsc" ? playing(input, game, () => jsnesConsole(rom)) : null,
      nestopia
        ? () => Number(execFileSync(nestopia, [core, game.path, region, `${game.leadIn}`], { input }))
        : null,
    ]);
    const rates = [ours, jsnes, native].map((seconds) => summary(seconds.map((taken) => FRAMES / taken)));
    printRow(game.name, ...rates, speedRatio(ours, jsnes), speedRatio(ours, native));
  }
}
