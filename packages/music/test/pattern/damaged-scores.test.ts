import { loadCartridge } from "@cartune/files/open-file";
import fc from "fast-check";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { buildPattern } from "../../src/pattern/build-pattern.ts";
import { entriesOf } from "../../src/pattern/pattern.ts";
import { openSoundtrack } from "../../src/soundtrack/open-soundtrack.ts";

const demo = loadCartridge(readFileSync(new URL("../../../../roms/demo/demo.nes", import.meta.url)));
const HOMEWARD = 3;
const BANK_START = 0x8000;

it("gives every note and command of a damaged tune a row that is shown", () => {
  const whole = openSoundtrack(demo);
  const { elements } = whole.score(HOMEWARD).score;
  const played = whole.timeline(HOMEWARD).channels.flatMap(({ notes, commands }) => [...notes, ...commands]);
  const offsets = played.map(({ element }) => elements[element].address - BANK_START);
  const changes = fc.array(fc.tuple(fc.constantFrom(...offsets), fc.nat(255)), {
    minLength: 1,
    maxLength: 6,
  });

  const property = fc.property(changes, (bytes) => {
    const prgRom = Uint8Array.from(demo.prgRom);
    for (const [offset, value] of bytes) prgRom[offset] = value;
    const soundtrack = openSoundtrack({ ...demo, prgRom });
    const timeline = soundtrack.timeline(HOMEWARD);
    const { rows, channels } = buildPattern(timeline, soundtrack.score(HOMEWARD).score);

    channels.forEach(({ cells }, index) => {
      const entries = Array.from({ length: rows }, (_, row) => entriesOf(cells.get(row))).flat();
      const events = entries.filter(({ kind }) => !["voice", "shape", "off", "section"].includes(kind));
      const { notes, commands } = timeline.channels[index];
      expect(events).toHaveLength(notes.length + commands.length);
    });
  });
  fc.assert(property, { seed: 3, numRuns: 10 });
});
