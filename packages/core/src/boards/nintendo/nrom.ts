import { Board } from "../board.ts";

/** No mapper: up to 32 KiB of PRG and 8 KiB of CHR. */
export class Nrom extends Board {
  override remap(): void {
    this.mapPrg(0x8000, 32, 0);
  }
}
