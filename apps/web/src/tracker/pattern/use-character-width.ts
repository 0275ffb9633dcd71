import { useEffect, useState } from "react";
import type { RefObject } from "react";

/** How many characters of its own monospaced font fit across an element. */
export function useCharacterWidth(ref: RefObject<HTMLElement | null>): number {
  const [characters, setCharacters] = useState(0);
  useEffect(() => {
    const element = ref.current;
    const context = document.createElement("canvas").getContext("2d");
    if (!element || !context) return undefined;
    const observer = new ResizeObserver(() => {
      if (element.clientWidth === 0) return;
      const { fontSize, fontFamily } = getComputedStyle(element);
      context.font = `${fontSize} ${fontFamily}`;
      setCharacters((element.clientWidth - 1) / context.measureText("0").width);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, [ref]);
  return characters;
}
