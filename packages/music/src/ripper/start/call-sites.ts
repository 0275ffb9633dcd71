import type { Machine } from "@cartune/core/machine";
import { ROM_END, ROM_START } from "../../drivers/scanning/rom.ts";
import { INSTRUCTIONS, JMP, JMP_INDIRECT, JSR, RTI, RTS } from "../watch/instructions.ts";

/** Enough for compiled code to look two arguments up. */
const LONGEST_APPROACH = 32;
const ENDS_FLOW = new Set([JMP, JMP_INDIRECT, RTI, RTS]);

export function wordAt(machine: Machine, address: number): number {
  return machine.peek(address) | (machine.peek(address + 1) << 8);
}

/** Where each routine is called or jumped to, in the banks that are in view. Data may look like a call too. */
export function callSites(machine: Machine): Map<number, number[]> {
  const sites = new Map<number, number[]>();
  for (let pc = ROM_START; pc < ROM_END - 2; pc++) {
    const opcode = machine.peek(pc);
    if (opcode !== JSR && opcode !== JMP) continue;
    const target = wordAt(machine, pc + 1);
    if (!sites.get(target)?.push(pc)) sites.set(target, [pc]);
  }
  return sites;
}

/** The addresses from which straight code runs into a site and sets its arguments, the furthest first. */
export function approaches(machine: Machine, site: number): number[] {
  const found = [site];
  for (let pc = site - 1; pc >= site - LONGEST_APPROACH; pc--) {
    const opcode = machine.peek(pc);
    const { length, ordinary } = INSTRUCTIONS[opcode];
    if (ordinary && !ENDS_FLOW.has(opcode) && found.includes(pc + length)) found.push(pc);
  }
  return found.slice(1).reverse();
}
