import { CartuneError } from "@cartune/core/error";
import { hexAddress } from "@cartune/core/hex";
import { REGIONS } from "@cartune/core/timing";
import type { Region } from "@cartune/core/timing";
import { hasSignature } from "../signature.ts";
import { readChunks, readWord } from "./chunks.ts";
import type { Chunks } from "./chunks.ts";
import { readNsfHeader, readNsfeHeader } from "./header.ts";
import type { NsfHeader } from "./header.ts";
import { readSongs, readTags } from "./metadata.ts";
import { EXPANSION_CHIPS } from "./nsf.ts";
import type { Nsf, NsfProgram } from "./nsf.ts";
import { readSoundChunks } from "./sound-chunks.ts";

const NSF_SIGNATURE = "NESM\x1a";
const NSFE_SIGNATURE = "NSFE";
const HEADER_SIZE = 0x80;
/** A bank number is one byte, and a bank 4 KiB. */
const MAX_DATA_SIZE = 256 * 0x1000;
const LOWEST_ADDRESS = 0x6000;

const REGION_PAL = 0x01;
const REGION_DUAL = 0x02;
const CHIP_VT02 = 0x40;
const FLAG_IRQ = 0x10;
const FLAG_INIT_RUNS_ON = 0x20;
const FLAG_NO_PLAY = 0x40;
const FLAG_METADATA_REQUIRED = 0x80;

export function isNsf(bytes: Uint8Array): boolean {
  return hasSignature(bytes, NSF_SIGNATURE) || hasSignature(bytes, NSFE_SIGNATURE);
}

/** Reads an NSF, NSF2 or NSFe file. */
export function parseNsf(bytes: Uint8Array): Nsf {
  if (hasSignature(bytes, NSFE_SIGNATURE)) return parseChunked(bytes);
  if (!hasSignature(bytes, NSF_SIGNATURE)) throw new CartuneError("This is not an NSF or NSFe file.");
  if (bytes.length <= HEADER_SIZE)
    throw new CartuneError(`The NSF is cut off: it has ${bytes.length} bytes, and no code after its header.`);

  const header = readNsfHeader(bytes);
  const body = bytes.subarray(HEADER_SIZE);
  const { dataSize } = header;
  if (dataSize > body.length && header.format === "nsf2")
    throw new CartuneError(`The NSF is cut off: it has ${body.length} of its ${dataSize} bytes of data.`);
  if (dataSize === 0 || dataSize >= body.length) return assemble(header, body, new Map());

  try {
    const required = (header.flags & FLAG_METADATA_REQUIRED) !== 0;
    const chunks = readChunks(body.subarray(dataSize), { required });
    return assemble(header, body.subarray(0, dataSize), chunks);
  } catch (error) {
    if (!(error instanceof CartuneError) || header.flags & FLAG_METADATA_REQUIRED) throw error;
    // The tags are optional, and in an old file the size field may be stray bytes.
    return assemble(header, body, new Map());
  }
}

function parseChunked(bytes: Uint8Array): Nsf {
  const chunks = readChunks(bytes.subarray(NSFE_SIGNATURE.length), { required: true });
  const header = readNsfeHeader(chunks);
  const data = chunks.get("DATA");
  if (!data?.length) throw new CartuneError("The NSFe has no DATA chunk, so it holds no music.");
  return assemble(header, data, chunks);
}

function assemble(header: NsfHeader, data: Uint8Array, chunks: Chunks): Nsf {
  if (header.songCount === 0) throw new CartuneError("The NSF says that it holds no tracks.");
  if (header.initAddress < LOWEST_ADDRESS)
    throw new CartuneError(
      `The NSF is damaged: its init address, ${hexAddress(header.initAddress)}, is below $6000.`,
    );
  const hasPlay = header.playAddress !== 0 && (header.flags & FLAG_NO_PLAY) === 0;
  return {
    format: header.format,
    ...readTags(header, chunks),
    program: { ...readProgram(header, data), ...readSoundChunks(chunks) },
    initAddress: header.initAddress,
    playAddress: hasPlay ? header.playAddress : null,
    ...readRegions(header, chunks),
    playMicroseconds: readRates(header, chunks),
    ...readSongs(header.songCount, chunks),
  };
}

function readProgram({ loadAddress, banks, chipBits, flags }: NsfHeader, data: Uint8Array): NsfProgram {
  if (banks === null && loadAddress < LOWEST_ADDRESS)
    throw new CartuneError(
      `The NSF is damaged: its load address, ${hexAddress(loadAddress)}, is below $6000.`,
    );
  if (chipBits === CHIP_VT02) throw new CartuneError("The NSF needs VT02 sound, which is not supported.");
  return {
    data: new Uint8Array(data.subarray(0, MAX_DATA_SIZE)),
    loadAddress,
    banks,
    chips: EXPANSION_CHIPS.filter((_, bit) => chipBits & (1 << bit)),
    usesIrq: (flags & FLAG_IRQ) !== 0,
    initRunsOn: (flags & FLAG_INIT_RUNS_ON) !== 0,
  };
}

function readRegions({ regionBits }: NsfHeader, chunks: Chunks): Pick<Nsf, "region" | "regions"> {
  const [supportedBits = 0, preferredIndex = -1] = chunks.get("regn") ?? [];
  const stated: Region = regionBits & REGION_PAL ? "pal" : "ntsc";
  const listed = REGIONS.filter((_, bit) => supportedBits & (1 << bit));
  const regions: Region[] =
    listed.length > 0 ? listed : regionBits & REGION_DUAL ? ["ntsc", "pal"] : [stated];
  const region = [REGIONS[preferredIndex], stated].find((wish) => regions.includes(wish)) ?? regions[0];
  return { region, regions };
}

function readRates(header: NsfHeader, chunks: Chunks): Nsf["playMicroseconds"] {
  const rates = chunks.get("RATE") ?? new Uint8Array();
  const pal = readWord(rates, 2) || header.palMicroseconds || null;
  return {
    ntsc: readWord(rates, 0) || header.ntscMicroseconds || null,
    pal,
    dendy: readWord(rates, 4) || pal,
  };
}
