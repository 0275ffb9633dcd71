import type { Occurrence } from "@cartune/music/pattern/occurrences";
import { sectionTag, soundsOnRow } from "@cartune/music/pattern/pattern";
import type { Cell, Entry, Pattern } from "@cartune/music/pattern/pattern";
import { accentOfRow } from "@cartune/music/pattern/row-time";
import type { ElementId } from "@cartune/music/score/score";
import { memo } from "react";
import type { CSSProperties, MouseEvent, ReactElement } from "react";
import type { Tracker } from "../state/tracker.ts";
import { fitDetails } from "./columns.ts";
import type { Column } from "./columns.ts";

export const ROW_HEIGHT = 18;

interface PatternRowProps {
  tracker: Tracker;
  pattern: Pattern;
  row: number;
  /** Given to the row that is being heard. */
  heardId: string | undefined;
  columns: readonly Column[];
  styles: readonly CSSProperties[];
  muted: ReadonlySet<string>;
  occurrence: Occurrence | null;
  marked: ElementId | null;
}

function classes(...names: (string | false | null)[]): string {
  return names.filter(Boolean).join(" ");
}

export const PatternRow = memo(function PatternRow(props: PatternRowProps): ReactElement {
  const { tracker, pattern, row, heardId, columns, styles, muted, occurrence, marked } = props;
  const { beat, loopTick } = pattern.timeline;
  return (
    <div
      id={heardId}
      className={classes("pattern-row", accentOfRow(beat, row), row === loopTick && "loop-point")}
      role="row"
      aria-rowindex={row + 2}
      aria-current={heardId === undefined ? undefined : "time"}
      style={{ top: row * ROW_HEIGHT, height: ROW_HEIGHT }}
      onClick={() => tracker.seekRow(row)}
    >
      <span
        className="row-number"
        role="rowheader"
        title={row === loopTick ? "The loop starts here" : undefined}
      >
        {row}
      </span>
      {pattern.channels.map((channel, index) => {
        const cell = channel.cells.get(row);
        const className = classes(
          "cell",
          soundsOnRow(channel, row) && "sounding",
          muted.has(channel.name) && "muted",
          cell !== undefined && cell.sections.length > 0 && "starts-section",
        );
        const onPick = (entry: Entry): void => tracker.pick({ channel: index, row, entry });

        const picked = occurrence?.row === row && occurrence.channel === index ? occurrence.entry : null;
        return (
          <div key={index} className={className} role="gridcell" style={styles[index]}>
            {cell && <CellEntries {...{ cell, picked, marked, onPick }} column={columns[index]} />}
          </div>
        );
      })}
    </div>
  );
});

interface CellEntriesProps {
  cell: Cell;
  column: Column;
  /** The selected entry, if it is in this cell. */
  picked: Entry | null;
  /** The selected element, which other cells may play too. */
  marked: ElementId | null;
  onPick: (entry: Entry) => void;
}

function CellEntries({ cell, column, picked, marked, onPick }: CellEntriesProps): ReactElement {
  const { head } = cell;
  const { shown, hidden } = fitDetails(cell, column, picked);
  const section = cell.sections.at(-1);
  const picking = (entry: Entry) => (event: MouseEvent) => {
    event.stopPropagation();
    onPick(entry);
  };
  const word = (entry: Entry, label = entry.label, key?: number): ReactElement => {
    const same = entry.element !== null && entry.element === marked;
    const state = entry === picked ? "picked" : same && "same";
    return (
      <span
        key={key}
        className={classes("entry", `entry-${entry.kind}`, entry.damaged && "damaged", state)}
        title={entry.text}
        onClick={picking(entry)}
      >
        {label}
      </span>
    );
  };
  return (
    <>
      <span className="cell-head">{head && word(head)}</span>
      <span className="cell-length" style={{ width: `${column.lengthWidth}ch` }} title={head?.text}>
        {head?.note?.ticks}
      </span>
      {shown.map((entry, index) => word(entry, entry.label, index))}
      {hidden.length > 0 && (
        <span
          className="entry-more"
          title={hidden.map(({ text }) => text).join("\n")}
          onClick={picking(hidden[0])}
        >
          +{hidden.length}
        </span>
      )}
      {section && word(section, sectionTag(section))}
    </>
  );
}
