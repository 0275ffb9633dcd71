import { spawnSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** Compiles one of the small drivers in `native/`. Null if there is no compiler, or no library to link. */
export function compileDriver(name: string, library: string, scratch: string): string | null {
  const program = join(scratch, name);
  const source = join(import.meta.dirname, "native", `${name}.c`);
  return spawnSync("cc", ["-O2", "-std=gnu11", source, "-o", program, library]).status === 0 ? program : null;
}

/** Where Debian's libretro-nestopia puts its core. */
export function findNestopiaCore(): string | null {
  const folders = existsSync("/usr/lib") ? readdirSync("/usr/lib") : [];
  return folders.map((folder) => `/usr/lib/${folder}/libretro/nestopia_libretro.so`).find(existsSync) ?? null;
}
