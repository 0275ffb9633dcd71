import { expect, test } from "vitest";
import { Namco163Sound } from "../../src/expansion/namco-163/namco-163-sound.ts";
import { Bench, decibels, frequency, steps, swing, throughPorts } from "./bench.ts";

const registers = throughPorts("F800", "4800");
const SQUARE = "00=FF 01=FF 02=FF 03=FF";
/** 16 samples at 440 Hz, when it is the only channel. */
const NOTE = "78=1B 7A=0F 7C=F0";
const namco = (writes: string) => new Bench(new Namco163Sound(), registers(writes));

test.each([1, 4, 8])("%i channels share the time and the level, without a whine", (count) => {
  const wave = namco(`${SQUARE} ${NOTE} 7F=${count - 1}F`).play(0.2);
  expect(frequency(wave) * count).toBeCloseTo(440, 0);
  expect(decibels(swing(wave) * count)).toBeCloseTo(15.4);
  expect(steps(wave).length).toBeLessThan((2 * 440 * 0.2) / count + 3);
});

test("samples are nibbles, low first, centred on 8", () => {
  const levels = steps(namco("00=90 01=8B 02=06 7A=01 7C=FC 7E=01 7F=01").play(0.008));
  expect(levels.map((level) => Math.round(level / levels[0]))).toEqual([1, 3, 0, -2]);
});

test("a channel beyond the count is silent", () => {
  const second = `${SQUARE} 70=1B 72=0F 74=F0 77=0F`;
  expect(swing(namco(`${second} 7F=10`).play(0.02, 1))).toBeGreaterThan(1);
  expect(swing(namco(`${second} 7F=00`).play(0.02, 1))).toBe(0);
});

test("the phase can be read, even of a chip that nobody hears", () => {
  const { chip } = namco("78=03");
  chip.run(15 * 50, { audible: false, setLevel() {} });
  chip.write(0xf800, 0x79);
  expect(chip.read(0x4800, 0)).toBe(150);
});
