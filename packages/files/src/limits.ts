import { CartuneError } from "@cartune/core/error";

const MIB = 1024 * 1024;

/** The largest file that is opened, packed or not. The largest multicarts are 64 MiB and a header. */
export const MAX_FILE_BYTES = 65 * MIB;
/** The largest cartridge or sound file that an archive or a patch may produce. */
export const MAX_UNPACKED_BYTES = MAX_FILE_BYTES;
export const MAX_ARCHIVE_ENTRIES = 10_000;
/** The largest playlist or label file. */
export const MAX_TEXT_BYTES = 16 * MIB;
/** The highest number in a track list: a soundtrack's tunes and effects together stay far below it. */
export const MAX_TRACK_NUMBER = 9999;

/** A size as a message gives it: "512 bytes", "8 KiB", "1.5 MiB". */
export function formatSize(bytes: number): string {
  if (bytes >= MIB) return `${Number((bytes / MIB).toFixed(1))} MiB`;
  if (bytes >= 1024 && bytes % 1024 === 0) return `${bytes / 1024} KiB`;
  return bytes === 1 ? "1 byte" : `${bytes} bytes`;
}

export function checkFileSize(size: number, limit = MAX_FILE_BYTES): void {
  if (size > limit) throw new CartuneError(`The file is larger than the limit of ${formatSize(limit)}.`);
}
