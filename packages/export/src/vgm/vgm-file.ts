import { concatBytes } from "../byte-sink.ts";
import { ByteWriter, utf8 } from "../encoding/byte-writer.ts";
import type { Tags } from "../tags.ts";
import { FIRST_FDS_REGISTER, WRITE_2A03, WRITE_AY8910, WRITE_YM2413 } from "./vgm-chips.ts";
import type { VgmCommands } from "./vgm-commands.ts";

const HEADER_SIZE = 0x100;
const FIELD = {
  endOffset: 0x04,
  version: 0x08,
  ym2413Clock: 0x10,
  tagOffset: 0x14,
  totalSamples: 0x18,
  loopOffset: 0x1c,
  loopSamples: 0x20,
  dataOffset: 0x34,
  ay8910Clock: 0x74,
  ay8910Type: 0x78,
  apuClock: 0x84,
};
const VERSION = 0x171;
/** In a clock field: the 2A03 has the Disk System's channel, or the YM2413 is a VRC7. */
const VARIANT = 0x8000_0000;
/** A YM2149, and in the next byte the usual mixed output. */
const YM2149_TYPE_AND_FLAGS = 0x0110;
const GD3_VERSION = 0x100;

export function vgmFile(commands: VgmCommands, cpuHz: number, tags: Tags): Uint8Array {
  const data = commands.finish();
  const gd3 = gd3Tag(tags);
  const header = new DataView(new ArrayBuffer(HEADER_SIZE));
  const set = (field: number, value: number): void => header.setUint32(field, Math.round(value), true);
  /** Offsets count from their own field. */
  const point = (field: number, intoData: number): void => set(field, HEADER_SIZE + intoData - field);

  new Uint8Array(header.buffer).set(utf8("Vgm "));
  set(FIELD.version, VERSION);
  point(FIELD.dataOffset, 0);
  point(FIELD.tagOffset, data.length);
  point(FIELD.endOffset, data.length + gd3.length);
  set(FIELD.totalSamples, commands.time);
  if (commands.loop) {
    point(FIELD.loopOffset, commands.loop.offset);
    set(FIELD.loopSamples, commands.time - commands.loop.time);
  }
  set(FIELD.apuClock, cpuHz + (commands.uses(WRITE_2A03, FIRST_FDS_REGISTER) ? VARIANT : 0));
  if (commands.uses(WRITE_YM2413)) set(FIELD.ym2413Clock, 2 * cpuHz + VARIANT);
  if (commands.uses(WRITE_AY8910)) {
    set(FIELD.ay8910Clock, cpuHz / 2);
    set(FIELD.ay8910Type, YM2149_TYPE_AND_FLAGS);
  }
  return concatBytes([new Uint8Array(header.buffer), data, gd3]);
}

function gd3Tag({ title = "", album = "", artist = "", copyright = "" }: Tags): Uint8Array {
  // Each of the first four is followed by its Japanese form; then come the date, the converter and notes.
  const names = [title, album, "Nintendo Entertainment System", artist].flatMap((name) => [name, ""]);
  const text = new ByteWriter();
  for (const field of [...names, "", "Cartune", copyright]) text.utf16(field).u16(0);
  return new ByteWriter().text("Gd3 ").u32(GD3_VERSION).u32(text.length).bytes(text.finish()).finish();
}
