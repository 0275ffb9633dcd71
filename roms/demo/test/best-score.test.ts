import { describe, expect, it } from "vitest";
import { Button, StarSong } from "./star-song.ts";

// A best score of 123450, in the layout of roms/README.md. Its checksum runs A5 4A 96 2E 58 B5 6B.
const SAVE = [0x53, 0x4e, 0x47, 1, 1, 2, 3, 4, 5, 0, 0x6b];

function battery(bytes: number[], fill = 0) {
  const ram = new Uint8Array(8192).fill(fill);
  ram.set(bytes);
  return ram;
}

function scoreOnce(demo: StarSong) {
  demo.start();
  demo.holdUntil(Button.A, () => demo.status().score > 0, 600);
}

describe("the best score", () => {
  it("survives a reset, and the power going off in the middle of a game", () => {
    const demo = new StarSong();
    scoreOnce(demo);
    const ram = Uint8Array.from({ length: 8192 }, (_, offset) => demo.nes.peek(0x6000 + offset));
    expect(new StarSong(ram).text()).toContain("BEST 000050");
    demo.nes.reset();
    demo.hold(0, 30);
    expect(demo.text()).toBe("PLAY JUKEBOX BEST 000050");
  });

  it("is read from a version 1 save, and a lower score leaves it", () => {
    const demo = new StarSong(battery(SAVE));
    expect(demo.text()).toContain("BEST 123450");
    scoreOnce(demo);
    expect(demo.status()).toMatchObject({ score: 50, best: 123450 });
  });

  it.each([...SAVE.keys()])("is 0 when byte %i of the save is damaged", (index) => {
    expect(new StarSong(battery(SAVE.with(index, SAVE[index] ^ 1))).text()).toContain("BEST 000000");
  });

  it("is 0 when the battery RAM is new", () => {
    expect(new StarSong(battery([], 0xff)).text()).toContain("BEST 000000");
  });
});
