// Assembles the demo cartridge with cc65. With --check, fails unless the committed image has the same bytes.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const SOURCE_FOLDER = fileURLToPath(new URL("demo", import.meta.url));
const IMAGE = join(SOURCE_FOLDER, "demo.nes");

function run(tool: string, args: string[]): void {
  const { error, status } = spawnSync(tool, args, { cwd: SOURCE_FOLDER, stdio: "inherit" });
  if (error) throw new Error(`Cannot run ${tool} (${error.message}). Install cc65 and put it on the PATH.`);
  if (status !== 0) throw new Error(`${tool} failed.`);
}

function assemble(): Buffer {
  const scratch = mkdtempSync(join(tmpdir(), "cartune-roms-"));
  try {
    const object = join(scratch, "demo.o");
    const image = join(scratch, "demo.nes");
    run("ca65", ["demo.s", "-o", object]);
    run("ld65", ["--config", "demo.cfg", "-o", image, object]);
    return readFileSync(image);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

try {
  const { values } = parseArgs({ options: { check: { type: "boolean" } } });
  const built = assemble();
  if (!values.check) {
    writeFileSync(IMAGE, built);
    console.log("Built roms/demo/demo.nes.");
  } else if (built.equals(readFileSync(IMAGE))) {
    console.log("roms/demo/demo.nes matches its source.");
  } else {
    throw new Error("roms/demo/demo.nes differs from its source. Rebuild it with `npm run roms`.");
  }
} catch (error) {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
