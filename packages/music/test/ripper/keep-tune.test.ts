import { Machine } from "@cartune/core/machine";
import { describe, expect, it } from "vitest";
import { keepTune } from "../../src/ripper/keep-tune.ts";
import { measureLength } from "../../src/transcription/measure-length.ts";
import { melodyOf } from "./driver.ts";
import { buildGame } from "./games.ts";
import type { Style } from "./games.ts";
import { melodyIn } from "./heard.ts";
import { BANKED, NO_ROUTINE, SILENT } from "./styles.ts";

const START = 0x08;

/** Keeps what plays some way into the game's second tune. */
function keep(style: Style) {
  const { cartridge } = buildGame(style);
  const machine = new Machine(cartridge, { sampleRate: 0 });
  for (let frame = 0; frame < 70; frame++) {
    machine.setButtons(0, frame === 20 ? START : 0);
    machine.runFrame();
  }
  return { ...keepTune(cartridge, "ntsc", { state: machine.saveState(), registers: [] }), title: "Kept" };
}

describe("keeping a tune", () => {
  const twiceThrough = [...melodyOf(2), ...melodyOf(2)].join();

  it("goes on without the game where play is found", () => {
    const track = keep(BANKED);
    expect(track).toMatchObject({ kind: "music", origin: "captured" });
    expect(track.recording).toBeUndefined();
    expect(twiceThrough).toContain(melodyIn(track).slice(1).join());
    expect(measureLength(track)).toMatchObject({ type: "loops", loopSeconds: expect.closeTo(3.19, 1) });
  });

  it("records the game where it is not", () => {
    const track = keep(NO_ROUTINE);
    expect(track.recording).toBeDefined();
    expect(twiceThrough).toContain(melodyIn(track).slice(1).join());
  });

  it("says when nothing is playing", () => {
    expect(() => keep(SILENT)).toThrow("Nothing is playing just now.");
  });
});
