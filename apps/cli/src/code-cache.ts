import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { cachedDataVersionTag, setFlagsFromString } from "node:v8";
import { Script } from "node:vm";
import { crc32 } from "node:zlib";
import { removeIfPossible } from "./io/remove-if-possible.ts";

// The built command keeps its bytecode beside it, which spares each start and each worker the parsing. Node can do
// this itself only from version 22. The folder's name stands for V8's version and flags.
const CACHES = join(import.meta.dirname, "code-cache");
const FOLDER = join(CACHES, String(cachedDataVersionTag()));
const CHUNK_NAME = /-[\w-]{8}\.js$/;
const CHECKSUM_BYTES = 4;
/** Younger caches may belong to another Node that is still in use. */
const STALE_MILLISECONDS = 7 * 24 * 60 * 60 * 1000;

type Wrapper = (exports: unknown, load: unknown, module: unknown, file: string, folder: string) => void;

function compile(file: string, source: Buffer, cachedData?: Buffer): Script {
  const wrapped = `(function (exports, require, module, __filename, __dirname) {${source.toString()}\n})`;
  return new Script(wrapped, { filename: file, cachedData });
}

/** V8 itself checks little more than lengths, and crashes on damaged bytecode. */
function checksum(source: Buffer, bytecode: Buffer): Buffer {
  const bytes = Buffer.alloc(CHECKSUM_BYTES);
  bytes.writeUInt32LE(crc32(bytecode, crc32(source)));
  return bytes;
}

/** The bytecode of every function, and not only of those that this run calls, and then the checksum. */
function entryFor(file: string): Buffer {
  const source = readFileSync(file);
  let script: Script;
  setFlagsFromString("--no-lazy");
  try {
    script = compile(file, source);
  } finally {
    setFlagsFromString("--lazy");
  }
  const bytecode = script.createCachedData();
  return Buffer.concat([bytecode, checksum(source, bytecode)]);
}

/** Where the command's folder cannot be written, it goes without. Call this before any worker runs: it sets a flag. */
export function fillCodeCache(): void {
  if (existsSync(FOLDER)) return;
  const unfinished = `${FOLDER}-${process.pid}`;
  try {
    mkdirSync(unfinished, { recursive: true });
    for (const name of readdirSync(import.meta.dirname).filter((name) => CHUNK_NAME.test(name)))
      writeFileSync(join(unfinished, `${name}.bin`), entryFor(join(import.meta.dirname, name)));
    renameSync(unfinished, FOLDER);
    for (const other of readdirSync(CACHES).map((name) => join(CACHES, name)))
      if (Date.now() - statSync(other).mtimeMs > STALE_MILLISECONDS)
        removeIfPossible(other, { recursive: true });
  } catch {
    // The disk is read-only or full, or another run got there first.
    removeIfPossible(unfinished, { recursive: true });
  }
}

/** Chunks that are loaded from now on come from the cache, if it has them. */
export function useCodeCache(): void {
  // Some of Node's flags take this hook away.
  const loaders = require.extensions as typeof require.extensions | undefined;
  if (!loaders || !existsSync(FOLDER)) return;
  const loadUncached = loaders[".js"];
  loaders[".js"] = (module, file): void => {
    const script = dirname(file) === import.meta.dirname && CHUNK_NAME.test(file) ? cachedScript(file) : null;
    if (!script) return void loadUncached(module, file);
    const run = script.runInThisContext() as Wrapper;
    run(module.exports, module.require.bind(module), module, file, import.meta.dirname);
  };
}

/** A cache that lacks the chunk or does not match it is removed, so that the next run fills it anew. */
function cachedScript(file: string): Script | null {
  try {
    const source = readFileSync(file);
    const entry = readFileSync(join(FOLDER, `${basename(file)}.bin`));
    const bytecode = entry.subarray(0, -CHECKSUM_BYTES);
    if (checksum(source, bytecode).equals(entry.subarray(-CHECKSUM_BYTES)))
      return compile(file, source, bytecode);
  } catch {
    // As good as a mismatch.
  }
  removeIfPossible(FOLDER, { recursive: true });
  return null;
}
