/** Notices when memory goes round in a cycle, by Brent's method: one copy, renewed at doubling ages. */
export class MemoryCycle {
  /** The frames in the cycle; 0 while there is none. */
  period = 0;
  private readonly memory: Uint8Array;
  private readonly copy: Uint8Array;
  private age = 0;
  private renewalAge = 1;
  /** A byte that differed last time, and most likely still does. */
  private witness = 0;

  constructor(memory: Uint8Array) {
    this.memory = memory;
    this.copy = memory.slice();
  }

  /** Call once a frame. */
  check(): void {
    this.age++;
    if (this.equalsCopy()) {
      this.period = this.age;
      this.age = 0;
      return;
    }
    // An interrupt, or something read from a chip, can break a cycle.
    if (this.age >= this.period) this.period = 0;
    if (this.age < this.renewalAge) return;
    this.renewalAge *= 2;
    this.copy.set(this.memory);
    this.age = 0;
  }

  private equalsCopy(): boolean {
    const { memory, copy } = this;
    if (memory[this.witness] !== copy[this.witness]) return false;
    for (let index = 0; index < memory.length; index++) {
      if (memory[index] === copy[index]) continue;
      this.witness = index;
      return false;
    }
    return true;
  }
}
