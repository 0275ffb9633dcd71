import { plainText } from "@cartune/files/text/plain-text";
import { countFitting, HEAD_WIDTH, lengthWidth, usualDetailsWidth } from "@cartune/music/pattern/cell-width";
import { channelLabel } from "@cartune/music/pattern/channel-label";
import { sectionTag } from "@cartune/music/pattern/pattern";
import type { Cell, Entry, Pattern, PatternChannel } from "@cartune/music/pattern/pattern";
import { accentOfRow, secondsOfRow } from "@cartune/music/pattern/row-time";
import { formatClock } from "@cartune/music/pattern/track-words";
import { styleText } from "node:util";

type Style = Parameters<typeof styleText>[0];

/** Text of a known width, before any colour is added. */
type Span = readonly [text: string, style: Style | null];

interface Column {
  readonly channel: PatternChannel;
  readonly colour: Style;
  readonly lengthWidth: number;
  readonly width: number;
}

/** The nearest that a terminal has to the channels' colours in the app. */
const COLOURS: readonly Style[] = [
  "blueBright",
  "magentaBright",
  "green",
  "yellow",
  "magenta",
  "cyan",
  "redBright",
];
const NARROWEST_DETAILS = 9;
const DIM_KINDS = ["voice", "flow", "rest", "wait", "off"];
const TIME_WIDTH = 8;
const ROW_WIDTH = 5;

/** A pattern as lines of text. Commands that do not fit their column go on below, on a line with no number. */
export function* patternLines(pattern: Pattern, coloured: boolean): Generator<string> {
  const { timeline } = pattern;
  const columns = pattern.channels.map(columnOf);
  const line = (margin: Span, cells: readonly (readonly Span[])[]): string =>
    [paint(margin, coloured), ...cells.map((spans, index) => fill(spans, columns[index].width, coloured))]
      .join(" | ")
      .trimEnd();
  const margin = (row: string, time: string): string =>
    row.padStart(ROW_WIDTH) + time.padStart(TIME_WIDTH + 1);

  yield line(
    [margin("Row", "Time"), "bold"],
    columns.map(({ channel, colour }) => [[channelLabel(channel.name), colour]]),
  );
  for (let row = 0; row < pattern.rows; row++) {
    if (row === timeline.loopTick)
      yield paint([`${margin("", "")} | -- the loop starts here --`, "bold"], coloured);
    const cells = columns.map((column) => cellLines(column.channel.cells.get(row), column));
    const startsBar = accentOfRow(timeline.beat, row) === "bar";
    const time = startsBar || row === 0 ? formatClock(secondsOfRow(timeline, row), 2) : "";
    for (let depth = 0; cells.some((lines) => depth < lines.length); depth++) {
      const numbers = depth === 0 ? margin(String(row), time) : margin("", "");
      yield line(
        [numbers, startsBar ? null : "dim"],
        cells.map((lines) => lines.at(depth) ?? []),
      );
    }
  }
}

function columnOf(channel: PatternChannel, index: number): Column {
  const lengths = lengthWidth(channel);
  const wanted = HEAD_WIDTH + lengths + Math.max(NARROWEST_DETAILS, usualDetailsWidth(channel)) - 1;
  const width = Math.max(channelLabel(channel.name).length, channel.cells.size === 0 ? 0 : wanted);
  return { channel, colour: COLOURS[index % COLOURS.length], lengthWidth: lengths, width };
}

function cellLines(cell: Cell | undefined, { colour, lengthWidth, width }: Column): Span[][] {
  const styleOf = ({ kind, damaged }: Entry): Style | null =>
    damaged
      ? "red"
      : kind === "note" || kind === "section"
        ? colour
        : DIM_KINDS.includes(kind)
          ? "dim"
          : null;
  const written = (entry: Entry): Entry => {
    const label = entry.kind === "section" ? `[${sectionTag(entry)}]` : entry.label;
    return { ...entry, label: plainText(label) + (entry.damaged ? "!" : "") };
  };
  const head = cell?.head && written(cell.head);
  const ticks = String(head?.note?.ticks ?? "");
  const lines: Span[][] = [
    [
      [(head?.label ?? "...").padEnd(HEAD_WIDTH), head ? styleOf(head) : "dim"],
      [ticks.padStart(lengthWidth - 1), null],
    ],
  ];
  const indent = HEAD_WIDTH + lengthWidth - 1;
  const waiting = cell ? [...cell.sections, ...cell.details].map(written) : [];
  while (waiting.length > 0) {
    const fitting = waiting.splice(0, Math.max(1, countFitting(waiting, width - indent)));
    lines[lines.length - 1].push(...fitting.map((entry): Span => [` ${entry.label}`, styleOf(entry)]));
    if (waiting.length > 0) lines.push([[" ".repeat(indent), null]]);
  }
  return lines;
}

function fill(spans: readonly Span[], width: number, coloured: boolean): string {
  const used = spans.reduce((sum, [text]) => sum + text.length, 0);
  const painted = spans.map((span) => paint(span, coloured)).join("");
  return used > width ? painted.trimEnd().padEnd(width) : painted + " ".repeat(width - used);
}

function paint([text, style]: Span, coloured: boolean): string {
  return coloured && style !== null ? styleText(style, text, { validateStream: false }) : text;
}
