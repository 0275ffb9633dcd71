import type { AudioStream } from "../audio/audio-encoder.ts";
import { namedTags } from "../tags.ts";
import { ByteWriter, utf8 } from "./byte-writer.ts";

const FIELDS = {
  title: "TITLE",
  album: "ALBUM",
  artist: "ARTIST",
  copyright: "COPYRIGHT",
  trackNumber: "TRACKNUMBER",
};
const VENDOR = "Cartune";

/** The tags of Ogg Vorbis and FLAC, with the loop fields that game engines read. */
export function vorbisComments({ tags = {}, loop }: AudioStream): Uint8Array {
  const comments = namedTags(tags, FIELDS).map(([name, value]) => `${name}=${value}`);
  if (loop) comments.push(`LOOPSTART=${loop.start}`, `LOOPLENGTH=${loop.length}`);
  const out = new ByteWriter().u32(VENDOR.length).text(VENDOR).u32(comments.length);
  for (const comment of comments.map(utf8)) out.u32(comment.length).bytes(comment);
  return out.finish();
}
