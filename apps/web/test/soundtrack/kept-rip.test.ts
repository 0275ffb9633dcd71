import { openFile } from "@cartune/files/open-file";
import { readFileSync } from "node:fs";
import { deserialize } from "node:v8";
import { gunzipSync } from "node:zlib";
import { expect, it } from "vitest";
import { melodyOf } from "../../../../packages/music/test/ripper/driver.ts";
import { melodyIn } from "../../../../packages/music/test/ripper/heard.ts";
import { keptTracks } from "../../src/soundtrack/kept-search.ts";

it("plays the memory images and the recording of a rip kept in version 1", () => {
  // An MMC1 game of the ripper's tests and its record, serialised as IndexedDB does in Chromium.
  const packed = readFileSync(new URL("../../../../fixtures/web/kept-rip-1.v8.gz", import.meta.url));
  const { game, stored } = deserialize(gunzipSync(packed));
  const tracks = keptTracks(stored, openFile(game).cartridge, "ntsc")!;
  expect(tracks.map((track) => melodyIn(track))).toEqual([0, 1, 2, 3, 1].map(melodyOf));
});
