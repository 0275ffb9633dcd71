import { Zip, ZipPassThrough } from "fflate";
import type { ByteSink, MemorySink } from "./byte-sink.ts";
import { MemoryDestination } from "./memory-destination.ts";

/** In local time, as zip has it. A fixed date makes the same export the same bytes. */
const FILE_DATE = new Date(2000, 0, 1, 12);

/** Streams each file into a zip once it is whole. Files are stored as they are: sound hardly deflates. */
export class ZipDestination extends MemoryDestination {
  private readonly zip: Zip;

  constructor(sink: Pick<ByteSink, "write">) {
    super();
    this.zip = new Zip((error, bytes) => {
      if (error) throw error;
      sink.write(bytes);
    });
  }

  finish(): void {
    this.zip.end();
  }

  protected override keep(name: string, contents: MemorySink): void {
    const entry = new ZipPassThrough(name);
    entry.mtime = FILE_DATE;
    this.zip.add(entry);
    for (const part of contents.parts) entry.push(part);
    entry.push(new Uint8Array(0), true);
  }
}
