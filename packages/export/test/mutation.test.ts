import { CartuneError } from "@cartune/core/error";
import fc from "fast-check";
import { expect, it } from "vitest";
import { FORMAT_NAMES } from "../src/formats/list.ts";
import { exportTrack } from "../src/in-memory.ts";
import { nsfBytes, open, pulse, stores } from "./sources.ts";

// Play counts up in RAM and sends the count to the pitch, a sample's address and the channel switches.
const SOUND = nsfBytes({
  songs: 2,
  init: stores(pulse(253)),
  play: [0xe6, 0x00, 0xa5, 0x00, 0x8d, 0x02, 0x40, 0x8d, 0x12, 0x40, 0x8d, 0x15, 0x40],
});
const PLACES = [
  [0x05, 0x12],
  [0x6e, 0x95],
  [0x1080, 0x108e],
];

it("makes a file or gives its own error, for any format and any damage to an NSF", async () => {
  const place = fc.oneof(...PLACES.map(([min, max]) => fc.integer({ min, max })));
  const damage = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
  const property = fc.asyncProperty(damage, fc.constantFrom(...FORMAT_NAMES), async (changes, format) => {
    const bytes = SOUND.slice();
    for (const [offset, value] of changes) bytes[offset] = value;
    const attempt = async () => exportTrack(open(bytes), 2, { format, seconds: 0.2, rate: 8000 });
    const outcome = await attempt().catch((error) => error);
    if (!(outcome instanceof CartuneError)) expect(outcome).toBeInstanceOf(Uint8Array);
  });
  await fc.assert(property, { seed: 9, numRuns: 12 });
});
