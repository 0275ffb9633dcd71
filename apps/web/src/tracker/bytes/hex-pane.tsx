import { hexDigits } from "@cartune/core/hex";
import { placeLabel } from "@cartune/music/pattern/place-label";
import type { Element, Place, Score } from "@cartune/music/score/score";
import { useEffect, useId, useMemo, useRef } from "react";
import type { KeyboardEvent, ReactElement } from "react";
import { useStore } from "../../state/store.ts";
import { useVirtualRows } from "../lists/use-virtual-rows.ts";
import type { Tracker } from "../state/tracker.ts";
import { ByteMap, holds, LINE_BYTES } from "./byte-map.ts";
import "./hex-pane.css";

const LINE_HEIGHT = 18;
const STEPS: Partial<Record<string, number>> = {
  ArrowLeft: -1,
  ArrowRight: 1,
  ArrowUp: -LINE_BYTES,
  ArrowDown: LINE_BYTES,
  PageUp: -8 * LINE_BYTES,
  PageDown: 8 * LINE_BYTES,
};

/** The score's raw bytes. The selected element's are marked, and choosing a byte selects its element. */
export function HexPane({ tracker, score }: { tracker: Tracker; score: Score }): ReactElement {
  const id = useId();
  const map = useMemo(() => new ByteMap(score), [score]);
  const scroller = useRef<HTMLDivElement>(null);
  const { shown, reveal } = useVirtualRows(scroller, map.lines.length, LINE_HEIGHT);
  const { selection } = useStore(tracker.state);
  const element = selection.element === null ? undefined : score.elements[selection.element];
  const parent = element && element.parent !== null ? score.elements[element.parent] : undefined;
  const cursor: Place | undefined = selection.byte ?? element;

  useEffect(() => {
    if (cursor) reveal(map.lineOf(cursor), "if-hidden");
  }, [map, cursor, reveal]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const step = STEPS[event.key];
    if (step === undefined) return;
    event.preventDefault();
    const next = cursor ? map.step(cursor, step) : score.blocks.at(0);
    if (next) tracker.selectByte(next);
  };
  const byteCell = (place: Place, value: number | undefined): ReactElement => {
    if (value === undefined) return <span key={place.address} role="gridcell" />;
    const atCursor = place.bank === cursor?.bank && place.address === cursor.address;
    return (
      <span
        key={place.address}
        id={atCursor ? id : undefined}
        role="gridcell"
        className={`${byteClass(map, place, parent)}${atCursor ? " at-cursor" : ""}`}
        aria-selected={element ? holds(element, place) : atCursor}
        title={`${placeLabel(place)} ${describeByte(map, place)}`}
        onClick={() => tracker.selectByte(place)}
      >
        {hexDigits(value)}
      </span>
    );
  };
  return (
    <section className="tracker-panel hex-pane">
      <header>
        <h2 className="section-title">Bytes</h2>
        {cursor && <span className="mono dim">{placeLabel(cursor)}</span>}
      </header>
      <div
        ref={scroller}
        className="hex mono"
        role="grid"
        aria-label="Bytes"
        aria-multiselectable="true"
        aria-rowcount={map.lines.length}
        aria-activedescendant={cursor && shown.includes(map.lineOf(cursor)) ? id : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div role="rowgroup" style={{ height: map.lines.length * LINE_HEIGHT }}>
          {shown.map((index) => {
            const { bank, address, bytes } = map.lines[index];
            return (
              <div
                key={index}
                role="row"
                aria-rowindex={index + 1}
                style={{ top: index * LINE_HEIGHT, height: LINE_HEIGHT }}
              >
                <span role="rowheader">{placeLabel({ bank, address })}</span>
                {bytes.map((value, column) => byteCell({ bank, address: address + column }, value))}
              </div>
            );
          })}
        </div>
      </div>
    </section>
  );
}

function byteClass(map: ByteMap, place: Place, parent: Element | undefined): string {
  const owner = map.ownerOf(place);
  const isNote = owner?.kind === "event" && owner.role === "note";
  const kind = map.problemAt(place)
    ? "damaged"
    : isNote
      ? "byte-note"
      : owner
        ? "byte-known"
        : "byte-unknown";
  return parent && holds(parent, place) ? `${kind} in-parent` : kind;
}

function describeByte(map: ByteMap, place: Place): string {
  const owner = map.ownerOf(place);
  return map.problemAt(place) ?? (owner ? `${owner.label}: ${owner.text}` : "Not part of any tune or effect");
}
