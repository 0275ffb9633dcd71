import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SUPPORTED_MAPPERS } from "../../src/boards/list.ts";
import { StateReader } from "../../src/state/state-reader.ts";
import { boot, chrBanks, nametables, prgBanks } from "./numbered-cartridge.ts";

/** Each board's part of a version 1 state, followed by its sound chip's, and the banks that it selects. */
const FIXTURE = new URL("../../../../fixtures/states/boards-v1.json", import.meta.url);
const STORED: { mapper: number; banks: string; state: string }[] = JSON.parse(readFileSync(FIXTURE, "utf8"));

test.each(STORED)("mapper $mapper still reads its stored registers", ({ banks, state, ...header }) => {
  const machine = boot(header);
  const { board } = machine;
  const reader = new StateReader(Buffer.from(state, "base64"));
  for (const part of [board, ...board.soundChips]) part.syncState(reader);
  reader.expectEnd();
  board.remap();
  expect([prgBanks(machine), chrBanks(machine), nametables(machine)].join(" ")).toBe(banks);
});

test("every board has stored registers", () => {
  expect([...new Set(STORED.map(({ mapper }) => mapper))]).toEqual(SUPPORTED_MAPPERS);
});
