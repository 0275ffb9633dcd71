import { expect, it } from "vitest";
import { buildGame } from "../../../../packages/music/test/ripper/games.ts";
import { BANKED, SILENT } from "../../../../packages/music/test/ripper/styles.ts";
import { describeInBrowser, downloadOf, pickFiles, showView } from "../harness/browser.ts";
import { alertWith, button } from "../harness/playing.ts";

async function openGame(app, style, profile?) {
  const page = await app.visit(profile);
  await pickFiles(page, [{ name: "game.nes", bytes: buildGame(style).file }]);
  return page;
}

async function keepTune(page) {
  await button(page, /^Sound/).click();
  await button(page, "Keep this tune").click();
}

describeInBrowser("a game with no known driver", (app) => {
  it("is ripped, takes a kept tune, and has both on the next visit", async () => {
    const profile = await app.newProfile();
    const page = await openGame(app, BANKED, profile);
    await keepTune(page);
    await page.getByText("Kept as track 8.").waitFor();
    await showView(page, "Tracker");
    await page.getByText("Track 1, ripped by watching the game's own code").waitFor();
    await page.close();

    const again = await openGame(app, BANKED, profile);
    await showView(again, "Tracker");
    await again.getByRole("option", { name: /Kept tune 1/ }).click();
    await again.getByText("Track 8, captured as it was heard in the game").waitFor();
    await showView(again, "Export");
    await button(again, /Kept tune 1/).click();
    const { name, bytes } = await downloadOf(again, () => button(again, "Export this track").click());
    expect(name).toBe("08 Kept tune 1.wav");
    expect(bytes.length).toBeGreaterThan(48_000);
  });

  it("says that it has no music, and none to keep", async () => {
    const page = await openGame(app, SILENT);
    await keepTune(page);
    await alertWith(page, "Nothing is playing just now.").waitFor();
    await showView(page, "Tracker");
    await page.getByText("No music was found in this file.").waitFor();
  });
});
