import { describe, expect, it } from "vitest";
import { Button, StarSong } from "./star-song.ts";

const SILENT = 0.001;
const AUDIBLE = 0.02;

function newGame() {
  const demo = new StarSong();
  demo.start();
  return demo;
}

/** The middle of the ship's flame, which alone is orange this early in a game. */
function flameX(demo: StarSong) {
  const ORANGE = 0x27;
  const columns = [...demo.pixelRows(206, 212).entries()].filter(([, colour]) => colour === ORANGE);
  return columns.reduce((sum, [index]) => sum + (index % 256) + 0.5, 0) / columns.length;
}

describe("the title screen", () => {
  it("shows the logo and the menu, with music", () => {
    const demo = new StarSong();
    expect(demo.text()).toBe("PLAY JUKEBOX BEST 000000");
    expect([...new Set(demo.pixelRows(24, 112))]).toEqual(
      expect.arrayContaining([0x11, 0x21, 0x30, 0x16, 0x27, 0x38]),
    );
    expect(demo.hold(0, 30)).toBeGreaterThan(AUDIBLE);
  });

  it("comes back after a reset on any frame of a screen change", () => {
    for (let frames = 8; frames < 16; frames++) {
      const demo = new StarSong();
      demo.hold(Button.Start, frames);
      demo.nes.reset();
      demo.hold(0, 20);
      expect(demo.text()).toBe("PLAY JUKEBOX BEST 000000");
    }
  });
});

describe("a game", () => {
  it("starts on wave 1 with three ships", () => {
    expect(newGame().status()).toEqual({ score: 0, wave: 1, ships: 3, best: 0 });
  });

  it("flies the ship at two pixels a frame, as far as the edge", () => {
    const demo = newGame();
    expect(flameX(demo)).toBe(128);
    demo.hold(Button.Right, 10);
    demo.hold(0, 3);
    expect(flameX(demo)).toBe(148);
    demo.hold(Button.Left, 90);
    expect(flameX(demo)).toBe(12);
  });

  it("keeps the status bar still while the playfield moves", () => {
    const demo = newGame();
    const bar = demo.pixelRows(0, 32);
    const playfield = demo.pixelRows(32, 100);
    // Long enough for the first enemies to come out from under the bar.
    for (let frame = 0; frame < 200; frame++) {
      demo.hold(0, 1);
      expect(demo.pixelRows(0, 32).every((colour, index) => colour === bar[index])).toBe(true);
    }
    expect(demo.pixelRows(32, 100)).not.toEqual(playfield);
  });

  it("gives 50 points for a drone, and moves on to the next wave", () => {
    const demo = newGame();
    demo.holdUntil(Button.A, () => demo.status().score > 0, 600);
    expect(demo.status()).toMatchObject({ score: 50, best: 50 });
    demo.holdUntil(Button.B, () => demo.status().wave === 2, 1200);
  });

  it("pauses the picture and the music, and takes both up again", () => {
    const demo = newGame();
    demo.start();
    const paused = demo.pixelRows(0, 240);
    expect(demo.hold(Button.Left, 20)).toBeLessThan(SILENT);
    expect(demo.pixelRows(0, 240)).toEqual(paused);
    demo.tap(Button.Start);
    expect(demo.hold(Button.Left, 20)).toBeGreaterThan(AUDIBLE);
    expect(flameX(demo)).toBeLessThan(128);
  });

  it("ends when the ships run out, and leads back to the title", () => {
    const demo = newGame();
    demo.holdUntil(Button.A, () => demo.status().score > 0, 600);
    demo.holdUntil(0, () => demo.status().ships === 0, 5000);
    const score = String(demo.status().score).padStart(6, "0");
    demo.hold(0, 300);
    expect(demo.text()).toBe(`GAME OVER SCORE ${score} BEST ${score} NEW RECORD PRESS START`);
    demo.start();
    expect(demo.text()).toBe(`PLAY JUKEBOX BEST ${score}`);
  });
});
