import { expect, it } from "vitest";
import { INITIAL_FORM, readForm, withFormat } from "../../src/export/export-form.ts";
import { sectionsOf } from "../../src/export/track-plans.ts";

it("changes with the format whatever the format cannot hold", () => {
  const form = { ...INITIAL_FORM, rate: 96000, depth: "32f", ending: "seamless" };
  expect(withFormat(form, "flac")).toMatchObject({ rate: 96000, depth: "24", ending: "seamless" });
  expect(withFormat(form, "mp3").rate).toBe(48000);
  expect(withFormat(form, "mid").ending).toBe("fade");
});

it("reads only the fields that are on show", () => {
  const form = { ...INITIAL_FORM, loops: " 3 ", fade: "nonsense", seconds: "1m30s", channels: "stems" };
  expect(readForm(form).problem).toContain("nonsense");
  expect(readForm({ ...form, ending: "seamless" }).settings).toMatchObject({
    loops: 3,
    fade: 0,
    stems: true,
  });
  expect(readForm({ ...form, format: "vgm", ending: "fixed" }).settings).toMatchObject({
    seconds: 90,
    loops: undefined,
    stems: false,
  });
});

it("marks a loop that is cut short, and many loops as one stretch", () => {
  const length = { type: "loops", introSeconds: 2, loopSeconds: 10 };
  const spans = (cut) => sectionsOf(cut, length).map(({ label, start, end }) => [label, start, end]);
  expect(spans({ seconds: 20, fadeSeconds: 3 })).toEqual([
    ["Intro", 0, 2],
    ["Loop 1", 2, 12],
    ["Loop 2", 12, 17],
    ["Fade", 17, 20],
  ]);
  expect(spans({ seconds: 502, fadeSeconds: 0 })).toEqual([
    ["Intro", 0, 2],
    ["50 loops", 2, 502],
  ]);
});
