import { call, poke } from "../../track/track.ts";
import type { Step } from "../../track/track.ts";
import { JMP, RTS } from "../watch/instructions.ts";

/** Below any stack that a sound routine builds, and above the variables that some keep in this page. */
const STUB_ADDRESS = 0x1c8;
const TSX = 0xba;
const INC = 0xee;
const INC_INDEXED = 0xfe;
const BNE = 0xd0;
const PHP = 0x08;
const RETURN_LOW = 0x101;
const RETURN_HIGH = 0x102;

function word(address: number): number[] {
  return [address & 0xff, address >> 8];
}

/** A few instructions that are put in RAM before each call, so a track needs no other kind of step. */
function stub(code: readonly number[]): Step[] {
  return [...code.map((byte, offset) => poke(STUB_ADDRESS + offset, byte)), call(STUB_ADDRESS)];
}

/** Enters an interrupt handler. Its RTI wants the flags, and an address one higher than an RTS does. */
export function interruptSteps(handler: number): Step[] {
  const carry = [INC_INDEXED, ...word(RETURN_HIGH)];
  return stub([
    TSX,
    INC_INDEXED,
    ...word(RETURN_LOW),
    BNE,
    carry.length,
    ...carry,
    PHP,
    JMP,
    ...word(handler),
  ]);
}

/** Counts a frame in the game's own counter, which some drivers read. */
export function countSteps(counter: number): Step[] {
  return stub([INC, ...word(counter), RTS]);
}
