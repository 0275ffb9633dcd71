import { CartuneError } from "@cartune/core/error";
import { closeSync, lstatSync, mkdirSync, openSync, renameSync, writeSync } from "node:fs";
import { constants } from "node:os";
import { dirname, join } from "node:path";
import { isMainThread } from "node:worker_threads";
import { aboutFile } from "./failure.ts";
import { realPath } from "./real-path.ts";
import { removeIfPossible } from "./remove-if-possible.ts";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** The system takes, and later frees, whole aligned pieces in half the time of the same bytes at odd offsets. */
const PIECE_BYTES = 1 << 18;

const unfinished = new Set<string>();
let isListening = false;

/**
 * Sees to it that an unfinished output for `path` is removed if the process is stopped. `OutputFile` does so
 * itself on the main thread; for a file that a worker writes, the main thread must call this.
 * Signals are handled by the event loop, so long work on the main thread has to yield now and then.
 */
export function removeUnfinishedOnExit(path: string): void {
  unfinished.add(temporaryPathFor(realPath(path)));
  if (isListening) return;
  isListening = true;
  process.on("exit", () => unfinished.forEach((file) => removeIfPossible(file)));
  for (const signal of STOP_SIGNALS) process.on(signal, () => process.exit(128 + constants.signals[signal]));
}

/** A file that gets its name only when it is whole. Its folder is made if need be. Errors name the file. */
export class OutputFile {
  /** Where `path` leads. A rename onto a link would replace the link, and not its file. */
  private readonly target: string;
  private readonly temporaryPath: string;
  private descriptor: number | null;
  private readonly piece = Buffer.allocUnsafeSlow(PIECE_BYTES);
  private pieceLength = 0;
  private pieceOffset = 0;

  constructor(
    private readonly path: string,
    private readonly options: { readonly overwrite: boolean },
  ) {
    this.target = realPath(path);
    this.temporaryPath = temporaryPathFor(this.target);
    if (isMainThread) removeUnfinishedOnExit(path);
    this.descriptor = aboutFile(path, () => {
      this.checkDestination();
      mkdirSync(dirname(this.temporaryPath), { recursive: true });
      // A killed run may have left one, and in a container the next run gets the same process id.
      removeIfPossible(this.temporaryPath);
      return openSync(this.temporaryPath, "wx");
    });
  }

  /** For a header whose sizes are known only at the end. */
  rewriteStart(bytes: Uint8Array): void {
    this.flush();
    this.writeAt(bytes, 0);
  }

  write(bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const part = bytes.subarray(done, done + PIECE_BYTES - this.pieceLength);
      this.piece.set(part, this.pieceLength);
      this.pieceLength += part.length;
      done += part.length;
      if (this.pieceLength === PIECE_BYTES) this.flush();
    }
  }

  commit(): void {
    this.flush();
    aboutFile(this.path, () => {
      this.close();
      this.checkDestination();
      renameSync(this.temporaryPath, this.target);
    });
    unfinished.delete(this.temporaryPath);
  }

  /** Does nothing after `commit`, so it belongs in a `finally`. */
  discard(): void {
    this.close();
    removeIfPossible(this.temporaryPath);
    unfinished.delete(this.temporaryPath);
  }

  private flush(): void {
    this.writeAt(this.piece.subarray(0, this.pieceLength), this.pieceOffset);
    this.pieceOffset += this.pieceLength;
    this.pieceLength = 0;
  }

  private writeAt(bytes: Uint8Array, position: number): void {
    const { descriptor } = this;
    if (descriptor === null) throw new Error("The output file is closed.");
    aboutFile(this.path, () => {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(descriptor, bytes, done, bytes.length - done, position + done);
      }
    });
  }

  private close(): void {
    const { descriptor } = this;
    this.descriptor = null;
    if (descriptor !== null) closeSync(descriptor);
  }

  private checkDestination(): void {
    const existing = lstatSync(this.target, { throwIfNoEntry: false });
    if (!existing) return;
    // A rename would replace a device or a pipe itself.
    if (!existing.isFile())
      throw new CartuneError("It is a folder, a device or a link to no file. Name a file to write.");
    if (!this.options.overwrite) throw new CartuneError("The file exists. Use --force to replace it.");
  }
}

/** Short whatever the length of the final name, and the same in every thread of this process. */
function temporaryPathFor(target: string): string {
  return join(dirname(target), `.cartune-${process.pid}-${hashOf(target).toString(16)}.part`);
}

/** FNV-1a of 64 bits. Loading node:crypto for this would slow every start. */
function hashOf(text: string): bigint {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash;
}
