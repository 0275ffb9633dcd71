import { CartuneError } from "@cartune/core/error";
import { formatSize } from "@cartune/files/limits";
import { MemorySink } from "./byte-sink.ts";
import type { Destination, PendingFile } from "./destination.ts";

/** Engines refuse arrays and blobs not far above this, and a plain zip ends at twice as much. */
export const MAX_MEMORY_BYTES = 2000 * 2 ** 20;

/** The export as a whole is too large, so there is no point in going on to the next track. */
export class TooLargeError extends CartuneError {
  constructor(limit: number) {
    super(
      `The export is larger than ${formatSize(limit)}, the limit in memory. The cartune command has no such limit.`,
    );
  }
}

/** Collects whole files by name. */
export class MemoryDestination implements Destination {
  readonly files = new Map<string, MemorySink>();
  private totalBytes = 0;

  constructor(private readonly maxBytes = MAX_MEMORY_BYTES) {}

  create(name: string): PendingFile {
    const sink = new MemorySink();
    let uncommittedBytes = 0;
    return {
      write: (bytes) => {
        uncommittedBytes += bytes.length;
        this.totalBytes += bytes.length;
        if (this.totalBytes > this.maxBytes) throw new TooLargeError(this.maxBytes);
        sink.write(bytes);
      },
      rewriteStart: (bytes) => sink.rewriteStart(bytes),
      commit: () => {
        uncommittedBytes = 0;
        this.keep(name, sink);
      },
      discard: () => {
        this.totalBytes -= uncommittedBytes;
        uncommittedBytes = 0;
      },
    };
  }

  protected keep(name: string, contents: MemorySink): void {
    this.files.set(name, contents);
  }
}
