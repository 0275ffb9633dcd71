import { crc32 } from "@cartune/core/crc32";
import { Zip, type ZipInputFile } from "fflate";
import { type MemorySink, totalLength } from "./byte-sink.ts";
import { MemoryDestination } from "./memory-destination.ts";

/** In local time, as zip has it. A fixed date makes the same export the same bytes. */
const FILE_DATE = new Date(2000, 0, 1, 12);
const STORED = 0;

/** Streams each file into a zip once it is whole. Files are stored as they are: sound hardly deflates. */
export class ZipDestination extends MemoryDestination {
  private readonly zip: Zip;

  /** `onBytes` may keep what it is given: the bytes are not used again. */
  constructor(onBytes: (bytes: Uint8Array<ArrayBuffer>) => void) {
    super();
    this.zip = new Zip((error, bytes) => {
      if (error) throw error;
      onBytes(bytes);
    });
  }

  finish(): void {
    this.zip.end();
  }

  protected override keep(name: string, { parts }: MemorySink): void {
    const entry: ZipInputFile = {
      filename: name,
      mtime: FILE_DATE,
      compression: STORED,
      size: totalLength(parts),
      // fflate's own checksum takes a byte at a time, and as long as rendering the sound.
      crc: parts.reduce((crc, part) => crc32(part, crc), 0),
    };
    this.zip.add(entry);
    for (const part of parts) entry.ondata?.(null, part, false);
    entry.ondata?.(null, new Uint8Array(0), true);
  }
}
