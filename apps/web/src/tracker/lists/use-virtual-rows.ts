import { clamp } from "@cartune/core/clamp";
import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback } from "react";
import type { RefObject } from "react";

interface VirtualRows {
  /** The rows that are on screen, and a few more at each end. */
  readonly shown: readonly number[];
  /** Scrolls a row into sight: to the middle always, or only if it is not in sight yet. */
  readonly reveal: (row: number, how: "centre" | "if-hidden") => void;
}

/** Rows of one height in a scrolling element, below a header of `headerHeight` that stays in place. */
export function useVirtualRows(
  scroller: RefObject<HTMLElement | null>,
  count: number,
  rowHeight: number,
  headerHeight = 0,
): VirtualRows {
  // eslint-disable-next-line react-hooks/incompatible-library -- only plain numbers leave this hook
  const virtualizer = useVirtualizer({
    count,
    getScrollElement: () => scroller.current,
    estimateSize: () => rowHeight,
    overscan: 4,
  });
  const reveal = useCallback<VirtualRows["reveal"]>(
    (row, how) => {
      const element = scroller.current;
      if (element === null) return;
      const room = element.clientHeight - headerHeight - rowHeight;
      const top = row * rowHeight - element.scrollTop;
      const near = top >= -rowHeight && top <= room + rowHeight;
      if (how === "centre" || !near) element.scrollTop = (row - Math.floor(room / 2 / rowHeight)) * rowHeight;
      else element.scrollTop += top - clamp(top, 0, room);
    },
    [scroller, rowHeight, headerHeight],
  );
  return { shown: virtualizer.getVirtualItems().map(({ index }) => index), reveal };
}
