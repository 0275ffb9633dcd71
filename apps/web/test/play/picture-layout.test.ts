import { describe, expect, it } from "vitest";
import { layOutPicture } from "../../src/play/picture/picture-layout.ts";

const PLAIN = { scaling: "fit", aspect: "square", overscan: "television" } as const;

describe("the picture's layout", () => {
  it("trims what an NTSC television hid, and nothing of PAL", () => {
    const crop = (region) => layOutPicture(PLAIN, region, { width: 800, height: 600 }, 1).crop;
    expect(crop("ntsc")).toEqual({ x: 0, y: 8, width: 256, height: 224 });
    expect(crop("pal")).toEqual({ x: 0, y: 0, width: 256, height: 240 });
  });

  it("counts whole multiples in the display's pixels, not the page's", () => {
    const layout = layOutPicture({ ...PLAIN, scaling: "whole" }, "pal", { width: 900, height: 500 }, 1.5);
    expect(layout).toMatchObject({ size: { width: 512, height: 480 }, exact: true, prescale: 1 });
  });

  it("enlarges by a whole factor before it smooths to any other size", () => {
    const layout = layOutPicture(PLAIN, "pal", { width: 900, height: 690 }, 1);
    expect(layout).toMatchObject({ size: { width: 736, height: 690 }, exact: false, prescale: 3 });
  });

  it("still fits a room that is smaller than one multiple", () => {
    const layout = layOutPicture({ ...PLAIN, scaling: "whole" }, "pal", { width: 128, height: 500 }, 1);
    expect(layout.size).toEqual({ width: 128, height: 120 });
  });
});
