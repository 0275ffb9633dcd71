import { describe, expect, it } from "vitest";
import type { Machine } from "../../src/machine.ts";
import { paletteRgba } from "../../src/ppu/palette.ts";
import { read, write, writePpu } from "../boards/numbered-cartridge.ts";
import { runFrames, running, seededRandom, waiting } from "./programs.ts";

function writeOam(machine: Machine, oam: number[]) {
  machine.poke(0x2003, 0);
  for (let index = 0; index < 256; index++) machine.poke(0x2004, oam[index] ?? 0xff);
}

function randomScene(seed: number) {
  const random = seededRandom(seed);
  const bytes = (count: number, limit = 256) => Array.from({ length: count }, () => random(limit));
  const palette = bytes(32, 64);
  for (let entry = 0; entry < 16; entry += 4) palette[16 + entry] = palette[entry];
  const patterns = bytes(0x2000).map((byte) => byte & random(256));
  const [control, mask, scrollX, scrollY] = [
    random(64) & 0x3b,
    random(256) | (8 << random(2)),
    random(256),
    random(240),
  ];
  return { patterns, screens: bytes(0x800), palette, oam: bytes(256), control, mask, scrollX, scrollY };
}

/** The picture by the programmer's manual: each pixel looked up on its own, with no timing. */
function lookUpPixel(scene: ReturnType<typeof randomScene>, x: number, y: number) {
  const { patterns, screens, oam, control, mask } = scene;
  const colourOf = (row: number, column: number) =>
    ((patterns[row] >> (7 - column)) & 1) + 2 * ((patterns[row + 8] >> (7 - column)) & 1);
  const worldX = (x + scene.scrollX + (control & 1) * 256) % 512;
  const worldY = (y + scene.scrollY) % 240;
  const [screen, column, row] = [(worldX >> 8) * 0x400, (worldX >> 3) & 31, worldY >> 3];
  const tile = (control & 0x10 ? 0x1000 : 0) + screens[screen + row * 32 + column] * 16;
  const attribute =
    screens[screen + 0x3c0 + (row >> 2) * 8 + (column >> 2)] >> ((row & 2) * 2 + (column & 2));
  const background = mask & 8 && (x >= 8 || mask & 2) ? colourOf(tile + (worldY & 7), worldX & 7) : 0;
  let entry = background && (attribute & 3) * 4 + background;
  const height = control & 0x20 ? 16 : 8;
  for (let at = 0, found = 0; at < 256 && found < 8 && mask & 0x10 && (x >= 8 || mask & 4); at += 4) {
    const [line, across, flags, name] = [y - 1 - oam[at], x - oam[at + 3], oam[at + 2], oam[at + 1]];
    if (line < 0 || line >= height) continue;
    found++;
    if (across < 0 || across > 7) continue;
    const down = flags & 0x80 ? height - 1 - line : line;
    const first = height === 16 ? (name & 1) * 256 + (name & 0xfe) : (control & 8) * 32 + name;
    const colour = colourOf((first + (down >> 3)) * 16 + (down & 7), flags & 0x40 ? 7 - across : across);
    if (colour === 0) continue;
    if (!background || !(flags & 0x20)) entry = 16 + (flags & 3) * 4 + colour;
    break;
  }
  return (scene.palette[entry] & (mask & 1 ? 0x30 : 0x3f)) | ((mask >> 5) << 6);
}

/** A solid background, solid sprites, and rendering on from the next frame. */
function solidScene(oam: number[]) {
  const machine = waiting({ sampleRate: 0 });
  machine.runFrame();
  writePpu(machine, 0, Array(8).fill(0xff));
  writeOam(machine, oam);
  write(machine, "2001=1E");
  return machine;
}

describe("the picture", () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 8])("of random scene %i is what the manual says", (seed) => {
    const scene = randomScene(seed * 7919);
    const machine = waiting({ sampleRate: 0, everyCycle: seed > 6 });
    writePpu(machine, 0, [...scene.patterns, ...scene.screens]);
    writePpu(machine, 0x3f00, scene.palette);
    machine.runFrame();
    writeOam(machine, scene.oam);
    machine.poke(0x2000, scene.control);
    machine.poke(0x2005, scene.scrollX);
    machine.poke(0x2005, scene.scrollY);
    machine.poke(0x2001, scene.mask);
    runFrames(machine, 2);
    expect(machine.pixels.findIndex((pixel, at) => pixel !== lookUpPixel(scene, at & 255, at >> 8))).toBe(-1);
  });

  it("shows the palette entry that the address points at while rendering is off", () => {
    const machine = waiting();
    writePpu(machine, 0x3f00, [0x01, 0x02, 0x03]);
    writePpu(machine, 0x3f02, []);
    runFrames(machine, 2);
    expect(new Set(machine.pixels)).toEqual(new Set([0x03]));
  });

  it("has the hues that the colours are known by, with red and green emphasis swapped on PAL", () => {
    const strongest = (rgba: number) => {
      const parts = [rgba & 255, (rgba >> 8) & 255, (rgba >> 16) & 255];
      return "RGB"[parts.indexOf(Math.max(...parts))];
    };
    const [ntsc, pal] = [paletteRgba("ntsc"), paletteRgba("pal")];
    expect([ntsc[0x0f], ntsc[0x30]]).toEqual([0xff000000, 0xffffffff]);
    expect([ntsc[0x16], ntsc[0x1a], ntsc[0x12], ntsc[0x50], pal[0x50]].map(strongest).join("")).toBe("RGBRG");
  });
});

describe("timing", () => {
  it.each([
    ["ntsc", 0x00, 29780.667],
    ["ntsc", 0x08, 29780.5],
    ["pal", 0x08, 33247.5],
    ["dendy", 0x08, 35464],
  ] as const)("a %s frame with the mask at %i is %f cycles", (region, mask, cycles) => {
    const machine = waiting({ region, sampleRate: 0 });
    machine.poke(0x2001, mask);
    machine.runFrame();
    const start = machine.cycle;
    runFrames(machine, 120);
    expect((machine.cycle - start) / 120).toBeCloseTo(cycles, 1);
  });

  it.each([
    ["ntsc", 20, 3],
    ["pal", 70, 3.2],
    ["dendy", 20, 3],
  ] as const)("%s vblank lasts %i lines", (region, lines, dotsPerCycle) => {
    const machine = waiting({ region, sampleRate: 0 });
    machine.runFrame();
    const [rise, fall] = [0x80, 0].map((flag) => {
      while ((machine.peek(0x2002) & 0x80) !== flag) machine.run(machine.cycle + 1);
      return machine.cycle;
    });
    expect(((fall - rise) * dotsPerCycle) / 341).toBeCloseTo(lines, 1);
  });

  it("a loop that waits for sprite 0 ends at the sprite's first pixel", () => {
    const machine = solidScene([99, 0, 0, 60]);
    machine.runFrame();
    const pictureEnd = machine.cycle;
    // Wait for the flag to clear, then to be set.
    [0x2c, 0x02, 0x20, 0x70, 0xfb, 0x2c, 0x02, 0x20, 0x50, 0xfb, 0x60].forEach((byte, at) =>
      machine.poke(0x300 + at, byte),
    );
    machine.beginCall(0x300);
    machine.run(machine.cycle + 30_000, true);
    const late = machine.cycle - pictureEnd - ((22 + 100) * 341 + 60) / 3;
    expect(late).toBeGreaterThan(4);
    expect(late).toBeLessThan(17);
  });
});

describe("registers", () => {
  const row = (count: number) => Array.from({ length: count }, () => [50, 1, 0, 0]).flat();

  it.each([
    ["sprite 0 over the background", [50, 0, 0, 254], 0x40],
    ["sprite 0 at x = 255", [50, 0, 0, 255], 0],
    ["eight sprites on a line", row(8), 0],
    ["nine sprites on a line", row(9), 0x20],
    ["a tile number that the overflow bug takes for a Y", [...row(8), 200, 1, 0, 0, 200, 50, 0, 0], 0x20],
  ])("the sprite flags with %s", (_, oam, flags) => {
    const machine = solidScene(oam);
    runFrames(machine, 2);
    expect(machine.peek(0x2002) & 0x60).toBe(flags);
  });

  it("reading $2002 clears the vblank flag, and peeking does not", () => {
    const machine = waiting();
    machine.runFrame();
    machine.run(machine.cycle + 200);
    expect([machine.peek(0x2002), read(machine, 0x2002), read(machine, 0x2002)]).toEqual([0x80, 0x80, 0]);
  });

  it("$2007 reads lag by one, except in the palette", () => {
    const machine = waiting();
    writePpu(machine, 0x2000, [0x11, 0x22]);
    writePpu(machine, 0x3f10, [0x2a]);
    writePpu(machine, 0x2800, []);
    expect([0, 1, 2].map(() => read(machine, 0x2007))).toEqual([0, 0x11, 0x22]);
    writePpu(machine, 0x3f00, []);
    expect(read(machine, 0x2007)).toBe(0x2a);
  });

  it("the open bus holds a write, and has leaked away within a second", () => {
    const machine = running("A9 5A 8D 02 20 4C 05 80", {}, { sampleRate: 0 });
    runFrames(machine, 10);
    expect(machine.peek(0x2000)).toBe(0x5a);
    runFrames(machine, 50);
    expect(machine.peek(0x2000)).toBe(0);
  });
});
