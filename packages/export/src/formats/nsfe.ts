import { REGIONS } from "@cartune/core/timing";
import type { Nsf } from "@cartune/files/nsf/nsf";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import { concatBytes } from "../byte-sink.ts";
import { ByteWriter, utf8 } from "../encoding/byte-writer.ts";
import { buildNsf } from "../nsf/build-nsf.ts";
import {
  chipBits,
  chunk,
  frameMicroseconds,
  metadataChunks,
  nsf2Flags,
  playMicroseconds,
  regionBits,
} from "../nsf/nsf-fields.ts";
import type { LengthOptions } from "../settings.ts";
import type { Encoded } from "./format.ts";

const FIRST_SONG = 0;

export function encodeTracks(
  soundtrack: Soundtrack,
  tracks: readonly Track[],
  options: LengthOptions,
): Encoded {
  const { nsf, warnings } = buildNsf(soundtrack, tracks, options);
  return { bytes: concatBytes([utf8("NSFE"), ...programChunks(nsf), ...metadataChunks(nsf)]), warnings };
}

/** A player that does not know one of these must refuse the file, so only those that are needed go in. */
function programChunks(nsf: Nsf): Uint8Array[] {
  const { program } = nsf;
  const info = new ByteWriter()
    .u16(program.loadAddress)
    .u16(nsf.initAddress)
    .u16(nsf.playAddress ?? 0);
  info.u8(regionBits(nsf), chipBits(nsf), nsf.songs.length, FIRST_SONG);
  const chunks = [chunk("INFO", info.finish())];
  if (program.banks) chunks.push(chunk("BANK", program.banks));
  if (nsf.regions.some((region) => playMicroseconds(nsf, region) !== frameMicroseconds(region))) {
    const rates = REGIONS.reduce((out, region) => out.u16(playMicroseconds(nsf, region)), new ByteWriter());
    chunks.push(chunk("RATE", rates.finish()));
  }
  if (nsf2Flags(nsf) !== 0) chunks.push(chunk("NSF2", [nsf2Flags(nsf)]));
  return [...chunks, chunk("DATA", program.data)];
}
