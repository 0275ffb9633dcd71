import type { OpenedFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { SearchOptions } from "../search/options.ts";
import { readRoutines } from "../search/read-routines.ts";
import { errorAbout } from "./failure.ts";
import { readSource } from "./read-source.ts";
import { showStatus } from "./terminal.ts";

export interface SoundtrackOptions extends SearchOptions {
  readonly transcribe?: boolean;
}

/** Opens a file on disk and finds its tracks. Errors name the file. */
export function readSoundtrack(
  path: string,
  options: SoundtrackOptions,
): { file: OpenedFile; soundtrack: Soundtrack } {
  const routines = readRoutines(options);
  const file = readSource(path, options);
  const { transcribe, rip } = options;
  const onProgress = (fraction: number, text: string): void =>
    showStatus(`${Math.floor(fraction * 100)}% ${text}`);
  try {
    return {
      file,
      soundtrack: openSoundtrack(file, { title: file.title, transcribe, rip, routines, onProgress }),
    };
  } catch (error) {
    throw errorAbout(path, error);
  } finally {
    showStatus("");
  }
}
