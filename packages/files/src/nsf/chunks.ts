import { CartuneError } from "@cartune/core/error";

/** The chunks of an NSFe file, or of an NSF2's metadata, by their four-letter names. */
export type Chunks = ReadonlyMap<string, Uint8Array>;

const CHUNK_HEADER_SIZE = 8;
const CHUNK_NAME = /^[ -~]{4}$/;
/** A chunk whose name begins with a capital must be understood for the file to play as meant. */
const MANDATORY_NAME = /^[A-Z]/;
const KNOWN_NAMES = new Set(
  "INFO DATA BANK RATE NSF2 VRC7 auth fade mixe plst psfx regn taut time tlbl".split(" "),
);

/** Reads up to NEND or the end. With `required`, a mandatory chunk that cannot be honoured is an error. */
export function readChunks(bytes: Uint8Array, { required }: { required: boolean }): Chunks {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const chunks = new Map<string, Uint8Array>();
  for (let offset = 0; offset + CHUNK_HEADER_SIZE <= bytes.length;) {
    const start = offset + CHUNK_HEADER_SIZE;
    const name = String.fromCharCode(...bytes.subarray(offset + 4, start));
    if (name === "NEND") break;
    if (!CHUNK_NAME.test(name)) throw new CartuneError("The file is damaged: a chunk has no name.");
    offset = start + view.getUint32(offset, true);
    if (offset > bytes.length) throw new CartuneError(`The file is cut off in its ${name} chunk.`);
    if (KNOWN_NAMES.has(name)) chunks.set(name, bytes.subarray(start, offset));
    else if (required && MANDATORY_NAME.test(name))
      throw new CartuneError(`The file needs its ${name} chunk to play, and that chunk is not supported.`);
  }
  return chunks;
}

/** A little-endian word; 0 where a chunk ends before it. */
export function readWord(bytes: Uint8Array, offset: number): number {
  return offset + 2 <= bytes.length ? bytes[offset] | (bytes[offset + 1] << 8) : 0;
}
