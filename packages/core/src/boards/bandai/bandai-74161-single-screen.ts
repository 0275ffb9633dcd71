import { Bandai74161 } from "./bandai-74161.ts";

const HIGH_NAMETABLE = 0x80;

/** The same board with its highest PRG line choosing a single screen. */
export class Bandai74161SingleScreen extends Bandai74161 {
  override remap(): void {
    super.remap();
    this.mapPrg(0x8000, 16, (this.latch >> 4) & 7);
    this.mirror(this.latch & HIGH_NAMETABLE ? "single-high" : "single-low");
  }
}
