import { TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import type { Nsf, NsfTrack } from "@cartune/files/nsf/nsf";
import { call } from "../track/track.ts";
import type { UnnumberedTrack } from "../track/track.ts";

const REGION_ARGUMENTS: Readonly<Record<Region, number>> = { ntsc: 0, pal: 1, dendy: 2 };
/** What Y holds in the two calls of an init routine that runs on. */
const FIRST_INIT_CALL = 0x80;
const SECOND_INIT_CALL = 0x81;
/** No routine that writes a register returns sooner, so a shorter period is a damaged field. */
const SHORTEST_MICROSECONDS = 10;

export function nsfTracks(nsf: Nsf, region: Region): UnnumberedTrack[] {
  return nsf.tracks.map((track) => nsfTrack(nsf, track, region));
}

function nsfTrack(nsf: Nsf, track: NsfTrack, region: Region): UnnumberedTrack {
  const { program, initAddress, playAddress } = nsf;
  // A Dendy is told that it is a PAL console unless the program knows better: they share a frame rate.
  const x = REGION_ARGUMENTS[region === "dendy" && !nsf.regions.includes(region) ? "pal" : region];
  const a = track.song;
  const untitled = nsf.songs.length === 1 && nsf.title ? nsf.title : `Track ${track.song + 1}`;
  return {
    kind: track.kind,
    title: track.title ?? untitled,
    origin: "nsf",
    region,
    image: { type: "nsf", program },
    start: [call(initAddress, { a, x, y: program.initRunsOn ? FIRST_INIT_CALL : 0 })],
    background: program.initRunsOn ? call(initAddress, { a, x, y: SECOND_INIT_CALL }) : undefined,
    play: playAddress === null ? [] : [call(playAddress)],
    frameHz: playRate(nsf.playMicroseconds[region], region),
    artist: track.artist ?? undefined,
    statedSeconds: track.seconds ?? undefined,
    statedFadeSeconds: track.fadeSeconds ?? undefined,
  };
}

/** Whole microseconds cannot state the video rate exactly, so the nearest values stand for it. */
function playRate(microseconds: number | null, region: Region): number {
  const { frameHz } = TIMINGS[region];
  if (microseconds === null || microseconds < SHORTEST_MICROSECONDS) return frameHz;
  return Math.abs(microseconds - 1e6 / frameHz) < 1 ? frameHz : 1e6 / microseconds;
}
