import { describe, expect, it } from "vitest";
import { melodyOf } from "../../music/test/ripper/driver.ts";
import { buildGame } from "../../music/test/ripper/games.ts";
import { melodyIn } from "../../music/test/ripper/heard.ts";
import { BANKED, NO_ROUTINE, REQUEST_BYTE, STYLES } from "../../music/test/ripper/styles.ts";
import { exportTrack, renderTrack } from "../src/in-memory.ts";
import { open } from "./sources.ts";

describe.each([
  ["a request byte", REQUEST_BYTE],
  ["a switched bank", BANKED],
  ["an interrupt handler", STYLES["register writes in the NMI handler itself"]],
  ["code in RAM", STYLES["a driver that is copied to RAM"]],
  ["a recording", NO_ROUTINE],
])("a tune ripped from %s", (_name, style) => {
  it("is heard, and plays the same notes as an NSF", async () => {
    const soundtrack = open(buildGame(style).file, "Game.nes");
    const number = Math.min(2, soundtrack.tracks.length);
    expect(Math.max(...renderTrack(soundtrack, number, { seconds: 0.5 }))).toBeGreaterThan(0.05);
    const nsf = open(await exportTrack(soundtrack, number, { format: "nsf" }));
    expect(melodyIn(nsf.track(1))).toEqual(melodyOf(1));
  });
});
