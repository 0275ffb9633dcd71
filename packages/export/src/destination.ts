import type { ByteSink } from "./byte-sink.ts";

/** A file that nobody sees until it is whole. */
export interface PendingFile extends ByteSink {
  commit(): void;
  /** Does nothing after `commit`, so it belongs in a `finally`. */
  discard(): void;
}

/** Where exported files go: a folder, a zip, or memory. */
export interface Destination {
  create(name: string): PendingFile;
}

export function writeWhole(destination: Destination, name: string, bytes: Uint8Array): void {
  const file = destination.create(name);
  try {
    file.write(bytes);
    file.commit();
  } finally {
    file.discard();
  }
}
