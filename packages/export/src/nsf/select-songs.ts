import { CartuneError } from "@cartune/core/error";
import type { Nsf, NsfProgram } from "@cartune/files/nsf/nsf";
import { assemble } from "./assembler.ts";
import type { Code } from "./assembler.ts";
import { BankPool, slotsOf } from "./bank-pool.ts";
import { findFreeSpace } from "./free-space.ts";
import { BANK_SIZE, slotOf, STACK_PAGE } from "./memory-map.ts";

/** The program of an NSF with a new init routine in front, so that it plays only `songs`, in that order. */
export function selectSongs(
  nsf: Nsf,
  songs: readonly number[],
  used: Uint8Array,
): Pick<Nsf, "program" | "initAddress"> {
  const { program } = nsf;
  const { length } = songMap(0, songs, nsf.initAddress).bytes;
  const origin = findFreeSpace(used, length, (address) => initialByte(program, address));
  if (origin === null)
    throw new CartuneError("The NSF has no room for the few bytes that would pick these tracks out.");
  const code = songMap(origin, songs, nsf.initAddress);
  return {
    program: program.banks ? patchBanks(program, program.banks, code) : patchFlat(program, code),
    initAddress: origin,
  };
}

/** Looks A up in a table. X and Y tell init the region and which call this is, so they and all RAM are kept. */
function songMap(origin: number, songs: readonly number[], initAddress: number): Code {
  const pushedA = STACK_PAGE + 2;
  return assemble(origin, (code) => {
    code.implied("pha", "txa", "pha", "tsx").absolute("lda ,x", pushedA).implied("tax");
    code.absolute("lda ,x", "songs").implied("tsx").absolute("sta ,x", pushedA);
    code.implied("pla", "tax", "pla").absolute("jmp", initAddress);
    code.label("songs").data(songs);
  });
}

function initialByte({ data, banks, loadAddress }: NsfProgram, address: number): number {
  const offset = banks
    ? banks[slotOf(address)] * BANK_SIZE + (address % BANK_SIZE) - (loadAddress % BANK_SIZE)
    : address - loadAddress;
  return offset >= 0 && offset < data.length ? data[offset] : 0;
}

function patchFlat(program: NsfProgram, { origin, bytes }: Code): NsfProgram {
  const loadAddress = Math.min(program.loadAddress, origin);
  const end = Math.max(program.loadAddress + program.data.length, origin + bytes.length);
  const data = new Uint8Array(end - loadAddress);
  data.set(program.data, program.loadAddress - loadAddress);
  data.set(bytes, origin - loadAddress);
  return { ...program, loadAddress, data };
}

/** The code goes into copies, because the same bank may be in use through another slot. */
function patchBanks(program: NsfProgram, slots: readonly number[], code: Code): NsfProgram {
  const padding = program.loadAddress % BANK_SIZE;
  const whole = new Uint8Array(Math.ceil((padding + program.data.length) / BANK_SIZE) * BANK_SIZE);
  whole.set(program.data, padding);
  const bankAt = (number: number): Uint8Array =>
    number * BANK_SIZE < whole.length
      ? whole.subarray(number * BANK_SIZE, (number + 1) * BANK_SIZE)
      : new Uint8Array(BANK_SIZE);
  const pool = new BankPool();
  while (pool.size * BANK_SIZE < whole.length) pool.add(bankAt(pool.size));
  const banks = slots.map((bank, slot) =>
    slotsOf(code).includes(slot) ? pool.share(bankAt(bank), slot) : bank,
  );
  return { ...program, loadAddress: program.loadAddress - padding, data: pool.finish(code), banks };
}
