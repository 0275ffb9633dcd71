import { clamp } from "@cartune/core/clamp";
import type { Pattern } from "@cartune/music/pattern/pattern";
import { rowAtSeconds } from "@cartune/music/pattern/row-time";
import { useEffect, useId, useLayoutEffect, useMemo, useRef } from "react";
import type { KeyboardEvent, ReactElement } from "react";
import { useStore } from "../../state/store.ts";
import { channelStyle } from "../channel-style.ts";
import { useVirtualRows } from "../lists/use-virtual-rows.ts";
import { stepAlongRow } from "../state/keys.ts";
import { markedElement } from "../state/tracker.ts";
import type { Tracker } from "../state/tracker.ts";
import { useAtPlayhead } from "../state/use-tracker.ts";
import { ChannelHeader } from "./channel-header.tsx";
import { layOutColumns, ROW_NUMBER_WIDTH } from "./columns.ts";
import { PatternRow, ROW_HEIGHT } from "./pattern-row.tsx";
import { useCharacterWidth } from "./use-character-width.ts";
import "./pattern.css";

const HEADER_HEIGHT = 68;

export function PatternView({ tracker, pattern }: { tracker: Tracker; pattern: Pattern }): ReactElement {
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { shown, reveal } = useVirtualRows(scroller, pattern.rows, ROW_HEIGHT, HEADER_HEIGHT);
  const state = useStore(tracker.state);
  const { occurrence } = state.selection;
  const { sounding, muted, seeks } = useStore(tracker.transport.state);
  const heardRow = useAtPlayhead(tracker, (seconds) => rowAtSeconds(pattern.timeline, seconds));
  const following = state.follow && sounding === "track";

  const viewWidth = useCharacterWidth(scroller);
  const columns = useMemo(() => layOutColumns(pattern, viewWidth), [pattern, viewWidth]);
  const styles = useMemo(
    () =>
      pattern.channels.map(({ name }, index) => ({
        ...channelStyle(name),
        width: `${columns[index].width}ch`,
      })),
    [pattern, columns],
  );

  useLayoutEffect(() => {
    if (following) reveal(heardRow, "centre");
  }, [following, heardRow, reveal]);
  useLayoutEffect(() => reveal(tracker.row, "if-hidden"), [tracker, pattern, seeks, reveal]);
  useEffect(() => {
    const column = occurrence?.channel;
    const headers = scroller.current?.querySelectorAll<HTMLElement>(".channel-header");
    if (column !== undefined && headers) revealColumn(headers[column], headers[0].offsetLeft);
  }, [occurrence]);

  const stopFollowing = (): void => {
    if (following) tracker.setFollow(false);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.target !== scroller.current || (event.key !== "ArrowLeft" && event.key !== "ArrowRight"))
      return;
    event.preventDefault();
    stepAlongRow(tracker, event.key === "ArrowLeft" ? -1 : 1);
  };

  const width = `${columns.reduce((sum, column) => sum + column.width, ROW_NUMBER_WIDTH)}ch`;
  return (
    <div
      ref={scroller}
      className="pattern mono"
      role="grid"
      aria-label="Pattern"
      aria-rowcount={pattern.rows + 1}
      // A screen reader would otherwise read every row as it plays.
      aria-activedescendant={sounding === null && shown.includes(heardRow) ? id : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onWheel={(event) =>
        Math.abs(event.deltaY) > Math.abs(event.deltaX) && !event.shiftKey && stopFollowing()
      }
      onTouchMove={stopFollowing}
      onPointerDown={(event) => event.target === scroller.current && stopFollowing()}
    >
      <div className="pattern-header" role="row" aria-rowindex={1} style={{ height: HEADER_HEIGHT, width }}>
        <span className="row-number" role="columnheader">
          Row
        </span>
        {pattern.channels.map(({ name }, index) => (
          <ChannelHeader
            key={name}
            tracker={tracker}
            pattern={pattern}
            channel={index}
            style={styles[index]}
          />
        ))}
      </div>
      <div className="pattern-rows" role="rowgroup" style={{ height: pattern.rows * ROW_HEIGHT, width }}>
        {shown.map((row) => (
          <PatternRow
            key={row}
            row={row}
            heardId={row === heardRow ? id : undefined}
            {...{ tracker, pattern, columns, styles, muted, occurrence }}
            marked={markedElement(state)}
          />
        ))}
      </div>
    </div>
  );
}

function revealColumn(header: HTMLElement, rowNumberWidth: number): void {
  const scroller = header.closest(".pattern");
  if (scroller === null) return;
  const leftmost = header.offsetLeft + header.offsetWidth - scroller.clientWidth;
  scroller.scrollLeft = clamp(scroller.scrollLeft, leftmost, header.offsetLeft - rowNumberWidth);
}
