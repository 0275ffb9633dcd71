import type { Region } from "./timing.ts";

/** How the four nametables share video RAM. */
export type Mirroring = "horizontal" | "vertical" | "single-low" | "single-high" | "four-screen";

/** The chips on a cartridge. Plain data that is never written to, so it can be shared and sent to a worker. */
export interface Cartridge {
  /** The iNES number of the board. */
  readonly mapper: number;
  /** The NES 2.0 variant of the board; 0 where the header does not say. */
  readonly submapper: number;
  /** The program. */
  readonly prgRom: Uint8Array;
  /** Empty on a board with only CHR RAM. */
  readonly chrRom: Uint8Array;
  /** @internal Bytes of PRG RAM, with or without battery; null where the header leaves it to the board. */
  readonly prgRamSize: number | null;
  /** @internal Bytes of CHR RAM; null where the header leaves it to the board. */
  readonly chrRamSize: number | null;
  /** Whether the board keeps anything with the power off. */
  readonly battery: boolean;
  /** @internal The game takes a battery RAM of all zeros for a save, so a new one must hold noise, as a real chip does. */
  readonly needsNoisyRam?: boolean;
  /** @internal The header's mirroring bit. */
  readonly mirroring: "horizontal" | "vertical";
  /** @internal The header's other nametable bit: four screens, unless the board gives it another meaning. */
  readonly fourScreen: boolean;
  /** @internal 512 bytes that are put at $7000 at power-on. */
  readonly trainer: Uint8Array | null;
  /** The timing that the game needs, as far as its file tells. */
  readonly region: Region;
  /** @internal What the header says is plugged in. */
  readonly peripheral: Peripheral;
}

/** Two controllers, four through a Four Score, or a controller and a Zapper. */
export type Peripheral = "controllers" | "four-score" | "zapper";
