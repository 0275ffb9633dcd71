import { memo } from "react";
import type { CSSProperties, ReactElement } from "react";
import type { Section } from "./track-plans.ts";

export function percent(fraction: number): string {
  return `${(fraction * 100).toFixed(3)}%`;
}

/** The intro, each loop and the fade, as bands over the waveform. */
export function SectionBands({
  sections,
  seconds,
}: {
  sections: readonly Section[];
  seconds: number;
}): ReactElement {
  const place = ({ start, end }: Section): CSSProperties => ({
    left: percent(start / seconds),
    width: percent((end - start) / seconds),
  });
  return (
    <ol className="export-sections" aria-label="Sections">
      {sections.map((section) => (
        <li key={section.label} className={section.kind} style={place(section)}>
          <span>{section.label}</span>
        </li>
      ))}
    </ol>
  );
}

/** One lane's peaks, mirrored about its middle. The lane's edges are at `scale`. */
export const Outline = memo(function Outline({
  peaks,
  scale,
}: {
  peaks: Float32Array;
  scale: number;
}): ReactElement {
  const top = Array.from(peaks, (peak, column) => `${column},${(-peak / scale).toFixed(3)}`);
  const bottom = Array.from(peaks, (peak, column) => `${column},${(peak / scale).toFixed(3)}`).reverse();
  return (
    <svg
      className="export-outline"
      viewBox={`0 -1 ${peaks.length - 1} 2`}
      preserveAspectRatio="none"
      aria-hidden
    >
      <polygon points={[...top, ...bottom].join(" ")} />
    </svg>
  );
});
