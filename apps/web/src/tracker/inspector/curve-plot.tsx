import { counted } from "@cartune/music/score/notation";
import type { CSSProperties, ReactElement } from "react";
import { curvePaths, PLOT_HEIGHT, rangeOf } from "./curve-path.ts";
import type { Curve } from "./curve-path.ts";

/** A curve with no scale, small enough for a list. */
export function Sparkline({ curve }: { curve: Curve }): ReactElement {
  const { line, area } = curvePaths(curve);
  const frames = Math.max(1, curve.values.length);
  const loop = curve.loop ?? null;
  return (
    <svg
      className="curve"
      viewBox={`0 0 ${frames} ${PLOT_HEIGHT}`}
      preserveAspectRatio="none"
      aria-hidden="true"
    >
      <path className="curve-area" d={area} />
      <path className="curve-line" d={line} />
      {loop !== null && <path className="curve-loop" d={`M${loop} 0V${PLOT_HEIGHT}`} />}
    </svg>
  );
}

interface CurvePlotProps {
  title: string;
  curve: Curve;
  style?: CSSProperties;
}

export function CurvePlot({ title, curve, style }: CurvePlotProps): ReactElement {
  const { low, high } = rangeOf(curve);
  const [top, bottom] = curve.quantity === "period" ? [low, high] : [high, low];
  const loop = curve.loop ?? null;
  return (
    <figure className="curve-plot" style={style} aria-label={title}>
      <figcaption>
        <span className="spacer">{title}</span>
        <span className="dim">
          {counted(curve.values.length, "frame")}
          {loop !== null && `, repeats from ${loop}`}
        </span>
      </figcaption>
      <div className="curve-scale mono dim" aria-hidden="true">
        <span>{top}</span>
        <span>{bottom}</span>
      </div>
      <Sparkline curve={curve} />
    </figure>
  );
}
