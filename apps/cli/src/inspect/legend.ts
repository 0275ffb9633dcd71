import { plainText } from "@cartune/files/text/plain-text";
import type { Pattern } from "@cartune/music/pattern/pattern";
import type { ElementId, Score } from "@cartune/music/score/score";

const TRANSCRIBED_WORDS = new Map([
  ["v", "Peak volume, in hexadecimal"],
  ["d", "Duty"],
  ["m1", "Short, metallic noise"],
  ["s", "Sample address"],
  ["t", "Timbre: the patch or wave"],
  ["vib arp up down", "Vibrato, arpeggio and slides"],
]);

/** What the words of a pattern mean, since a terminal has no hover. */
export function legendLines({ timeline, channels }: Pattern): string[] {
  const key = 'Each note is followed by its length in rows; "---" is silence.';
  if (timeline.source === "transcribed") return [key, ...table([...TRANSCRIBED_WORDS])];

  const meanings = new Map<string, [string, string]>();
  for (const { cells } of channels) {
    for (const { kind, label, text } of [...cells.values()].flatMap(({ details }) => details)) {
      // A label such as V3 is both a command and the envelope that it chooses, which has more to say.
      if (kind === "voice" || (kind !== "note" && !meanings.has(label))) meanings.set(label, [label, text]);
    }
  }
  const sorted = [...meanings.values()].sort(([a], [b]) => a.localeCompare(b, "en", { numeric: true }));
  return [`${key} ":" is a tie or a wait, [n] starts a section.`, ...table(sorted)];
}

/** An effect's fields by name. */
export function fieldLines({ elements }: Score, id: ElementId): string[] {
  const element = elements[id];
  return element.kind === "effect"
    ? table(element.fields.map((field) => [elements[field].label, elements[field].text]))
    : [];
}

function table(rows: readonly (readonly [string, string])[]): string[] {
  const width = rows.reduce((widest, [label]) => Math.max(widest, label.length), 0);
  return rows.map(([label, text]) => plainText(`  ${label.padEnd(width)}  ${text}`));
}
