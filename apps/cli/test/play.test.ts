import { zipSync } from "fflate";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cartune, startCartune } from "./cartune.ts";
import { BUTTON_LAMP, cartridgeOf, folderWith, nsfOf, RTS } from "./tiny-programs.ts";

const PATIENT = { timeout: 30_000 };

async function play(args, cwd?) {
  const { output } = startCartune(["play", "--port", "0", "--no-open", ...args], { cwd });
  await expect.poll(() => output.stdout, PATIENT).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\S*\n$/);
  const url = new URL(output.stdout);
  const follow = (parameter) => new URL(url.searchParams.get(parameter), url);
  const download = async (parameter) => Buffer.from(await (await fetch(follow(parameter))).arrayBuffer());
  return { url, output, follow, download };
}

/** Unlike fetch, sends the path and the headers exactly as given. */
async function send(url, options) {
  const outgoing = request({ host: "127.0.0.1", port: url.port, agent: false, ...options }).end();
  const [response] = await once(outgoing, "response");
  const received = { status: response.statusCode, text: "" };
  response.setEncoding("utf8").on("data", (text) => (received.text += text));
  response.on("error", () => undefined);
  onTestFinished(() => void outgoing.destroy());
  return received;
}

test("serves the app under a strict policy", async () => {
  const { url } = await play([]);
  const page = await fetch(url);
  const policy = page.headers.get("content-security-policy");
  expect(policy).toMatch(/default-src 'none'.*frame-ancestors 'none'/);
  expect(policy).not.toMatch(/'unsafe-|\*|https?:/);
  const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text());
  expect((await fetch(new URL(script, url))).headers.get("content-type")).toMatch(/^text\/javascript/);
});

test("hands the page the game unpacked and patched, with the region that only the command knows", async () => {
  const cwd = folderWith({
    "set (E).zip": zipSync({ "roms/50% café #1.nes": BUTTON_LAMP }),
    "fix.ips": "PATCH\0\x01\0\0\x03modEOF",
  });
  const { url, download } = await play(["set (E).zip", "--patch", "fix.ips"], cwd);
  expect(decodeURIComponent(url.searchParams.get("rom"))).toBe("game/50% café #1.nes");
  expect(url.searchParams.get("region")).toBe("pal");
  expect((await download("rom")).equals(Buffer.from(BUTTON_LAMP).fill("mod", 0x100, 0x103))).toBe(true);
});

test("hands over the playlist beside an NSF", async () => {
  const cwd = folderWith({ "a.nsf": nsfOf(RTS, RTS), "a.m3u": "a.nsf::NSF,2,Second" });
  const { download } = await play(["a.nsf"], cwd);
  expect(String(await download("playlist"))).toBe("a.nsf::NSF,2,Second");
});

test("serves nothing else, and nobody else", async () => {
  const cwd = folderWith({ "a.nes": BUTTON_LAMP, "notes.txt": "private" });
  const { url } = await play(["a.nes"], cwd);
  const statusOf = async (options) => (await send(url, options)).status;
  for (const path of [
    "/notes.txt",
    "/game/notes.txt",
    "/game/",
    "/../node/cartune.js",
    "/..%2f..%2fpackage.json",
  ]) {
    expect(await statusOf({ path }), path).toBe(404);
  }
  expect(await statusOf({ path: "/%zz" })).toBe(400);
  expect(await statusOf({ path: "/game/a.nes", method: "PUT" })).toBe(405);
  expect(await statusOf({ path: "/game/a.nes", headers: { host: "localhost.example" } })).toBe(403);
  expect(await statusOf({ path: "/game/a.nes", headers: { host: `localhost:${url.port}` } })).toBe(200);
});

test("--watch announces whole builds only, also to a page that was away", async () => {
  const cwd = folderWith({ "a.nes": BUTTON_LAMP });
  const { url, output, follow, download } = await play(["a.nes", "--watch"], cwd);
  const path = follow("watch").pathname;
  const events = await send(url, { path });
  const rebuilt = cartridgeOf([0x4c, 0x00, 0x80]);

  rmSync(join(cwd, "a.nes"));
  writeFileSync(join(cwd, "a.nes"), rebuilt.subarray(0, 5000));
  await expect.poll(() => output.stderr, PATIENT).toMatch(/cut off.*last whole build/);
  expect((await download("rom")).equals(BUTTON_LAMP)).toBe(true);
  expect(events.text).not.toMatch(/change/);

  writeFileSync(join(cwd, "a.nes"), rebuilt);
  await expect.poll(() => events.text, PATIENT).toMatch(/event: change/);
  expect((await download("rom")).equals(rebuilt)).toBe(true);

  const returning = await send(url, { path, headers: { "last-event-id": /id: (\d+)/.exec(events.text)[1] } });
  await expect.poll(() => returning.text, PATIENT).toMatch(/event: change/);
});

test("says so when the port is taken or the file is bad", async () => {
  const { url } = await play([]);
  const taken = cartune(["play", "--no-open", "--port", url.port]);
  expect(taken).toMatchObject({ status: 1, stdout: "", stderr: expect.stringMatching(/is taken.*--port/) });
  const bad = cartune(["play", "--no-open", "--port", "0", "a.nes"], { cwd: folderWith({ "a.nes": "" }) });
  expect(bad).toEqual({ status: 1, stdout: "", stderr: "cartune: a.nes: The file is empty.\n" });
});
