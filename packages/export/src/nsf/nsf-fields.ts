import { REGIONS, TIMINGS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import { EXPANSION_CHIPS } from "@cartune/files/nsf/nsf";
import type { Nsf } from "@cartune/files/nsf/nsf";
import { FIRST_EXPANSION_DEVICE, MILLIBELS_PER_DECIBEL, VRC7_DEVICE } from "@cartune/files/nsf/sound-chunks";
import { ByteWriter } from "../encoding/byte-writer.ts";

// What NSF and NSFe files say in the same way.

const REGION_PAL = 0x01;
const REGION_DUAL = 0x02;
const FLAG_IRQ = 0x10;
const FLAG_INIT_RUNS_ON = 0x20;
const FLAG_NO_PLAY = 0x40;
const PLAYER_DECIDES = -1;

export function regionBits({ region, regions }: Nsf): number {
  const isDual = regions.includes("ntsc") && regions.includes("pal");
  return (isDual ? REGION_DUAL : 0) | (region === "ntsc" ? 0 : REGION_PAL);
}

export function chipBits({ program }: Nsf): number {
  return program.chips.reduce((bits, chip) => bits | (1 << EXPANSION_CHIPS.indexOf(chip)), 0);
}

export function nsf2Flags({ program, playAddress }: Nsf): number {
  const initFlag = program.initRunsOn ? FLAG_INIT_RUNS_ON : 0;
  return (program.usesIrq ? FLAG_IRQ : 0) | initFlag | (playAddress === null ? FLAG_NO_PLAY : 0);
}

export function frameMicroseconds(region: Region): number {
  return Math.round(1e6 / TIMINGS[region].frameHz);
}

export function playMicroseconds(nsf: Nsf, region: Region): number {
  return nsf.playMicroseconds[region] ?? frameMicroseconds(region);
}

export function chunk(name: string, body: ArrayLike<number> = []): Uint8Array {
  return new ByteWriter().u32(body.length).text(name).bytes(body).finish();
}

/** The chunks that follow the data: tags, titles, times and settings of the sound chips. The last ends the file. */
export function metadataChunks(nsf: Nsf): Uint8Array[] {
  const { songs } = nsf;
  const numbersOf = (kind: string): number[] =>
    songs.filter((song) => song.kind === kind).map(({ song }) => song);
  const effects = numbersOf("effect");
  const hasArtists = songs.some(({ artist }) => artist !== null);
  const supported = nsf.regions.reduce((bits, region) => bits | (1 << REGIONS.indexOf(region)), 0);
  return [
    chunk("auth", strings([nsf.title, nsf.artist, nsf.copyright, "Cartune"])),
    chunk("tlbl", strings(songs.map(({ title }) => title))),
    ...(hasArtists ? [chunk("taut", strings(songs.map(({ artist }) => artist)))] : []),
    chunk("time", milliseconds(songs.map(({ seconds }) => seconds))),
    chunk("fade", milliseconds(songs.map(({ fadeSeconds }) => fadeSeconds))),
    ...(effects.length > 0 ? [chunk("psfx", effects)] : []),
    chunk("regn", [supported, REGIONS.indexOf(nsf.region)]),
    ...soundChunks(nsf),
    chunk("NEND"),
  ];
}

function soundChunks({ program: { decibels, vrc7Patches } }: Nsf): Uint8Array[] {
  const mix = new ByteWriter();
  EXPANSION_CHIPS.forEach((chip, index) => {
    const level = decibels?.[chip];
    if (level !== undefined)
      mix.u8(FIRST_EXPANSION_DEVICE + index).u16(Math.round(level * MILLIBELS_PER_DECIBEL));
  });
  return [
    ...(decibels ? [chunk("mixe", mix.finish())] : []),
    ...(vrc7Patches ? [chunk("VRC7", [VRC7_DEVICE, ...vrc7Patches])] : []),
  ];
}

function strings(texts: readonly (string | null)[]): Uint8Array {
  return texts.reduce((out, text) => out.text(text ?? "").u8(0), new ByteWriter()).finish();
}

function milliseconds(times: readonly (number | null)[]): Uint8Array {
  const out = new ByteWriter();
  for (const seconds of times) out.u32(seconds === null ? PLAYER_DECIDES : Math.round(seconds * 1000));
  return out.finish();
}
