import { Nina03 } from "./nina-03.ts";

const CHR_HIGH_BIT = 0x40;
const VERTICAL = 0x80;

/** NINA-03 with more banks and a mirroring bit, for multicarts. */
export class HesNtd8 extends Nina03 {
  override remap(): void {
    this.mapPrg(0x8000, 32, (this.latch >> 3) & 7);
    this.mapChr(0x0000, 8, (this.latch & 7) | ((this.latch & CHR_HIGH_BIT) >> 3));
    this.mirror(this.latch & VERTICAL ? "vertical" : "horizontal");
  }
}
