import type { Assembler } from "./assembler.ts";
import type { BankPool } from "./bank-pool.ts";
import { BANK_SELECT, BANK_SIZE, slotStart } from "./memory-map.ts";
import type { StreamEvent, WriteStream } from "./write-stream.ts";

// A stream is a list of commands:
//   $00-$1F value        write to $4000 and up
//   $20 low high value   write anywhere
//   $80-$FE              end the frame, and let 0-126 more go by
//   $FF low high bank    go on there
const APU_PAGE = 0x40;
const FAR_WRITE = 0x20;
const WAIT = 0x80;
const JUMP = 0xff;
const JUMP_BYTES = 4;
const LONGEST_WAIT = JUMP - WAIT - 1;

// The player's variables. A streamed track has all the RAM to itself.
const POINTER = 0x00;
const REGISTER = 0x02;
const FRAMES_TO_WAIT = 0x04;

export const PLAY_STREAM = "playStream";

export interface StreamPosition {
  readonly bank: number;
  readonly address: number;
}

/** Writes a stream into new banks, to be read through `slot`. Returns where it begins. */
export function storeStream(stream: WriteStream, pool: BankPool, slot: number): StreamPosition {
  let bytes = new Uint8Array(BANK_SIZE);
  let bank = pool.add(bytes);
  let offset = 0;
  const here = (): StreamPosition => ({ bank, address: slotStart(slot) + offset });
  const jumpTo = (to: StreamPosition): void =>
    bytes.set([JUMP, to.address, to.address >> 8, to.bank], offset);
  const put = (command: readonly number[]): void => {
    if (offset + command.length + JUMP_BYTES > BANK_SIZE) {
      const next = new Uint8Array(BANK_SIZE);
      bank = pool.add(next);
      jumpTo({ bank, address: slotStart(slot) });
      [bytes, offset] = [next, 0];
    }
    bytes.set(command, offset);
    offset += command.length;
  };

  const start = here();
  let loop = start;
  for (let frame = 0; frame < stream.frames.length; frame++) {
    if (frame === stream.loopFrame) loop = here();
    for (const event of stream.frames[frame]) put(commandFor(event, pool));
    let wait = 0;
    for (
      ;
      wait < LONGEST_WAIT && frame + 1 !== stream.loopFrame && stream.frames[frame + 1]?.length === 0;
      frame++
    )
      wait++;
    put([WAIT + wait]);
  }
  jumpTo(loop);
  return start;
}

function commandFor(event: StreamEvent, pool: BankPool): number[] {
  const [address, value] =
    event.type === "write"
      ? [event.address, event.value]
      : [BANK_SELECT + event.slot, pool.share(event.bank, event.slot)];
  const [low, high] = [address & 0xff, address >> 8];
  return high === APU_PAGE && low < FAR_WRITE ? [low, value] : [FAR_WRITE, low, high, value];
}

/** Code that points the player at a stream and plays its frame 0. */
export function writeStreamStart(code: Assembler, start: StreamPosition, slot: number): void {
  code
    .store(BANK_SELECT + slot, start.bank)
    .store(POINTER, start.address)
    .store(POINTER + 1, start.address >> 8);
  code.absolute("jmp", PLAY_STREAM);
}

export function writeStreamPlayer(code: Assembler, slot: number): void {
  const fetch = (): Assembler => code.absolute("jsr", "fetch");
  code.label(PLAY_STREAM).absolute("lda", FRAMES_TO_WAIT).branch("beq", "command");
  code.absolute("dec", FRAMES_TO_WAIT).implied("rts");

  code.label("command");
  fetch().branch("bmi", "control").byte("cmp #", FAR_WRITE).branch("beq", "farWrite");
  code.absolute("sta", REGISTER).byte("lda #", APU_PAGE).branch("bne", "write");
  code.label("farWrite");
  fetch().absolute("sta", REGISTER);
  fetch()
    .label("write")
    .absolute("sta", REGISTER + 1);
  // The other indirect store would read the register first, which moves the Namco 163's address on.
  fetch().byte("ldx #", 0).byte("sta (,x)", REGISTER).absolute("jmp", "command");

  code.label("control").byte("cmp #", JUMP).branch("beq", "jump");
  code.byte("and #", ~WAIT).absolute("sta", FRAMES_TO_WAIT).implied("rts");

  code.label("jump");
  fetch().implied("pha");
  fetch().implied("pha");
  fetch().absolute("sta", BANK_SELECT + slot);
  code
    .implied("pla")
    .absolute("sta", POINTER + 1)
    .implied("pla")
    .absolute("sta", POINTER)
    .absolute("jmp", "command");

  code.label("fetch").byte("ldy #", 0).byte("lda (),y", POINTER);
  code
    .absolute("inc", POINTER)
    .branch("bne", "fetched")
    .absolute("inc", POINTER + 1);
  code.label("fetched").byte("and #", 0xff).implied("rts");
}
