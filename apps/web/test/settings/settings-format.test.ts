import fc from "fast-check";
import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { formatSettings, parseSettings } from "../../src/settings/settings-format.ts";

const VERSION_1 = readFileSync(new URL("../../../../fixtures/web/settings-1.json", import.meta.url), "utf8");

describe("stored settings", () => {
  it("opens version 1, and gives what it does not bind its default keys", () => {
    expect(parseSettings(VERSION_1)).toMatchObject({
      theme: "light",
      scaling: "whole",
      aspect: "television",
      overscan: "all",
      touchControls: "hidden",
      volume: 0.6,
      muted: true,
      keys: [{ a: ["Space"], b: ["KeyZ"], pause: [] }, { start: ["Digit2"] }],
      gamepads: { "USB Gamepad (Vendor: 0079 Product: 0011)": { a: ["button 1"], left: ["axis 3 -"] } },
    });
  });

  it("writes version 1", () => {
    expect(JSON.parse(formatSettings(parseSettings(VERSION_1)))).toMatchObject(JSON.parse(VERSION_1));
  });

  it.each([null, "", "{", "null", "[]", '{"version":2,"theme":"light"}'])(
    "takes the defaults for %j",
    (text) => {
      expect(parseSettings(text)).toMatchObject({ theme: "dark", volume: 1, keys: [{ a: ["KeyX"] }, {}] });
    },
  );

  it("keeps the other fields whatever one of them holds", () => {
    const field = fc.constantFrom("scaling", "volume", "muted", "keys", "gamepads");
    const property = fc.property(field, fc.jsonValue(), (name, value) => {
      const settings = parseSettings(JSON.stringify({ ...JSON.parse(VERSION_1), [name]: value }));
      expect(settings.theme).toBe("light");
      expect(["fit", "whole"]).toContain(settings.scaling);
      expect(settings.volume >= 0 && settings.volume <= 1).toBe(true);
      expect(settings.keys.map(({ b }) => b)).toEqual([["KeyZ"], ["KeyN"]]);
    });
    fc.assert(property, { seed: 9 });
  });
});
