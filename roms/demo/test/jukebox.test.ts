import { describe, expect, it } from "vitest";
import { Button, StarSong } from "./star-song.ts";

const LIT_SEGMENT = 7;
const METER_ROWS = { pulse1: 16, pulse2: 18, triangle: 20, noise: 22 };

function openJukebox(track = 1) {
  const demo = new StarSong();
  demo.tap(Button.Down);
  demo.start();
  demo.tap(...Array<number>(track - 1).fill(Button.Down));
  return demo;
}

/** The channels whose meters light up in the next frames. */
function litMeters(demo: StarSong, frames: number) {
  const lit = new Set<string>();
  for (let frame = 0; frame < frames; frame++) {
    demo.hold(0, 1);
    for (const [channel, row] of Object.entries(METER_ROWS))
      if (demo.tiles(row).includes(LIT_SEGMENT)) lit.add(channel);
  }
  return Object.keys(METER_ROWS).filter((channel) => lit.has(channel));
}

describe("the jukebox", () => {
  it("lists the tracks, is silent until asked, and goes back to the title", () => {
    const demo = openJukebox();
    for (const title of ["FIRST LIGHT", "ION STORM", "HOMEWARD", "LASER", "SHIP LOST", "RICOCHET"]) {
      expect(demo.text()).toContain(title);
    }
    expect(litMeters(demo, 10)).toEqual([]);
    demo.start();
    expect(demo.text()).toContain("PLAY JUKEBOX");
  });

  it.each([1, 2, 3])("plays tune %i on all four channels until B stops it", (track) => {
    const demo = openJukebox(track);
    demo.tap(Button.A);
    expect(litMeters(demo, 60)).toEqual(["pulse1", "pulse2", "triangle", "noise"]);
    expect(demo.hold(0, 10)).toBeGreaterThan(0.02);
    demo.hold(Button.B, 20);
    expect(litMeters(demo, 5)).toEqual([]);
    expect(demo.hold(0, 10)).toBeLessThan(0.001);
  });

  it.each([
    { title: "Laser", track: 4, channels: ["pulse2"], ends: true },
    { title: "Explosion", track: 5, channels: ["noise"], ends: true },
    { title: "Ship Lost", track: 6, channels: ["pulse1", "noise"], ends: true },
    { title: "Warp", track: 8, channels: ["pulse2", "noise"], ends: true },
    { title: "Alarm", track: 10, channels: ["pulse1"], ends: false },
  ])("plays $title on $channels", ({ track, channels, ends }) => {
    const demo = openJukebox(track);
    demo.tap(Button.A);
    expect(litMeters(demo, 90)).toEqual(channels);
    expect(litMeters(demo, 5)).toEqual(ends ? [] : channels);
  });

  it("goes round from the first track to the last, and across to the effects", () => {
    const demo = openJukebox();
    demo.tap(Button.Up, Button.A);
    expect(litMeters(demo, 30)).toEqual(["noise"]);
    demo.tap(Button.Down, Button.Right, Button.A);
    expect(litMeters(demo, 30)).toEqual(["pulse2"]);
  });
});
