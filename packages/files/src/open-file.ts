import type { Cartridge } from "@cartune/core/cartridge";
import { CartuneError } from "@cartune/core/error";
import type { Region } from "@cartune/core/timing";
import { isCartridge } from "./cartridge/header.ts";
import { type CartridgeImage, readCartridge } from "./cartridge/read-cartridge.ts";

export interface OpenOptions {
  /** The file's name. A tag in it such as (E) gives the region where nothing better does. */
  readonly name?: string;
  /** The user's choice, which overrides the file. */
  readonly region?: Region;
  /** An IPS or BPS patch to apply. */
  readonly patch?: Uint8Array;
  /** Which game to take from a zip that holds several: one of `SeveralGamesError.entries`. */
  readonly entry?: string;
  /** The .m3u that lay beside an NSF. */
  readonly playlist?: Uint8Array;
}

interface Opened {
  /** The name of the game's own file, without folders: the entry's, if it came out of an archive. */
  readonly name: string;
  /** The game's own file, unpacked and patched. */
  readonly bytes: Uint8Array;
  readonly region: Region;
}

export interface OpenedCartridge extends Opened, CartridgeImage {
  readonly kind: "cartridge";
}

export type OpenedFile = OpenedCartridge;

/** Opens any file that Cartune reads, or throws a `CartuneError` that says what the file is instead. */
export function openFile(bytes: Uint8Array, options: OpenOptions = {}): OpenedFile {
  if (!isCartridge(bytes)) throw new CartuneError("This is not an NES cartridge.");
  const image = readCartridge(bytes, options);
  return { kind: "cartridge", name: options.name ?? "", bytes, region: image.cartridge.region, ...image };
}

/** Opens a file that must be a cartridge. */
export function loadCartridge(bytes: Uint8Array, options: OpenOptions = {}): Cartridge {
  return openFile(bytes, options).cartridge;
}
