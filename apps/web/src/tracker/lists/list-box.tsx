import { clamp } from "@cartune/core/clamp";
import { useEffect, useId, useRef, useState } from "react";
import type { CSSProperties, KeyboardEvent, ReactElement, ReactNode } from "react";
import { useVirtualRows } from "./use-virtual-rows.ts";
import "./lists.css";

interface ListBoxProps<Item> {
  label: string;
  items: readonly Item[];
  /** An index, or -1. It is kept in sight. */
  selected: number;
  onChoose: (item: Item) => void;
  children: (item: Item) => ReactNode;
  /** Shown on hover. */
  describe?: (item: Item) => string;
  /** Makes the list as tall as its items, up to this many. Otherwise it fills the room that it is given. */
  mostRows?: number;
  style?: CSSProperties;
}

const PAGE_ROWS = 10;
const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 32 : 21;

/** A list that draws only what is on screen. The arrows move in it, and Enter or a click chooses. */
export function ListBox<Item>(props: ListBoxProps<Item>): ReactElement {
  const { label, items, selected, onChoose, children, describe, mostRows, style } = props;
  const id = useId();
  const scroller = useRef<HTMLDivElement>(null);
  const { shown, reveal } = useVirtualRows(scroller, items.length, ROW_HEIGHT);
  const [moved, setMoved] = useState<number | null>(null);
  const cursor = clamp(moved ?? selected, 0, items.length - 1);
  useEffect(() => {
    if (selected >= 0) reveal(selected, "if-hidden");
  }, [selected, reveal]);

  const choose = (index: number): void => {
    setMoved(index);
    onChoose(items[index]);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = indexAfterKey(event.key, cursor, items.length);
    if (target === undefined) return;
    event.preventDefault();
    setMoved(target);
    reveal(target, "if-hidden");
    if (event.key === "Enter") choose(target);
  };
  const height = mostRows && Math.min(mostRows, items.length) * ROW_HEIGHT;
  return (
    <div
      ref={scroller}
      className="list-box"
      role="listbox"
      aria-label={label}
      aria-activedescendant={shown.includes(cursor) ? `${id}-${cursor}` : undefined}
      tabIndex={0}
      style={{ ...style, height, flex: height ? "none" : undefined }}
      onKeyDown={onKeyDown}
      onBlur={() => setMoved(null)}
    >
      <div role="presentation" style={{ height: items.length * ROW_HEIGHT }}>
        {shown.map((index) => (
          <div
            key={index}
            id={`${id}-${index}`}
            role="option"
            className={index === cursor ? "at-cursor" : undefined}
            aria-selected={index === selected}
            aria-posinset={index + 1}
            aria-setsize={items.length}
            title={describe?.(items[index])}
            style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
            onClick={() => choose(index)}
          >
            {children(items[index])}
          </div>
        ))}
      </div>
    </div>
  );
}

function indexAfterKey(key: string, index: number, count: number): number | undefined {
  const steps: Partial<Record<string, number>> = {
    Enter: 0,
    ArrowUp: -1,
    ArrowDown: 1,
    PageUp: -PAGE_ROWS,
    PageDown: PAGE_ROWS,
    Home: -count,
    End: count,
  };
  const step = steps[key];
  return step === undefined || count === 0 ? undefined : clamp(index + step, 0, count - 1);
}
