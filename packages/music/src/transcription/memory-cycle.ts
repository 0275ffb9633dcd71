/** Notices when memory returns to an earlier state, by Brent's method: one copy, renewed at doubling ages. */
export class MemoryCycle {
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

  /** Call once a frame. Returns the frames since memory was last as it is now, or 0. */
  check(): number {
    const period = ++this.age;
    const repeated = this.equalsCopy();
    if (repeated || this.age === this.renewalAge) {
      if (!repeated) this.renewalAge *= 2;
      this.copy.set(this.memory);
      this.age = 0;
    }
    return repeated ? period : 0;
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
