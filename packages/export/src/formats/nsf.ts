import type { Nsf } from "@cartune/files/nsf/nsf";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { Track } from "@cartune/music/track/track";
import { concatBytes } from "../byte-sink.ts";
import { ByteWriter } from "../encoding/byte-writer.ts";
import { buildNsf } from "../nsf/build-nsf.ts";
import { chipBits, metadataChunks, nsf2Flags, playMicroseconds, regionBits } from "../nsf/nsf-fields.ts";
import type { LengthOptions } from "../settings.ts";
import type { Encoded } from "./format.ts";

const TAG_BYTES = 32;
const UNKNOWN_TAG = "<?>";
const NO_BANKS = new Uint8Array(8);
const FIRST_SONG = 1;

/** Titles and times follow the data, where players that know NSF2 look for them and others do not mind them. */
export function encodeTracks(
  soundtrack: Soundtrack,
  tracks: readonly Track[],
  options: LengthOptions,
): Encoded {
  const { nsf, warnings } = buildNsf(soundtrack, tracks, options);
  return { bytes: concatBytes([header(nsf), nsf.program.data, ...metadataChunks(nsf)]), warnings };
}

function header(nsf: Nsf): Uint8Array {
  const { program } = nsf;
  const flags = nsf2Flags(nsf);
  const out = new ByteWriter().text("NESM\x1a").u8(flags === 0 ? 1 : 2, nsf.songs.length, FIRST_SONG);
  out
    .u16(program.loadAddress)
    .u16(nsf.initAddress)
    .u16(nsf.playAddress ?? 0);
  for (const tag of [nsf.title, nsf.artist, nsf.copyright]) out.bytes(tagField(tag || UNKNOWN_TAG));
  out.u16(playMicroseconds(nsf, "ntsc")).bytes(program.banks ?? NO_BANKS);
  out.u16(playMicroseconds(nsf, nsf.region === "dendy" ? "dendy" : "pal"));
  out.u8(regionBits(nsf), chipBits(nsf), flags);
  return out
    .u16(program.data.length)
    .u8(program.data.length >> 16)
    .finish();
}

/** Cut between characters, and always ended by a zero. */
function tagField(text: string): Uint8Array {
  const field = new Uint8Array(TAG_BYTES);
  new TextEncoder().encodeInto(text, field.subarray(0, TAG_BYTES - 1));
  return field;
}
