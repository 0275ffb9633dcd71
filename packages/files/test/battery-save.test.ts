import { expect, test } from "vitest";
import { fitBatterySave } from "../src/battery-save.ts";
import { bytesOf } from "./samples.ts";

test.each([
  ["the right size", "save", "save"],
  ["a shorter one", "sa", "sa\0\0"],
  ["one padded with zeros", "save\0\0\0\0", "save"],
  ["one padded with $FF", "save\xff\xff", "save"],
  ["one that repeats", "savesave", "save"],
])("takes %s without a word", (_, file, data) => {
  expect(fitBatterySave(bytesOf(file), 4)).toEqual({ data: bytesOf(data), warning: null });
});

test("warns when it drops bytes that hold something", () => {
  const warning = expect.stringMatching(/8 bytes.*first 4 bytes/);
  expect(fitBatterySave(bytesOf("savemore"), 4)).toEqual({ data: bytesOf("save"), warning });
});

test("refuses an empty file, and a cartridge with no battery", () => {
  expect(() => fitBatterySave(new Uint8Array(), 4)).toThrow(/empty/);
  expect(() => fitBatterySave(bytesOf("save"), 0)).toThrow(/no battery/);
});
