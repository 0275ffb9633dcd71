import { openFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import { readFileSync } from "node:fs";

export const DEMO_BYTES = new Uint8Array(
  readFileSync(new URL("../../../../roms/demo/demo.nes", import.meta.url)),
);
export const DEMO_FILE = openFile(DEMO_BYTES, { name: "demo.nes" });
export const demo = openSoundtrack(DEMO_FILE);

/** Track numbers, from roms/demo/music/tracks.s. */
export const FIRST_LIGHT = 1;
export const ION_STORM = 2;
export const LASER = 4;
