import type { Page } from "playwright-core";
import { expect, it } from "vitest";
import { describeInBrowser, pickFiles } from "../harness/browser.ts";
import { button, expectProbe, playProbe, runFrames } from "../harness/playing.ts";
import { BUTTON, probeCartridge, ZAPPER_BIT } from "../harness/probe-cartridge.ts";

const { a, b, select, start, up, down, left, right } = BUTTON;

interface Pad {
  pressed?: number[];
  /** Given only for a pad that the browser does not know. */
  axes?: number[];
}

/** No browser lets a test plug in a real pad, so the page is shown these. */
function setGamepads(page: Page, pads: (Pad | null)[]): Promise<void> {
  return page.evaluate((list) => {
    const devices = list.map((pad, index) => {
      const buttons = Array.from({ length: 16 }, (_, number) => ({
        pressed: !!pad?.pressed?.includes(number),
      }));
      const mapping = pad?.axes ? "" : "standard";
      return pad && { index, id: `Pad ${mapping}`.trim(), mapping, buttons, axes: pad.axes ?? [0, 0, 0, 0] };
    });
    navigator.getGamepads = () => devices as unknown as Gamepad[];
    dispatchEvent(new Event("gamepadconnected"));
  }, pads);
}

async function hold(page: Page, keys: string[], action: "down" | "up" = "down"): Promise<void> {
  for (const key of keys) await page.keyboard[action](key);
}

describeInBrowser("controls", (app) => {
  it("gives two players the keyboard, and lets go of every key when the page loses the focus", async () => {
    const page = await playProbe(app);
    await hold(page, ["KeyX", "Shift", "ArrowUp", "ArrowLeft", "KeyN", "KeyH", "KeyK", "KeyL"]);
    await expectProbe(page, { pad1: a | select | up | left, pad2: b | start | down | right });
    await page.evaluate(() => dispatchEvent(new Event("blur")));
    await expectProbe(page, { pad1: 0, pad2: 0 });
    await hold(page, ["Shift"], "up");
    await hold(page, ["KeyZ", "Enter", "ArrowDown", "ArrowRight"]);
    await expectProbe(page, { pad1: b | start | down | right });
  });

  it("keeps Enter for Start after a click, and for a control that was reached by keyboard", async () => {
    const page = await playProbe(app);
    await button(page, "Saves").click();
    await hold(page, ["Enter"]);
    await expectProbe(page, { pad1: start });
    await hold(page, ["Enter"], "up");
    expect(await button(page, "Saves").getAttribute("aria-expanded")).toBe("true");
    await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await button(page, "Resume").waitFor();
  });

  it("remaps a key, takes it from its old action, and remembers that", async () => {
    const page = await playProbe(app);
    await button(page, "Controls").click();
    await button(page, "A: X").click();
    await page.keyboard.press("KeyM");
    await button(page, "A: M").waitFor();
    await page.reload();
    await button(page, "Open probe").click();
    await expectProbe(page, { build: 1 });
    await hold(page, ["KeyX", "KeyZ"]);
    await expectProbe(page, { pad1: b });
    await hold(page, ["KeyM"]);
    await expectProbe(page, { pad1: a | b, pad2: 0 });
  });

  it("takes gamepads as they are plugged in and out, also one whose D-pad is two axes", async () => {
    const page = await playProbe(app);
    await setGamepads(page, [{ pressed: [1, 12] }]);
    await expectProbe(page, { pad1: a | up, pad2: 0 });
    await setGamepads(page, [{ pressed: [9] }, { axes: [0, 0] }]);
    await setGamepads(page, [{ pressed: [9] }, { axes: [-1, 1], pressed: [0] }]);
    await expectProbe(page, { pad1: start, pad2: b | left | down });
    await setGamepads(page, [null, { axes: [1, 0] }]);
    await expectProbe(page, { pad1: 0, pad2: right });
  });

  it("remaps a gamepad, and hands it to another player", async () => {
    const page = await playProbe(app);
    await setGamepads(page, [{}]);
    await button(page, "Controls").click();
    await page.getByLabel("Device").selectOption("Gamepad 1: Pad standard");
    await button(page, "Start: button 9").click();
    await setGamepads(page, [{ pressed: [7] }]);
    await setGamepads(page, [{}]);
    await button(page, "Start: button 7").waitFor();
    await page.getByLabel("Used by").selectOption("Player 2");
    await setGamepads(page, [{ pressed: [7] }]);
    await expectProbe(page, { pad1: 0, pad2: start });
  });

  it("gives four gamepads to a Four Score", async () => {
    const page = await playProbe(app);
    await button(page, "Controls").click();
    await page.getByLabel("Plugged in").selectOption("Four Score");
    await setGamepads(page, [{ pressed: [12] }, { pressed: [13] }, { pressed: [14] }, { pressed: [15] }]);
    await expectProbe(page, { pad1: up, pad2: down, pad3: left, pad4: right });
  });

  it("aims the Zapper with the mouse", async () => {
    const page = await playProbe(app);
    await button(page, "Controls").click();
    await page.getByLabel("Plugged in").selectOption("Controller and Zapper");
    const box = (await page.getByRole("img", { name: "The game's picture" }).boundingBox())!;
    await page.mouse.move(box.x + box.width / 2, box.y + box.height * 0.75);
    await expectProbe(page, { zapper: ZAPPER_BIT.light });
    await page.mouse.down({ button: "right" });
    await expectProbe(page, { zapper: ZAPPER_BIT.trigger });
    await page.mouse.up({ button: "right" });
    await page.mouse.move(box.x + box.width / 2, box.y + box.height * 0.35);
    await expectProbe(page, { zapper: 0 });
    await page.mouse.down();
    await expectProbe(page, { zapper: ZAPPER_BIT.trigger });
  });

  it("plays on a 390 px phone with two thumbs, which may slide", async () => {
    const phone = await app.newProfile({
      viewport: { width: 390, height: 750 },
      hasTouch: true,
      isMobile: true,
    });
    const page = await app.visit(phone);
    await pickFiles(page, [{ name: "probe.nes", bytes: probeCartridge() }]);
    await expectProbe(page, { build: 1 });
    const devtools = await phone.newCDPSession(page);
    const touch = async (type: "touchStart" | "touchMove" | "touchEnd", names: string[]): Promise<void> => {
      const boxes = await Promise.all(names.map((name) => button(page, name).boundingBox()));
      const touchPoints = boxes.map((box, id) => ({
        id,
        x: box!.x + box!.width / 2,
        y: box!.y + box!.height / 2,
      }));
      await devtools.send("Input.dispatchTouchEvent", { type, touchPoints });
    };
    await touch("touchStart", ["Left", "B"]);
    await expectProbe(page, { pad1: left | b });
    await touch("touchMove", ["Up", "A"]);
    await expectProbe(page, { pad1: up | a });
    await touch("touchEnd", []);
    await runFrames(page, 2);
    await expectProbe(page, { pad1: 0 });
  });
});
