import { plainText } from "@cartune/files/text/plain-text";
import { buildPattern } from "@cartune/music/pattern/build-pattern";
import { placeLabel } from "@cartune/music/pattern/place-label";
import { describeLength, describeOrigin } from "@cartune/music/pattern/track-words";
import { aboutFile } from "../io/failure.ts";
import { readSoundtrack } from "../io/read-soundtrack.ts";
import { print, printJson, warn } from "../io/terminal.ts";
import type { InspectOptions } from "./command.ts";
import { inspectJson } from "./inspect-json.ts";
import { fieldLines, legendLines } from "./legend.ts";
import { patternLines } from "./pattern-text.ts";

export function inspect(path: string, options: InspectOptions): void {
  const { soundtrack } = readSoundtrack(path, options);
  const { track, timeline, stored } = aboutFile(path, () => ({
    track: soundtrack.track(options.track),
    timeline: soundtrack.timeline(options.track),
    stored: soundtrack.score(options.track),
  }));
  const { length } = timeline;
  if (length.type === "unknown" && length.problem !== undefined) warn(length.problem);
  for (const problem of stored?.score.problems ?? [])
    warn(`damaged data at ${placeLabel(problem)}: ${problem.text}`);
  if (options.json) return printJson(inspectJson(timeline, stored));

  const pattern = buildPattern(timeline, stored?.score ?? null);
  const coloured = process.stdout.isTTY && process.stdout.hasColors();
  const source = timeline.source === "decoded" ? "Decoded" : "Transcribed";
  const paragraphs = [
    [
      plainText(`Track ${track.number}: ${track.title} (${describeOrigin(track.origin, soundtrack.driver)})`),
      plainText(`${source}; ${describeLength(length)}`),
    ],
    stored ? fieldLines(stored.score, stored.element) : [],
    [...patternLines(pattern, coloured)],
    legendLines(pattern),
  ];
  print(
    paragraphs
      .filter((lines) => lines.length > 0)
      .map((lines) => lines.join("\n"))
      .join("\n\n"),
  );
}
