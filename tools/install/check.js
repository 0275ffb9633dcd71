// Installs Cartune as a stranger would, from `npm pack` and from a git URL, outside the checkout, and tries
// the command, the app and the library. The git URL gives the last commit, not the working tree.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { npm, ROOT } from "./npm.js";

const DEMO = join(ROOT, "roms/demo/demo.nes");
const GIT_URL = `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`;
const PACKAGE_CONTENTS = ["LICENSE", "README.md", "dist", "package.json"];
const FORMATS = { wav: "RIFF", flac: "fLaC", mp3: "ID3", ogg: "OggS", mid: "MThd" };

/** Compiles only if the types are there and are not `any`. */
const CONSUMER = `
import { readFileSync } from "node:fs";
import { loadCartridge, loadSoundtrack, Nes } from "cartune";

const bytes = readFileSync("demo.nes");
const nes = new Nes(loadCartridge(bytes), { region: "pal" });
nes.runFrame();
// @ts-expect-error
const wrong: string = nes.pixels;
const ogg = await loadSoundtrack(bytes).encode(1, { seconds: 1, format: "ogg" });
console.log(wrong.length, String.fromCharCode(...ogg.subarray(0, 4)));
`;

function node(args, cwd) {
  return execFileSync(process.execPath, args, {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  });
}

function checkContents(installed) {
  const found = readdirSync(installed).filter((name) => name !== "node_modules");
  assert.deepEqual(found.sort(), PACKAGE_CONTENTS);
  const built = readdirSync(join(installed, "dist"), { recursive: true });
  assert.deepEqual(
    built.filter((name) => /\.map$|(?<!\.d)\.tsx?$/.test(name)),
    [],
  );
}

function checkCommand(project) {
  for (const [format, signature] of Object.entries(FORMATS)) {
    const output = `tune.${format}`;
    npm(
      ["exec", "--no", "--", "cartune", "export", "demo.nes", "--track", "1", "--seconds", "2", "-o", output],
      project,
    );
    assert.equal(readFileSync(join(project, output), "latin1").slice(0, signature.length), signature);
  }
}

async function checkPlay(project, installed) {
  const command = join(installed, "dist/node/cartune.js");
  const server = spawn(process.execPath, [command, "play", "--port", "0", "--no-open"], { cwd: project });
  const closed = once(server, "close");
  try {
    const [url] = await Promise.race([once(createInterface(server.stdout), "line"), closed]);
    assert.match(String(url), /^http:\/\/127\.0\.0\.1:\d+\/$/);
    assert.match(await (await fetch(url)).text(), /<title>Cartune/);
    const files = readdirSync(join(installed, "dist/web"), { recursive: true });
    const demo = files.find((name) => name.endsWith(".nes"));
    assert.ok(demo, "The app holds no demo cartridge.");
    const served = await fetch(url + demo.replaceAll("\\", "/"));
    assert.ok(readFileSync(DEMO).equals(await served.arrayBuffer().then(Buffer.from)));
  } finally {
    server.kill();
    await closed;
  }
}

function checkLibrary(project) {
  writeFileSync(join(project, "consumer.ts"), CONSUMER);
  const types = ["--typeRoots", join(ROOT, "node_modules/@types"), "--types", "node"];
  const flags = ["--strict", "--module", "nodenext", "--target", "es2022", ...types];
  process.stdout.write(
    node([join(ROOT, "node_modules/typescript/bin/tsc"), ...flags, "consumer.ts"], project),
  );
  assert.equal(node(["consumer.js"], project).trim(), `${256 * 240} OggS`);
}

async function checkInstall(label, source, project) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  cpSync(DEMO, join(project, "demo.nes"));
  npm(["install", "--no-audit", "--no-fund", source], project);
  const installed = join(project, "node_modules/cartune");
  checkContents(installed);
  checkCommand(project);
  await checkPlay(project, installed);
  checkLibrary(project);
  console.log(`Installed from ${label}: the command, the app and the library work.`);
}

function checkGlobalInstall(source, prefix) {
  npm(["install", "--global", `--prefix=${prefix}`, "--no-audit", "--no-fund", source], dirname(prefix));
  const command = process.platform === "win32" ? "node_modules/cartune/dist/node/cartune.js" : "bin/cartune";
  node([command, "export", DEMO, "--track", "1", "--seconds", "2", "-o", "tune.flac"], prefix);
  assert.equal(readFileSync(join(prefix, "tune.flac"), "latin1").slice(0, 4), FORMATS.flac);
  console.log("Installed globally from a git URL: the command works.");
}

// Each way of installing has to build for itself.
delete process.env.CARTUNE_SKIP_BUILD;
const scratch = mkdtempSync(join(tmpdir(), "cartune install "));
try {
  npm(["pack", "--loglevel=warn", `--pack-destination=${scratch}`], ROOT);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  console.log(`The package is ${Math.round(statSync(tarball).size / 1024)} KiB.`);
  await checkInstall("npm pack", tarball, join(scratch, "packed"));
  await checkInstall("a git URL", GIT_URL, join(scratch, "cloned"));
  checkGlobalInstall(GIT_URL, join(scratch, "global"));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
