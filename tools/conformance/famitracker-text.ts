/** A note of a FamiTracker module: its row, and its MIDI note on a pulse or, on noise, its number. */
export type TextNote = readonly [row: number, pitch: number];

const NOTE_NAMES = ["C-", "C#", "D-", "D#", "E-", "F-", "F#", "G-", "G#", "A-", "A#", "B-"];
/** FamiTracker's C-0. */
const LOWEST_MIDI = 24;
const TONE_CHANNELS = 4;

function pitchOf(cell: string): number | null {
  if (/^[0-9A-F]-#/.test(cell)) return parseInt(cell[0], 16);
  const semitone = NOTE_NAMES.indexOf(cell.slice(0, 2));
  return semitone < 0 ? null : LOWEST_MIDI + semitone + 12 * Number(cell[2]);
}

function readSong(text: string): TextNote[][] {
  const orders = [...text.matchAll(/^ORDER .. : (.*)$/gm)].map(([, patterns]) => patterns.trim().split(" "));
  const patterns = new Map(
    text
      .split(/^PATTERN /m)
      .slice(1)
      .map((pattern) => [
        pattern.slice(0, 2),
        [...pattern.matchAll(/^ROW .. : (.*)$/gm)].map(([, row]) => row.split(" : ")),
      ]),
  );
  const channels = Array.from({ length: TONE_CHANNELS }, (): TextNote[] => []);
  const patternRows = parseInt(text);
  for (let row = 0; row < orders.length * patternRows; row++) {
    const cells = orders[Math.floor(row / patternRows)].map(
      (pattern, channel) => patterns.get(pattern)?.[row % patternRows][channel] ?? "",
    );
    channels.forEach((notes, channel) => {
      const pitch = pitchOf(cells[channel]);
      if (pitch !== null) notes.push([row, pitch]);
    });
    if (cells.some((cell) => cell.includes(" B00"))) break;
  }
  return channels;
}

/** Each song's notes by channel, from FamiTracker's text export, up to a jump to its start. */
export function readFamiTrackerText(text: string): TextNote[][][] {
  return text
    .split(/^TRACK /m)
    .slice(1)
    .map(readSong);
}
