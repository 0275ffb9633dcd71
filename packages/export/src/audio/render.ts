import { TrackPlayer } from "@cartune/music/track/track-player";
import type { Track } from "@cartune/music/track/track";
import type { Cut } from "../cut.ts";
import type { SoundSettings } from "../settings.ts";
import type { LoopPoints } from "./audio-encoder.ts";
import { DcBlocker } from "./dc-blocker.ts";
import { fadeOut } from "./level.ts";
import { panInto } from "./panning.ts";
import { Seam } from "./seam.ts";

const BLOCK_SAMPLES = 0x8000;

export function sampleCount(cut: Cut, rate: number): number {
  return Math.max(1, Math.round(cut.seconds * rate));
}

export function loopPoints(cut: Cut, rate: number): LoopPoints | null {
  if (!cut.seamlessLoop) return null;
  const start = Math.round(cut.seamlessLoop.start * rate);
  return { start, length: sampleCount(cut, rate) - start };
}

export function channelNames(track: Track): readonly string[] {
  return new TrackPlayer(track, { sampleRate: 0 }).channels;
}

/**
 * Plays a track on a console of its own and yields it block by block, cut and faded but at its natural level.
 * A block has one lane for mono, two for stereo, or one for each channel with stems. It is valid until the next.
 */
export function* renderBlocks(
  track: Track,
  cut: Cut,
  settings: SoundSettings,
): Generator<Float32Array[], void> {
  const { rate, filter, pan } = settings;
  const separate = settings.stems || pan !== null;
  const player = new TrackPlayer(track, { sampleRate: rate, filter, stems: separate });
  const positions = player.channels.map((name) => pan?.[name] ?? 0);
  const total = sampleCount(cut, rate);
  const fadeSamples = Math.min(total, Math.round(cut.fadeSeconds * rate));
  const loop = loopPoints(cut, rate);
  const laneCount = settings.stems ? player.channels.length : pan ? 2 : 1;
  const blockers = filter === "none" ? Array.from({ length: laneCount }, () => new DcBlocker(rate)) : [];
  const seams = loop ? Array.from({ length: laneCount }, () => new Seam(loop, rate)) : [];
  const buffers = Array.from(
    { length: 3 + (separate ? player.channels.length : 0) },
    () => new Float32Array(BLOCK_SAMPLES),
  );

  for (let position = 0; position < total; position += BLOCK_SAMPLES) {
    const [mix, left, right, ...stems] = buffers.map((buffer) => buffer.subarray(0, total - position));
    player.render(mix, separate ? stems : undefined);
    if (pan) panInto([left, right], stems, positions);
    const lanes = settings.stems ? stems : pan ? [left, right] : [mix];
    lanes.forEach((samples, lane) => {
      blockers.at(lane)?.apply(samples);
      seams.at(lane)?.apply(samples, position);
      fadeOut(samples, position, total, fadeSamples);
    });
    yield lanes;
  }
}
