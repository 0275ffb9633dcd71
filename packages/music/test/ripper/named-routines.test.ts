import { describe, expect, it } from "vitest";
import { namedTracks } from "../../src/ripper/named-routines.ts";
import { ALL_TUNE_DATA, driver, melodyOf, OUTPUTS } from "./driver.ts";
import { buildGame } from "./games.ts";
import type { Style } from "./games.ts";
import { melodyIn } from "./heard.ts";
import { BANKED, SILENT } from "./styles.ts";

const MELODIES = [0, 1, 2, 3].map(melodyOf);
const UNUSED_DRIVER: Style = {
  ...SILENT,
  mapper: 2,
  banks: ["", "", driver(OUTPUTS.direct) + ALL_TUNE_DATA],
};

function named(style: Style, init: string, play: string, more: { bank?: number; prgOffset?: number } = {}) {
  const { cartridge, labels } = buildGame(style);
  const routine = (name: string) => ({ address: labels.get(name)!, prgOffset: more.prgOffset });
  return namedTracks(cartridge, "ntsc", { init: routine(init), play: routine(play), bank: more.bank });
}

describe("named routines", () => {
  it("give each tune of their table", () => {
    const tracks = named({}, "start_number", "update");
    expect(tracks.map((track) => melodyIn(track))).toEqual(MELODIES);
    expect(tracks.map(({ origin }) => origin)).toEqual(Array(4).fill("named"));
  });

  it("need no bank where the game calls them", () => {
    expect(named(BANKED, "start_number", "update").map((track) => melodyIn(track))).toEqual(MELODIES);
  });

  it.each([{ bank: 2 }, { prgOffset: 0x8010 }])("that the game never calls are found by %j", (place) => {
    expect(named(UNUSED_DRIVER, "start_number", "update", place).map((track) => melodyIn(track))).toEqual(
      MELODIES,
    );
  });

  it("say what is wrong", () => {
    expect(() => named({}, "resting", "resting")).toThrow(/^Init at \$80.. and play at \$80.. make no sound/);
    expect(() => named({}, "start_number", "loop")).toThrow("crash or never return");
    expect(() => named(BANKED, "start_number", "update", { bank: 8 })).toThrow(
      "no bank 8: the cartridge has 8 banks",
    );
  });
});
