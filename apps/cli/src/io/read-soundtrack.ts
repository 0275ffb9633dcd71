import type { OpenedFile } from "@cartune/files/open-file";
import { openSoundtrack } from "@cartune/music/soundtrack/open-soundtrack";
import type { Soundtrack } from "@cartune/music/soundtrack/soundtrack";
import type { SourceOptions } from "../options.ts";
import { aboutFile } from "./failure.ts";
import { readSource } from "./read-source.ts";

export interface SoundtrackOptions extends SourceOptions {
  readonly transcribe?: boolean;
}

/** Opens a file on disk and finds its tracks. Errors name the file. */
export function readSoundtrack(
  path: string,
  options: SoundtrackOptions,
): { file: OpenedFile; soundtrack: Soundtrack } {
  const file = readSource(path, options);
  const soundtrack = aboutFile(path, () =>
    openSoundtrack(file, { title: file.title, transcribe: options.transcribe }),
  );
  return { file, soundtrack };
}
