import { aboutFile } from "../io/failure.ts";
import { readSoundtrack } from "../io/read-soundtrack.ts";
import { printJson } from "../io/terminal.ts";
import type { InfoOptions } from "./command.ts";
import { infoJson } from "./info-json.ts";
import { printInfo } from "./info-text.ts";

export function info(path: string, options: InfoOptions): void {
  const { file, soundtrack } = readSoundtrack(path, options);
  aboutFile(path, () => (options.json ? printJson(infoJson(file, soundtrack)) : printInfo(file, soundtrack)));
}
