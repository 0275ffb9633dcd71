import { boardFor } from "@cartune/core/boards/list";
import type { Cartridge } from "@cartune/core/cartridge";
import type { Region } from "@cartune/core/timing";
import { loadCartridge as openCartridge, openFile, type OpenOptions } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { publicSoundtrack, type Soundtrack } from "./soundtrack.ts";

/** The contents of a file, as `readFile` or `Response.arrayBuffer` gives them. */
export type FileBytes = Uint8Array | ArrayBuffer;

/** What is known about a file besides its bytes. */
export interface LoadOptions {
  /** The file's name. A tag in it such as (E) gives the region where nothing better does. */
  readonly name?: string;
  /** Overrides the region that the file states. */
  readonly region?: Region;
  /** An IPS or BPS patch to apply. */
  readonly patch?: FileBytes;
  /** Which game to take from a zip that holds several: its path there, or a part that only it has. */
  readonly entry?: string;
  /** The .m3u that belongs to an NSF. */
  readonly playlist?: FileBytes;
}

/**
 * Reads an iNES or NES 2.0 cartridge, which may be in a zip or a gzip.
 * @throws CartuneError if the file is damaged, is something else, or needs a board that is not supported.
 */
export function loadCartridge(bytes: FileBytes, options: LoadOptions = {}): Cartridge {
  const cartridge = openCartridge(asBytes(bytes), openOptions(options));
  boardFor(cartridge);
  return cartridge;
}

/**
 * Finds the tunes and effects of a cartridge, an NSF or an NSFe, which may be in a zip or a gzip. For a
 * cartridge with no known sound driver this runs the game, which takes some seconds.
 * @throws CartuneError if the file is damaged, is something else, or needs a board that is not supported.
 */
export function loadSoundtrack(bytes: FileBytes, options: LoadOptions = {}): Soundtrack {
  const file = openFile(asBytes(bytes), openOptions(options));
  if (file.kind === "cartridge") boardFor(file.cartridge);
  return publicSoundtrack(openSoundtrack(file, { title: file.title }));
}

function openOptions({ name, region, entry, patch, playlist }: LoadOptions): OpenOptions {
  return { name, region, entry, patch: patch && asBytes(patch), playlist: playlist && asBytes(playlist) };
}

function asBytes(bytes: FileBytes): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // Not instanceof, which fails for a buffer from another frame or a test runner's sandbox.
  if (Object.prototype.toString.call(bytes) === "[object ArrayBuffer]") return new Uint8Array(bytes);
  throw new TypeError("Pass a file's contents as a Uint8Array or an ArrayBuffer, not its path.");
}
