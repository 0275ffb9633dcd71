/** Writes NSF and NSFe files field by field, as their specifications lay them out. */

export const word = (value) => [value & 0xff, value >> 8];
export const dword = (value) => [...new Uint8Array(Int32Array.of(value).buffer)];
export const bytesOf = (text) => (typeof text === "string" ? [...new TextEncoder().encode(text)] : text);
export const strings = (...texts) => texts.flatMap((text) => [...bytesOf(text), 0]);
export const chunk = (name, bytes = []) => [...dword(bytes.length), ...bytesOf(name), ...bytes];

const RTS = 0x60;

export function buildNsf({
  version = 1,
  songs = 3,
  load = 0x8000,
  init = 0x8000,
  play = 0x8001,
  tags = ["Album", "Composer", "1999"],
  ntscRate = 16639,
  palRate = 19997,
  banks = [],
  region = 0,
  chips = 0,
  flags = 0,
  data = [RTS, RTS],
  metadata = [],
} = {}) {
  const file = new Uint8Array(0x80 + data.length + metadata.length);
  file.set([...bytesOf("NESM\x1a"), version, songs, 1, ...word(load), ...word(init), ...word(play)]);
  tags.forEach((tag, index) => file.set(bytesOf(tag), 0x0e + index * 32));
  file.set([...word(ntscRate), ...banks], 0x6e);
  file.set([...word(palRate), region, chips, flags], 0x78);
  if (metadata.length > 0) file.set(dword(data.length).slice(0, 3), 0x7d);
  file.set(data, 0x80);
  file.set(metadata, 0x80 + data.length);
  return file;
}

/** Three songs, with any further chunks. */
export function buildNsfe(...chunks) {
  const info = chunk("INFO", [...word(0x8000), ...word(0x8000), ...word(0x8001), 0, 0, 3, 0]);
  return Uint8Array.from([bytesOf("NSFE"), info, chunk("DATA", [RTS, RTS]), ...chunks, chunk("NEND")].flat());
}
