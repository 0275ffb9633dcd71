import { NEVER } from "../timing.ts";
import type { CpuRegisters } from "./registers.ts";

/**
 * Skips the passes of a waiting loop. A pass that writes nothing, reads nothing that can change and leaves
 * the registers as it found them will be repeated exactly until the next deadline.
 */
export class IdleLoop {
  private place = -1;
  private registers = 0;
  private result = 0;
  private cycle = 0;

  /** Call after each backward jump. */
  skipPasses(cpu: CpuRegisters): void {
    const place = cpu.pc | (cpu.s << 16);
    const registers =
      cpu.a |
      (cpu.x << 8) |
      (cpu.y << 16) |
      (cpu.carry << 24) |
      (cpu.overflow << 25) |
      (cpu.decimal ? 1 << 26 : 0);
    if (
      !cpu.disturbed &&
      registers === this.registers &&
      place === this.place &&
      cpu.result === this.result
    ) {
      const spare = Math.min(cpu.deadline - 1, cpu.pollsSteadyUntil) - cpu.cycle;
      if (spare > 0 && !cpu.attention) cpu.cycle += spare - (spare % (cpu.cycle - this.cycle));
    }
    this.place = place;
    this.registers = registers;
    this.result = cpu.result;
    this.cycle = cpu.cycle;
    cpu.disturbed = false;
    cpu.pollsSteadyUntil = NEVER;
  }
}
