const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** A running hash of whole numbers, for telling tries apart. */
export class Checksum {
  value = FNV_OFFSET | 0;

  add(number: number): void {
    const mixed = Math.imul(this.value ^ number, FNV_PRIME);
    this.value = mixed ^ (mixed >>> 15);
  }
}
