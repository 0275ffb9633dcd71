import { namedTags } from "../tags.ts";
import type { Tags } from "../tags.ts";
import { ByteWriter } from "./byte-writer.ts";

const FRAMES = { title: "TIT2", album: "TALB", artist: "TPE1", copyright: "TCOP", trackNumber: "TRCK" };
const UTF16_WITH_MARK = 1;
const BYTE_ORDER_MARK = 0xfeff;

/** An ID3v2.3 tag: more players read it than 2.4. Empty when there is nothing to say. */
export function id3Tag(tags: Tags): Uint8Array {
  const frames = new ByteWriter();
  for (const [id, value] of namedTags(tags, FRAMES)) {
    const body = new ByteWriter().u8(UTF16_WITH_MARK).u16(BYTE_ORDER_MARK).utf16(value).finish();
    frames.text(id).bigEndian(body.length, 4).u16(0).bytes(body);
  }
  if (frames.length === 0) return new Uint8Array(0);
  const sevenBitSize = [21, 14, 7, 0].map((shift) => (frames.length >> shift) & 0x7f);
  return new ByteWriter().text("ID3").u8(3, 0, 0).bytes(sevenBitSize).bytes(frames.finish()).finish();
}
