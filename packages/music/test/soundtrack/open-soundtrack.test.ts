import { readFileSync } from "node:fs";
import { openFile } from "@cartune/files/open-file";
import { describe, expect, it } from "vitest";
import { openSoundtrack } from "../../src/soundtrack/open-soundtrack.ts";
import { imageCartridge } from "../../src/track/track-machine.ts";
import { inc, programNsf, programTrack, squareWave } from "../nsf/programs.ts";

const demo = openFile(readFileSync(new URL("../../../../roms/demo/demo.nes", import.meta.url)));
const song = (number, fields = {}) => ({ ...programNsf({}).songs[0], song: number, ...fields });

describe("a cartridge's soundtrack", () => {
  const soundtrack = openSoundtrack(demo);

  it("lists music first, then effects, from 1", () => {
    const { tracks } = soundtrack;
    expect(tracks.map(({ number }) => number)).toEqual(tracks.map((_, index) => index + 1));
    expect(tracks.map(({ kind }) => kind).join(" ")).toMatch(/^(music ){3}effect( effect)*$/);
    expect(soundtrack).toMatchObject({ format: "cartridge", region: "ntsc", nsf: null });
  });

  it.each([0, 99, 1.5, NaN])("has no track %d, and says which it has", (number) => {
    expect(() => soundtrack.length(number)).toThrow(/has tracks 1-\d+/);
  });

  it("takes the user's region", () => {
    expect(openSoundtrack(demo, { region: "pal" }).track(1).region).toBe("pal");
  });

  it("transcribes on request, and finds the loop and the notes of the score", () => {
    const transcribed = openSoundtrack(demo, { transcribe: true });
    const [heard, decoded] = [transcribed, soundtrack].map((source) => source.timeline(1));
    expect([heard.source, decoded.source, transcribed.score(1)]).toEqual(["transcribed", "decoded", null]);
    expect(heard.length).toEqual({
      type: "loops",
      introSeconds: expect.closeTo(decoded.length.introSeconds, 1),
      loopSeconds: expect.closeTo(decoded.length.loopSeconds, 1),
    });
    const pitched = ({ channels }) =>
      channels.slice(0, 3).map(({ notes }) => notes.map(({ frame, midi }) => `${frame} ${midi}`));
    expect(pitched(heard)).toEqual(pitched(decoded));
    expect(transcribed.timeline(1)).toBe(heard);
  });

  it("has the tracks of an earlier search where no driver is known", () => {
    const track = programTrack({ init: squareWave(253) });
    const { tracks } = openSoundtrack(imageCartridge(track.image), { ripped: [track] });
    expect(tracks).toEqual([{ ...track, number: 1 }]);
  });
});

describe("an NSF's soundtrack", () => {
  it("follows its playlist, with titles and stated times", () => {
    const songs = [song(0), song(1), song(2, { title: "Third", seconds: 90, fadeSeconds: 3 })];
    const soundtrack = openSoundtrack(programNsf({ title: "Album", songs, tracks: [songs[2], songs[0]] }));
    expect(soundtrack).toMatchObject({ format: "nsf", title: "Album", driver: null });
    expect(soundtrack.tracks).toMatchObject([
      {
        number: 1,
        title: "Third",
        origin: "nsf",
        start: [{ a: 2 }],
        statedSeconds: 90,
        statedFadeSeconds: 3,
      },
      { number: 2, title: "Track 1", start: [{ a: 0 }] },
    ]);
  });

  it("names a lone track after the file's title", () => {
    expect(openSoundtrack(programNsf({ title: "Single", play: [inc(0x10)] })).track(1).title).toBe("Single");
  });

  it("gets scores from a known driver, matched by what each track plays", () => {
    // The demo's first bank is its sound driver, which starts tune A at $8000 and plays at $8003.
    const songs = [song(2), song(0)];
    const program = { data: demo.cartridge.prgRom.slice(0, 0x4000) };
    const soundtrack = openSoundtrack(programNsf({ program, playAddress: 0x8003, songs, tracks: songs }));
    const cartridge = openSoundtrack(demo);
    expect(soundtrack.driver).toBe(cartridge.driver);
    expect([1, 2].map((number) => soundtrack.timeline(number).source)).toEqual(["decoded", "decoded"]);
    expect([soundtrack.length(1), soundtrack.length(2)]).toEqual([cartridge.length(3), cartridge.length(1)]);
  });
});
