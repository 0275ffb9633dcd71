import { zipSync } from "fflate";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { constants, deflateRawSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { cartune, DEMO } from "./cartune.ts";
import { BUTTON_LAMP, cartridgeOf, folderWith } from "./tiny-programs.ts";

const MIB = 2 ** 20;

test.each([
  ["an empty file", "info", "", /is empty/],
  ["a cut-off file", "verify", BUTTON_LAMP.subarray(0, 999), /cut off/],
  ["a web page", "trace --track 1 --frames 1", "<!doctype html>", /web page/],
  ["an unsupported board", "run --frames 1", cartridgeOf([], 0xf0), /mapper 15 \(K-1029 multicart\)/],
  ["an unsupported board", "info", cartridgeOf([], 0xf0), /mapper 15 \(K-1029 multicart\)/],
])("%s gets one line and exit 1 from %s", (_, command, contents, message) => {
  const { status, stdout, stderr } = cartune([...command.split(" "), "a.nes"], {
    cwd: folderWith({ "a.nes": contents }),
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^cartune: a\.nes: .*\n$/);
  expect(stderr).toMatch(message);
});

test.each([
  [["missing.nes"], "missing.nes: No such file or folder."],
  [["."], ".: It is a folder, not a file."],
  [[DEMO, "--patch", "missing.ips"], "missing.ips: No such file or folder."],
])("info %j names the path at fault", (args, message) => {
  expect(cartune(["info", ...args])).toEqual({ status: 1, stdout: "", stderr: `cartune: ${message}\n` });
});

test.each([
  ["", /Usage: cartune/],
  ["exprot a.nes", /Did you mean export/],
  ["info", /missing required argument/],
  ["info a.nes --region secam", /ntsc, pal, dendy/],
  ["trace a.nes --frames 1", /--track/],
  ["run a.nes --frames 1e9", /whole number from 1 to 2000000/],
  ["run a.nes --frames 9 --press 5:jump", /buttons are a, b/],
  ["play --watch", /needs a file/],
])("`cartune %s` is bad usage", (line, message) => {
  const result = cartune(line.split(" ").filter(Boolean));
  expect(result).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
});

describe("past a limit, the refusal takes little memory", () => {
  /** A heap limit does not cover byte arrays, so the process also reports its peak, in KiB. */
  const REPORT_PEAK =
    "data:text/javascript,process.on('exit',()=>console.log(process.resourceUsage().maxRSS))";

  function expectCheapRefusal(cwd, message) {
    const node = ["--max-old-space-size=64", "--import", REPORT_PEAK];
    const { status, stdout, stderr } = cartune(["info", "file"], { cwd, node });
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(message) });
    expect(Number(stdout) / 1024).toBeLessThan(150);
  }

  test("a file of 200 MiB", () => {
    const cwd = folderWith({ file: BUTTON_LAMP });
    truncateSync(join(cwd, "file"), 200 * MIB);
    expectCheapRefusal(cwd, /larger than the limit of 65 MiB/);
  });

  /** Pieces that end on a full flush can be repeated, which makes 1 GiB without ever holding it. */
  function bomb() {
    const piece = deflateRawSync(Buffer.concat([BUTTON_LAMP], MIB), { finishFlush: constants.Z_FULL_FLUSH });
    return Buffer.concat([...Array(1024).fill(piece), deflateRawSync("")]);
  }

  test.each([
    [1024 * MIB, /limit of 65 MiB/],
    [MIB, /damaged/],
  ])("a gzip and a zip of 1 GiB that state %i bytes", (size, message) => {
    const packed = bomb();
    const gzip = Buffer.concat([gzipSync("").subarray(0, 10), packed, Buffer.alloc(8)]);
    gzip.writeUInt32LE(size, gzip.length - 4);
    expectCheapRefusal(folderWith({ file: gzip }), message);

    const zip = Buffer.from(zipSync({ "a.nes": packed }, { level: 0 }));
    const entry = zip.lastIndexOf("PK\x01\x02");
    zip.writeUInt16LE(8, entry + 10);
    zip.writeUInt32LE(size, entry + 24);
    expectCheapRefusal(folderWith({ file: zip }), message);
  });
});
