import { zipSync } from "fflate";
import { closeSync, ftruncateSync, mkdtempSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { buildNsf } from "../../../../packages/files/test/nsf/build-nsf.ts";
import { bpsPatch, bytesOf } from "../../../../packages/files/test/samples.ts";
import { describeInBrowser, pickFiles, showView } from "../harness/browser.ts";
import { alertWith, button, expectProbe, playProbe, runFrames, SMALL_WINDOW } from "../harness/playing.ts";
import { probeCartridge } from "../harness/probe-cartridge.ts";

const build = (number: number): Uint8Array => probeCartridge({ build: number });

function ipsPatch(from: Uint8Array, to: Uint8Array): Uint8Array {
  const offset = to.findIndex((byte, index) => byte !== from[index]);
  return bytesOf("PATCH", [0, offset >> 8, offset & 0xff, 0, 1, to[offset]], "EOF");
}

describeInBrowser("opening files", (app) => {
  it("opens a dropped file with no extension, keeps it in the library, and removes it", async () => {
    const page = await app.visit(await app.newProfile(SMALL_WINDOW));
    const dataTransfer = await page.evaluateHandle(
      (bytes) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([Uint8Array.from(bytes)], "Mon Jeu É"));
        return transfer;
      },
      [...build(3)],
    );
    await page.dispatchEvent("main", "drop", { dataTransfer });
    await expectProbe(page, { build: 3 });
    await page.reload();
    await button(page, "Open Mon Jeu É").click();
    await expectProbe(page, { build: 3 });
    await button(page, "Library").click();
    await button(page, "Remove Mon Jeu É from the library").click();
    await page.getByText("What you open is kept here").waitFor();
  });

  it("opens what a link names on its own host, and asks no other host", async () => {
    app.server.extraFiles.set("games/my game.nes", build(4));
    const page = await app.visit(await app.newProfile(SMALL_WINDOW), "?rom=games/my%20game.nes&region=dendy");
    await expectProbe(page, { build: 4 });
    expect(await page.getByRole("banner").textContent()).toContain("my gameMapper 0 · Dendy");
    await pickFiles(page, [{ name: "next.nes", bytes: build(5) }]);
    await expectProbe(page, { build: 5 });
    expect(page.url()).toBe(`${app.server.url}#play`);

    await page.goto(`${app.server.url}?rom=missing.nes`);
    await alertWith(page, "missing.nes: The server answered 404").waitFor();
    // The same server under its other name is another origin.
    await page.goto(
      `${app.server.url}?rom=${app.server.url.replace("127.0.0.1", "localhost")}games/my%20game.nes`,
    );
    await alertWith(page, "Download the file, then open it here").waitFor();
  });

  it("asks which game of a zip is meant", async () => {
    const page = await playProbe(app);
    const entries = {
      "readme.txt": bytesOf("Hello"),
      "set/<b>One.nes": build(6),
      "set/Two (E).nes": build(7),
    };
    const zip = { name: "set.zip", bytes: zipSync(entries) };
    await pickFiles(page, [zip]);
    await button(page, "set/<b>One.nes").waitFor();
    await page.keyboard.press("Escape");
    await page.getByRole("dialog").waitFor({ state: "detached" });
    await expectProbe(page, { build: 1 });
    await pickFiles(page, [zip]);
    await page.getByLabel("Filter by name").pressSequentially("two");
    await page.getByRole("dialog").getByRole("listitem").getByRole("button").click();
    await expectProbe(page, { build: 7 });
    expect(await page.getByRole("banner").textContent()).toContain("Two (E)Mapper 0 · PAL");
  });

  it("applies a patch to the open game or to one chosen with it, and refuses the wrong base", async () => {
    const page = await playProbe(app);
    await pickFiles(page, [{ name: "Hack.ips", bytes: ipsPatch(build(1), build(8)) }]);
    await expectProbe(page, { build: 8 });
    const bps = { name: "translation", bytes: bpsPatch(build(1), build(9)) };
    await pickFiles(page, [bps]);
    await alertWith(page, "translation: The patch is for a different ROM").waitFor();
    await pickFiles(page, [bps, { name: "probe.nes", bytes: build(1) }]);
    await expectProbe(page, { build: 9 });
    expect(await page.getByRole("alert").count()).toBe(0);
    await expect.poll(() => page.title()).toBe("translation – Cartune");
  });

  it("opens an NSF in the tracker with the m3u beside it, and keeps markup in its tags as text", async () => {
    const page = await app.visit();
    const nsf = { name: "album.nsf", bytes: buildNsf({ tags: ["<img src=x>\x1b[31m", "", ""] }) };
    const m3u = {
      name: "album.m3u",
      bytes: bytesOf([0xef, 0xbb, 0xbf], "album.nsf::NSF,2,Second song,0:30\r\n"),
    };
    await pickFiles(page, [m3u, nsf]);
    await page.getByRole("tabpanel", { name: "Tracker" }).getByText("Second song").first().waitFor();
    expect(await page.getByRole("heading", { level: 2 }).first().textContent()).toBe("<img src=x>\ufffd[31m");
    await showView(page, "Play");
    await page.getByText("is a sound file").waitFor();
    await page.reload();
    await button(page, /^Open <img/).click();
    await page.getByRole("tabpanel", { name: "Tracker" }).getByText("Second song").first().waitFor();
  });

  it("names what it cannot open, and the running game goes on", async () => {
    const page = await playProbe(app);
    const refusals = [
      ["empty.nes", new Uint8Array(0), /empty\.nes: .*empty/],
      ["short.nes", build(2).subarray(0, 9000), /short\.nes: .*cut off/],
      ["games.7z", bytesOf("7z\xbc\xaf\x27\x1c"), /7z archive.*Unpack it first/],
      ["page.nes", bytesOf("<!DOCTYPE html><html>"), /page\.nes: .*web page/],
      ["songs.m3u", bytesOf("a.nsf::NSF,1"), /songs\.m3u: This belongs to an NSF/],
    ] as const;
    for (const [name, bytes, message] of refusals) {
      await pickFiles(page, [{ name, bytes }]);
      await alertWith(page, message).getByLabel("Dismiss").click();
    }

    const folder = mkdtempSync(join(tmpdir(), "cartune-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const huge = openSync(join(folder, "huge.nes"), "w");
    ftruncateSync(huge, 100 * 2 ** 20);
    closeSync(huge);
    await page.getByRole("banner").locator("input[type=file]").setInputFiles(join(folder, "huge.nes"));
    await alertWith(page, "huge.nes: The file is larger than the limit").getByLabel("Dismiss").click();
    await runFrames(page, 2);

    await pickFiles(page, [{ name: "odd.nes", bytes: probeCartridge({ mapper: 90 }) }]);
    await alertWith(page, /\b90\b/).waitFor();
    await pickFiles(page, [{ name: "probe.nes", bytes: build(1) }]);
    await expectProbe(page, { build: 1 });
  });
});
