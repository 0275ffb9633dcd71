import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export async function inScratchFolder<Result>(
  work: (folder: string) => Result | Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "cartune-"));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Runs a tool on a file with these bytes. Any complaint of the tool's fails the check. */
function runOn(
  tool: string,
  bytes: Uint8Array,
  before: readonly string[],
  after: readonly string[],
): Promise<Buffer> {
  return inScratchFolder((folder) => {
    const path = join(folder, "input");
    writeFileSync(path, bytes);
    const { error, stdout, stderr } = spawnSync(tool, ["-v", "error", ...before, "-i", path, ...after], {
      maxBuffer: 2 ** 30,
    });
    assert(!error, `${tool} is not installed`);
    assert.equal(stderr.toString(), "");
    return stdout;
  });
}

/** A file's sound as mono samples. `input` and `output` are more options for ffmpeg. */
export async function decode(
  bytes: Uint8Array,
  input: readonly string[] = [],
  output: readonly string[] = [],
): Promise<Float32Array> {
  const raw = await runOn("ffmpeg", bytes, input, [...output, "-ac", "1", "-f", "f32le", "-"]);
  return new Float32Array(new Uint8Array(raw).buffer);
}

/** The options that have libgme play a track, counted from 1. */
export function inLibgme(track: number): string[] {
  return ["-f", "libgme", "-track_index", String(track - 1), "-sample_rate", "48000"];
}

/** The tags of a file and its stream, and its `duration`, by lower-case names. */
export async function probe(
  bytes: Uint8Array,
  input: readonly string[] = [],
): Promise<Record<string, string>> {
  const entries = [
    "-show_entries",
    "format=duration:format_tags:stream_tags",
    "-of",
    "default=noprint_wrappers=1",
  ];
  const lines = (await runOn("ffprobe", bytes, input, entries))
    .toString()
    .matchAll(/^(?:TAG:)?(\w+)=(.*)$/gm);
  return Object.fromEntries([...lines].map(([, name, value]) => [name.toLowerCase(), value]));
}
