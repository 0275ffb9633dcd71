import { TIMINGS } from "@cartune/core/timing";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import { frameRate } from "@cartune/music/track/track";
import type { Track } from "@cartune/music/track/track";
import { imageChips } from "@cartune/music/track/track-machine";
import { RESET_WRITES } from "@cartune/music/track/track-runner";
import { planSequenceCut } from "../cut.ts";
import type { Cut } from "../cut.ts";
import { peekBytes, replay } from "../replay.ts";
import type { LengthOptions } from "../settings.ts";
import { trackTags } from "../tags.ts";
import { FDS_SETUP, VGM_CHIPS, VgmTranslator } from "../vgm/vgm-chips.ts";
import type { VgmWrite } from "../vgm/vgm-chips.ts";
import { VGM_RATE, VgmCommands } from "../vgm/vgm-commands.ts";
import { vgmFile } from "../vgm/vgm-file.ts";
import type { Encoded } from "./format.ts";

/** The register writes of the intro and one loop, unless more is asked for. */
export function encodeTrack(soundtrack: Soundtrack, track: Track, options: LengthOptions): Encoded {
  const cut = planSequenceCut(track, () => soundtrack.length(track.number), options);
  const bytes = vgmFile(record(track, cut), TIMINGS[track.region].cpuHz, trackTags(soundtrack, track));
  const missing = imageChips(track.image).filter((chip) => !VGM_CHIPS.includes(chip));
  const warnings = missing.map(
    (chip) => `VGM has no ${chip.toUpperCase()} chip, so its channels are left out.`,
  );
  return { bytes, seconds: cut.seconds, warnings: cut.warning ? [cut.warning, ...warnings] : warnings };
}

function record(track: Track, cut: Cut): VgmCommands {
  const commands = new VgmCommands();
  const translator = new VgmTranslator();
  const frameHz = frameRate(track);
  const { cpuHz } = TIMINGS[track.region];
  const end = Math.max(1, Math.round(cut.seconds * VGM_RATE));
  const loopStart = cut.seamlessLoop ? Math.round(cut.seamlessLoop.start * VGM_RATE) : Infinity;
  /** Each write waits for the next, so that a sample's bytes can go in ahead of the write that starts it. */
  let pending: VgmWrite | null = null;

  function advance(time: number, mayLoop: boolean): void {
    if (pending) commands.write(pending);
    pending = null;
    if (mayLoop && !commands.loop && time >= loopStart) {
      commands.waitUntil(loopStart);
      commands.startLoop();
    }
    commands.waitUntil(Math.min(time, end));
  }

  function soundWrite(frame: number, cycle: number, address: number, value: number): void {
    const time = frame === 0 ? 0 : Math.round(((frame - 1) / frameHz + cycle / cpuHz) * VGM_RATE);
    advance(time, frame > 0);
    if (time <= end) pending = translator.translate(address, value);
  }

  if (imageChips(track.image).includes("fds")) for (const write of FDS_SETUP) commands.write(write);
  for (const { address, value } of RESET_WRITES) soundWrite(0, 0, address, value);
  replay(track, Math.ceil(cut.seconds * frameHz - 1e-6), {
    soundWrite,
    sample: (machine, address, length) =>
      commands.provideSample(address, peekBytes(machine, address, length)),
  });
  advance(end, true);
  return commands;
}
