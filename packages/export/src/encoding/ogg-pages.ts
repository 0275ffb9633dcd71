import { ByteWriter } from "./byte-writer.ts";

const FLAGS_OFFSET = 5;
const GRANULE_OFFSET = 6;
const SERIAL_OFFSET = 14;
const SEQUENCE_OFFSET = 18;
const CHECKSUM_OFFSET = 22;
const SEGMENT_COUNT_OFFSET = 26;
const FULL_SEGMENT = 255;
const CRC_POLYNOMIAL = 0x04c11db7;

/** Cuts whole Ogg pages apart. */
export function splitPages(bytes: Uint8Array): Uint8Array[] {
  const pages: Uint8Array[] = [];
  for (let rest = bytes; rest.length > 0;) {
    const segments = segmentSizes(rest);
    const size = segments.reduce((sum, segment) => sum + segment, SEGMENT_COUNT_OFFSET + 1 + segments.length);
    pages.push(rest.subarray(0, size));
    rest = rest.subarray(size);
  }
  return pages;
}

/** The packets of a page that holds only whole ones. */
export function pagePackets(page: Uint8Array): Uint8Array[] {
  const segments = segmentSizes(page);
  const packets: Uint8Array[] = [];
  let start = SEGMENT_COUNT_OFFSET + 1 + segments.length;
  let end = start;
  for (const segment of segments) {
    end += segment;
    if (segment === FULL_SEGMENT) continue;
    packets.push(page.subarray(start, end));
    start = end;
  }
  return packets;
}

/** A page in the same place of the same stream, holding other packets: 64 KB at most. */
export function withPackets(page: Uint8Array, packets: readonly Uint8Array[]): Uint8Array {
  const segments = packets.flatMap(({ length }) => [
    ...new Array<number>(Math.floor(length / FULL_SEGMENT)).fill(FULL_SEGMENT),
    length % FULL_SEGMENT,
  ]);
  const out = new ByteWriter().bytes(page.subarray(0, CHECKSUM_OFFSET)).u32(0);
  out.u8(segments.length).bytes(segments);
  for (const packet of packets) out.bytes(packet);
  const rebuilt = out.finish();
  new DataView(rebuilt.buffer).setUint32(CHECKSUM_OFFSET, checksum(rebuilt), true);
  return rebuilt;
}

/** Moves the first packet of a stream's only audio page, which yields no samples, to a page of its own. */
export function splitOnlyPage(page: Uint8Array): Uint8Array[] {
  const [first, ...rest] = pagePackets(page);
  if (rest.length === 0) return [page];
  const opening = page.slice().fill(0, GRANULE_OFFSET, SERIAL_OFFSET);
  const closing = page.slice();
  opening[FLAGS_OFFSET] = 0;
  closing[SEQUENCE_OFFSET]++;
  return [withPackets(opening, [first]), withPackets(closing, rest)];
}

function segmentSizes(page: Uint8Array): Uint8Array {
  return page.subarray(SEGMENT_COUNT_OFFSET + 1, SEGMENT_COUNT_OFFSET + 1 + page[SEGMENT_COUNT_OFFSET]);
}

/** Ogg's CRC runs from the high bit and starts at zero, unlike zip's. */
function checksum(page: Uint8Array): number {
  let crc = 0;
  for (const byte of page) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ CRC_POLYNOMIAL : crc << 1;
  }
  return crc >>> 0;
}
