import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import { type Region, REGIONS } from "@cartune/core/timing";
import { unpack, type Wanted } from "./archive/unpack.ts";
import { isCartridge } from "./cartridge/header.ts";
import { type CartridgeImage, readCartridge } from "./cartridge/read-cartridge.ts";
import { describeForeign } from "./foreign-formats.ts";
import { checkFileSize } from "./limits.ts";
import type { Nsf } from "./nsf/nsf.ts";
import { isNsf, parseNsf } from "./nsf/parse-nsf.ts";
import { applyPlaylist } from "./nsf/playlist.ts";
import { applyPatch } from "./patch/apply-patch.ts";

/** What is known about a file besides its bytes. */
export interface OpenOptions {
  /** The file's name. A tag in it such as (E) gives the region where nothing better does. */
  readonly name?: string;
  /** Overrides the region that the file states. */
  readonly region?: Region;
  /** An IPS or BPS patch to apply. */
  readonly patch?: Uint8Array;
  /** Which game to take from a zip that holds several: its path there, or a part that only it has. */
  readonly entry?: string;
  /** The .m3u that belongs to an NSF. */
  readonly playlist?: Uint8Array;
}

interface Opened {
  /** The name of the game's own file, without folders: the entry's, if it came out of an archive. */
  readonly name: string;
  /** The name without its extension. */
  readonly title: string;
  /** The game's own file, unpacked and patched. */
  readonly bytes: Uint8Array;
  readonly region: Region;
}

export interface OpenedCartridge extends Opened, CartridgeImage {
  readonly kind: "cartridge";
}

export interface OpenedNsf extends Opened {
  readonly kind: "nsf";
  readonly format: Nsf["format"];
  readonly nsf: Nsf;
  /** The .m3u that was applied, whether it was given or came in the archive. */
  readonly playlist?: Uint8Array;
}

export type OpenedFile = OpenedCartridge | OpenedNsf;

/** Not the ". 3" of "Super Game Bros. 3". */
const EXTENSION = /(?<=.)\.[a-z]\w{1,3}$/i;

const GAMES: Wanted = {
  noun: "NES cartridge or NSF",
  hasSignature: isGame,
  extension: /\.(nes|nsfe?)$/i,
};

/** Opens any file that Cartune reads, or throws a `CartuneError` that says what the file is instead. */
export function openFile(file: Uint8Array, options: OpenOptions = {}): OpenedFile {
  const { name: outerName = "", region, patch, entry } = options;
  if (region !== undefined && !REGIONS.includes(region)) {
    throw new CartuneError(`The region must be one of ${REGIONS.join(", ")}.`);
  }
  checkFileSize(file.length);
  const { name, bytes: original, readPlaylist } = unpack(file, outerName, GAMES, entry);
  const bytes = patch ? patched(original, patch) : original;
  const opened = { name, title: name.replace(EXTENSION, ""), bytes };

  if (isCartridge(bytes)) {
    const image = readCartridge(bytes, [name, outerName], region);
    return { kind: "cartridge", ...opened, region: image.cartridge.region, ...image };
  }
  if (!isNsf(bytes)) throw new CartuneError(describeForeign(bytes));
  const playlist = readPlaylist?.() ?? options.playlist;
  const nsf = playlist ? applyPlaylist(parseNsf(bytes), playlist, name) : parseNsf(bytes);
  return { kind: "nsf", ...opened, region: region ?? nsf.region, format: nsf.format, nsf, playlist };
}

/** Opens a file that must be a cartridge. */
export function loadCartridge(bytes: Uint8Array, options: OpenOptions = {}): Cartridge {
  const file = openFile(bytes, options);
  if (file.kind === "nsf") throw new CartuneError("This is an NSF sound file: it holds music, but no game.");
  return file.cartridge;
}

function isGame(bytes: Uint8Array): boolean {
  return isCartridge(bytes) || isNsf(bytes);
}

function patched(original: Uint8Array, patch: Uint8Array): Uint8Array {
  if (!isGame(original)) throw new CartuneError(describeForeign(original));
  checkFileSize(patch.length);
  const bytes = applyPatch(original, patch);
  if (isGame(bytes)) return bytes;
  throw new CartuneError("The patch destroys the file's header: it is for another game, or for a bare dump.");
}
