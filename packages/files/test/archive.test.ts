import { zipSync } from "fflate";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { SeveralGamesError } from "../src/archive/several-games-error.ts";
import { openFile } from "../src/open-file.ts";
import { bytesOf, fixture, GAME, littleEndian32, NSF, withBytes } from "./samples.ts";

const OTHER_GAME = withBytes(GAME, 100, "other");
const README = bytesOf("NES games are fun.\r\n");
const directoryOf = (zip) => Buffer.from(zip).lastIndexOf("PK\x01\x02");

describe("zip", () => {
  test.each(["zip64.zip", "streamed.zip"])("opens %s, which Info-ZIP wrote", (name) => {
    expect(openFile(fixture(name)).bytes).toEqual(GAME);
  });

  test.each([0, 9] as const)("finds the game among other things, at level %i", (level) => {
    const files = {
      "readme.txt": README,
      "empty.nes": new Uint8Array(),
      "page.nes": bytesOf("<html>"),
      __MACOSX: { roms: { "._Pokémon.NES": OTHER_GAME } },
      roms: { "._Pokémon.NES": OTHER_GAME, "Pokémon.NES": GAME },
    };
    expect(openFile(zipSync(files, { level }))).toMatchObject({ name: "Pokémon.NES", bytes: GAME });
  });

  test("knows a game by its content, and drops the folders from its name", () => {
    expect(openFile(zipSync({ "..\\..\\GAME": GAME })).name).toBe("GAME");
  });

  test("reads a name in the code page of DOS", () => {
    const zip = zipSync({ "Pok?mon.nes": GAME });
    expect(openFile(withBytes(zip, directoryOf(zip) + 46 + 3, [0x82])).name).toBe("Pokémon.nes");
  });

  test("takes the region from the entry's name, then from the archive's", () => {
    expect(openFile(zipSync({ "a (E).nes": GAME }), { name: "set (USA).zip" }).region).toBe("pal");
    expect(openFile(zipSync({ "a.nes": GAME }), { name: "a (Europe).zip" }).region).toBe("pal");
  });

  describe("with several games", () => {
    const zip = zipSync({
      "v/game 10.nes": GAME,
      "game 2.nes": OTHER_GAME,
      "tunes.nsf": NSF,
      "readme.txt": README,
    });

    test("offers the choice", () => {
      expect(() => openFile(zip)).toThrow(SeveralGamesError);
      const entries = ["game 2.nes", "tunes.nsf", "v/game 10.nes"];
      expect(() => openFile(zip)).toThrow(expect.objectContaining({ entries }));
    });

    test.each(["v/game 10.nes", "GAME 10.NES", "10"])("takes the entry %s", (entry) => {
      expect(openFile(zip, { entry }).bytes).toEqual(GAME);
    });

    test("refuses an entry that fits none or more than one", () => {
      expect(() => openFile(zip, { entry: "readme" })).toThrow(/no game called "readme"/);
      expect(() => openFile(zip, { entry: "game" })).toThrow(/holds 2 games/);
    });
  });

  test("applies the playlist of the same name, or one for each track", () => {
    const titles = (files) =>
      openFile(zipSync({ "a.nsf": NSF, ...files })).nsf.tracks.map(({ title }) => title);
    const list = (song, title) => bytesOf(`a.nsf::NSF,${song},${title},1:00`);
    expect(titles({ "b.m3u": list(1, "No"), "A.M3U": list(2, "Yes") })).toEqual(["Yes"]);
    expect(titles({ "10.m3u": list(1, "Last"), "9.m3u": list(3, "First") })).toEqual(["First", "Last"]);
  });

  const zip = zipSync({ "game.nes": GAME }, { level: 0 });
  const crowd = Object.fromEntries(
    Array.from({ length: 10_001 }, (_, index) => [`${index}`, new Uint8Array()]),
  );
  const stating = (size) => {
    const packed = zipSync({ "game.nes": GAME });
    return withBytes(packed, directoryOf(packed) + 24, littleEndian32(size));
  };

  test.each([
    ["a password", fixture("password.zip"), /has a password/],
    ["another method", fixture("bzip2.zip"), /other than Deflate \(number 12\)/],
    ["a flipped bit", withBytes(zip, 5000, [zip[5000] ^ 1]), /damaged/],
    ["a lost end", zip.subarray(0, -30), /cut off/],
    ["no entries", zipSync({}), /archive is empty/],
    [
      "a disk",
      zipSync({ "a.txt": README, "a.fds": bytesOf("FDS\x1a", GAME) }),
      /a\.fds is a Famicom Disk System/,
    ],
    ["another zip", zipSync({ "inner.zip": zip }), /inner\.zip is an archive inside an archive/],
    ["too many entries", zipSync(crowd, { level: 0 }), /10001 entries, more than the limit of 10000/],
    ["a huge game", stating(2 ** 31), /more than the limit of 65 MiB/],
    ["a size that is too small", stating(20), /damaged/],
    ["a size that is too large", stating(100_000), /damaged/],
  ])("refuses one with %s", (_, bytes, message) => expect(() => openFile(bytes)).toThrow(message));
});

describe("gzip", () => {
  const packed = fixture("game.nes.gz");

  test("opens what gzip wrote", () => {
    const file = openFile(packed, { name: "Game (E).nes.GZ" });
    expect(file).toMatchObject({ name: "Game (E).nes", bytes: GAME, region: "pal" });
  });

  test.each([
    ["a lost end", packed.subarray(0, -40), /cut off/],
    ["a wrong checksum", withBytes(packed, packed.length - 8, [1, 2, 3, 4]), /damaged/],
    [
      "zeros in place of its end",
      withBytes(packed, packed.length - 8, new Uint8Array(8)),
      /damaged or cut off/,
    ],
    ["too much in it", gzipSync(new Uint8Array(66 * 2 ** 20), { level: 1 }), /limit of 65 MiB/],
    ["a tar", gzipSync(withBytes(new Uint8Array(1024), 257, "ustar")), /tar archive/],
  ])("refuses one with %s", (_, bytes, message) => expect(() => openFile(bytes)).toThrow(message));
});

test("refuses a file over the size limit", () => {
  expect(() => openFile(new Uint8Array(65 * 2 ** 20 + 1))).toThrow(/larger than the limit of 65 MiB/);
});
