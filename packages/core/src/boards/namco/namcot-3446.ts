import { Namco108 } from "./namco-108.ts";

/** A Namco 108 whose four small CHR banks are wired to cover 2 KiB each. */
export class Namcot3446 extends Namco108 {
  protected override remapChr(): void {
    for (let slot = 0; slot < 4; slot++) this.mapChr(slot * 0x800, 2, this.banks[2 + slot]);
  }
}
