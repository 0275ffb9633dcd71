import { CartuneError } from "@cartune/core/error";
import { readWord } from "./chunks.ts";
import type { Chunks } from "./chunks.ts";
import type { Nsf } from "./nsf.ts";

/** The fields that an NSF has in its header and an NSFe in its first chunks. */
export interface NsfHeader {
  readonly format: Nsf["format"];
  readonly songCount: number;
  readonly loadAddress: number;
  readonly initAddress: number;
  readonly playAddress: number;
  /** The bytes of the title, artist and copyright. */
  readonly tags: readonly Uint8Array[];
  /** 0 where not stated. */
  readonly ntscMicroseconds: number;
  readonly palMicroseconds: number;
  readonly banks: readonly number[] | null;
  readonly regionBits: number;
  readonly chipBits: number;
  /** NSF2 features. */
  readonly flags: number;
  /** Where metadata follows the data; else 0. */
  readonly dataSize: number;
}

const BANK_COUNT = 8;
const TAG_SIZE = 32;
const SHORTEST_INFO = 8;

export function readNsfHeader(bytes: Uint8Array): NsfHeader {
  const isNsf2 = bytes[0x05] === 2;
  const banks = [...bytes.subarray(0x70, 0x70 + BANK_COUNT)];
  return {
    format: isNsf2 ? "nsf2" : "nsf",
    songCount: bytes[0x06],
    loadAddress: readWord(bytes, 0x08),
    initAddress: readWord(bytes, 0x0a),
    playAddress: readWord(bytes, 0x0c),
    tags: [0x0e, 0x2e, 0x4e].map((offset) => bytes.subarray(offset, offset + TAG_SIZE)),
    ntscMicroseconds: readWord(bytes, 0x6e),
    palMicroseconds: readWord(bytes, 0x78),
    banks: banks.some((bank) => bank !== 0) ? banks : null,
    regionBits: bytes[0x7a],
    chipBits: bytes[0x7b],
    flags: isNsf2 ? bytes[0x7c] : 0,
    dataSize: readWord(bytes, 0x7d) | (bytes[0x7f] << 16),
  };
}

export function readNsfeHeader(chunks: Chunks): NsfHeader {
  const info = chunks.get("INFO");
  if (!info || info.length < SHORTEST_INFO) throw new CartuneError("The NSFe has no whole INFO chunk.");
  const banks = chunks.get("BANK");
  return {
    format: "nsfe",
    songCount: info.at(8) ?? 1,
    loadAddress: readWord(info, 0),
    initAddress: readWord(info, 2),
    playAddress: readWord(info, 4),
    tags: [],
    ntscMicroseconds: 0,
    palMicroseconds: 0,
    banks: banks ? Array.from({ length: BANK_COUNT }, (_, slot) => banks.at(slot) ?? 0) : null,
    regionBits: info[6],
    chipBits: info[7],
    flags: chunks.get("NSF2")?.at(0) ?? 0,
    dataSize: 0,
  };
}
