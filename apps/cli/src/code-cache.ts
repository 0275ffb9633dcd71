import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";

// The built command keeps its bytecode beside it, which spares each start and each worker the parsing. Node can do
// this itself only from version 22. A chunk's name holds its hash, and the folder's name V8's version and flags.
const FOLDER = join(import.meta.dirname, "code-cache", String(cachedDataVersionTag()));
const CHUNK_NAME = /-[\w-]{8}\.js$/;

type Wrapper = (exports: unknown, load: unknown, module: unknown, file: string, folder: string) => void;

function compile(file: string, cachedData?: Buffer): Script {
  const source = `(function (exports, require, module, __filename, __dirname) {${readFileSync(file, "utf8")}\n})`;
  return new Script(source, { filename: file, cachedData });
}

/** Of every function, and not only of those that this run calls. */
function bytecodeOf(file: string): Buffer {
  let script: Script;
  setFlagsFromString("--no-lazy");
  try {
    script = compile(file);
  } finally {
    setFlagsFromString("--lazy");
  }
  return script.createCachedData();
}

/** Where the command's folder cannot be written, it goes without. Call this before any worker runs: it sets a flag. */
export function fillCodeCache(): void {
  if (existsSync(FOLDER)) return;
  const unfinished = `${FOLDER}-${process.pid}`;
  try {
    mkdirSync(unfinished, { recursive: true });
  } catch {
    return;
  }
  try {
    for (const name of readdirSync(import.meta.dirname).filter((name) => CHUNK_NAME.test(name)))
      writeFileSync(join(unfinished, `${name}.bin`), bytecodeOf(join(import.meta.dirname, name)), {
        flush: true,
      });
    renameSync(unfinished, FOLDER);
  } catch {
    // The disk is full, or another run got there first.
    rmSync(unfinished, { recursive: true, force: true });
  }
}

/** Chunks that are loaded from now on come from the cache, if it has them. */
export function useCodeCache(): void {
  const loadUncached = require.extensions[".js"];
  require.extensions[".js"] = (module, file): void => {
    const cachedData = dirname(file) === import.meta.dirname ? readCached(file) : undefined;
    if (!cachedData) return void loadUncached(module, file);
    const run = compile(file, cachedData).runInThisContext() as Wrapper;
    run(module.exports, module.require.bind(module), module, file, import.meta.dirname);
  };
}

function readCached(file: string): Buffer | undefined {
  try {
    return readFileSync(join(FOLDER, `${basename(file)}.bin`));
  } catch {
    return undefined;
  }
}
