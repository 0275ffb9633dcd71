import type { Step, Track } from "@cartune/music/track/track";
import { assemble } from "./assembler.ts";
import type { Assembler, Code } from "./assembler.ts";
import { BANK_SELECT, ROM_START, SLOT_COUNT, CARTRIDGE_RAM_START } from "./memory-map.ts";
import { PLAY_STREAM, writeStreamPlayer, writeStreamStart } from "./stream-player.ts";
import type { StreamPosition } from "./stream-player.ts";

/** From here to work RAM, and in ROM, a write goes to the game's board, which the NSF's banks replace. */
const BOARD_REGISTERS_START = 0x4020;
/** Copying in a loop is shorter than single stores from this many bytes on. */
const SHORTEST_LOOP = 3;
const LONGEST_LOOP = 255;
/** A gap this short is cheaper to fill with zeros, which is what it holds, than to start a new loop after. */
const LONGEST_GAP = 8;

export type ShimSong = { readonly banks: readonly number[] } & (
  | { readonly track: Pick<Track, "start" | "play">; readonly ram: ReadonlyMap<number, number> }
  | { readonly stream: StreamPosition }
);

export interface ShimPlan {
  readonly songs: readonly ShimSong[];
  readonly banked: boolean;
  /** A byte of RAM that no song uses, for the song's number where their play routines differ. */
  readonly songVariable: number;
  readonly streamSlot: number;
}

/** The `init` and `play` routines of an NSF, which take each song through its track's own steps. */
export function assembleShim(origin: number, plan: ShimPlan): Code {
  const { songs } = plan;
  // Songs with the same play steps or the same RAM share a label, and with it their code.
  const playLabels = songs.map((song) =>
    "track" in song ? `play ${JSON.stringify(song.track.play)}` : PLAY_STREAM,
  );
  const playsDiffer = new Set(playLabels).size > 1;
  const ramLabels = songs.map((song) =>
    "ram" in song && song.ram.size > 0 ? `ram ${[...song.ram].join()}` : null,
  );

  return assemble(origin, (code) => {
    code.label("init").implied("tax");
    if (playsDiffer) code.absolute("sta", plan.songVariable);
    if (plan.banked) writeBankSwitch(code, songs);
    code.dispatch(
      "starts",
      songs.map((_, index) => `start ${index}`),
    );

    code.label("play");
    if (playsDiffer) code.absolute("ldx", plan.songVariable).dispatch("plays", playLabels);
    songs.forEach((song, index) => {
      if (playLabels.indexOf(playLabels[index]) < index) return;
      if ("track" in song) writeSteps(code.label(playLabels[index]), song.track.play);
      else writeStreamPlayer(code, plan.streamSlot);
    });

    songs.forEach((song, index) => {
      code.label(`start ${index}`);
      if ("stream" in song) return writeStreamStart(code, song.stream, plan.streamSlot);
      const ramLabel = ramLabels[index];
      if (ramLabel !== null) code.absolute("jsr", ramLabel);
      writeSteps(code, song.track.start);
      if (ramLabel !== null && ramLabels.indexOf(ramLabel) === index)
        writeRam(code.label(ramLabel), song.ram, `${index}`);
    });
  });
}

/** The shim lies in every bank of its slots, so it can switch them under itself. */
function writeBankSwitch(code: Assembler, songs: readonly ShimSong[]): void {
  const slots = Array.from({ length: SLOT_COUNT }, (_, slot) => slot);
  for (const slot of slots) code.absolute("lda ,x", `banks ${slot}`).absolute("sta", BANK_SELECT + slot);
  code.absolute("jmp", "switched");
  for (const slot of slots) code.label(`banks ${slot}`).data(songs.map(({ banks }) => banks[slot]));
  code.label("switched");
}

function writeSteps(code: Assembler, steps: readonly Step[]): void {
  for (const step of steps) {
    if (step.type === "call") {
      code
        .byte("ldy #", step.y ?? 0)
        .byte("ldx #", step.x ?? 0)
        .byte("lda #", step.a ?? 0);
      code.absolute("jsr", step.address);
    } else if (
      step.address < BOARD_REGISTERS_START ||
      (step.address >= CARTRIDGE_RAM_START && step.address < ROM_START)
    ) {
      code.store(step.address, step.value);
    }
  }
  code.implied("rts");
}

function writeRam(code: Assembler, ram: ReadonlyMap<number, number>, name: string): void {
  const runs = runsOf(ram);
  const long = runs.filter(({ bytes }) => bytes.length >= SHORTEST_LOOP);
  for (const { start, bytes } of runs) {
    if (bytes.length < SHORTEST_LOOP) {
      bytes.forEach((value, offset) => code.store(start + offset, value));
      continue;
    }
    code.byte("ldx #", bytes.length).label(`copy ${name} ${start}`);
    code.absolute("lda ,x", `bytes ${name} ${start}`, -1).absolute("sta ,x", start - 1);
    code.implied("dex").branch("bne", `copy ${name} ${start}`);
  }
  code.implied("rts");
  for (const { start, bytes } of long) code.label(`bytes ${name} ${start}`).data(bytes);
}

function runsOf(ram: ReadonlyMap<number, number>): { start: number; bytes: number[] }[] {
  const runs: { start: number; bytes: number[] }[] = [];
  for (const [address, value] of [...ram].sort(([a], [b]) => a - b)) {
    const run = runs.at(-1);
    if (run && address - run.start < Math.min(run.bytes.length + LONGEST_GAP, LONGEST_LOOP)) {
      while (run.start + run.bytes.length < address) run.bytes.push(0);
      run.bytes.push(value);
    } else runs.push({ start: address, bytes: [value] });
  }
  return runs;
}
